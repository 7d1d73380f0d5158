export { solve } from "./library/solve";
export type { MeasureChoice, ShadowPriced, SolveLimit, SolveRequest, SolveResult, SolveRule } from "./library/types";
export type { Cell, ErrorCell, Grid } from "./worksheet/cells";
export { worksheet } from "./worksheet/functions";
