// Ranges and projections for the pane and the report. Each throws a CellError. To cancel, throw from `onProgress`.
import type { Argument, Grid } from "../../cells/cells";
import type { Analysis } from "../analysis";
import { bind, type Call, type Progress } from "../arguments/bind";
import { readOptions, type Options } from "../arguments/options";
import { optionArguments } from "../library/request";
import type { OptionKeys } from "../library/types";
import type { Projected } from "./hindsight";
import { project, projectionGrid, projectionOf, type Projection } from "./projection";
import { rangesAround, rangesGrid, rangesOf, type Ranges } from "./ranges";
import { readRedrawing } from "./redraw";
import { readYears } from "./wealth-plan";

export type { WealthYear } from "../../outlook/wealth";
export type { Outlook } from "./projection";
export { projectionGrid, rangesGrid, type Projected, type Projection, type Ranges };

export type RangeSettings = OptionKeys<"ranges" | "resampling">;

export interface ProjectionSettings extends OptionKeys<"projection" | "resampling"> {
  readonly years: number;
  /** By default the optimum alone. Mark each that comes from a solve with the `origin` "optimum". */
  readonly portfolios?: readonly Projected[];
}

export const outlookBodies = {
  "PORTOPT.RANGES": (call: Call): Grid => rangesGrid(rangesOf(call)),
  "PORTOPT.PROJECT": (call: Call): Grid => projectionGrid(projectionOf(call)),
};

/** For the arguments of PORTOPT.RANGES. */
export const runRanges = (args: readonly Argument[], onProgress?: Progress): Ranges =>
  rangesOf(bind("PORTOPT.RANGES", args, onProgress));

/** For the arguments of PORTOPT.PROJECT. */
export const runProjection = (args: readonly Argument[], onProgress?: Progress): Projection =>
  projectionOf(bind("PORTOPT.PROJECT", args, onProgress));

const optionsWith = ({ options }: Analysis, settings: object): Options => ({
  ...options,
  ...readOptions(optionArguments(settings)),
});

/** Around an optimum that is already known. Its notes do not repeat those of the analysis. */
export function rangesOfAnalysis(analysis: Analysis, settings: RangeSettings = {}, onProgress?: Progress): Ranges {
  const parsed = { ...analysis, options: optionsWith(analysis, settings) };
  return rangesAround(analysis.solution, parsed, readRedrawing(parsed), onProgress);
}

/** On the scenarios of an analysis. Its notes do not repeat those of the analysis. */
export function projectAnalysis(analysis: Analysis, settings: ProjectionSettings, onProgress?: Progress): Projection {
  const optimum: Projected = { name: "Portfolio", weights: analysis.solution.weights, origin: "optimum" };
  const { years, portfolios = [optimum], ...rest } = settings;
  return project(analysis.table, portfolios, readYears(years), optionsWith(analysis, rest), onProgress);
}
