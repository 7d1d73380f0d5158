// What is declared of an option. The formula's reader, the flags, the keys of `solve`, the pane and the docs follow from it.

/** What an option bears on. Each function takes the options of some topics. */
export type Topic =
  | "data"
  | "estimates"
  | "measures"
  | "limits"
  | "mandate"
  | "costs"
  | "positions"
  | "orders"
  | "solver"
  | "backtest"
  | OutlookTopic;

/** "resampling" is for both ranges and projections. */
export type OutlookTopic = "ranges" | "projection" | "resampling";

export type Shape =
  | "number"
  /** One of its choices. */
  | "word"
  | "number or word"
  /** TRUE or FALSE. */
  | "switch"
  /** One cell, whose text its reader interprets. */
  | "text"
  | "date"
  /** Assets' names: a row or a column, or one cell with commas. */
  | "names"
  /** A number per asset, in the data's order or beside the assets' names. */
  | "per asset"
  /** As "per asset"; or a list of positions, "equal", or the spill of PORTOPT. */
  | "weights"
  | "per row"
  | "per limit"
  /** One number, or one for each year. */
  | "per year"
  /** A row per statement, such as "Equity <= 60%". */
  | "statements"
  /** A column's name, or a range like the data. */
  | "series"
  | "table";

/** The numbers that are allowed. */
export interface Interval {
  readonly least?: number;
  readonly above?: number;
  readonly most?: number;
  readonly whole?: boolean;
}

export interface Option<Name extends string = string> {
  /** What the pane calls it. */
  readonly label: string;
  readonly help: string;
  readonly aliases?: readonly string[];
  readonly topic: Topic;
  readonly shape: Shape;
  /** A fraction is shown as a percentage; "data" is the data's own unit, per row. */
  readonly unit?: "fraction" | "yearly fraction" | "data" | "rows" | "count";
  /** Where it is fixed. The help describes one that depends on the problem. */
  readonly default?: number | string | boolean;
  /** Each word, with its other spellings. */
  readonly choices?: Readonly<Record<string, readonly string[]>>;
  readonly allowed?: Interval;
  /** Whether one number may stand for every asset. */
  readonly oneForAll?: boolean;
  /** It has no meaning without one of these. */
  readonly needs?: readonly Name[];
  /** It has no meaning beside any of these. */
  readonly excludes?: readonly Name[];
  /** Set where saved formulas may give it to a function that has no use for it. */
  readonly alwaysAccepted?: boolean;
}

export type Declarations = Readonly<Record<string, Option>>;
