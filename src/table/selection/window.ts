// Chooses the rows by date: `from` and `to`.
import { badInput } from "../../cells/cell-error";
import { isUnset, textOf, type Value } from "../../cells/range";
import { brief, counted, say } from "../../cells/say";
import { isoDate, monthOfSerial, readDate, serialOf } from "../../cells/text/date";
import { calendarOf, shifted, years, yearsAndMonths } from "../dates/calendar";
import { findOrder } from "../dates/order";
import { sequence } from "../layout/sheet";
import { selectionMessages } from "../messages";
import { pickPositions, rowName, type Panel } from "../shapes/panel";
import type { TableOptions } from "../types";

const startOf = (month: number): number => serialOf(Math.floor(month / 12), (month % 12) + 1, 1);

/** A year, quarter or month stands for all of its days. */
export function readSpan(cell: Value, field: string, offset: number | undefined): [first: number, last: number] {
  const text = textOf(cell);
  const months = (start: number, count: number): [number, number] => [startOf(start), startOf(start + count) - 1];
  const calendar = calendarOf([Number(text)]);
  const readings = calendar ? [shifted(calendar, offset)(Number(text))] : (readDate(text) ?? []);
  const [date, other] = new Set(readings.filter(Number.isFinite).map(Math.floor));
  if (date === undefined || other !== undefined || !(calendar || /\d{4}/.test(text)))
    throw badInput(
      field,
      say(date ? selectionMessages.unclearDate : selectionMessages.badDate, { field, text: brief(text) }),
    );
  if (calendar === years) return months(monthOfSerial(date), 12);
  if (/^\W*(?:\d{4}\W?q\d|q\d\W?\d{4}|\dq\W?\d{4})\W*$/i.test(text)) return months(monthOfSerial(date) - 2, 3);
  const isMonth = calendar
    ? calendar === yearsAndMonths
    : /^(?:\d{4}\D{1,2}\d\d?\D?|\d\d?\W\d{4}|\D+\d{4}|\d{4}\D+)$/.test(text);
  return isMonth ? months(monthOfSerial(date), 1) : [date, date];
}

/** The dates of the rows as listed, which the option cannot do without. */
export function requireDates(panel: Panel, field: string): Float64Array {
  const name = (position: number): string => rowName(panel, position);
  const dating = panel.axis?.dating;
  if (!dating) throw badInput(field, say(selectionMessages.needsDates, { field }));
  const refusal = !dating.isFirm && findOrder(panel.axis, name).refusal;
  if (refusal) throw badInput(field, refusal);
  const undated = dating.dates.findIndex(Number.isNaN);
  if (undated >= 0) throw badInput(field, say(selectionMessages.undatedRow, { field, row: name(undated) }));
  return dating.dates;
}

export function withinDates(panel: Panel, { from, to }: TableOptions, notes: string[]): Panel {
  if (isUnset(from) && isUnset(to)) return panel;
  const field = isUnset(from) ? "to" : "from";
  const offset = panel.series[0].sheet.range.dateOffset;
  const first = isUnset(from) ? -Infinity : readSpan(from, "from", offset)[0];
  const last = isUnset(to) ? Infinity : readSpan(to, "to", offset)[1];
  if (first > last)
    throw badInput("from", say(selectionMessages.backwards, { from: isoDate(first), to: isoDate(last) }));
  const dates = requireDates(panel, field);
  const span = (positions: readonly number[]): { first: string; last: string } => {
    const sorted = Float64Array.from(positions, (position) => dates[position]).sort();
    return { first: isoDate(sorted[0]), last: isoDate(sorted.at(-1)!) };
  };
  const all = sequence(0, panel.count);
  const kept = all.filter((position) => dates[position] >= first && dates[position] < last + 1);
  if (kept.length === 0) throw badInput(field, say(selectionMessages.noRowsInWindow, span(all)));
  const used = span(kept);
  notes.push(
    `Used the rows from ${used.first} to ${used.last}, leaving out ${counted(all.length - kept.length, "other")}.`,
  );
  return pickPositions(panel, kept);
}
