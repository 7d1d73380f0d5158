// Finds a column of figures with what labels its rows, the assets' names or the dates, so that their order never matters.
import type { Cell } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { readDate } from "../../cells/text/date";
import { formatAddress, intersect } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Host } from "../host";
import { runTask } from "../tasks/run";
import { findCells, findTable } from "./table";

/** A table with a row per asset is never larger than this; a long history is. */
const MOST_CELLS = 500_000;

export const keyOf = (cell: Cell): string => String(cell).trim().toLowerCase();

/** The table around the selection, and the part of it that lists the assets. */
async function findNames(workbook: Workbook, selection: Area, names: readonly string[]): Promise<Area | undefined> {
  const table = await findTable(workbook, { ...selection, rows: 1, columns: 1 });
  if (!table || table.rows * table.columns > MOST_CELLS) return undefined;
  const cells = await workbook.read(table);
  const known = new Set(names.map(keyOf));
  const isName = (cell: Cell): boolean => known.has(keyOf(cell));
  const column = cells[0].findIndex((_, at) => cells.filter((row) => isName(row[at])).length > 1);
  if (column < 0) return undefined;
  // Rows that name something else stay in, to be refused by name; only a heading and a total are left off.
  const first = isName(cells[0][column]) || cells[0].some((cell) => typeof cell === "number") ? 0 : 1;
  const end = cells.length - (/^(total|sum)/.test(keyOf(cells.at(-1)![column])) ? 1 : 0);
  return { ...table, row: table.row + first, column: table.column + column, rows: end - first, columns: 1 };
}

/** A cell or a column in a table of the assets stands for that whole column beside their names. */
export async function findPerAsset(
  workbook: Workbook,
  selection: Area,
  names: readonly string[],
): Promise<string | undefined> {
  const listed = selection.columns === 1 ? await findNames(workbook, selection, names) : undefined;
  if (!listed) return findCells(workbook, selection);
  // In the column of names itself, the figures next to it are meant.
  return besideNames(listed, selection.column === listed.column ? listed.column + 1 : selection.column);
}

/**
 * A cell in a list of positions stands for the whole list. A broker may leave blank rows between its accounts, so on a
 * sheet that holds nothing beside the list, all of the rows are taken.
 */
export async function findHoldings(
  host: Host,
  selection: Area,
  names: readonly string[],
  data?: Area,
): Promise<string | undefined> {
  const { workbook } = host;
  const table = selection.columns === 1 && (await findTable(workbook, { ...selection, rows: 1 }));
  const used = await workbook.usedArea(selection.sheet);
  const isAlone = table && used && used.sheet !== data?.sheet && used.columns === table.columns;
  for (const area of table && names.length > 0 ? [...(isAlone ? [used] : []), table] : []) {
    if (area.rows * area.columns > MOST_CELLS) continue;
    if (await runTask(host, "isPositions", [packRange(await workbook.read(area), true), [[...names]]]))
      return formatAddress(area);
  }
  return findPerAsset(workbook, selection, names);
}

/** Excel hands dates over as whole numbers that only rise or only fall, and the browser sheet as text. */
function areDates(cells: readonly Cell[]): boolean {
  if (cells.every((cell) => typeof cell === "string" && readDate(cell))) return true;
  const steps = new Set(cells.slice(1).map((cell, at) => Math.sign(Number(cell) - Number(cells[at]))));
  return cells.every((cell) => Number.isInteger(cell) && Number(cell) > 1000) && steps.size === 1 && !steps.has(0);
}

/** A cell or a column in a table of series stands for that whole column with its dates, or for its name in the data. */
export async function findSeries(
  workbook: Workbook,
  selection: Area,
  names: readonly string[],
  data?: Area,
): Promise<string | undefined> {
  const table = selection.columns === 1 && (await findTable(workbook, { ...selection, rows: 1 }));
  if (!table || table.rows < 3) return findCells(workbook, selection);
  const [top] = await workbook.read({ ...table, rows: 1 });
  const clicked = selection.column - table.column;
  const isInData = data?.sheet === table.sheet && intersect(data, { ...table, column: selection.column, columns: 1 });
  const name = isInData && names.find((name) => keyOf(name) === keyOf(top[clicked]));
  if (name) return name;
  // Rows from the middle are clear of headings and footnotes.
  const sample = await workbook.read({
    ...table,
    row: table.row + (table.rows >> 1),
    rows: Math.min(10, Math.ceil(table.rows / 3)),
  });
  const dated = top
    .slice(0, clicked + 1)
    .map((_, at) => areDates(sample.map((row) => row[at])))
    .lastIndexOf(true);
  if (dated < 0 || table.columns === 1) return formatAddress({ ...table, column: selection.column, columns: 1 });
  // Among the dates themselves, the series next to them is meant.
  return besideNames(
    { ...table, column: table.column + dated, columns: 1 },
    selection.column + Number(dated === clicked),
  );
}

/** The address of a column of figures with the names of its rows, which need not be next to it. */
export const besideNames = (names: Area, column: number): string =>
  column === names.column + 1
    ? formatAddress({ ...names, columns: 2 })
    : `${formatAddress(names)}, ${formatAddress({ ...names, column })}`;
