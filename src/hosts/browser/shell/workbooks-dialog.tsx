import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Autosave } from "../store/autosave";
import { deleteRecord, listRecords, newId, type Listing } from "../store/records";
import type { Actions } from "../transfer/actions";
import { Dialog, messageOf } from "./dialog";

interface Props {
  readonly actions: Actions;
  readonly autosave: Autosave;
  readonly onClose: () => void;
}

/** The workbooks that this browser keeps. */
export function WorkbooksDialog({ actions, autosave, onClose }: Props): JSX.Element {
  const [listings, setListings] = useState<Listing[]>();
  const [failure, setFailure] = useState("");
  const attempt = (work: Promise<unknown>): void => void work.catch((error) => setFailure(messageOf(error)));
  const refresh = (): Promise<void> => listRecords().then(setListings);
  useEffect(() => attempt(autosave.flush().then(refresh)), []);

  function remove({ id, name }: Listing): void {
    if (confirm(`Delete "${name}" from this browser? This cannot be undone.`)) attempt(deleteRecord(id).then(refresh));
  }

  const row = (listing: Listing): JSX.Element => {
    const { id, name, savedAt, fault } = listing;
    const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    return (
      <li key={id}>
        <div>
          <strong>{name}</strong>
          <span>{fault ? `It ${fault}.` : when}</span>
        </div>
        {id === autosave.id && <span>Open now</span>}
        {id !== autosave.id && !fault && (
          <>
            <button aria-label={`Open ${name}`} onClick={() => attempt(actions.switchTo(id))}>
              Open
            </button>
            <button aria-label={`Delete ${name}`} onClick={() => remove(listing)}>
              Delete
            </button>
          </>
        )}
      </li>
    );
  };

  return (
    <Dialog title="Workbooks in this browser" onClose={onClose}>
      {listings?.length === 0 ? (
        <p>None yet. A workbook is kept from its first change.</p>
      ) : (
        <ul>{listings?.map(row)}</ul>
      )}
      <p class="shell-failure" role="alert">
        {failure}
      </p>
      <div class="shell-buttons">
        <button onClick={() => attempt(actions.switchTo(newId()))}>New from the example</button>
        <button class="shell-primary" onClick={onClose}>
          Close
        </button>
      </div>
    </Dialog>
  );
}
