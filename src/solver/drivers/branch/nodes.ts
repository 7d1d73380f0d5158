// The default limit on nodes. It rests on counts and never on the clock, so that everyone gets the same answer.
import { suitsSplitting } from "../../methods/factor-splitting";
import { isQuadratic } from "../../problem/quadratic";
import { countHeld } from "../../problem/selection";
import type { StandardForm } from "../../problem/standard-form";
import type { Term } from "../../problem/term";

/** Costs are in units of about a millisecond, fitted to searches on simulated data. This many are spent. */
const EFFORT = 25_000;
const OF_ANY_NODE = 0.6;
/** The certificate reads the whole table. */
const PER_CELL = 1e-5;
/** A solve grows with the rows times the square of the number of assets held. */
const PER_PRODUCT = 3e-6;
/** Under a factor model most nodes need only their perspective bound. */
const PER_ASSET = 3e-3;
const LEAST = 5;
/** The share of the effort for a search that is left to stepwise regression. */
const AFTER_STEPWISE = 0.02;
/** A search of a series has this share of the effort, divided by one more than the number of those left open. */
const IN_SERIES = 0.1;

/**
 * Whether the objective is a variance, which stepwise regression scores exactly, and its relaxation holds so many more
 * assets than allowed that neither a dive nor any number of nodes does much good.
 */
export function isLeftToStepwise({ objective, selection }: StandardForm, relaxed: Float64Array): boolean {
  return isQuadratic(objective) && countHeld(relaxed) > 2 * selection!.most + 100;
}

function difficulty({ measure, duality, sample, elastic, divisor }: Term): number {
  if (elastic || duality.conditions(-2, sample).every(({ kind }) => kind === "linear")) return 0;
  return measure.pathDependent ? 4 : measure.moments && !divisor ? 0.2 : 1.5;
}

/**
 * `relaxed` are the best weights with any number of assets, if some were found. `leftOpen` is as in SolveControls. The
 * result is 1, 2 or 5 × 10ᵏ.
 */
export function defaultNodes(problem: StandardForm, relaxed?: Float64Array, leftOpen?: number): number {
  const { data, objective, limits } = problem;
  const held = relaxed ? countHeld(relaxed) : data.assets;
  const terms = [objective, ...limits].reduce((total, term) => total + difficulty(term), 0);
  const ofSolve = data.count * (PER_CELL * data.assets + PER_PRODUCT * terms * held ** 2);
  const cost = OF_ANY_NODE * (1 + limits.length) + (suitsSplitting(problem) ? PER_ASSET * data.assets : ofSolve);
  let effort = relaxed && isLeftToStepwise(problem, relaxed) ? AFTER_STEPWISE * EFFORT : EFFORT;
  if (leftOpen !== undefined) effort *= IN_SERIES / (1 + leftOpen);
  const nodes = Math.max(effort / cost, LEAST);
  const decade = 10 ** Math.floor(Math.log10(nodes));
  return decade * [5, 2, 1].find((step) => step * decade <= nodes)!;
}
