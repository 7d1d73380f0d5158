import { MOST } from "../cells/capacity";
import { badInput } from "../cells/cell-error";
import type { ErrorCell, Grid } from "../cells/cells";
import { say } from "../cells/say";
import { sizeMessages } from "../cells/size-messages";

const LONGEST_TEXT = 32_767;

function cleanCell(value: unknown): Grid[number][number] {
  // Excel would show NaN, Infinity and null as 0. Adding 0 turns -0 into 0.
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : { code: "#N/A" };
  if (typeof value === "string") return value.slice(0, LONGEST_TEXT);
  if (typeof value === "boolean") return value;
  if (value === null || value === undefined) return "";
  const { code, message } = value as Partial<ErrorCell>;
  if (typeof code !== "string") return { code: "#VALUE!" };
  return typeof message === "string" ? { code, message } : { code };
}

/** A new rectangle of at least one cell, holding only finite numbers, text, booleans and error cells. */
export function sanitise(rows: readonly ArrayLike<unknown>[]): Grid {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  requireSpillable(rows.length, width);
  return (rows.length ? rows : [[]]).map((row) => {
    const cells: Grid[number] = [];
    for (let column = 0; column < width; column++) cells.push(cleanCell(row[column]));
    return cells;
  });
}

export function requireSpillable(rows: number, columns: number): void {
  if (rows > MOST.resultRows) throw badInput(undefined, say(sizeMessages.resultTooLarge, { rows, columns }));
}

/** Throws a CellError for a result that Excel would drop in silence, leaving the cell #BUSY!. */
export function requireDeliverable(grid: Grid): void {
  let characters = 0;
  for (const row of grid) {
    characters += JSON.stringify(row).length + 1;
    if (characters > MOST.resultCharacters)
      throw badInput(undefined, say(sizeMessages.resultTooLarge, { rows: grid.length, columns: row.length }));
  }
}
