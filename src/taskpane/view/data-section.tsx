import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { findTable } from "../cells/table";
import { optionValue, suggestAgain, withOption } from "../form/form";
import { qualify } from "../formula/syntax";
import { describeGaps, describeSize, listSome } from "../preview/words";
import type { Session } from "../session";
import { Button, focusSoon, Icon } from "./buttons";
import { type Choices, SelectField, TextField } from "./fields";

const KINDS: Choices = [
  ["prices", "Prices"],
  ["returns", "Returns (0.02 is 2%)"],
  ["percent", "Returns in percent (2 is 2%)"],
  ["gross", "Gross returns (1.02 is 2%)"],
  ["log", "Log returns"],
  ["pnl", "Profit and loss in money"],
  ["", "Returns, simple or gross"],
];

const REMEDIES: Choices = [
  ["drop", "Leave those rows out"],
  ["zero", "Count each gap as no change"],
];

function DataRange({ session }: { readonly session: Session }): VNode {
  // Half an address is another range, so the text counts only once it is entered.
  const [draft, setDraft] = useState<string>();
  useEffect(() => setDraft(undefined), [session.form.data]);
  async function enter(text: string): Promise<void> {
    const sheet = await session.activeSheet();
    setDraft(undefined);
    session.setData(qualify(text.trim().replace(/^=/, ""), sheet), sheet);
  }
  return (
    <TextField
      field="returns"
      label="Data range"
      placeholder="A1:F250"
      value={draft ?? session.form.data}
      onInput={setDraft}
      onCommit={enter}
    >
      <Button
        look={session.form.data ? undefined : "primary"}
        onClick={() => session.useSelection(findTable, (address, sheet) => session.setData(address, sheet))}
      >
        Use selection
      </Button>
    </TextField>
  );
}

/** Whether the data has gaps and the form does not yet say what to do about them. */
export const needsRemedy = ({ form, previewer }: Session): boolean =>
  Boolean(previewer.preview.summary?.gaps.length) && !optionValue(form, "missing");

export function DataSection({ session }: { readonly session: Session }): VNode {
  const { form } = session;
  const { summary } = session.previewer.preview;
  const set = (name: string, value: string): void => session.edit(suggestAgain(withOption(form, name, value)));
  const missing = optionValue(form, "missing");
  const gaps = summary?.gaps.length ? describeGaps(summary) : "";
  function clear(button: HTMLElement): void {
    focusSoon(button, "input");
    session.clear();
  }
  return (
    <section aria-labelledby="portopt-data">
      <div class="row heading">
        <h2 id="portopt-data">Data</h2>
        {form.data && (
          <Button look="link" onClick={clear}>
            Clear the form
          </Button>
        )}
      </div>
      <DataRange session={session} />
      {summary && summary.names.length > 0 && (
        <div class="card">
          <p>
            <strong>{describeSize(summary)}</strong>
            {!gaps && ", no gaps"}
          </p>
          {summary.dates && (
            <p class="hint">
              {summary.dates.first} to {summary.dates.last}
              {summary.dates.newestFirst && ", newest first"}
            </p>
          )}
          <p class="hint">{listSome(summary.names, 5)}</p>
          {summary.notes.length > 0 && (
            <details class="more">
              <summary>How it was read</summary>
              <p class="hint">{summary.notes.join(" ")}</p>
            </details>
          )}
        </div>
      )}
      {form.data && (
        <SelectField
          field="input"
          label="The numbers are"
          choices={KINDS}
          value={optionValue(form, "input")}
          onChange={(value) => set("input", value)}
        />
      )}
      {needsRemedy(session) && (
        <div class="message problem">
          <Icon name="problem" />
          <div class="stack">
            <p>
              <strong>The data has gaps.</strong> {gaps}
            </p>
            {REMEDIES.map(([value, text]) => (
              <Button
                key={value}
                onClick={(button) => {
                  focusSoon(button, "select");
                  set("missing", value);
                }}
              >
                {text}
              </Button>
            ))}
            <p>Many gaps counted as no change make an asset look safer than it is.</p>
          </div>
        </div>
      )}
      {missing && (
        <SelectField
          field="missing"
          label="Gaps"
          hint={gaps}
          choices={[...REMEDIES, ["error", "Stop with an error"]]}
          value={missing}
          onChange={(value) => set("missing", value)}
        />
      )}
    </section>
  );
}
