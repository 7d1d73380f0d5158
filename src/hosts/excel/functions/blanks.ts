// Desktop Excel hands a function each blank cell as 0. A missing return would then count as a return of 0%, and an
// empty limit or option cell as a limit of 0, so Excel is asked which zeros are really blanks.
import { intersect, parseAddress } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import type { PackedRange } from "../../../cells/cells";
import { splitSheet } from "../references";
import { inTiles, load, usedArea } from "../requests";

/** Excel answers nothing while a cell is being edited; this makes it answer afterwards. */
const PATIENTLY = { delayForCellEdit: true };
const TIME_LIMIT_MS = 5000;
const EXTRA_MS_PER_CELL = 0.01;

/** Calls in one batch see the same cells and share an inquiry. A later call may follow an edit, and asks again. */
const inquiries = new Map<string, Promise<Uint8Array | undefined>>();

/** The range with its blanks restored and marked exact or, where Excel cannot tell in time, as it came. */
export async function restoreBlanks(range: PackedRange, address: string | undefined): Promise<PackedRange> {
  const area = address ? parseArea(address) : undefined;
  const { numbers } = range;
  if (area?.rows !== range.rows || area.columns !== range.columns || !numbers.includes(0)) return range;

  const filled = await sharedInquiry(area);
  // A number where the sheet has none: the cells have changed since, or the address is not this argument's.
  if (!filled || numbers.some((number, index) => Boolean(number) && !filled[index])) return range;
  for (let index = 0; index < numbers.length; index++) if (!filled[index]) numbers[index] = NaN;
  return { ...range, exactBlanks: true };
}

function parseArea(address: string): Area | undefined {
  const { sheet, rest } = splitSheet(address);
  return sheet === undefined ? undefined : parseAddress(rest, sheet);
}

function sharedInquiry(area: Area): Promise<Uint8Array | undefined> {
  const key = JSON.stringify(area);
  if (!inquiries.has(key)) {
    const limit = TIME_LIMIT_MS + area.rows * area.columns * EXTRA_MS_PER_CELL;
    const timeUp = new Promise<undefined>((resolve) => setTimeout(resolve, limit));
    inquiries.set(key, Promise.race([filledCells(area, Date.now() + limit).catch(() => undefined), timeUp]));
    queueMicrotask(() => inquiries.delete(key));
  }
  return inquiries.get(key)!;
}

/** Column by column, 1 for each cell that holds something. */
async function filledCells(area: Area, deadline: number): Promise<Uint8Array | undefined> {
  const filled = new Uint8Array(area.rows * area.columns);
  const used = await usedArea(area.sheet, PATIENTLY);
  const part = used && intersect(area, used);
  if (!part) return filled;
  const tiles = inTiles(part, async (range, tile) => ({ tile, types: await load(range, "valueTypes") }), PATIENTLY);
  for await (const { tile, types } of tiles) {
    if (Date.now() > deadline) return undefined;
    const corner = (tile.column - area.column) * area.rows + tile.row - area.row;
    types.forEach((row, down) =>
      row.forEach((type, across) => (filled[corner + across * area.rows + down] = Number(type !== "Empty"))),
    );
  }
  return filled;
}
