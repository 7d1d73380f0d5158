// The plain table: a column per asset, and a row per period or scenario.
import { badData } from "../../cells/cell-error";
import { textOf, type Value } from "../../cells/range";
import { brief, listed, say } from "../../cells/say";
import { direction } from "../dates/calendar";
import { firstOutOfOrder, type Axis } from "../dates/order";
import { readDates } from "../dates/readings";
import type { Findings } from "../findings";
import { called, type Column, type Role } from "../layout/columns";
import { noData, readLabels, type Frame } from "../layout/frame";
import { findRows } from "../layout/rows";
import { share, spread } from "../layout/sheet";
import { checkTopRowOfMoney } from "../layout/tickers";
import { namesRows, namesSummary } from "../layout/titles";
import { layoutMessages, shapeMessages, warningMessages } from "../messages";
import { trimmed } from "../numbers/probabilities";
import type { TableOptions } from "../types";
import { ABSENT, type Panel } from "./panel";

/** The assets' columns, each with its name as its title. */
export function namedByHeader({ sheet, header, columns, assets, top }: Frame, findings: Findings): Column[] {
  const [corner] = columns;
  // R writes no heading above its row names, which leaves every name one column too far left.
  const shifted =
    corner.role !== "asset" &&
    columns.length === assets.length + 1 &&
    !namesRows(corner.title) &&
    columns.every(({ title }, index) => (title === "") === (index === assets.length));
  if (shifted) findings.notes.push("The header is one cell short, so its names were moved one column right.");
  const row = header.names ?? top - 1;
  const isError = ({ index }: Column): boolean => sheet.kind(row, index) === "gap" && sheet.text(row, index)[0] === "#";
  if (row >= 0 && assets.some(isError))
    findings.warnings.push(say(warningMessages.errorsAsNames, { row: sheet.line(row) }));
  return assets.map((column, asset) => ({
    ...column,
    title: columns[shifted ? asset : column.index].title || `Asset ${asset + 1}`,
  }));
}

/**
 * Refuses dates that start again and repeat, with no column of tickers or path numbers to explain why. They are two
 * tables pasted together.
 */
function refuseRestart({ sheet, columns }: Frame, dates: Float64Array, rows: readonly number[]): void {
  if (direction(dates) !== 0 || columns.some(({ role }) => role === "counter")) return;
  const rising = share([...dates.subarray(1)], (date, before) => date >= dates[before]);
  const turns = Math.min(rising, 1 - rising) * dates.length;
  const repeats = dates.length - new Set(dates).size;
  if (turns <= dates.length / 4 && repeats >= Math.max(2, 1.5 * turns))
    throw badData(say(shapeMessages.datesRestart, { row: sheet.line(rows[firstOutOfOrder(dates)]) }));
}

/** The position of the first label that is a total or is coarser than the rest, such as a year among months; or -1. */
function findStray(labels: readonly Value[], dates: Float64Array): number {
  const parts = (label: Value): number =>
    /(?:^|\P{L})[qh][1-4]|[1-4][qh]/iu.test(textOf(label)) ? 0 : Math.min(3, textOf(label).match(/\d+/g)?.length ?? 0);
  const sample = spread(0, labels.length, 21).filter((at) => typeof labels[at] === "string");
  const usual = sample.map((at) => parts(labels[at])).sort()[sample.length >> 1];
  return labels.findIndex((label, at) => {
    if (Number.isNaN(dates[at])) return Number(label) > 0 || namesSummary(textOf(label).replace(/^\d+-/, ""));
    return typeof label === "string" && !(label.length === 10 && label[4] === "-") && parts(label) < usual;
  });
}

function readAxis(frame: Frame, label: Column, rows: readonly number[], names: readonly Column[]): Axis {
  const { sheet } = frame;
  const kind = label.role as Axis["kind"];
  const labels = readLabels(frame, label, rows);
  const dating = kind === "counter" ? undefined : readDates(labels, sheet.range.dateOffset);
  if (dating && kind === "dates") {
    const stray = findStray(labels, dating.dates);
    if (stray >= 0)
      throw badData(say(layoutMessages.notADate, { row: sheet.line(rows[stray]), text: brief(textOf(labels[stray])) }));
    refuseRestart(frame, dating.dates, rows);
  }
  return { kind, title: label.title === names[0].title ? "" : label.title, labels, dating };
}

function noteColumns({ columns, label, header, assets }: Frame, count: number, notes: string[]): void {
  const noteSkipped = (roles: readonly Role[], reason: string): void => {
    const skipped = columns.filter((column) => column !== label && roles.includes(column.role));
    if (skipped.length) notes.push(`Skipped ${listed([...new Set(skipped.map(called))])}: ${reason}.`);
  };
  const what = label?.role === "dates" ? "dates" : label?.role === "counter" ? "numbers" : "names";
  if (label) notes.push(`Took ${called(label)} as the rows' ${what}.`);
  noteSkipped(["dates", "counter", "text"], "text, dates or row numbers");
  noteSkipped(["empty"], "blank, or all 0 with no name");
  noteSkipped(["side block"], "a small block beside the table");
  if (header.names === undefined && assets.length >= 12 && assets.length > 2 * count)
    notes.push("Took each column as an asset; if each row is one, wrap the range in TRANSPOSE.");
}

/** `chosen` has a column and a name for each asset. */
export function readWide(
  frame: Frame,
  chosen: readonly Column[],
  { input, probabilities }: TableOptions,
  findings: Findings,
): Pick<Panel, "series" | "count" | "axis" | "grid"> {
  const { sheet, header, label, columns } = frame;
  const expected = probabilities && trimmed(probabilities).positive;
  const assets = chosen.map(({ index }) => index);
  const rows = findRows({ sheet, header, assets, label, hasRows: (count) => count === expected, findings });
  if (rows.length === 0) throw noData(sheet);
  noteColumns(frame, rows.length, findings.notes);
  if (input === "pnl") checkTopRowOfMoney(frame, rows, findings.notes);
  return {
    series: chosen.map(({ index, title, role }) => ({
      name: title,
      sheet,
      column: index,
      rows: role === "empty" ? rows.map(() => ABSENT) : rows,
    })),
    count: rows.length,
    axis: label && readAxis(frame, label, rows, chosen),
    grid: { sheet, rows, top: header.top, probabilities: columns.find(({ role }) => role === "probabilities")?.index },
  };
}
