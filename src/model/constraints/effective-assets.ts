import { RECIPROCAL } from "../../measures/reporting";
import type { ConstraintKind } from "./constraint";

/** A floor on 1 / Σw² is a cap on Σw². */
export const effectiveAssets: ConstraintKind<"effectiveAssets"> = {
  kind: "effectiveAssets",
  option: "min_effective_assets",
  label: "Effective assets",
  relation: ">=",
  statedIn: ({ minEffectiveAssets }) => minEffectiveAssets,
  sumOf: () => ({ kind: "squares" }),
  reporting: RECIPROCAL,
};
