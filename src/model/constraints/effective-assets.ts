import { RECIPROCAL } from "../../measures/reporting";
import type { Mandate } from "../problem";
import { type WeightConstraint, sizeOfSquares } from "./constraint";

/** A floor on 1 / Σw² keeps the weights in a ball. */
export function effectiveAssets({ minEffectiveAssets }: Mandate): WeightConstraint[] {
  if (minEffectiveAssets === undefined) return [];
  const bound = 1 / minEffectiveAssets;
  const size = sizeOfSquares(bound);
  return [
    {
      demand: { kind: "effectiveAssets" },
      sum: { kind: "squares" },
      relation: "<=",
      bound,
      size,
      reporting: RECIPROCAL,
    },
  ];
}
