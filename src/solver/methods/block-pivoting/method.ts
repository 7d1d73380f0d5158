// The commonest problem of all, a variance within bounds, needs no general program: a few solves with its covariance do.
import { withWorkspace, type Workspace } from "../../../algebra/workspace";
import { rescale } from "../../../algebra/vectors";
import { standardDeviation } from "../../../measures/statistics";
import { activeBoundOf } from "../../problem/bounds";
import { isQuadratic, slopesOf } from "../../problem/quadratic";
import { riskOf } from "../../problem/term";
import { pointAt, type StandardForm } from "../../problem/standard-form";
import { bySlope, snappedPoint } from "../../certificate/candidate";
import type { Incumbent } from "../../incumbent";
import { wholeCovariance } from "../../problem/covariance";
import { ACTIVE_SET } from "../../settings";
import * as portable from "./loops/blocks";

/** After this many rounds in which no fewer assets are wrong, they change sides one at a time (Júdice and Pires). */
const PATIENCE = 3;
const MOST_ROUNDS = 40;

/** Whether the problem is a Sharpe ratio within bounds, on few enough assets. */
export function suitsTangency({ data, objective, limits, mandate }: StandardForm): boolean {
  const isSharpe = objective.measure.moments && objective.measure.units === "ratio" && !objective.divisor;
  const isPlain = limits.length + mandate.constraints.length === 0 && !mandate.costs && !objective.offset;
  return (
    !!isSharpe && isPlain && mandate.budget > 0 && data.assets < Math.min(data.count, ACTIVE_SET.mostAssetsInBlocks)
  );
}

/** Offers the incumbent the optimum, if block pivoting finds it. Returns the number of rounds. */
export function offerByBlocks(incumbent: Incumbent): number {
  const { problem } = incumbent;
  const { data, mandate } = problem;
  const covariance = wholeCovariance(data);
  const { weights, rounds } = withWorkspace((workspace) => pivotBlocks(problem, covariance, workspace));
  if (!weights) return rounds;
  const activeBounds = weights.map((weight, i) => activeBoundOf(weight, mandate.minimum[i], mandate.maximum[i]));
  const point = snappedPoint(problem, { weights, activeBounds });
  const level = isQuadratic(problem.objective) ? 0 : riskOf(problem.objective, point);
  incumbent.offer({ activeBounds, ...bySlope(problem, point, level) }, level, point);
  return rounds;
}

/**
 * The best Sharpe ratio minimises variance / 2 − τ × mean at the τ where variance − τ × excess mean is 0. That is linear
 * in τ while the same assets are free, so the secant method finds it. Given the optimum for the present τ, the function
 * returned moves `slopes` to the next, or says that this was the last.
 */
function tangencySearch(problem: StandardForm, slopes: Float64Array): (weights: Float64Array) => boolean {
  const { data, objective } = problem;
  let [tolerance, earlier, earlierMiss] = [0, NaN, NaN];
  return (weights) => {
    const point = pointAt(problem, weights);
    const [spread, ratio] = [standardDeviation(point.returns, data.probabilities), -riskOf(objective, point)];
    const miss = spread * (spread - tolerance * ratio);
    if (!(Math.abs(miss) > ACTIVE_SET.tangency * spread ** 2)) return false;
    const secant = tolerance - (miss * (tolerance - earlier)) / (miss - earlierMiss);
    const isSound = secant > 0 && secant < Infinity && (secant - tolerance) * miss > 0;
    [earlier, earlierMiss] = [tolerance, miss];
    tolerance = isSound ? secant : ratio > 0 ? spread / ratio : 4 * (tolerance || data.unit);
    slopes.set(data.means);
    rescale(rescale(slopes, 1, -data.centre), tolerance / data.unit ** 2);
    return true;
  };
}

/**
 * Each round solves for the free weights, and then every asset that is on the wrong side changes it. The first has all
 * free that can move, so there are weights only if that matrix is regular, and then no others are as good.
 */
function pivotBlocks(
  problem: StandardForm,
  covariance: Float64Array,
  workspace: Workspace,
): { weights?: Float64Array; rounds: number } {
  const { data, mandate } = problem;
  const size = data.assets;
  workspace.reserve(2 * (size + 12) ** 2);
  const { kernels, compiled } = workspace.engine;
  const { gatherFree, placeFree, chooseSides, changeSides } = compiled(portable);
  const [matrix, minimum, maximum] = [covariance, mandate.minimum, mandate.maximum].map((own) => workspace.copyOf(own));
  const [slopes, own, even, wanted, sides, weights] = [0, 0, 0, 0, 0, 0].map(() => workspace.vector(size));
  const movesOn = isQuadratic(problem.objective) ? undefined : tangencySearch(problem, slopes);
  if (!movesOn) slopes.set(slopesOf(problem));
  const factor = workspace.vector((size + 3) ** 2);
  let fewest = Infinity;
  let patience = PATIENCE;
  let changes = 0;
  for (let rounds = 1; ; rounds++) {
    const stride = 4 * Math.ceil(changeSides(size, changes, minimum, maximum, wanted, sides, weights) / 4);
    gatherFree(size, stride, matrix, sides, factor);
    kernels.cholesky(factor.byteOffset / 8, stride);
    const multiplier = placeFree(size, stride, mandate.budget, matrix, slopes, sides, factor, own, even, weights);
    if (!Number.isFinite(multiplier) || rounds > MOST_ROUNDS) return { rounds };
    const wrong = chooseSides(size, multiplier, matrix, slopes, minimum, maximum, sides, weights, wanted);
    if (wrong === 0 && !movesOn?.(weights.subarray(0, size))) return { weights: weights.slice(0, size), rounds };
    patience = wrong < fewest ? PATIENCE : patience - 1;
    fewest = wrong === 0 ? Infinity : Math.min(fewest, wrong);
    changes = patience < 0 ? 1 : wrong;
  }
}
