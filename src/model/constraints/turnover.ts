import { type ConstraintKind, distanceFrom } from "./constraint";

export const turnover: ConstraintKind<"turnover"> = {
  kind: "turnover",
  option: "max_turnover",
  label: "Turnover",
  relation: "<=",
  statedIn: (mandate) => mandate.turnover?.cap,
  sumOf: (mandate) => distanceFrom(mandate.turnover!.holdings),
};
