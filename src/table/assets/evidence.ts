// What the numbers in a list of positions show about its columns, whatever language the headings are in.
import type { NumberColumn } from "./list";

/** Quantity × price = value. */
export interface Product {
  readonly factors: readonly [NumberColumn, NumberColumn];
  readonly value: NumberColumn;
}

/** Bonds are priced per 100 and British shares in pence, and an option is on 100 shares. */
const PRICE_SCALES = [1, 0.01, 100];
/** Prices are printed rounded. */
const ROUNDING = 2e-3;
const CENT = 0.011;
/** The rows that a relation between columns is tested on. */
const SAMPLE = 40;
/** The search takes time in the cube of the columns. */
const MOST_COLUMNS = 40;

export const isNear = (left: number, right: number): boolean =>
  Math.abs(left - right) <= CENT + ROUNDING * Math.abs(right);

/** What the price must be multiplied by for the quantity to be worth the value, if a usual factor does it. */
export const scaleOf = (quantity: number, price: number, value: number): number | undefined =>
  PRICE_SCALES.find((scale) => isNear(quantity * price * scale, value));

export const totalOf = ({ numbers }: NumberColumn, rows: readonly number[]): number =>
  rows.reduce((sum, row) => sum + (numbers[row] || 0), 0);

/** Whether the test holds in most of the rows where all the columns have a number. Others may be in another currency. */
function mostly(columns: readonly NumberColumn[], rows: readonly number[], test: (row: number) => boolean): boolean {
  const filled = rows.slice(0, SAMPLE).filter((row) => columns.every(({ numbers }) => numbers[row]));
  return 2 * filled.length >= Math.min(rows.length, SAMPLE) && 2 * filled.filter(test).length > filled.length;
}

export function findProducts(all: readonly NumberColumn[], rows: readonly number[]): Product[] {
  const columns = all.slice(0, MOST_COLUMNS);
  const pairs = columns.flatMap((first, at) => columns.slice(at + 1).map((second) => [first, second] as const));
  return pairs.flatMap((factors) =>
    columns
      .filter((value) => {
        const [left, right, product] = [...factors, value].map(({ numbers }) => numbers);
        // A factor of 1 proves nothing, and small fractions are all within a cent of each other.
        const holds = (row: number): boolean =>
          Math.abs(product[row]) > 5 &&
          left[row] !== 1 &&
          right[row] !== 1 &&
          scaleOf(left[row], right[row], product[row]) !== undefined;
        return !factors.includes(value) && mostly([...factors, value], rows, holds);
      })
      .map((value) => ({ factors, value })),
  );
}

/** Whether `whole` is `part` plus some other column, as a value is its cost plus the gain. */
export const isPartOf = (
  part: NumberColumn,
  whole: NumberColumn,
  columns: readonly NumberColumn[],
  rows: readonly number[],
): boolean =>
  part !== whole &&
  columns.some(
    (rest) =>
      rest !== part &&
      mostly([part, rest, whole], rows, (row) => {
        const miss = Math.abs(part.numbers[row] + rest.numbers[row] - whole.numbers[row]);
        return miss <= 2 * CENT && miss < Math.abs(rest.numbers[row]) / 2;
      }),
  );

/** Whether each row has the same share of both columns, to within this much. */
export function isProportional(
  left: NumberColumn,
  right: NumberColumn,
  rows: readonly number[],
  within: number,
): boolean {
  const [leftTotal, rightTotal] = [totalOf(left, rows), totalOf(right, rows)];
  return rows.every(
    (row) => Math.abs((left.numbers[row] || 0) / leftTotal - (right.numbers[row] || 0) / rightTotal) <= within,
  );
}

/** Whether the two columns are within this factor of each other, row by row. */
export const isAlike = (
  left: readonly number[],
  right: readonly number[],
  rows: readonly number[],
  factor: number,
): boolean =>
  2 * rows.filter((row) => Math.abs(Math.log(left[row] / right[row])) < Math.log(factor)).length > rows.length;
