// A problem's constraints by the names that the user gave them.
import { RELATION } from "../../cells/rules";
import { brief, plain, quoted } from "../../cells/say";
import { kindNamed } from "../../model/constraints/registry";
import type { Constraint } from "../../model/solution";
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
export function fieldOf(demand: Constraint): string {
  if (!("index" in demand)) return kindNamed(demand.kind)?.option ?? OPTIONS[demand.kind];
  return `${demand.kind === "limit" ? "limit" : "constraints"}:${demand.index}`;
}

/** Whether it is the bounds on one side, and max_active_weight has set some of them. */
export const isActiveCap = ({ kind }: Constraint, { problem }: ParsedProblem): boolean =>
  problem.mandate.narrowed?.some((side) => side === kind) ?? false;

function optionName(demand: Constraint, parsed: ParsedProblem): string {
  const field = fieldOf(demand);
  if (!isActiveCap(demand, parsed)) return field;
  return field in parsed.options ? `max_active_weight with ${field}` : "max_active_weight";
}

/** Of a limit, or else the objective. */
export const criterionOf = (demand: Constraint, { problem }: ParsedProblem): Criterion =>
  demand.kind === "limit" ? problem.limits[demand.index] : problem.objective;

/** For a list of constraints. A rule goes by its own words if `isQuoted`, and otherwise by its number. */
export function shortName(demand: Constraint, parsed: ParsedProblem, isQuoted: boolean): string {
  const criterion = criterionOf(demand, parsed);
  if (demand.kind === "limit") return `limit ${demand.index + 1} (${criterionName(criterion)})`;
  if (demand.kind === "objective") {
    if (criterion.measure.divisor === "budgets") return "risk_parity, which holds every asset that has a risk budget";
    const hasRate = criterion.measure.units === "ratio" && criterion.measure.parameter?.isRate;
    return `the ${hasRate ? "gain over the rate" : "returns"} that the objective ${criterionName(criterion)} needs`;
  }
  if (demand.kind !== "rule") return optionName(demand, parsed);
  const { name } = parsed.problem.mandate.rules[demand.index];
  return isQuoted && name ? quoted(name) : `${isQuoted ? "constraints " : ""}rule ${demand.index + 1}`;
}

/** To open a message, with the number that was asked for. */
export function fullName(demand: Constraint, parsed: ParsedProblem): string {
  const { limits, objective, mandate } = parsed.problem;
  if (demand.kind === "limit") {
    const { measure, bound } = limits[demand.index];
    const asked = Number.isNaN(bound) ? "" : ` ${measure.kind === "risk" ? "<=" : ">="} ${plain(bound)}`;
    return `Limit ${demand.index + 1} (${spelledOut(limits[demand.index])}${asked})`;
  }
  if (demand.kind === "rule") {
    const { name, text, relation } = mandate.rules[demand.index];
    const asked = `${relation} ${plain(statedBound(mandate.rules[demand.index]))}`;
    if (!text) return `Rule ${demand.index + 1} of constraints (${name ? `${brief(name)} ` : ""}${asked})`;
    return `The rule ${quoted(name!)}${boundIn(name!, text, asked)}`;
  }
  if (demand.kind === "objective") return `The objective ${spelledOut(objective)}`;
  const value = demand.kind === "maxAssets" ? mandate.maxAssets : kindNamed(demand.kind)?.statedIn(mandate);
  return optionName(demand, parsed) + (value === undefined ? "" : ` ${plain(value)}`);
}

/** Advice is for a rule's bound, so that is spelled out unless the words shown end in it. */
function boundIn(name: string, text: string, asked: string): string {
  const sides = text.split(new RegExp(RELATION));
  const withAssets = sides.map((side) => /\p{L}/u.test(side));
  if (withAssets.filter(Boolean).length > 1) return ` (as a difference, ${asked})`;
  return brief(name) === text && sides.length === 2 && withAssets[0] ? "" : ` (${asked})`;
}
