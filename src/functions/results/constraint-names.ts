// A problem's constraints by the names that the user gave them.
import { RELATION } from "../../cells/rules";
import { brief, plain, quoted } from "../../cells/say";
import { kindNamed } from "../../model/constraints/registry";
import type { ConstraintId } from "../../model/solution";
import type { Criterion } from "../../model/problem";
import { criterionName, spelledOut } from "../arguments/measure-names";
import type { ParsedProblem } from "../arguments/problem";
import { statedBound } from "../arguments/rules";

/** The options that state the constraints which are not in the registry. */
const OPTIONS: Record<string, string> = {
  minimum: "min_weight",
  maximum: "max_weight",
  budget: "budget",
  maxAssets: "max_assets",
  minPosition: "min_position",
  objective: "objective",
};

/** As `CellError.field` has it. Limits and rules count from 0. */
export function fieldOf(constraintId: ConstraintId): string {
  if (!("index" in constraintId)) return kindNamed(constraintId.kind)?.option ?? OPTIONS[constraintId.kind];
  return `${constraintId.kind === "limit" ? "limit" : "constraints"}:${constraintId.index}`;
}

/** Whether it is the bounds on one side, and max_active_weight has set some of them. */
export const isActiveCap = ({ kind }: ConstraintId, { problem }: ParsedProblem): boolean =>
  problem.mandate.narrowed?.some((side) => side === kind) ?? false;

function optionName(constraintId: ConstraintId, parsed: ParsedProblem): string {
  const field = fieldOf(constraintId);
  if (!isActiveCap(constraintId, parsed)) return field;
  return field in parsed.options ? `max_active_weight with ${field}` : "max_active_weight";
}

/** Of a limit, or else the objective. */
export const criterionOf = (constraintId: ConstraintId, { problem }: ParsedProblem): Criterion =>
  constraintId.kind === "limit" ? problem.limits[constraintId.index] : problem.objective;

/** For a list of constraints. A rule goes by its own words if `isQuoted`, and otherwise by its number. */
export function shortName(constraintId: ConstraintId, parsed: ParsedProblem, isQuoted: boolean): string {
  const criterion = criterionOf(constraintId, parsed);
  if (constraintId.kind === "limit") return `limit ${constraintId.index + 1} (${criterionName(criterion)})`;
  if (constraintId.kind === "objective") {
    if (criterion.measure.divisor === "budgets") return "risk_parity, which holds every asset that has a risk budget";
    const hasRate = criterion.measure.units === "ratio" && criterion.measure.parameter?.isRate;
    return `the ${hasRate ? "gain over the rate" : "returns"} that the objective ${criterionName(criterion)} needs`;
  }
  if (constraintId.kind !== "rule") return optionName(constraintId, parsed);
  const { name } = parsed.problem.mandate.rules[constraintId.index];
  return isQuoted && name ? quoted(name) : `${isQuoted ? "constraints " : ""}rule ${constraintId.index + 1}`;
}

/** To open a message, with the number that was asked for. */
export function fullName(constraintId: ConstraintId, parsed: ParsedProblem): string {
  const { limits, objective, mandate } = parsed.problem;
  if (constraintId.kind === "limit") {
    const { measure, bound } = limits[constraintId.index];
    const asked = Number.isNaN(bound) ? "" : ` ${measure.kind === "risk" ? "<=" : ">="} ${plain(bound)}`;
    return `Limit ${constraintId.index + 1} (${spelledOut(limits[constraintId.index])}${asked})`;
  }
  if (constraintId.kind === "rule") {
    const { name, text, relation } = mandate.rules[constraintId.index];
    const asked = `${relation} ${plain(statedBound(mandate.rules[constraintId.index]))}`;
    if (!text) return `Rule ${constraintId.index + 1} of constraints (${name ? `${brief(name)} ` : ""}${asked})`;
    return `The rule ${quoted(name!)}${boundIn(name!, text, asked)}`;
  }
  if (constraintId.kind === "objective") return `The objective ${spelledOut(objective)}`;
  const value = constraintId.kind === "maxAssets" ? mandate.maxAssets : kindNamed(constraintId.kind)?.statedIn(mandate);
  return optionName(constraintId, parsed) + (value === undefined ? "" : ` ${plain(value)}`);
}

/** Advice is for a rule's bound, so that is spelled out unless the words shown end in it. */
function boundIn(name: string, text: string, asked: string): string {
  const sides = text.split(new RegExp(RELATION));
  const withAssets = sides.map((side) => /\p{L}/u.test(side));
  if (withAssets.filter(Boolean).length > 1) return ` (as a difference, ${asked})`;
  return brief(name) === text && sides.length === 2 && withAssets[0] ? "" : ` (${asked})`;
}
