export { solve } from "./functions/library/solve";
export type {
  MeasureChoice,
  ShadowPriced,
  SolveLimit,
  SolveRequest,
  SolveResult,
  SolveRule,
} from "./functions/library/types";
export { backtest } from "./functions/library/backtest";
export type { BacktestRebalance, BacktestRequest, BacktestResult, BacktestTrack } from "./functions/library/backtest";
export type { Cell, ErrorCell, Grid } from "./cells/cells";
export { worksheet } from "./functions/functions";
