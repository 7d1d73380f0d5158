// What the reader takes and gives. Nothing outside this folder needs more.
import type { PackedRange } from "../cells/cells";
import type { Value } from "../cells/range";
import type { DecimalMark } from "../cells/text/number";
import type { FactorReturns } from "../model/factor-returns";
import type { History } from "../model/history";
import type { Scenarios } from "../model/problem";

export type Input = "returns" | "gross" | "percent" | "log" | "prices" | "pnl";
export type MatrixInput = "covariance" | "correlation" | "assumptions";
export type Missing = "error" | "drop" | "zero" | "backfill" | "available";
export type Frequency = "weekly" | "monthly" | "quarterly" | "yearly";
export type Period = "day" | "week" | "month" | "quarter" | "year";

/** Values are cells as the user gave them: the reader makes sense of them, or refuses them under the option's name. */
export interface TableOptions {
  readonly input?: Input;
  readonly missing?: Missing;
  readonly probabilities?: readonly Value[];
  /** A cell holds one name, or several with commas between. */
  readonly assets?: readonly Value[];
  readonly exclude?: readonly Value[];
  readonly from?: Value;
  readonly to?: Value;
  readonly frequency?: Frequency;
  readonly field?: Value;
  readonly table?: Value;
  /** One cell with the name of a column, or a range of the data's kind. */
  readonly benchmark?: PackedRange;
  /** The names of columns, or a range of their own. */
  readonly factors?: PackedRange;
  /** Whether the table is to offer `replay`. */
  readonly replays?: boolean;
  /** Whether a drawdown is to be measured. */
  readonly orderMatters?: boolean;
  /** Set by a backtest, which applies "missing", "available" to each window and not to the whole table. */
  readonly keepsEveryAsset?: boolean;
  /** Given by a program, whose data is then a bare matrix. Empty for the default names. */
  readonly names?: readonly string[];
  /** The date of each row of such a matrix. */
  readonly dates?: readonly Value[];
}

/** The assets that the data lists, for lining up a range that has a value for each of them. */
export interface Universe {
  /** Before `assets`, `exclude` and `benchmark` take any away. */
  readonly names: readonly string[];
  /** The place among those of each asset in use. */
  readonly kept: readonly number[];
  /** The place among those of the column that `benchmark` names. */
  readonly benchmark?: number;
  /** The column of the range that each of `names` is in. Empty where the assets are not columns. */
  readonly columns: readonly number[];
  /** How many columns the range has. */
  readonly width: number;
}

/** What happened between two dates. */
export interface Replay {
  /** The compounded return of each asset, and then of any benchmark. NaN where the data does not cover the dates. */
  readonly gains: Float64Array;
  /** The places of those with gaps that were counted as 0. */
  readonly gapped: readonly number[];
  /** The dates of the rows that were taken. */
  readonly first: number;
  readonly last: number;
  /** Whether those rows leave out much of the time that was asked for. */
  readonly fitsBadly: boolean;
}

/** Chooses rows as `from` and `to` do, from all of the data. `name` is for messages. Throws a CellError. */
export type Replayer = (dates: { name: string; from: Value; to: Value; dateOffset?: number }) => Replay;

export interface Table {
  readonly names: readonly string[];
  readonly universe: Universe;
  readonly input: Input;
  /** Every row, gaps included. Absent for a matrix. */
  readonly history?: History;
  /** The rows that `missing` keeps. Under "backfill" the early gaps are still NaN, for its estimator to fill. */
  readonly scenarios: Scenarios;
  /** Beside the scenarios. Those beside every row are in the history. */
  readonly factors?: FactorReturns;
  readonly replay?: Replayer;
  /** Each asset's last price, where the data is prices. */
  readonly lastPrices?: Float64Array;
  /** What becomes of a portfolio's positions that are not among the assets in use. */
  readonly others?: "error" | "sell" | "ignore";
  /** Each scenario's date or name as the sheet has it, or else its place among the rows of data. */
  readonly labels: readonly (string | number)[];
  /** Each scenario's date as a serial number (NaN where it has none), where the rows are dated. */
  readonly dates?: Float64Array;
  /** N, the scenarios in a year, where the dates show it. */
  readonly periodsPerYear?: number;
  /** Whether the data names its assets. */
  readonly hasHeader: boolean;
  /** The heading over the labels, which may be empty. Absent where the rows have no labels of their own. */
  readonly labelTitle?: string;
  /** The decimal mark that the data's text proves. */
  readonly mark?: DecimalMark;
  /** What was read, skipped or converted. */
  readonly notes: string[];
  /** What can be solved, but may not be what the user meant. */
  readonly warnings: string[];
}

export type HistoryTable = Table & { readonly history: History };

/** A covariance or correlation matrix. */
export interface Matrix {
  readonly names: readonly string[];
  readonly universe: Universe;
  /** Symmetric and finite, with a row per asset; then one more for the benchmark, if there is one. */
  readonly values: number[][];
  /** Yearly, and in the order of `values`, where the range gives them beside its correlations. */
  readonly figures?: { readonly means: number[]; readonly volatilities: number[] };
  readonly hasHeader: boolean;
  readonly notes: string[];
  readonly warnings: string[];
}

/** What a table holds, whether or not it would be refused. */
export interface Survey {
  /** The assets in use. */
  readonly names: readonly string[];
  /** Before `assets`, `exclude` and `benchmark` take any away. */
  readonly allNames: readonly string[];
  /** After selection and any dropping of gaps, but before prices become returns. */
  readonly rows: number;
  /** Of those rows, as yyyy-mm-dd. */
  readonly dates?: {
    readonly first: string;
    readonly last: string;
    readonly newestFirst: boolean;
    readonly period?: Period;
  };
  readonly periodsPerYear?: number;
  /** The `input` option that suits the numbers, whatever was given. */
  readonly looksLike?: Exclude<Input, "log"> | MatrixInput;
  /** The assets that have gaps, with how many. */
  readonly gaps: readonly { readonly asset: string; readonly count: number }[];
  readonly rowsWithGaps: number;
  /** The assets that start late or end early, with their first and last rows: a date as yyyy-mm-dd, or a row's name. */
  readonly lifetimes?: readonly { readonly asset: string; readonly starts?: string; readonly ends?: string }[];
  /** What each remedy for gaps would keep, out of `all`. Rows are counted before `frequency` merges any. */
  readonly kept?: Readonly<Record<"all" | "drop" | "backfill" | "available", { rows: number; assets: number }>>;
  /** The titles of stacked tables, for `table`. */
  readonly tables?: readonly string[];
  /** The quotes on offer, for `field`. */
  readonly fields?: readonly string[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
