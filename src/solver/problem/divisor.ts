// Diversification and risk parity are a risk of the returns, divided by a function G of the weights.
import { columnOf } from "../../algebra/columns";
import { dot, sum } from "../../algebra/vectors";
import { standardDeviation } from "../../measures/statistics";
import type { ScenarioMatrix } from "./scenario-matrix";
import type { Criterion } from "../../model/problem";

/** Concave, and doubles when the weights do: Σ coefficients × w, or Π (w / budgets) ^ budgets. */
export type Divisor =
  | { readonly kind: "linear"; readonly coefficients: Float64Array }
  | { readonly kind: "geometric"; readonly budgets: Float64Array };

export function divisorOf(data: ScenarioMatrix, { measure, riskBudgets }: Criterion): Divisor | undefined {
  const { assets, probabilities } = data;
  if (!measure.divisor) return undefined;
  if (measure.divisor === "budgets") {
    return { kind: "geometric", budgets: riskBudgets ?? new Float64Array(assets).fill(1 / assets) };
  }
  const coefficients = Float64Array.from({ length: assets }, (_, i) =>
    standardDeviation(columnOf(data, i), probabilities),
  );
  return { kind: "linear", coefficients };
}

export function divisorAt(divisor: Divisor, weights: Float64Array): number {
  if (divisor.kind === "linear") return dot(divisor.coefficients, weights);
  const { budgets } = divisor;
  return geometricMean(budgets, (i) => weights[i] / budgets[i]);
}

/**
 * Splits a guess into a size, and slopes g with G(w) ≤ g · w. For the geometric mean of long weights, any slopes with
 * Π g ^ budgets = 1 will do, by the inequality of the means.
 */
export function tangentOf(divisor: Divisor, guess?: Float64Array): { slopes: Float64Array; size: number } {
  if (divisor.kind === "linear") {
    const { coefficients } = divisor;
    return { slopes: coefficients, size: (guess && sum(guess) / sum(coefficients)) || 0 };
  }
  const { budgets } = divisor;
  const found = guess ? geometricMean(budgets, (i) => guess[i]) : 0;
  const size = found < Infinity ? found : 0;
  return { slopes: budgets.map((budget, i) => (budget === 0 ? 0 : size > 0 ? guess![i] / size : 1)), size };
}

function geometricMean(shares: Float64Array, valueAt: (index: number) => number): number {
  let logarithm = 0;
  for (let i = 0; i < shares.length; i++) if (shares[i] > 0) logarithm += shares[i] * Math.log(valueAt(i));
  return Math.exp(logarithm);
}
