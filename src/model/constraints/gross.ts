import { type ConstraintKind, distanceFrom } from "./constraint";

/** Gross exposure is the turnover from holding nothing. */
export const gross: ConstraintKind<"gross"> = {
  kind: "gross",
  option: "max_gross",
  label: "Gross exposure",
  relation: "<=",
  statedIn: ({ maxGross }) => maxGross,
  sumOf: ({ minimum }) => distanceFrom(new Float64Array(minimum.length)),
};
