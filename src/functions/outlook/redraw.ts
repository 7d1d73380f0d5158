// Reads how PORTOPT.RANGES redraws the history: from which rows, how many, and how many together.
import { dot } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import { blockSamples, independentSamples, possibleRows, type Resampler } from "../../outlook/resample";
import { readChoice, readNumberOption } from "../arguments/option-values";
import type { ParsedProblem } from "../arguments/problem";
import { measureOf } from "../estimates/estimators";
import { distributionOf } from "../estimates/simulation";
import { readSimulation } from "../estimates/assumptions";
import { rangeMessages } from "../messages/outlook";
import { FEWEST_BLOCKS, readBlock } from "./block";

/** Over all of the draws. It allows the usual number of draws on the largest table. */
const MOST_CELLS = 200 * MOST.cells;

export interface Redrawing {
  readonly draws: number;
  /** The rows in each draw. */
  readonly history: number;
  readonly block: number;
  readonly sample: Resampler;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

function requireRoom(draws: number, history: number, assets: number): void {
  if (history * assets > MOST.cells)
    throw badInput("history", say(rangeMessages.longHistory, { history, most: Math.floor(MOST.cells / assets) }));
  const most = Math.floor(MOST_CELLS / (history * assets));
  const words = { rows: counted(history, "row"), assets: counted(assets, "asset"), most };
  if (draws > most) throw badInput("draws", say(rangeMessages.tooManyDraws, words));
}

/** A year's rows, which hold most drawdowns whole, as far as the data leaves several blocks to draw. */
const blockForDrawdowns = (rows: number, periodsPerYear = Math.sqrt(rows)): number =>
  Math.max(Math.min(Math.round(periodsPerYear), Math.floor(rows / FEWEST_BLOCKS)), 1);

export function readRedrawing({ table, problem, options }: ParsedProblem): Redrawing {
  const { scenarios, objective, limits } = problem;
  const { probabilities } = table.sample ?? scenarios;
  const observed = possibleRows(probabilities).length;
  const [draws, given] = [readNumberOption(options, "draws"), readNumberOption(options, "history")];
  if (!given && !table.history) throw badInput("history", rangeMessages.needsLength);
  const history = given ?? observed;
  requireRoom(draws, history, scenarios.assets);

  // Rows that were constructed to have the right moments are no distribution, and must not be drawn from.
  const pool = distributionOf(table, readSimulation(options));
  const source = pool?.scenarios ?? scenarios;
  const warnings: string[] = [];
  const ordered = {
    count: (pool ?? table).rows === "history" ? observed : undefined,
    hasHistory: Boolean(table.history),
  };
  const hasDrawdown = [objective, ...limits].some((criterion) => measureOf(criterion).pathDependent);
  const block =
    readBlock(options, ordered, warnings) ?? (hasDrawdown ? blockForDrawdowns(observed, table.periodsPerYear) : 1);
  const { periodsPerYear = 0 } = table;
  if (given && given < periodsPerYear)
    warnings.push(say(rangeMessages.shortDraws, { history, rows: Math.round(history * periodsPerYear) }));
  const keepsOrder = hasDrawdown || block > 1;
  const effective = Math.max(Math.round(1 / dot(probabilities, probabilities)), 2);
  if (!given && !keepsOrder && 2 * effective < observed)
    warnings.push(say(rangeMessages.fewEffectiveRows, { effective, rows: observed }));
  if (readChoice(options, "missing") === "backfill" && table.history?.values.includes(NaN))
    warnings.push(rangeMessages.filledAsReal);

  const sample = keepsOrder ? blockSamples(source, history, block) : independentSamples(source, history);
  const inBlocks = block > 1 ? `, in blocks of ${block}` : "";
  const drawn = `Solved again on ${counted(draws, "draw")} of ${counted(history, "row")}${inBlocks}.`;
  return { draws, history, block, sample, warnings, notes: pool?.sentence ? [pool.sentence, drawn] : [drawn] };
}
