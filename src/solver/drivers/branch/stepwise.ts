// A choice of assets by stepwise regression on the relaxation's optimum. Near that optimum any measure's Lagrangian is
// taken to be a multiple of the variance of the difference, plus the reduced costs. For a variance that is exact.
import { weightedQuantile } from "../../../algebra/quantile";
import { chooseSubset } from "../../../algebra/subset";
import { addScaled, dot, greatest, indicesWhere, multiplied, rescale, sum } from "../../../algebra/vectors";
import { expectation } from "../../../measures/statistics";
import { covarianceTimes, wholeCovariance } from "../../problem/covariance";
import { ScenarioMatrix } from "../../problem/scenario-matrix";
import { seenBy } from "../../problem/term";
import { SPLITTING } from "../../settings";
import { type Choices, type Holdings, optionOf, OUT } from "./choices";
import type { Relaxation } from "./relaxations";

/** Missing the budget or a rule costs this many times the largest variance, which all but enforces it. */
const PENALTY = 100;

/** A measure of losses bends most in the scenarios where the optimum does badly: this share of them. */
const WORST_SHARE = 0.25;

/** The scenarios over which to take the variance: all of them, and for a measure of losses also the worst alone. */
export function stepwiseSamples({ problem: { data, objective }, weights }: Relaxation): ScenarioMatrix[] {
  if (objective.measure.moments || data.factored) return [data];
  const seen = seenBy(objective, data.returns(weights!));
  const edge = weightedQuantile(seen, data.probabilities, WORST_SHARE);
  const masses = data.probabilities.map((mass, s) => (seen[s] <= edge ? mass : 0));
  const probabilities = data.onAllRows(rescale(masses, 1 / sum(masses)));
  return [data, new ScenarioMatrix({ ...data.scenarios, probabilities })];
}

/** Each unheld asset's reduced cost, as a covariance. The slope of the densities against the returns gives the rate. */
function reducedCosts({ problem: { data, objective, mandate }, weights, certificate }: Relaxation): Float64Array {
  if (!certificate) return new Float64Array(data.assets);
  const seen = seenBy(objective, data.returns(weights!));
  const centred = rescale(seen.slice(), 1, -expectation(seen, data.probabilities));
  const masses = multiplied(centred, data.probabilities);
  const rate = dot(masses, centred) / certificate.densities.reduce((total, own) => total - dot(masses, own), 0);
  const counts = (i: number): boolean => rate > 0 && rate < Infinity && weights![i] === 0 && mandate.minimum[i] === 0;
  return certificate.netPrices.map((price, i) =>
    counts(i) ? rate * Math.max(certificate.budgetMultiplier - price, 0) : 0,
  );
}

/** The sums of weights that are to stay as they are at the optimum: the budget, and each rule that binds. */
function keptSums({ problem: { data, mandate }, certificate }: Relaxation): Float64Array[] {
  const rules = mandate.constraints.flatMap(({ sum: own, relation, size }, j) =>
    own.kind === "linear" && (relation === "=" || certificate?.multipliers[j])
      ? [rescale(own.coefficients.slice(), 1 / size)]
      : [],
  );
  return [new Float64Array(data.assets).fill(1), ...rules];
}

/** The root's choices, with all but the chosen assets left out. Caps and other constraints are left to the solve. */
export function stepwiseChoices({ root, most }: Holdings, relaxed: Relaxation, data: ScenarioMatrix): Choices {
  if (!data.factored && data.assets <= SPLITTING.mostAssetsToSplit) wholeCovariance(data);
  const variances = data.norms.map((norm, i) => Math.max(norm ** 2 - data.means[i] ** 2, 0) / data.unit ** 2);
  const [sums, penalty] = [keptSums(relaxed), PENALTY * greatest(variances) || 1];
  const times = (vector: Float64Array): Float64Array =>
    sums.reduce((product, own) => addScaled(product, penalty * dot(own, vector), own), covarianceTimes(data, vector));
  const columns: Float64Array[] = [];
  const chosen = chooseSubset({
    diagonal: sums.reduce((diagonal, own) => addScaled(diagonal, penalty, multiplied(own, own)), variances),
    column: (i) => (columns[i] ??= times(new Float64Array(root.length).fill(1, i, i + 1))),
    slopes: addScaled(times(relaxed.weights!), -(data.unit ** -2), reducedCosts(relaxed)),
    size: most,
    allows: (i, weight) => (root[i] & optionOf(weight)) > 0,
    needed: [...indicesWhere(root.length, (i) => !(root[i] & OUT))],
  });
  return root.map((options, i) => (options & OUT && !chosen.includes(i) ? OUT : options));
}
