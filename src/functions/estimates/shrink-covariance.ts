// The option `shrink_covariance`.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import { shrinkCovariance, type ShrinkageTarget } from "../../estimates/shrink-covariance";
import { readChoice } from "../arguments/option-values";
import { estimateMessages } from "../messages/estimates";
import { percent, type Estimator } from "./step";

const TARGETS: Record<ShrinkageTarget, string> = {
  ledoit_wolf: "equal variances with no correlation",
  constant_correlation: "the average correlation",
};

export const shrinkCovarianceEstimator: Estimator = ({ options, beyondMoments }) => {
  const target = readChoice(options, "shrink_covariance");
  if (!target) return undefined;
  if (beyondMoments)
    throw badInput("shrink_covariance", say(estimateMessages.shrunkForMoments, { measure: beyondMoments.name }));
  return ({ scenarios, sample = scenarios }) => {
    const { rows, share } = shrinkCovariance(scenarios, target, sample);
    const sentence = `Shrank the covariance ${percent(share)} of the way to ${TARGETS[target]}, by Ledoit and Wolf's method.`;
    return { scenarios: rows, rows: "moments", sample, sentence };
  };
};
