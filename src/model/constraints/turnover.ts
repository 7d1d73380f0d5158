import { proportional } from "../../measures/reporting";
import type { Mandate } from "../problem";
import { distanceFrom, type WeightConstraint } from "./constraint";

export function turnover({ turnover: stated }: Mandate): WeightConstraint[] {
  if (!stated) return [];
  const sum = distanceFrom(stated.holdings);
  return [
    { demand: { kind: "turnover" }, sum, relation: "<=", bound: stated.cap, size: 1, reporting: proportional(1) },
  ];
}
