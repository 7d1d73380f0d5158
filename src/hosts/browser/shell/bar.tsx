import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Spreadsheet } from "../grid/spreadsheet";
import type { Autosave, SaveState } from "../store/autosave";
import type { Actions } from "../transfer/actions";
import type { OpenedFile, Outline } from "../transfer/import";
import { messageOf } from "./dialog";
import { acceptDrops } from "./drop";
import { OpenDialog } from "./open-dialog";
import { WorkbooksDialog } from "./workbooks-dialog";

const STATES: Record<SaveState, string> = {
  unchanged: "",
  saving: "Saving…",
  saved: "Saved in this browser",
  failed: "Not saved",
};

interface Props {
  readonly spreadsheet: Spreadsheet;
  readonly actions: Actions;
  readonly autosave: Autosave;
  readonly notice?: string;
}

/** The workbook's name and the file commands, with what they have to report. */
export function Bar({ spreadsheet: { model }, actions, autosave, notice }: Props): JSX.Element {
  const [name, setName] = useState(model.name);
  const [state, setState] = useState(autosave.state);
  const [activity, setActivity] = useState("");
  const [notices, setNotices] = useState(notice ? [notice] : []);
  const [choices, setChoices] = useState<{ file: OpenedFile; outline: Outline }[]>([]);
  const [listing, setListing] = useState(false);
  const picker = useRef<HTMLInputElement>(null);

  function tell(text?: string): void {
    if (text) setNotices((shown) => [...shown.filter((other) => other !== text), text]);
  }

  async function run(label: string, work: () => Promise<string | undefined>): Promise<void> {
    setActivity(label);
    tell(await work().catch(messageOf));
    setActivity("");
  }

  async function open(files: File[]): Promise<void> {
    for (const given of files) {
      await run(`Reading ${given.name}…`, async () => {
        const { file, outline } = await actions.load(given);
        if (!outline) return actions.addTable(file);
        setChoices((waiting) => [...waiting, { file, outline }]);
      });
    }
  }

  function pick({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    void open([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  }

  function rename({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    currentTarget.value = currentTarget.value.trim() || name;
    actions.rename(currentTarget.value);
  }

  useLayoutEffect(() => {
    autosave.listener = { onState: setState, onNotice: tell };
    model.name$.subscribe(setName);
    acceptDrops((files) => void open(files));
  }, []);
  useEffect(() => void (document.title = `${name} – PortOpt`), [name]);

  return (
    <>
      <div class="shell-bar">
        <h1>PortOpt</h1>
        <input key={name} class="shell-name" aria-label="Workbook name" defaultValue={name} onChange={rename} />
        <span class="shell-state" data-state={state} role="status">
          {activity || STATES[state]}
        </span>
        <input ref={picker} type="file" accept=".csv,.tsv,.txt,.xlsx,.xlsm" multiple hidden onChange={pick} />
        <button
          class="shell-primary"
          title="CSV, TSV or xlsx. You can also drop one here."
          onClick={() => picker.current?.click()}
        >
          Open a file…
        </button>
        <button onClick={() => void run("Writing the file…", () => actions.saveAsXlsx())}>Save as .xlsx</button>
        <button onClick={() => setListing(true)}>Workbooks</button>
      </div>
      {state === "failed" && (
        <div class="shell-notice">
          <p role="alert">Your changes could not be stored ({autosave.failure}). Use Save as .xlsx to keep them.</p>
        </div>
      )}
      {notices.map((text) => (
        <div key={text} class="shell-notice">
          <p role="alert">{text}</p>
          <button onClick={() => setNotices(notices.filter((other) => other !== text))}>Dismiss</button>
        </div>
      ))}
      {choices.length > 0 && (
        <OpenDialog
          key={choices[0]}
          {...choices[0]}
          actions={actions}
          onDone={(text) => {
            tell(text);
            setChoices((waiting) => waiting.filter((choice) => choice !== choices[0]));
          }}
        />
      )}
      {listing && <WorkbooksDialog actions={actions} autosave={autosave} onClose={() => setListing(false)} />}
    </>
  );
}
