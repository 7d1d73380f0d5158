// Tells the rows of a list of positions apart: positions, cash, totals and remarks.
import { textOf } from "../../cells/range";
import { isText, type AssetList, type ListRow } from "./list";
import { isCash, isTotal, mentionsCash, mentionsTotal } from "./words";

/** A row with what its columns of sizes hold: NaN where they hold nothing. */
export interface SizedRow extends ListRow {
  /** In money or as a weight, whichever the list is read by. */
  readonly size: number;
  readonly quantity: number;
  /** Money per unit of the quantity. */
  readonly price: number;
  readonly isCash?: boolean;
}

export const sizesOf = (rows: readonly SizedRow[]): number[] => rows.map(({ size }) => size || 0);

export const textsOf = ({ cells }: ListRow): string[] => cells.filter(isText);

/** What a message calls the row. */
export function nameOf(row: ListRow): string {
  const longest = textsOf(row).sort((left, right) => right.length - left.length)[0];
  return /[\p{L}\d]/u.test(row.label) && !/^n\/?a$/i.test(row.label) ? row.label : (longest ?? `row ${row.line}`);
}

/** The rows that repeat others by their own words: totals, and the tax lots under a position's summary. */
export function repeatsOthers({ rows }: AssetList): (row: ListRow) => boolean {
  const summaryColumn = rows.map(({ cells }) => cells.indexOf("Summary")).find((column) => column >= 0);
  return (row) =>
    row.cells[summaryColumn ?? -1] === "Lot" ||
    (row.asset === undefined ? textsOf(row).some(isTotal) : !isTotal(row.label) && isTotal(textOf(row.cells[0])));
}

/** A column that says "Cash" beside shares too, for the type of the account, says nothing of any row. */
export function cashTest({ rows, headings, nameColumn }: AssetList): (row: SizedRow) => boolean {
  const telling = [...headings.keys()].filter(
    (column) =>
      column === nameColumn ||
      (!/account|konto|^type$/i.test(headings[column]) &&
        !rows.some(
          ({ asset, label, cells }) =>
            asset !== undefined && !mentionsCash(label) && mentionsCash(textOf(cells[column])),
        )),
  );
  return (row) => {
    if (isCash(row.label)) return true;
    const texts = row.label && isText(row.label) ? telling.map((column) => row.cells[column]) : row.cells;
    return !(Math.abs(row.price - 1) > 0.005) && texts.some((cell) => isText(cell) && mentionsCash(cell));
  };
}

/** How many of these sizes, from the first, add up to the total: 0 if no run does. */
export function runTo(total: number, sizes: readonly number[]): number {
  // Each printed figure may be off by half of its last digit: a whole unit of money, or a hundredth of a percent.
  const rounding = Math.abs(total) > 200 ? 0.5 : Math.abs(total) > 2 ? 0.005 : 0.00005;
  let sum = 0;
  return sizes.findIndex((size, at) => Math.abs((sum += size) - total) <= rounding * (at + 2)) + 1;
}

/** The sizes that a total may add up, nearest first: those above it, with or without the cash, or of the name that it repeats. */
export function runsAbove(total: ListRow, above: readonly SizedRow[]): number[][] {
  const words = new Set(textsOf(total).flatMap((text) => text.split(/\s+/)));
  const runs = [above, above.filter(({ isCash }) => !isCash), above.filter(({ label }) => words.has(label))];
  return runs.map((rows) => sizesOf(rows).reverse());
}

/** Whether a row that names no asset is a subtotal of the rows just above it or just below it. */
export function isSubtotal(row: SizedRow, above: readonly SizedRow[], below: readonly SizedRow[]): boolean {
  const [up, ...partial] = runsAbove(row, above).map((sizes) => runTo(row.size, sizes));
  const down = runTo(row.size, sizesOf(below));
  if (textsOf(row).some(mentionsTotal)) return [up, down, ...partial].some(Boolean) || (!row.label && !(row.price > 0));
  if (textsOf(row).length === 0) return up > 0;
  // Round numbers add up by chance, as 25% and 25% beside a position of 50% do.
  const isRound = Number(row.size.toPrecision(3)) === row.size && row.size !== 1 && row.size !== 100;
  const lacksPrice = !(row.price > 0) && above.concat(below).some(({ price }) => price > 0);
  if (lacksPrice && !mentionsCash(nameOf(row))) return up > 0 || down > 0;
  return Math.max(up, down) > 1 && (!row.label || (!isRound && below.length === 0 && up === above.length));
}
