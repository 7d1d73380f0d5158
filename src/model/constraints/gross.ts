import { proportional } from "../../measures/reporting";
import type { Mandate } from "../problem";
import { distanceFrom, type WeightConstraint } from "./constraint";

/** Gross exposure is the turnover from holding nothing. */
export function gross({ maxGross, minimum }: Mandate): WeightConstraint[] {
  if (maxGross === undefined) return [];
  const sum = distanceFrom(new Float64Array(minimum.length));
  return [{ demand: { kind: "gross" }, sum, relation: "<=", bound: maxGross, size: 1, reporting: proportional(1) }];
}
