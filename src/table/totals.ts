// Recognises the statistics that people put below a table.
import type { Sheet } from "./sheet";

/** Where to look: the data's columns, and its rows from `top` to just above `end`. */
export interface Block {
  readonly sheet: Sheet;
  readonly assets: readonly number[];
  readonly top: number;
  readonly end: number;
}

/** A column's sum, mean and two standard deviations; none if it is constant, as it would then match any copy. */
function statistics({ sheet, top, end }: Block, column: number): number[] {
  const numbers = sheet.range.numbers.subarray(column * sheet.rows);
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let row = top; row < end; row++) {
    let value = numbers[row];
    if (Number.isNaN(value)) value = sheet.number(row, column);
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
  }
  const spread = squares - (sum * sum) / count;
  return spread > 1e-9 * squares ? [sum, sum / count, Math.sqrt(spread / count), Math.sqrt(spread / (count - 1))] : [];
}

/** Whether the row holds a statistic of the block's columns, to the last digit. */
export function isStatistic(block: Block, row: number): boolean {
  let matched = false;
  for (const column of block.assets.slice(0, 4)) {
    const value = block.sheet.number(row, column);
    const candidates = statistics(block, column);
    if (candidates.length === 0) continue;
    if (!candidates.some((statistic) => Math.abs(statistic - value) < 1e-9 * Math.abs(value))) return false;
    // A round number, as in a table of coin tosses, may match by chance.
    matched ||= Math.abs(Number(value.toPrecision(3)) / value - 1) > 1e-9;
  }
  return matched;
}
