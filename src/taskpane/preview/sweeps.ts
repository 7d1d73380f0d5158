// What is varied against what, for a limit's slider and for the frontier.
import type { Argument } from "../../cells/cells";
import { parseMeasure } from "../../functions/arguments/measure-names";
import { respell } from "../../workbook/titles";
import type { CriterionInput, Inputs, LimitInput } from "../form/inputs";
import { solveCall, valuesOf } from "../formula/calls";

/** The best value of one measure at each limit on another, within the other limits. */
export interface Sweep {
  readonly best: CriterionInput;
  readonly varied: CriterionInput;
  readonly others: readonly LimitInput[];
  /** The form's limit that is varied, if there is one. */
  readonly index?: number;
}

export const limitSweep = ({ objective, limits }: Inputs, index: number): Sweep => ({
  best: objective,
  varied: limits[index],
  others: limits.filter((_, position) => position !== index),
  index,
});

const isMean = ({ measure }: CriterionInput): boolean => measure.name === "mean";
const isRisk = ({ measure }: CriterionInput): boolean => measure.kind === "risk" && measure.needs !== "inner";

export const isRiskAndReturn = ({ best, varied }: Sweep): boolean =>
  (isMean(best) && isRisk(varied)) || (isRisk(best) && isMean(varied));

/** A measure that has no parameter. */
export function plainCriterion(name: string, annual: boolean, active?: boolean): CriterionInput {
  const text = respell(name, { annual, active });
  return { ...parseMeasure(text)!, text, parameter: undefined };
}

/** The least risk at each return: the form's own risk where it has one, and otherwise volatility. */
function riskAndReturn({ objective, limits }: Inputs, annual: boolean): Sweep {
  const plain = (name: string): CriterionInput => plainCriterion(name, annual, objective.active);
  const best = isRisk(objective) ? objective : plain("stdev");
  const others = limits.filter((limit) => !isMean(limit) && limit.measure !== best.measure);
  return { best, varied: plain("mean"), others };
}

/** The frontiers on offer, with the one that shows the goal best first. */
export function frontiersOf(inputs: Inputs, yearly: boolean): Sweep[] {
  const limits = inputs.limits.map((_, index) => limitSweep(inputs, index));
  if (limits.some(isRiskAndReturn))
    return [...limits.filter(isRiskAndReturn), ...limits.filter((sweep) => !isRiskAndReturn(sweep))];
  const usual = riskAndReturn(inputs, yearly);
  return isRisk(inputs.objective) ? [...limits, usual] : [usual, ...limits];
}

export const sweepArguments = (inputs: Inputs, { best, varied, others }: Sweep): Argument[] => [
  varied.text,
  ...valuesOf(solveCall({ ...inputs, objective: best, limits: others })),
];

/** A chart has risk across and reward up. Of two measures of one kind, the varied one runs across. */
export const isBestAcross = ({ best, varied }: Sweep): boolean =>
  best.measure.kind === "risk" && varied.measure.kind === "reward";

/** The assets that some point of a frontier holds, in the order of the most that any point holds. */
export function largestHoldings(points: readonly ArrayLike<number>[]): number[] {
  const most = Array.from(points[0] ?? [], (_, asset) =>
    Math.max(...points.map((weights) => Math.abs(weights[asset]))),
  );
  return [...most.keys()].filter((asset) => most[asset] > 1e-6).sort((first, second) => most[second] - most[first]);
}
