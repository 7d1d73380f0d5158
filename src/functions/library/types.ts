import type { FactKey } from "../../backtest/fact-sheet";
import type { Declared, OptionName, OutlookTopic, Topic } from "../options";

/** A measure by name, such as "cvar" or "cvar(0.975)", or with its parameter apart. That of "risk_parity" is a measure. */
export type MeasureChoice = string | { readonly measure: string; readonly parameter?: number | string };

/** A cap on a risk or a floor on a reward, per row of the data unless the measure starts with "annual_". */
export interface SolveLimit {
  readonly measure: string;
  readonly parameter?: number;
  readonly limit: number;
}

export interface SolveRule {
  /** One per asset. */
  readonly coefficients: readonly number[];
  readonly relation: "<=" | ">=" | "=";
  readonly bound: number;
}

/** In the order of the assets, or by their names. */
type PerAsset = readonly number[] | Readonly<Record<string, number>>;
type Rows = readonly (readonly (number | string)[])[];

interface ValueByShape {
  number: number;
  word: never;
  "number or word": number;
  switch: boolean;
  text: string;
  date: string | Date;
  names: string | readonly string[];
  "per asset": PerAsset;
  /** Rows are a list of positions, with its headings. */
  weights: PerAsset | "equal" | Rows;
  "per row": readonly number[];
  "per limit": number | readonly number[];
  "per year": number | readonly number[];
  /** Each in words; or a row of a range, such as a view and its confidence; or a rule's coefficients. */
  statements: string | readonly (string | Rows[number] | SolveRule)[];
  /** The names of columns; or a number per row; or rows with their headings and dates. */
  series: string | readonly string[] | readonly number[] | Rows;
  /** Rows; or each row's first cell, with the rest. */
  table: Rows | Readonly<Record<string, string | readonly string[]>>;
}

type ValueOf<Option extends Declared[OptionName]> =
  | ValueByShape[Option["shape"]]
  | (Option extends { choices: infer Words } ? keyof Words : never)
  | (Option extends { oneForAll: true } ? number : never);

type CamelCase<Name> = Name extends `${infer First}_${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest>>}`
  : Name & string;

/** The options of some topics, as keys in camel case. */
export type OptionKeys<Topics extends Topic> = {
  readonly [Name in OptionName as Declared[Name]["topic"] extends Topics ? CamelCase<Name> : never]?: ValueOf<
    Declared[Name]
  >;
};

/** The arguments of PORTOPT, and its options in camel case. A `maxWeight` of Infinity is no cap. */
export interface SolveRequest extends OptionKeys<Exclude<Topic, "limits" | "orders" | "backtest" | OutlookTopic>> {
  /** A row per scenario, oldest first, and a column per asset; or the matrix that `input` names. null or NaN is a missing value. */
  readonly returns: readonly (readonly (number | null)[])[];
  readonly names?: readonly string[];
  /** One per row, such as "2024-01-31". */
  readonly dates?: readonly (string | Date)[];
  readonly objective: MeasureChoice;
  readonly limits?: readonly SolveLimit[];
}

/** A limit's or rule's value at the weights, and the change in the optimal value per unit of its bound. */
export interface ShadowPriced {
  value: number;
  shadowPrice: number;
}

export interface SolveResult {
  names: string[];
  weights: number[];
  value: number;
  /** No allowed portfolio does better. */
  bound: number;
  gap: number;
  /** "approximate" where the gap is over the tolerance. */
  status: "optimal" | "approximate";
  method: "dual" | "bisection" | "branch";
  iterations: number;
  limits: ShadowPriced[];
  constraints: ShadowPriced[];
  /** Each is there if its option was given. */
  turnover?: ShadowPriced;
  budget?: ShadowPriced;
  gross?: ShadowPriced;
  effectiveAssets?: ShadowPriced;
  /** The figures of PORTOPT.STATS that have a value. */
  facts: Partial<Record<FactKey, number>>;
  /** The rows in a year, if they are known. The facts are then yearly. */
  periodsPerYear?: number;
  /** By name: the exposure to each group, attribute and factor, and the return in each stress test, where given. */
  exposures?: Record<string, number>;
  stress?: Record<string, number>;
  /** The portfolio's return in each scenario. */
  returns: number[];
  /** The proof: a density per scenario for the objective and then for each limit, and a price per asset. */
  dual: { densities: number[][]; prices: number[]; y: number; reducedCosts: number[] };
  /** What was solved, but may not be what you meant. Each starts "Check:". */
  warnings: string[];
  /** The warnings, and then what was read, dropped or converted. */
  notes: string[];
}
