import { rescale } from "../../../algebra/vectors";
import type { ScenarioMatrix } from "../../problem/scenario-matrix";
import type { Candidate } from "../../certificate/candidate";
import type { Formulation, Part } from "./formulation";

/**
 * The method's current point. Unless `rough`, it is moved to where it is converging: weights get their active bounds, and
 * the multipliers of slack weight constraints and of scenarios outside a tail are 0.
 */
export function candidateOf(formulation: Formulation, data: ScenarioMatrix, rough: boolean = false): Candidate {
  const { program, mandate, parts, divisors, levels } = formulation;
  return {
    weights: mandate.weights(program.unknowns),
    activeBounds: rough ? undefined : mandate.activeBounds(),
    densities: parts.map((own) => densityOf(own, data, rough)),
    tangents: parts.map(
      (own, k) => divisors[k] && rescale(divisors[k].slopes().slice(), priceOf(own, "margin") * levels[k]),
    ),
    limitPrices: parts.slice(1).map((own) => priceOf(own, "margin")),
    multipliers: mandate.multipliers(program.unknowns, !rough),
    bindingMultipliers: mandate.multipliers(program.unknowns, true),
  };
}

/** What a unit of margin in every limit at once is worth to the objective. */
export function limitPrice({ parts }: Formulation): number {
  return priceOf(parts.slice(1).flat(), "margin");
}

/** Minus the Lagrangian's slope in the mean or the margin. */
function priceOf(parts: readonly Part[], kind: "mean" | "margin"): number {
  let price = 0;
  for (const { block, couplingVariables } of parts) {
    couplingVariables.forEach((form, variable) => (price -= form.factorOf(kind) * block.cone.slopes[variable]));
  }
  return price;
}

function densityOf(parts: readonly Part[], { count, probabilities }: ScenarioMatrix, rough: boolean): Float64Array {
  const density = new Float64Array(count);
  for (const { block, rows } of parts) {
    const multipliers = rough ? block.cone.multipliers : block.cone.bindingMultipliers();
    for (let j = 0; j < multipliers.length; j++) {
      const s = rows ? rows[j] : j;
      density[s] += multipliers[j] / probabilities[s];
    }
  }
  // The mean weighs every scenario alike.
  return rescale(density, 1, priceOf(parts, "mean"));
}
