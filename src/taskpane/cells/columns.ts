// Finds a column of figures per asset, with the assets' names, so that their order never matters.
import type { Cell } from "../../cells/cells";
import { formatAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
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

/** The address of a column of figures with the names of its rows, which need not be next to it. */
export const besideNames = (names: Area, column: number): string =>
  column === names.column + 1
    ? formatAddress({ ...names, columns: 2 })
    : `${formatAddress(names)}, ${formatAddress({ ...names, column })}`;
