import type { Cell } from "../../cells/cells";
import { formatAddress, intersect, isUnbounded } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";

type Side = "up" | "down" | "left" | "right";
const SIDES: readonly Side[] = ["left", "right", "up", "down"];

/** The strip of `depth` rows or columns that lies against one side of the area. */
function beyond(area: Area, side: Side, depth: number): Area {
  if (side === "up") return { ...area, row: area.row - depth, rows: depth };
  if (side === "down") return { ...area, row: area.row + area.rows, rows: depth };
  if (side === "left") return { ...area, column: area.column - depth, columns: depth };
  return { ...area, column: area.column + area.columns, columns: depth };
}

function extend(area: Area, side: Side, by: number): Area {
  if (side === "up" || side === "down")
    return { ...area, row: area.row - (side === "up" ? by : 0), rows: area.rows + by };
  return { ...area, column: area.column - (side === "left" ? by : 0), columns: area.columns + by };
}

const filled = (cell: Cell): boolean => cell !== null;

/** How many rows or columns, counted outwards from one side, hold something before the first empty one. */
function run(cells: Cell[][], side: Side): number {
  const lines =
    side === "up" || side === "down"
      ? cells.map((row) => row.some(filled))
      : cells[0].map((_, column) => cells.some((row) => filled(row[column])));
  if (side === "up" || side === "left") lines.reverse();
  return [...lines, false].indexOf(false);
}

/** The block of cells around the area that empty rows and columns enclose, as Ctrl+A finds it. */
async function grow(workbook: Workbook, start: Area, used: Area): Promise<Area> {
  let area = start;
  for (let settled = 0, turn = 0; settled < SIDES.length; turn++) {
    const side = SIDES[turn % SIDES.length];
    settled++;
    // Looking further each time takes few reads, and little of what lies past the table.
    for (let depth = 1; ; depth *= 8) {
      const strip = intersect(beyond(area, side, depth), used);
      const found = strip ? run(await workbook.read(strip), side) : 0;
      area = extend(area, side, found);
      if (found > 0) settled = 1;
      if (found < depth) break;
    }
  }
  return area;
}

/** Takes the empty rows and columns off one side, halving the strip that it tests. */
async function trim(workbook: Workbook, start: Area, side: Side): Promise<Area> {
  let area = start;
  const size = (): number => (side === "up" || side === "down" ? area.rows : area.columns);
  const isBare = (depth: number): Promise<boolean> => workbook.isEmpty(beyond(extend(area, side, -depth), side, depth));
  if (!(await isBare(1))) return area;
  for (let depth = 2 ** Math.floor(Math.log2(size())); depth >= 1; depth /= 2) {
    if (depth < size() && (await isBare(depth))) area = extend(area, side, -depth);
  }
  return area;
}

/** The table that a selection stands for: one cell grows to its block, and a larger area loses its empty edges. */
export async function findTable(workbook: Workbook, selection: Area): Promise<Area | undefined> {
  const used = await workbook.usedArea(selection.sheet);
  let area = used && intersect(selection, used);
  if (!used || !area) return undefined;
  if (selection.rows * selection.columns === 1) area = await grow(workbook, area, used);
  if (await workbook.isEmpty(area)) return undefined;
  for (const side of SIDES) area = await trim(workbook, area, side);
  return area;
}

/** The selection's address as it is, since a blank among an option's cells may mean something; whole columns lose their ends. */
export async function findCells(workbook: Workbook, selection: Area): Promise<string | undefined> {
  const area = isUnbounded(selection) ? await findTable(workbook, selection) : selection;
  return area && formatAddress(area);
}
