// A cell of a data type such as Stocks reaches a function as #VALUE!, so Excel is asked what name it shows.
import { badInput } from "../../../cells/cell-error";
import type { PackedRange } from "../../../cells/cells";
import type { Area } from "../../../workbook/workbook";
import { ask, patiently } from "../queue";
import { contentsOf, nameShown } from "../requests";

/** Names fill a row or a column. Errors that spread over more cells than this are errors. */
const MOST_CELLS = 20_000;
const UNANSWERED =
  "Excel did not say whether the cells that arrive as #VALUE! are errors or names from Stocks. Press Ctrl+Alt+F9 to " +
  "ask again, or replace them with text.";

/** Changes the range, which came from the area. */
export async function restoreNames({ rows, others }: PackedRange, area: Area): Promise<void> {
  const errors = [...others]
    .filter(([, cell]) => typeof cell === "object" && cell?.code === "#VALUE!")
    .map(([index]) => ({ index, row: index % rows, column: Math.floor(index / rows) }));
  if (errors.length === 0) return;
  const extent = (side: "row" | "column"): number => errors.reduce((most, at) => Math.max(most, at[side]), 0) + 1;
  const part = { ...area, rows: extent("row"), columns: extent("column") };
  if (part.rows * part.columns > MOST_CELLS) return;
  const { text } = await patiently(() => ask(contentsOf(part, "text"))).catch(() =>
    Promise.reject(badInput(undefined, UNANSWERED)),
  );
  for (const { index, row, column } of errors) {
    const name = nameShown(text[row][column]);
    if (name) others.set(index, name);
  }
}
