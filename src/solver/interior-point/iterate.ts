import { rescale } from "../../algebra/vectors";
import type { Symbolic } from "../../measures/affine";
import type { Formulation, Part } from "./formulation";
import type { MandatePrices } from "../mandate/mandate";
import type { Market } from "../problem/market";

/** The solver's current point, in the problem's own terms. Nothing in it is exact yet. */
export interface Iterate {
  readonly weights: Float64Array;
  readonly anchors: Float64Array;
  /** For the objective, then for each cap. */
  readonly densities: Float64Array[];
  /** What one unit of each term's margin is worth to the objective's. */
  readonly marginPrices: number[];
  readonly charges: MandatePrices;
  /** The same, with 0 for what is slack. */
  readonly bindingCharges: MandatePrices;
}

export function read({ program: { unknowns }, mandate, parts }: Formulation, market: Market): Iterate {
  return {
    weights: mandate.weights(unknowns),
    anchors: mandate.anchors(),
    densities: parts.map((own) => densityOf(own, market)),
    marginPrices: parts.map((own) => priceOf(own, "margin")),
    charges: mandate.prices(unknowns, market.unit, false),
    bindingCharges: mandate.prices(unknowns, market.unit, true),
  };
}

/** Minus the Lagrangian's slope in a symbol. */
function priceOf(parts: readonly Part[], symbol: Symbolic): number {
  let price = 0;
  for (const { block, ports } of parts) {
    ports.forEach(({ factors }, port) => (price -= factors[symbol] * block.cone.slopes[port]));
  }
  return price;
}

function densityOf(parts: readonly Part[], { count, probabilities }: Market): Float64Array {
  const density = new Float64Array(count);
  for (const { block, rows } of parts) {
    const { multipliers } = block.cone;
    for (let j = 0; j < multipliers.length; j++) {
      const s = rows ? rows[j] : j;
      density[s] += multipliers[j] / probabilities[s];
    }
  }
  // The mean weighs every scenario alike.
  return rescale(density, 1, priceOf(parts, "mean"));
}
