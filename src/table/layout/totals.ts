// Recognises by their numbers the statistics that people put above or below a table.
import type { Sheet } from "./sheet";

/** Where to look: the data's columns, and its rows from `top` to just above `end`. */
export interface Region {
  readonly sheet: Sheet;
  readonly assets: readonly number[];
  readonly top: number;
  readonly end: number;
}

/** A column's count, sum and sum of squares. */
type Sums = readonly [count: number, sum: number, squares: number];

/** A match less likely than this to be chance is taken for a statistic. */
const UNLIKELY = 1e-6;

function sumsOf(sheet: Sheet, column: number, top: number, end: number): Sums {
  const { numbers } = sheet.range;
  const first = column * sheet.rows;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let row = top; row < end; row++) {
    let value = numbers[first + row];
    if (Number.isNaN(value)) value = sheet.number(row, column);
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
  }
  return [count, sum, squares];
}

/** The standard deviations, the sum and the mean. */
function statistics([count, sum, squares]: Sums): number[] {
  const spread = squares - (sum * sum) / count > 1e-9 * squares ? squares - (sum * sum) / count : 0;
  return [Math.sqrt(spread / count), Math.sqrt(spread / (count - 1)), sum, sum / count];
}

/** Half a unit in the last decimal place that the number shows. */
export function rounding(value: number): number {
  let scale = 1;
  while (Math.abs(value * scale - Math.round(value * scale)) > 1e-10 * Math.abs(value * scale)) scale *= 10;
  return 0.501 / scale;
}

/**
 * A test of whether a row holds one and the same statistic of every column of a part of the table, to the last digit
 * shown. Each column is summed once, and the few rows outside the part are then taken off.
 */
export function statisticTest(table: Region): (part: Pick<Region, "top" | "end">, row: number) => boolean {
  const { sheet, assets } = table;
  const whole: Sums[] = [];
  return ({ top, end }, row) => {
    if (isExtreme({ sheet, assets, top, end }, row)) return true;
    let candidates = [0, 1, 2, 3];
    let chance = 1;
    for (const column of assets) {
      const value = sheet.number(row, column);
      const all = (whole[column] ??= sumsOf(sheet, column, table.top, table.end));
      const above = sumsOf(sheet, column, table.top, top);
      const below = sumsOf(sheet, column, end, table.end);
      const rest = (at: number): number => all[at] - above[at] - below[at];
      const found = statistics([rest(0), rest(1), rest(2)]);
      if (Number.isNaN(found[0] + value)) continue;
      const error = rounding(value);
      candidates = candidates.filter((statistic) => Math.abs(found[statistic] - value) <= error);
      if (candidates.length === 0) return false;
      // Each column that matches makes chance less likely, by how precise its value is. A value of 0 is no evidence,
      // since most means round to it.
      if (value !== 0) chance *= Math.min(1, error / found[0]);
    }
    return chance < UNLIKELY;
  };
}

/** Whether the row holds every column's least value, or every column's greatest, and is no copy of one other row. */
function isExtreme({ sheet, assets, top, end }: Region, row: number): boolean {
  return [1, -1].some((side) => {
    let chance = 1;
    let copied: number[] | undefined;
    for (const column of assets) {
      const value = sheet.number(row, column);
      const equal: number[] = [];
      for (let other = top; other < end; other++) {
        const beyond = side * (sheet.number(other, column) - value);
        if (beyond > 0) return false;
        if (beyond === 0) equal.push(other);
      }
      if (equal.length === 0) return false;
      chance *= equal.length / (end - top);
      const earlier = copied && new Set(copied);
      copied = equal.filter((other) => earlier?.has(other) ?? true);
    }
    return chance < UNLIKELY && copied!.length === 0;
  });
}

/** Whether the row could be a portfolio's weights. */
export function isWeights({ sheet, assets }: Pick<Region, "sheet" | "assets">, row: number): boolean {
  const values = assets.map((column) => sheet.number(row, column));
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.length > 1 && values.every((value) => value >= 0 && value < 1) && Math.abs(total - 1) < 1e-9;
}
