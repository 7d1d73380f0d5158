// The option `half_life`.
import { plain } from "../../cells/say";
import { effectiveScenarios, withHalfLife } from "../../estimates/half-life";
import { readNumberOption } from "../arguments/option-values";
import type { Estimator } from "./step";

export const halfLifeEstimator: Estimator = ({ options }) => {
  const halfLife = readNumberOption(options, "half_life");
  if (!halfLife) return undefined;
  return (estimate, { warnings }) => {
    const scenarios = withHalfLife(estimate.scenarios, halfLife);
    const effective = effectiveScenarios(scenarios.probabilities);
    const left = `${plain(effective, 3)} effective scenarios of ${scenarios.count}`;
    if (effective < Math.min(10, scenarios.count / 2))
      warnings.push(`half_life leaves only ${left}. It is in rows: neither in years nor a rate of decay.`);
    return {
      scenarios,
      sentence: `Recent rows count for more: a half-life of ${plain(halfLife)} rows leaves ${left}.`,
    };
  };
};
