// A name that gives each asset a number. For a portfolio, it stands for Σ weight × number.
import type { CellError } from "../../cells/cell-error";
import type { Term } from "../../cells/rules";
import type { Estimate } from "../estimates/step";

/** A "weight" and a "fraction", such as a return or a fee, are shown in percent. A duration is a plain "number". */
export type Unit = "weight" | "fraction" | "money" | "number";

export interface Numbers {
  /** One for each of the estimate's assets: NaN where it has none. */
  readonly assets: Float64Array;
  /** That of the benchmark's own returns, where it can be had from them. */
  readonly benchmark?: number;
}

export interface Quantity extends Pick<Term, "name" | "kind"> {
  readonly unit: Unit;
  /** What a stress test is, in words. */
  readonly description?: string;
  /** The last date of a replay. */
  readonly until?: number;
  /** A backtest asks again in each window. Throws a CellError. */
  readonly numbers: (estimate: Estimate) => Numbers;
  /** Why these assets, listed in words, have no number. */
  readonly lacking?: (assets: string) => CellError;
}

/** Splits the numbers of the assets from that of any benchmark after them. */
export const withBenchmarkLast = (all: Float64Array, assets: number): Numbers => ({
  assets: all.subarray(0, assets),
  benchmark: all[assets],
});
