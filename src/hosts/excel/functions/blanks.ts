// Desktop Excel hands a function each blank cell as 0. A missing return would then count as a return of 0%, and an
// empty limit or option cell as a limit of 0, so Excel is asked which zeros are really blanks.
import type { PackedRange } from "../../../cells/cells";
import { intersect } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { inTiles, load, patiently, usedArea } from "../requests";
import { inquiry } from "./inquiry";

const askWhichAreFilled = inquiry(filledCells);

/** The range with its blanks restored and marked exact or, where Excel cannot tell in time, as it came. */
export async function restoreBlanks(range: PackedRange, area: Area): Promise<PackedRange> {
  const { numbers } = range;
  const filled = await askWhichAreFilled(area);
  // A number where the sheet has none: the cells have changed since, or the address is not this argument's.
  if (!filled || numbers.some((number, index) => Boolean(number) && !filled[index])) return range;
  for (let index = 0; index < numbers.length; index++) if (!filled[index]) numbers[index] = NaN;
  return { ...range, exactBlanks: true };
}

/** Whether a parameter of 0 means to this measure what a blank one does, as it does where there is no parameter. */
export async function takesZeroAsBlank(measure: unknown): Promise<boolean> {
  if (typeof measure !== "string") return false;
  try {
    const { readNamed } = await import(/* webpackChunkName: "measures" */ "../../../functions/arguments/criteria");
    return !readNamed(measure, "measure").measure.parameter?.defaultValue;
  } catch {
    return false;
  }
}

/** Column by column, 1 for each cell that holds something. */
async function filledCells(area: Area, deadline: number): Promise<Uint8Array | undefined> {
  const filled = new Uint8Array(area.rows * area.columns);
  const used = await usedArea(area.sheet, patiently);
  const part = used && intersect(area, used);
  if (!part) return filled;
  const tiles = inTiles(part, async (range, tile) => ({ tile, types: await load(range, "valueTypes") }), patiently);
  for await (const { tile, types } of tiles) {
    if (Date.now() > deadline) return undefined;
    const corner = (tile.column - area.column) * area.rows + tile.row - area.row;
    types.forEach((row, down) =>
      row.forEach((type, across) => (filled[corner + across * area.rows + down] = Number(type !== "Empty"))),
    );
  }
  return filled;
}
