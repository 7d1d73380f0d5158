import { formatAddress, intersect, MAX_COLUMNS, MAX_ROWS } from "../../workbook/address";
import type { Area, Place, Workbook } from "../../workbook/workbook";

export type Destination = "beside" | "selection" | "sheet";

type Size = Pick<Area, "rows" | "columns">;

/** A formula must also keep out of the ranges it reads, even where they are empty. */
async function isFree(workbook: Workbook, area: Area, read: readonly Area[]): Promise<boolean> {
  if (area.row + area.rows > MAX_ROWS || area.column + area.columns > MAX_COLUMNS) return false;
  if (read.some((other) => other.sheet === area.sheet && intersect(area, other))) return false;
  return workbook.isEmpty(area);
}

/**
 * An empty area of the given size, or undefined for a new sheet.
 * `home` is where the data starts, and `read` every range that the formula reads.
 */
export async function findSpace(
  workbook: Workbook,
  destination: Destination,
  size: Size,
  home: Place,
  read: readonly Area[],
): Promise<Area | undefined> {
  if (destination === "selection") {
    const area = { ...(await workbook.selection()), ...size };
    if (await isFree(workbook, area, read)) return area;
    throw new Error(
      `Nothing was written, because ${formatAddress(area)} is not free. Select an emptier place, or insert on a new sheet.`,
    );
  }
  if (destination === "beside") {
    const taken = [await workbook.usedArea(home.sheet), ...read];
    const edges = taken.map((area) => (area?.sheet === home.sheet ? area.column + area.columns + 1 : 0));
    // The empty column between keeps the block out of the table when that is next selected.
    const area = { sheet: home.sheet, row: home.row, column: Math.max(...edges), ...size };
    if (await isFree(workbook, area, read)) return area;
  }
  return undefined;
}
