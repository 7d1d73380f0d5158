// The rows that a column dates, for the shapes that are joined by date and so need a date for every number.
import { badData } from "../../cells/cell-error";
import { textOf, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import { readDates } from "../dates/readings";
import type { Findings } from "../findings";
import type { Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence } from "../layout/sheet";
import { namesSummary } from "../layout/titles";
import { layoutMessages, shapeMessages } from "../messages";

/** The rows with a date in the column. Any other row that has a number in `values` must be a total. */
export function datedRows(frame: Frame, dates: Column, values: readonly number[], { notes }: Findings): number[] {
  const { sheet, header } = frame;
  return sequence(header.top, sheet.rows).filter((row) => {
    const kind = sheet.kind(row, dates.index);
    // Past the numbers, a date counts only beside a 0.
    const isWithin =
      (row >= frame.top && row < frame.end) || values.some((column) => sheet.kind(row, column) === "zero");
    if (isWithin && (kind === "date" || kind === "number")) return true;
    if (!sheet.hasNumber(row, values)) return false;
    const total = frame.columns.map(({ index }) => sheet.text(row, index)).find(namesSummary);
    const text = brief(sheet.text(row, dates.index));
    if (!total && !text) throw badData(say(shapeMessages.noDate, { row: sheet.line(row), column: dates.index + 1 }));
    if (!total) throw badData(say(layoutMessages.notADate, { row: sheet.line(row), text }));
    const note = `Left out "${brief(total)}": no period or scenario.`;
    if (!notes.includes(note)) notes.push(note);
    return false;
  });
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
