// Reads numbers that are no scenarios, such as factors, in the data's units and without the checks that refuse a gap.
import type { Order } from "../dates/order";
import type { Panel } from "../shapes/panel";
import type { Input } from "../types";
import { findGaps, markCodes } from "./gaps";
import { NumericTable } from "./numeric-table";
import { readSpelledNumbers } from "./spelled";

/** Codes for no value, and zeros that stand for blanks, become NaN. */
export function sideTable(panel: Panel, order: Order, input: Input): NumericTable {
  const numeric = new NumericTable(panel, order, { notes: [], warnings: [] });
  readSpelledNumbers(numeric, input);
  markCodes(numeric, input);
  findGaps(numeric, input, true, "drop");
  return numeric;
}

const GAINS: Partial<Record<Input, (value: number) => number>> = {
  gross: (value) => value - 1,
  percent: (value) => value / 100,
  log: Math.expm1,
};

/** Returns of any kind as simple ones. Prices and money stay as they are. */
export const gainsOf = (column: Float64Array, input: Input): Float64Array =>
  GAINS[input] ? column.map(GAINS[input]) : column;
