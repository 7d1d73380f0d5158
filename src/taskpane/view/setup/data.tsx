import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { DataSummary } from "../../../functions/analysis";
import { formatAddress } from "../../../workbook/address";
import { findData } from "../../cells/data";
import { findTable } from "../../cells/table";
import { excludedIn, namesText } from "../../form/names";
import { type Form, optionValue } from "../../form/form";
import { isMatrix } from "../../form/options";
import { qualify } from "../../formula/syntax";
import { count } from "../../preview/words";
import { Button } from "../controls/buttons";
import { Fold, TextField, Ticks } from "../controls/fields";
import { Table } from "../controls/table";
import { OptionGrid, type SessionProps, setOption } from "./option-field";
import { optionsIn } from "./sections";

const FREQUENCIES: Readonly<Record<number, string>> = {
  1: "yearly",
  4: "quarterly",
  12: "monthly",
  52: "weekly",
  252: "daily",
  365: "daily",
};

function DataRange({ session }: SessionProps): VNode {
  // Half an address is another range, so the text counts only once it is entered.
  const [draft, setDraft] = useState<string>();
  useEffect(() => setDraft(undefined), [session.form.data]);
  async function enter(text: string): Promise<void> {
    const sheet = await session.activeSheet();
    setDraft(undefined);
    session.setData({ data: qualify(text.trim().replace(/^=/, ""), sheet), sheet });
  }
  return (
    <TextField
      field="returns"
      label="Data"
      placeholder="A1:F250"
      value={draft ?? session.form.data}
      onInput={setDraft}
      onCommit={enter}
    >
      <Button
        look={session.form.data ? undefined : "primary"}
        onClick={() =>
          session.useSelection(
            (_, cells) => findData(session.host, cells),
            (found) => session.setData(found),
          )
        }
      >
        Use selection
      </Button>
    </TextField>
  );
}

/** "8 assets · 121 monthly prices · 2015-12-31 to 2025-12-31", as they are after every option. */
function describe(form: Form, { names, rows, dates }: DataSummary, periodsPerYear = 0): string {
  const input = optionValue(form, "input");
  const kind = [FREQUENCIES[periodsPerYear], input === "prices" ? "price" : input === "pnl" ? "row" : "return"];
  const what = isMatrix(form)
    ? [FREQUENCIES[periodsPerYear], "assumptions"].join(" ").trim()
    : count(rows, kind.join(" ").trim());
  const span = dates && `${dates.first.slice(0, 7)} to ${dates.last.slice(0, 7)}`;
  return [count(names.length, "asset"), what, span].filter(Boolean).join(", ");
}

export function DataCard({ session }: SessionProps): VNode {
  const { form, previewer } = session;
  const { summary, inputs } = previewer.preview;
  async function extend(): Promise<void> {
    const [range] = inputs!.data.areas;
    const table = (await findTable(session.host.workbook, { ...range, rows: 1, columns: 1 })) ?? range;
    session.setData({
      sheet: range.sheet,
      data: formatAddress({ ...range, rows: table.row + table.rows - range.row }),
    });
  }
  const out = excludedIn(form);
  const assets = summary?.allNames.filter((name) => name !== optionValue(form, "benchmark")) ?? [];
  const hidden: Record<string, unknown> = {
    assets: !optionValue(form, "assets"),
    exclude: out,
    field: (summary?.fields?.length ?? 0) < 2,
    table: (summary?.tables?.length ?? 0) < 2,
  };
  // Published assumptions are yearly.
  const isFixed = (name: string): boolean =>
    name === "periods_per_year" && optionValue(form, "input") === "assumptions" && optionValue(form, name) === "1";
  const isShown = (name: string): boolean => !hidden[name] || (name !== "exclude" && Boolean(optionValue(form, name)));
  return (
    <section aria-label="Data">
      <DataRange session={session} />
      {form.data && (
        <Fold
          look="more"
          id="data"
          title={summary?.names.length ? describe(form, summary, previewer.periodsPerYear) : "How to read it"}
        >
          <OptionGrid
            session={session}
            names={optionsIn(form, "data").filter((name) => isShown(name) && !isFixed(name))}
          />
          {out && assets.length > 0 && (
            <Ticks
              legend="Assets to use"
              names={assets}
              ticked={assets.filter((name) => !out.includes(name))}
              onChange={(kept) =>
                setOption(session, "exclude", namesText(assets.filter((name) => !kept.includes(name))))
              }
            />
          )}
          {summary?.lifetimes?.length ? (
            <Table
              title="When each asset starts"
              most={8}
              headings={["Shorter history", "Starts", "Ends"]}
              rows={summary.lifetimes.map(({ asset, starts = "", ends = "" }) => [asset, starts, ends])}
            />
          ) : null}
          {summary && (
            <p class="hint">
              {[summary.dates && `From ${summary.dates.first} to ${summary.dates.last}.`, ...summary.notes].join(" ")}
            </p>
          )}
        </Fold>
      )}
      {inputs?.data.goesOn && (
        <p class="hint warning">
          The table goes on below this range.{" "}
          <Button look="link" onClick={extend}>
            Take the rest
          </Button>
        </p>
      )}
    </section>
  );
}
