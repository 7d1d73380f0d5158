import { CellError } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { rowOf, textOf, toRange } from "../../cells/range";
import { readProblem } from "../../functions/analysis";
import { type Orders, ordersFor, splitOrderOptions, tradesInWords } from "../../functions/orders";
import { findList, readPositions } from "../../table/assets";

export interface OrderList extends Pick<Orders, "cashLeft" | "costs" | "warnings"> {
  readonly trades: ReturnType<typeof tradesInWords>;
  /** The names and last prices that the data supply, or would for an asset that is not held. */
  readonly lastPrices: readonly (readonly [string, number])[];
}

/** Takes the weights, the arguments of PORTOPT, and then the options of orders. */
export function orders([weights, ...args]: Argument[]): OrderList {
  const [solving, ordering] = splitOrderOptions(args);
  const problem = readProblem(solving);
  const solution = { weights: toRange(weights, "weights").numbers };
  const planned = ordersFor({ ...problem, solution }, ordering)!;
  const { cashLeft, costs, warnings } = planned;
  const lastPrices = Array.from(problem.table.lastPrices ?? []).flatMap((last, at) => {
    const { asset, held, price } = planned.orders[at];
    return last > 0 && (held === 0 || price === last) ? [[asset, last] as const] : [];
  });
  return { cashLeft, costs, warnings, lastPrices, trades: tradesInWords(planned) };
}

/** Whether cells are a list with numbers of shares, given the cells and then a row of the assets' names. */
export function isPositions([cells, assets]: Argument[]): boolean {
  const names = rowOf(toRange(assets, "holdings"), 0).map(textOf);
  const list = findList(toRange(cells, "holdings"), names);
  // Only the quantities matter here, so any price will do.
  const context = { field: "holdings", wantsMoney: true, lastPrices: new Float64Array(names.length).fill(1) };
  try {
    return Boolean(list && readPositions(list, context).held.some(({ quantity }) => quantity));
  } catch (error) {
    if (error instanceof CellError) return false;
    throw error;
  }
}
