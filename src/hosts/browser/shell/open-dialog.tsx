import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Actions } from "../transfer/actions";
import type { OpenedFile, Outline } from "../transfer/import";
import { Dialog, messageOf } from "./dialog";

interface Props {
  readonly file: OpenedFile;
  readonly outline: Outline;
  readonly actions: Actions;
  readonly onDone: (notice?: string) => void;
}

/** Asks whether to take one table from an xlsx file, or all of it. */
export function OpenDialog({ file, outline, actions, onDone }: Props): JSX.Element {
  const [whole, setWhole] = useState(outline.hasFormulas);
  const [sheet, setSheet] = useState(outline.likeliest);
  const [range, setRange] = useState("");
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState("");

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    setBusy(true);
    try {
      onDone(
        await (whole ? actions.openWhole(file) : actions.addTable(file, { sheet, range: range.trim() || undefined })),
      );
    } catch (error) {
      setFailure(messageOf(error));
      setBusy(false);
    }
  }

  return (
    <Dialog title={`Open ${file.name}`} onClose={() => onDone()}>
      <form onSubmit={submit}>
        <label class="shell-choice">
          <input type="radio" name="extent" checked={!whole} onChange={() => setWhole(false)} />
          <strong>One table</strong>
          <span>Its values go on a new sheet of this workbook.</span>
        </label>
        <fieldset disabled={whole} aria-label="The table">
          <label>
            Sheet
            <select value={sheet} onChange={({ currentTarget }) => setSheet(currentTarget.value)}>
              {outline.sheets.map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          </label>
          <label>
            Range
            <input
              type="text"
              value={range}
              placeholder="All, or B2:F61"
              onInput={({ currentTarget }) => setRange(currentTarget.value)}
            />
          </label>
        </fieldset>
        <label class="shell-choice">
          <input type="radio" name="extent" checked={whole} onChange={() => setWhole(true)} />
          <strong>The whole workbook</strong>
          <span>Every sheet, with formulas and formats. Your present work stays under Workbooks.</span>
        </label>
        <p class="shell-failure" role="alert">
          {failure}
        </p>
        <div class="shell-buttons">
          <button type="button" onClick={() => onDone()}>
            Cancel
          </button>
          <button type="submit" class="shell-primary" disabled={busy}>
            {busy ? "Opening…" : "Open"}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
