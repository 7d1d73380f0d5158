// Desktop Excel hands over a blank cell as 0. Where it could not say which cells are blank, Notes names the doubt.
import type { Problem } from "../../model/problem";
import type { Argument } from "../../cells/cells";
import { listed } from "../../cells/say";
import type { Call } from "./bind";
import { mayHideBlank } from "./values";

/** A note on the arguments in which a 0 was used, and a blank would have meant something else. */
export function noteOnZeros(call: Call, { objective, limits, mandate }: Problem): string[] {
  const options = call.options();
  if (call.names || !(Object.values(call.given).some(mayHideBlank) || Object.values(options).some(mayHideBlank)))
    return [];
  const isChanged = ({ measure, parameter }: Problem["objective"]): boolean =>
    parameter === 0 && Boolean(measure.parameter?.defaultValue);
  const used = {
    objective_param: isChanged(objective),
    limit: limits.some(({ bound }) => bound === 0),
    limit_param: limits.some(isChanged),
    max_weight: mandate.maximum.includes(0),
    constraints: mandate.rules.some(({ bound }) => bound === 0),
    max_turnover: mandate.turnover?.cap === 0,
    budget: mandate.budget === 0,
    attributes: true,
    expected_returns: true,
    annual_expected_returns: true,
    probabilities: true,
  };
  const given: Record<string, Argument> = { ...call.given, ...options };
  const fields = Object.entries(used)
    .filter(([field, isUsed]) => isUsed && mayHideBlank(given[field]))
    .map(([field]) => field);
  return fields.length ? [`Took 0 in ${listed(fields, Infinity)} as real, not blank.`] : [];
}
