// Date and price pairs: each asset has its own column of dates, as STOCKHISTORY and Bloomberg's BDH give them.
import { counted } from "../../cells/say";
import type { Findings } from "../findings";
import type { Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { sequence } from "../layout/sheet";
import { namesRows } from "../layout/titles";
import type { TableOptions } from "../types";
import { datedRows, datesOf } from "./dated-rows";
import { joinByDate, requireOneSpacing, type Dated } from "./join";
import type { Panel } from "./panel";

/** Whether each pair has its date on the right. */
export function datesFollow({ columns, assets }: Frame): boolean {
  const dated = columns.filter(({ role }) => role === "dates");
  return dated.length > 1 && dated[0].index > assets[0].index && dated.at(-1)!.index > assets.at(-1)!.index;
}

/** The column of dates that goes with each column of numbers, if there is more than one such. */
export function datesBeside(frame: Frame): Map<number, Column> | undefined {
  const { columns } = frame;
  const dated = columns.filter(({ role }) => role === "dates");
  if (dated.length < 2) return undefined;
  const follow = datesFollow(frame);
  const beside = new Map<number, Column>();
  let nearest = follow ? dated.at(-1)! : dated[0];
  for (const column of follow ? [...columns].reverse() : columns) {
    if (column.role === "dates") nearest = column;
    else if (column.role === "asset") beside.set(column.index, nearest);
  }
  return new Set(beside.values()).size > 1 ? beside : undefined;
}

/** `chosen` has a column and a name for each asset. Dates that agree in every row make a plain table instead. */
export function readPairs(
  frame: Frame,
  chosen: readonly Column[],
  { input }: TableOptions,
  findings: Findings,
): Pick<Panel, "series" | "count" | "axis"> | undefined {
  const { sheet, label, top, end } = frame;
  const beside = datesBeside(frame);
  if (!beside) return undefined;
  const agrees = ({ index }: Column): boolean =>
    sequence(top, end).every(
      (row) => sheet.cell(row, index) === sheet.cell(row, label!.index) || sheet.isEmpty(row, index),
    );
  if ([...new Set(beside.values())].every(agrees)) return undefined;
  const read = new Map<Column, Omit<Dated, "name" | "sheet" | "column">>();
  const all = chosen.map(({ index, title }): Dated => {
    const column = beside.get(index);
    if (!column) return { name: title, sheet, column: index, rows: [], labels: [], dates: [] };
    if (!read.has(column)) {
      const values = chosen.map((asset) => asset.index).filter((asset) => beside.get(asset) === column);
      const rows = datedRows(frame, column, values, findings);
      read.set(column, { rows, ...datesOf(frame, column, rows) });
    }
    return { name: title, sheet, column: index, ...read.get(column)! };
  });
  requireOneSpacing(all, input);
  findings.notes.push(`Joined ${counted(read.size, "column")} of dates, with the numbers beside them, by date.`);
  return joinByDate(all, namesRows(label!.title) ? label!.title : "Date", findings);
}
