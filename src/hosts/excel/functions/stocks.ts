// A cell of a data type such as Stocks reaches a function as #VALUE!, so Excel is asked what name it shows.
import type { PackedRange } from "../../../cells/cells";
import type { Area } from "../../../workbook/workbook";
import { load, nameShown, patiently, rangeAt } from "../requests";
import { inquiry } from "./inquiry";

/** Names fill a row or a column. Errors that spread over more cells than this are errors. */
const MOST_CELLS = 20_000;

const textsOf = inquiry((area) => patiently((context) => load(rangeAt(context, area), "text")));

/** Changes the range, which came from the area. */
export async function restoreNames({ rows, others }: PackedRange, area: Area): Promise<void> {
  const errors = [...others]
    .filter(([, cell]) => typeof cell === "object" && cell?.code === "#VALUE!")
    .map(([index]) => ({ index, row: index % rows, column: Math.floor(index / rows) }));
  if (errors.length === 0) return;
  const extent = (side: "row" | "column"): number => errors.reduce((most, at) => Math.max(most, at[side]), 0) + 1;
  const part = { ...area, rows: extent("row"), columns: extent("column") };
  const texts = part.rows * part.columns <= MOST_CELLS ? await textsOf(part) : undefined;
  for (const { index, row, column } of errors) {
    const name = texts && nameShown(texts[row][column]);
    if (name) others.set(index, name);
  }
}
