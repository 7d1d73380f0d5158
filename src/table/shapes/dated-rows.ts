// The rows that a column dates, for the shapes that are joined by date and so need a date for every number.
import { badData } from "../../cells/cell-error";
import { textOf, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import { readDates } from "../dates/readings";
import type { Findings } from "../findings";
import { isMistyped } from "../layout/summary-rows";
import type { Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence } from "../layout/sheet";
import { namesSummary } from "../layout/titles";
import { layoutMessages, shapeMessages, warningMessages } from "../messages";

/** The rows with a date in the column. Any other row that has a number in `values` must be a total, or be labelled and lie beyond them. */
export function datedRows(
  frame: Frame,
  dates: Column,
  values: readonly number[],
  { notes, warnings }: Findings,
): number[] {
  const { sheet, header } = frame;
  const all = sequence(header.top, sheet.rows);
  const rows = all.filter((row) => {
    const kind = sheet.kind(row, dates.index);
    // Beyond the last number, a dated row is kept only if it has a 0, which may be a real return.
    const isWithin =
      (row >= frame.top && row < frame.end) || values.some((column) => sheet.kind(row, column) === "zero");
    return isWithin && (kind === "date" || kind === "number");
  });
  const [first, last, dated] = [rows[0], rows.at(-1)!, new Uint8Array(sheet.rows)];
  for (const row of rows) dated[row] = 1;
  for (const row of all.filter((at) => !dated[at] && sheet.hasNumber(at, values))) {
    const total = frame.columns.map(({ index }) => sheet.text(row, index)).find(namesSummary);
    const text = brief(sheet.text(row, dates.index));
    if (!total && !text) throw badData(say(shapeMessages.noDate, { row: sheet.line(row), column: dates.index + 1 }));
    const isOutside = (row < first || row > last) && !isMistyped(text, sheet.text(first, dates.index));
    if (!total && !isOutside) throw badData(say(layoutMessages.notADate, { row: sheet.line(row), text }));
    const warning = say(warningMessages.oddRowSkipped, { row: `${sheet.line(row)} ("${text}")` });
    if (!total && (row === first - 1 || row === last + 1) && !warnings.includes(warning)) warnings.push(warning);
    const note = `Left out "${total ? brief(total) : text}": no period or scenario.`;
    if (!notes.includes(note)) notes.push(note);
  }
  return rows;
}

/** The dates of those rows. `series` has the positions among them of each series, if there are several. */
export function datesOf(
  frame: Frame,
  column: Column,
  rows: readonly number[],
  series?: readonly (readonly number[])[],
): { labels: Value[]; dates: Float64Array } {
  const { sheet } = frame;
  const labels = readLabels(frame, column, rows);
  const dating = readDates(labels, sheet.range.dateOffset, series);
  const unread = dating ? dating.dates.findIndex(Number.isNaN) : 0;
  if (unread >= 0)
    throw badData(say(layoutMessages.notADate, { row: sheet.line(rows[unread]), text: brief(textOf(labels[unread])) }));
  if (!dating!.isFirm) throw badData(say(layoutMessages.dayOrMonth, { row: `row ${sheet.line(rows[0])}` }));
  return { labels, dates: dating!.dates };
}
