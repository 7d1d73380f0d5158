// What an estimator is. The list of them, in order, is in estimators.ts.
import { plain } from "../../cells/say";
import type { FactorFit } from "../../estimates/loadings";
import type { Measure } from "../../measures/measure";
import type { FactorReturns } from "../../model/factor-returns";
import type { Scenarios } from "../../model/problem";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";

/**
 * What the scenarios are: one for each row of the "history", though perhaps shifted, filled or reweighted; "simulated";
 * or a few constructed rows with the right "moments", which are of use only to measures of mean and variance.
 */
export type RowKind = "history" | "simulated" | "moments";

/** What one estimator did, for a reader who has not seen the formula. */
export interface StepTaken {
  readonly sentence: string;
  /** Such as each view, in words. */
  readonly details?: readonly string[];
  /** Each asset's mean per row, as the estimator found it. */
  readonly meansBefore: Float64Array;
}

/** What the solver is to believe, and how that came about. */
export interface Estimate {
  readonly scenarios: Scenarios;
  readonly rows: RowKind;
  /** The place among the table's assets of each column. A backtest's window may lack some assets. */
  readonly assets: readonly number[];
  /** Where an estimator replaced the covariance: the rows from before, for what a covariance cannot tell. */
  readonly sample?: Scenarios;
  /** Set while those rows have nearly the covariance that replaced theirs, and so can serve every measure. */
  readonly sampleFits?: boolean;
  /** Any factors, beside the rows that the estimate started from. */
  readonly factors?: FactorReturns;
  /** The regression on them, which is made only if it is asked for. Throws a CellError. */
  readonly factorFit?: () => FactorFit;
  readonly steps: readonly StepTaken[];
}

export type Remarks = Pick<Table, "notes" | "warnings">;

/** One estimator's change, which leaves the estimate that it was given as it is. Undefined where there is nothing to do. */
export type Step = (
  estimate: Estimate,
  remarks: Remarks,
) =>
  | (Pick<Estimate, "scenarios"> &
      Partial<Pick<Estimate, "rows" | "factorFit" | "sample" | "sampleFits">> &
      Partial<Omit<StepTaken, "meansBefore">>)
  | undefined;

export interface Context {
  readonly options: Options;
  readonly table: Table;
  /** Per row. */
  readonly riskFree: number;
  /** The first measure in use that needs more than means and covariances. */
  readonly beyondMoments?: Measure;
  /** Whether the rows must stand for a distribution, and not merely have the right moments. */
  readonly needsRows: boolean;
}

/** Reads its options once, and gives the step that a backtest takes in each window; or nothing if it is not asked for. */
export type Estimator = (context: Context) => Step | undefined;

export const percent = (share: number): string => `${plain(100 * share, 3)}%`;
