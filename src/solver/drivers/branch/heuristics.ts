// Ways to a good portfolio. They prove nothing: what they find is kept by the relaxations that they solve.
import { indicesWhere } from "../../../algebra/vectors";
import { countHeld, isSelected } from "../../problem/selection";
import { type Choices, HELD, isUndecided, LONG, narrowed, optionOf, OUT, SHORT } from "./choices";
import { isLeftToStepwise } from "./nodes";
import type { Relaxation, Relaxations } from "./relaxations";
import { stepwiseChoices, stepwiseSamples } from "./stepwise";

/** The share of the decisions still needed that one step of a dive takes. */
const STRIDE = 1 / 3;
/** A round of swaps tries this many assets, and as many more as are held. */
const ENTRANTS = 10;

type Move = readonly [asset: number, options: number];

/** Leaves out the smallest weights and rounds those under their least size, a few at a time, until none is left. */
export function dive(relaxations: Relaxations, from: Choices, first: Relaxation): void {
  const { holdings } = relaxations;
  let [choices, { weights, start }] = [from, first];
  /** Takes the moves, unless that leaves nothing better than the best so far. */
  const take = (moves: readonly Move[]): boolean => {
    const next = choices.slice();
    for (const [asset, options] of moves) next[asset] &= options;
    if (!holdings.settle(next)) return false;
    const found = holdings.contains(next, weights!) ? { weights, start } : relaxations.solve(next, start);
    if (found.weights) [choices, { weights, start }] = [next, found];
    return Boolean(found.weights);
  };
  while (weights && !isSelected(holdings, weights)) {
    let moves = movesAt(relaxations, choices, weights);
    while (moves.length > 0 && !take(moves)) {
      const [[asset, options]] = moves;
      if (moves.length > 1) moves = moves.slice(0, moves.length >> 1);
      // With no portfolio yet, the move left none, and so its opposite is forced.
      else if (!relaxations.best && take([[asset, ~options]])) break;
      else return;
    }
    if (moves.length === 0) return;
  }
}

/** The safest first. */
function movesAt({ holdings }: Relaxations, choices: Choices, weights: Float64Array): Move[] {
  const { most, least } = holdings;
  const size = (i: number): number => Math.abs(weights[i]);
  const excess = countHeld(weights) - most;
  if (excess > 0) {
    const held = indicesWhere(weights.length, (i) => weights[i] !== 0 && isUndecided(choices[i]));
    held.sort((left, right) => size(left) - size(right));
    return Array.from(held.subarray(0, Math.ceil(STRIDE * excess)), (i) => [i, OUT]);
  }
  const isOut = (i: number): boolean => (choices[i] & OUT) > 0 && size(i) < least[i] / 2;
  const distance = (i: number): number => (isOut(i) ? size(i) : least[i] - size(i));
  const small = indicesWhere(weights.length, (i) => weights[i] !== 0 && size(i) < least[i]);
  small.sort((left, right) => distance(left) - distance(right));
  return Array.from(small.subarray(0, Math.ceil(STRIDE * small.length)), (i) => [
    i,
    isOut(i) ? OUT : optionOf(weights[i]),
  ]);
}

/** Whether only the budget binds the best portfolio, since stepwise regression is blind to whatever else starts to bind. */
function isUnconstrained({ problem: { limits, mandate }, holdings, best }: Relaxations): boolean {
  const isFree = (weight: number, i: number): boolean =>
    weight === 0 ||
    (weight > mandate.minimum[i] && weight < mandate.maximum[i] && Math.abs(weight) > holdings.least[i]);
  return limits.length + mandate.constraints.length === 0 && !mandate.costs && Boolean(best?.weights!.every(isFree));
}

/**
 * Tries the assets that stepwise regression chooses, a dive among those that the relaxation holds, and then one among
 * all. Returns whether it has left nothing for a dive or for swaps to do.
 */
export function firstPortfolio(relaxations: Relaxations, root: Choices, relaxed: Relaxation): boolean {
  const { holdings, problem } = relaxations;
  const weights = relaxed.weights!;
  for (const sample of countHeld(weights) > holdings.most ? stepwiseSamples(relaxed) : []) {
    const chosen = stepwiseChoices(holdings, relaxed, sample);
    if (holdings.settle(chosen)) dive(relaxations, chosen, relaxations.solve(chosen));
  }
  if (isLeftToStepwise(problem, weights) && isUnconstrained(relaxations)) return true;
  const held = root.map((options, i) => (weights[i] === 0 && options & OUT ? OUT : options));
  dive(relaxations, held, relaxed);
  if (!relaxations.best) dive(relaxations, root, relaxed);
  return false;
}

/** Brings in, one at a time, the assets that the best portfolio's prices favour, each in place of its smallest. */
export function swap(relaxations: Relaxations, goOn: () => boolean): void {
  const { holdings } = relaxations;
  const { root } = holdings;
  const tried = new Set<number>();
  for (let failures = 0; goOn();) {
    const { portfolio, certificate, start } = relaxations.best!;
    const { weights } = portfolio;
    if (!certificate || failures >= ENTRANTS + countHeld(weights)) return;
    const edge = (i: number): number => certificate.netPrices[i] - certificate.budgetMultiplier;
    const side = (i: number): number => (edge(i) > 0 ? LONG : SHORT);
    const entrants = indicesWhere(root.length, (i) => weights[i] === 0 && !tried.has(i) && (root[i] & side(i)) > 0);
    if (entrants.length === 0) return;
    const entrant = entrants.reduce((first, i) => (Math.abs(edge(i)) > Math.abs(edge(first)) ? i : first));
    const near = root.map((options, i) => (weights[i] === 0 && i !== entrant && options & OUT ? OUT : options));
    const choices = narrowed(near, entrant, holdings.least[entrant] > 0 ? side(entrant) : HELD);
    if (holdings.settle(choices)) dive(relaxations, choices, relaxations.solve(choices, start));
    tried.add(entrant);
    failures++;
    if (relaxations.best!.portfolio.risk < portfolio.risk) {
      tried.clear();
      failures = 0;
    }
  }
}
