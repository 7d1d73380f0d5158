// Diversification and risk parity are a risk of the returns, divided by a function G of the weights.
import { dot } from "../../algebra/vectors";
import { standardDeviation } from "../../measures/statistics";
import type { Market } from "./market";
import type { Criterion } from "./problem";

/** Concave, and doubles when the weights do: Σ coefficients × w, or Π (w / budgets) ^ budgets. */
export type Divisor =
  | { readonly kind: "linear"; readonly coefficients: Float64Array }
  | { readonly kind: "geometric"; readonly budgets: Float64Array };

export function divisorOf(market: Market, { measure, riskBudgets }: Criterion): Divisor | undefined {
  const { assets, count, values, probabilities } = market;
  if (!measure.divisor) return undefined;
  if (measure.divisor === "budgets") {
    return { kind: "geometric", budgets: riskBudgets ?? new Float64Array(assets).fill(1 / assets) };
  }
  const coefficients = Float64Array.from({ length: assets }, (_, i) =>
    standardDeviation(values.subarray(i * count, (i + 1) * count), probabilities),
  );
  return { kind: "linear", coefficients };
}

export function divisorAt(divisor: Divisor, weights: Float64Array): number {
  if (divisor.kind === "linear") return dot(divisor.coefficients, weights);
  const { budgets } = divisor;
  return geometricMean(budgets, (i) => weights[i] / budgets[i]);
}

/**
 * Slopes g with G(w) ≤ g · w for all long weights. For the geometric mean, any with Π g ^ budgets = 1 will do, by the
 * inequality of the means; `guess` is scaled to that.
 */
export function tangentOf(divisor: Divisor, guess?: Float64Array): Float64Array {
  if (divisor.kind === "linear") return divisor.coefficients;
  const { budgets } = divisor;
  const size = guess ? geometricMean(budgets, (i) => guess[i]) : 0;
  const usable = size > 0 && size < Infinity;
  return budgets.map((budget, i) => (budget === 0 ? 0 : usable ? guess![i] / size : 1));
}

/** The tangent that touches G at these weights. */
export function slopesAt(divisor: Divisor, weights: Float64Array): Float64Array {
  return tangentOf(
    divisor,
    divisor.kind === "linear" ? undefined : divisor.budgets.map((budget, i) => budget / weights[i]),
  );
}

function geometricMean(shares: Float64Array, valueAt: (index: number) => number): number {
  let logarithm = 0;
  for (let i = 0; i < shares.length; i++) if (shares[i] > 0) logarithm += shares[i] * Math.log(valueAt(i));
  return Math.exp(logarithm);
}
