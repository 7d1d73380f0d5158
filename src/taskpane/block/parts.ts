// A block is a row of panels: the problem's inputs, then one for each table that was asked for.

/** In the order in which they stand. A block is known by these titles, so they are part of a stored format. */
export const PARTS = {
  weights: "Weights",
  facts: "Fact sheet",
  trades: "Trades",
  orders: "Orders",
  rules: "Rules and their prices",
  exposures: "Exposures",
  stress: "Stress tests",
  report: "Solver's report",
  ranges: "Ranges of the weights",
  backtest: "Backtest",
  years: "Backtest by calendar year",
  path: "Backtest by date",
  assets: "Assets",
  hrp: "Hierarchical risk parity",
  frontier: "Frontier",
  rebalances: "Backtest's rebalances",
  covariance: "Covariance",
  // Last, so that its warnings can run on over the empty cells to its right.
  outlook: "Outlook",
} as const;

export type Part = keyof typeof PARTS;

export const ALL_PARTS = Object.keys(PARTS) as Part[];

export const PROBLEM_TITLE = "Problem";
export const OBJECTIVE_LABEL = "Objective";
/** Counted from the block's first cell. */
export const OBJECTIVE_ROW = 3;
export const PROBLEM_COLUMNS = 3;
/** The title of a panel that joins two columns which are not neighbours, for the formulas to read as one range. */
export const JOINED_TITLE = "Input from cells";
/** What stands for an option that the formulas read where it lies. "From cells" is in older blocks. */
export const READ_ELSEWHERE = /^From (?:cells|the sheet .+|the formula)$/;
/** The heading of the last column of figures that stand side by side. */
export const PERIOD_HEADING = "Period";
export const CHART_ROWS = 15;
/** How many charts each panel brings. */
export const CHART_COUNTS: Partial<Record<Part, number>> = {
  weights: 1,
  frontier: 2,
  path: 1,
  years: 1,
  ranges: 1,
  stress: 1,
  outlook: 1,
};

/** The row of a panel's formulas, under its title and its note. The weights have a heading of their own above them. */
export const formulaRow = (part: Part): number => (part === "weights" ? 3 : 2);
