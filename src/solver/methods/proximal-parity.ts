import { dot, least, rescale, sum } from "../../algebra/vectors";
import { pointAt, type StandardForm } from "../problem/standard-form";
import { seenBy, type Term } from "../problem/term";
import type { Incumbent } from "../incumbent";
import { BISECTION } from "../settings";

/** About 15 are usual, and more where assets hedge each other. */
const MOST_STEPS = 200;
/** The least curvature assumed of the risk, beside the logarithms' own of 1. */
const FLATTEST = 0.01;

interface ParityIterate {
  readonly weights: Float64Array;
  readonly risk: number;
  readonly density: Float64Array;
  readonly marginals: Float64Array;
  /** The multiple of the weights that has a risk of 1. */
  readonly holdings: Float64Array;
}

export function isSmooth({ duality, sample }: Term): boolean {
  return duality.conditions(0, sample).every((condition) => condition.kind === "power" && !condition.drawdown);
}

/**
 * Offers the parity of a smooth risk as if nothing else bound: the x that minimises ρ(Xx) − Σ b log x, by proximal
 * gradient steps of Barzilai and Borwein's length. Each costs two passes over the data, and no matrix is formed.
 */
export function offerParity(incumbent: Incumbent): void {
  const { problem } = incumbent;
  const { data, objective, limits, mandate } = problem;
  const { divisor } = objective;
  if (divisor?.kind !== "geometric" || !isSmooth(objective) || mandate.costs || least(divisor.budgets) <= 0) return;
  const { budgets } = divisor;
  let now = slopesAt(problem, budgets);
  for (let step = 0, curvature = 1; step < MOST_STEPS && now.risk > 0; step++) {
    const before = now;
    const shares = budgets.map((budget, i) => (before.holdings[i] * before.marginals[i]) / budget);
    if (shares.every((share) => Math.abs(share - 1) < BISECTION.parityPrecision)) break;
    const growths = shares.map((share) => positiveRoot(curvature, share - curvature));
    now = slopesAt(
      problem,
      growths.map((growth, i) => growth * before.holdings[i]),
    );
    let [bend, length] = [0, 0];
    for (let i = 0; i < budgets.length; i++) {
      const move = now.holdings[i] - before.holdings[i];
      bend += move * (now.marginals[i] - before.marginals[i]);
      length += (budgets[i] * move ** 2) / (now.holdings[i] * before.holdings[i]);
    }
    curvature = Math.max(bend / length || 0, FLATTEST);
  }
  if (!(now.risk > 0 && now.risk < Infinity)) return;
  incumbent.offer(
    {
      weights: now.weights,
      densities: [now.density, ...limits.map(() => new Float64Array(data.count))],
      tangents: [now.marginals],
      multipliers: new Float64Array(mandate.constraints.length),
      limitPrices: limits.map(() => 0),
    },
    now.risk,
  );
}

/** Of a r² + b r = 1. */
function positiveRoot(a: number, b: number): number {
  const root = Math.sqrt(b * b + 4 * a);
  return b > 0 ? 2 / (b + root) : (root - b) / (2 * a);
}

/** The portfolio in these proportions. */
function slopesAt(problem: StandardForm, proportions: Float64Array): ParityIterate {
  const { data, objective, mandate } = problem;
  const weights = rescale(proportions.slice(), mandate.budget / sum(proportions));
  const seen = seenBy(objective, pointAt(problem, weights).returns);
  const risk = objective.measure.risk(seen, objective.sample);
  const density = objective.measure.sensitivity(seen, objective.sample);
  const prices = data.prices(density);
  // A benchmark or a stake is shared out by weight, which is what makes the contributions sum to the risk.
  const marginals = rescale(prices, -1, (risk + dot(prices, weights)) / mandate.budget);
  return { weights, risk, density, marginals, holdings: rescale(weights.slice(), 1 / risk) };
}
