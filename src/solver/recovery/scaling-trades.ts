// Finds the largest bets that have the same ratio as an optimum.
import { addScaled, dot, greatest, indicesWhere, least, rescale } from "../../algebra/vectors";
import { isCashAt, isRelative, mayRestAt } from "../problem/hurdle";
import { snapToBounds } from "../problem/bounds";
import { allows } from "../problem/mandate";
import { sumAt } from "../../model/constraints/constraint";
import { isSelected } from "../problem/selection";
import { pointAt, type StandardForm } from "../problem/standard-form";
import { seenBy } from "../problem/term";
import { allowance, fineTolerance } from "../problem/tolerances";
import { type Portfolio, portfolioAt } from "../certificate/feasibility";
import { RECOVERY, ZERO_TOLERANCE } from "../settings";

/** A step along a line of optima is found to this many bits. */
const HALVINGS = 50;

export const areDistinct = (first: Portfolio, second: Portfolio): boolean =>
  first.weights.some((weight, i) => Math.abs(weight - second.weights[i]) > RECOVERY.distinctWeights);

/**
 * A ratio stays the same when the returns above its rate are scaled. Trades that do so lead away from cash that earns
 * the rate, or from the benchmark. They are followed until some constraint stops them, and are then
 * sought again among the assets that can still move. Returns undefined if no other portfolio has the same ratio.
 */
export function scaledUp(problem: StandardForm, optimum: Portfolio): Portfolio | undefined {
  const { data, mandate, objective } = problem;
  const hurdle = objective.duality.requires?.(objective.sample).above;
  if (objective.measure.units !== "ratio" || hurdle === undefined) return undefined;
  if (!mayRestAt(problem, objective, hurdle)) return undefined;

  let movable = indicesWhere(
    data.assets,
    (i) => isRelative(problem, objective) || optimum.weights[i] !== 0 || isCashAt(problem, hurdle, i),
  );
  let [portfolio, isTied] = [optimum, false];
  for (let count = Infinity; movable.length < count;) {
    count = movable.length;
    const excess = rescale(seenBy(objective, data.returns(portfolio.weights)).slice(), 1, -hurdle);
    const trades = tradesFor(problem, excess, movable);
    if (!trades) break;
    const further = furthest(problem, optimum, portfolio, trades);
    isTied ||=
      areDistinct(further, portfolio) ||
      areDistinct(furthest(problem, optimum, portfolio, rescale(trades.slice(), -1), 0.5), portfolio);
    portfolio = further;
    const { weights } = portfolio;
    movable = movable.filter(
      (i) => trades[i] === 0 || weights[i] !== (trades[i] > 0 ? mandate.maximum : mandate.minimum)[i],
    );
  }
  return isTied ? portfolio : undefined;
}

/**
 * The least trades in these assets that sum to 0 and add exactly these returns, by conjugate gradients; if there are
 * any.
 */
function tradesFor({ data }: StandardForm, returns: Float64Array, movable: Int32Array): Float64Array | undefined {
  const { probabilities, assets } = data;
  const squared = (values: Float64Array): number =>
    values.reduce((all, value, s) => all + probabilities[s] * value ** 2, 0);
  const slopesOf = (missing: Float64Array): Float64Array => {
    const [prices, slopes] = [data.prices(missing), new Float64Array(assets)];
    const centre = movable.reduce((all, i) => all + prices[i], 0) / movable.length;
    for (const i of movable) slopes[i] = prices[i] - centre;
    return slopes;
  };
  const [trades, missing, whole] = [new Float64Array(assets), returns.slice(), squared(returns)];
  let direction = slopesOf(missing);
  let steepness = dot(direction, direction);
  // What is missing has no slope left once it is unlike every trade.
  for (
    let round = 0;
    round < 10 * assets + 20 && steepness > RECOVERY.noTrade * data.unit ** 2 * squared(missing);
    round++
  ) {
    const change = data.returns(direction);
    const length = steepness / squared(change);
    addScaled(trades, length, direction);
    addScaled(missing, -length, change);
    if (squared(missing) <= RECOVERY.convergedSquare * whole) break;
    const slopes = slopesOf(missing);
    direction = addScaled(rescale(direction, dot(slopes, slopes) / steepness), 1, slopes);
    steepness = dot(slopes, slopes);
  }
  if (!(squared(missing) <= RECOVERY.matchedSquare * whole)) return undefined;
  const noise = RECOVERY.noTrade * Math.max(greatest(trades), -least(trades));
  return trades.map((trade) => (Math.abs(trade) > noise ? trade : 0));
}

/** The last portfolio along these trades that is allowed and as good as the optimum; `from` if that is no other. */
function furthest(
  problem: StandardForm,
  optimum: Portfolio,
  from: Portfolio,
  trades: Float64Array,
  longest = Infinity,
): Portfolio {
  const { data, objective, mandate, limits, selection } = problem;
  const ends = trades.map((trade, i) => (trade > 0 ? mandate.maximum : mandate.minimum)[i]);
  const lengths = trades.map((trade, i) => (trade === 0 ? Infinity : (ends[i] - from.weights[i]) / trade));
  const worst = optimum.risk + fineTolerance(data, objective, optimum.risk) / 100;
  const at = (length: number): Portfolio | undefined => {
    const activeBounds = lengths.map((own, i) =>
      own <= length * (1 + ZERO_TOLERANCE.onBound) ? ends[i] : trades[i] === 0 ? from.weights[i] : NaN,
    );
    const weights = snapToBounds(mandate, addScaled(from.weights.slice(), length, trades), activeBounds);
    if (!allows(mandate, weights) || (selection && !isSelected(selection, weights))) return undefined;
    // The allowances are for rounding, and are not to be spent on a higher mean.
    const isWithin = mandate.constraints.every(({ sum: own, bound, relation, size }) => {
      const side = { "<=": 1, ">=": -1, "=": 0 }[relation];
      return (
        side * sumAt(own, weights) <=
        Math.max(side * bound, side * sumAt(own, optimum.weights)) + ZERO_TOLERANCE.onBound * size
      );
    });
    const found = portfolioAt(problem, pointAt(problem, weights));
    const meetsLimits = limits.every((limit, k) => {
      const noise = allowance(data, limit) / 100;
      return found.limitRisks[k] <= Math.max(limit.level, optimum.limitRisks[k]) + noise;
    });
    return isWithin && meetsLimits && found.risk <= worst ? found : undefined;
  };
  const shortest = RECOVERY.shortestTrade / Math.max(greatest(trades), -least(trades));
  let [low, high] = [shortest, Math.min(least(lengths), longest)];
  let found = high > 0 ? at(high) : from;
  if (found || !(high > low)) return found ?? from;
  for (let round = 0, last = (found = at(low)); last && round < HALVINGS; round++) {
    const middle = at((low + high) / 2);
    if (middle) [low, found] = [(low + high) / 2, middle];
    else high = (low + high) / 2;
  }
  return found ?? from;
}
