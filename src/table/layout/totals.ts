// Recognises by their numbers the statistics that people put above or below a table.
import type { Sheet } from "./sheet";

/** Where to look: the data's columns, and its rows from `top` to just above `end`. */
export interface Block {
  readonly sheet: Sheet;
  readonly assets: readonly number[];
  readonly top: number;
  readonly end: number;
}

/** A match less likely than this to be chance is taken for a statistic. */
const UNLIKELY = 1e-6;

/** A column's standard deviations, sum and mean. */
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
  const spread = squares - (sum * sum) / count > 1e-9 * squares ? squares - (sum * sum) / count : 0;
  return [Math.sqrt(spread / count), Math.sqrt(spread / (count - 1)), sum, sum / count];
}

/** Half a unit in the last decimal place that the number shows. */
function rounding(value: number): number {
  const [digits, power] = Number(value.toPrecision(10)).toExponential().split("e");
  return 0.501 * 10 ** Math.min(0, Number(power) - (digits.split(".")[1]?.length ?? 0));
}

/** Whether the row holds one and the same statistic of every column of the block, to the last digit shown. */
export function isStatistic(block: Block, row: number): boolean {
  let candidates = [0, 1, 2, 3];
  let chance = 1;
  for (const column of block.assets) {
    const value = block.sheet.number(row, column);
    const found = statistics(block, column);
    if (Number.isNaN(found[0] + value)) continue;
    const error = rounding(value);
    candidates = candidates.filter((statistic) => Math.abs(found[statistic] - value) <= error);
    if (candidates.length === 0) return false;
    // A round number, as in a table of coin tosses, may well match by chance. So may 0, which is near any mean.
    if (value !== 0) chance *= Math.min(1, error / found[0]);
  }
  return chance < UNLIKELY;
}

/** Whether the row could be a portfolio's weights. */
export function isWeights({ sheet, assets }: Pick<Block, "sheet" | "assets">, row: number): boolean {
  const values = assets.map((column) => sheet.number(row, column));
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.length > 1 && values.every((value) => value >= 0 && value < 1) && Math.abs(total - 1) < 1e-9;
}
