import { greatest, least } from "../../algebra/vectors";
import { proportional } from "../../measures/reporting";
import type { Mandate } from "../problem";
import type { WeightConstraint } from "./constraint";

export function rules(mandate: Mandate): WeightConstraint[] {
  return mandate.rules.map(({ coefficients, relation, bound }, index) => ({
    demand: { kind: "rule", index },
    sum: { kind: "linear", coefficients },
    relation,
    bound,
    size: Math.max(greatest(coefficients), -least(coefficients)) || 1,
    reporting: proportional(1),
  }));
}
