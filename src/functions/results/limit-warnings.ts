// Limits that are so far from binding that they were probably meant in other units.
import { columnOf } from "../../algebra/columns";
import { say } from "../../cells/say";
import { sense } from "../../measures/measure";
import type { Limit, Scenarios } from "../../model/problem";
import type { Priced, Solution } from "../../model/solution";
import { evaluate } from "../../solver";
import { criterionName, yearlyName } from "../arguments/measure-names";
import type { ParsedProblem } from "../arguments/problem";
import type { Remarks } from "../estimates/step";
import { warningsOnRules } from "../exposures/rule-warnings";
import { warningMessages } from "../messages/arguments";

/** A cap this many times the value is far from binding. One that every asset meets is suspect sooner. */
const FAR = 3;
const IDLE = 1.5;
/** A cap per row looks yearly if it is a usual yearly volatility, makes an unusual one, and is twice that of equal weights. */
const VOLATILITY = { leastYearly: 0.05, mostYearly: 0.3, times: 2 };

/** Whether each asset meets the cap alone, so that no long-only mix could break it. */
function everyAssetMeets(limit: Limit, scenarios: Scenarios): boolean {
  const { count, assets, probabilities, basis, benchmark } = scenarios;
  const whole = Float64Array.of(1);
  for (let asset = 0; asset < assets; asset++) {
    const alone = { count, probabilities, basis, benchmark, assets: 1, values: columnOf(scenarios, asset) };
    if (!(evaluate(alone, whole, limit) < limit.bound)) return false;
  }
  return true;
}

function isYearlyVolatility(limit: Limit, { table }: ParsedProblem): boolean {
  const { scenarios, periodsPerYear = 1 } = table;
  const { measure, bound, annual } = limit;
  if (annual || !measure.yearlyPower || periodsPerYear <= 1 || table.input === "pnl") return false;
  const root = measure.units === "squared" ? 0.5 : 1;
  const volatility = bound ** root;
  if (!(volatility >= VOLATILITY.leastYearly && volatility * Math.sqrt(periodsPerYear) > VOLATILITY.mostYearly))
    return false;
  const equal = new Float64Array(scenarios.assets).fill(1 / scenarios.assets);
  return volatility > VOLATILITY.times * evaluate(scenarios, equal, limit) ** root;
}

/** How else a limit may have been meant. */
function otherUnits(limit: Limit, { table: { periodsPerYear, rows, input } }: ParsedProblem): string {
  if (limit.bound >= 1 && input !== "pnl")
    return say("For {bound}%, write {fraction}.", { bound: limit.bound, fraction: limit.bound / 100 });
  if (limit.annual || limit.measure.pathDependent || periodsPerYear === 1 || rows !== "history") return "0.05 is 5%.";
  const yearly = yearlyName(limit);
  return `It is per row: for a yearly one, ${yearly ? `write "${yearly}"` : 'add "frequency", "yearly"'}.`;
}

function warningOn(limit: Limit, index: number, { value }: Priced, parsed: ParsedProblem): string | undefined {
  const { measure, bound } = limit;
  const { scenarios } = parsed.problem;
  if (scenarios.basis === "gross" && measure.units === "return" && Math.abs(bound) < 0.5 && Math.abs(value) > 0.5)
    return say(warningMessages.netLimit, { index, bound, gross: bound - sense(measure) });
  if (measure.kind !== "risk") return undefined;
  const isFar = value > 0 && bound > IDLE * value;
  // A drawdown is not per row, so a loose cap on one is only a loose cap.
  const isPerRow = !measure.pathDependent && !limit.annual && parsed.table.rows === "history";
  const isIdle = isFar && (bound >= 1 || isPerRow) && everyAssetMeets(limit, scenarios);
  if (!isIdle && !isYearlyVolatility(limit, parsed)) return undefined;
  return say(warningMessages.looseLimit, {
    index,
    bound,
    measure: criterionName(limit),
    remedy: otherUnits(limit, parsed),
  });
}

export function warningsOnLimits(solution: Solution, parsed: ParsedProblem): Remarks {
  const remarks: Remarks = { notes: [], warnings: warningsOnRules(parsed.problem.mandate.rules) };
  parsed.problem.limits.forEach((limit, at) => {
    const { value } = solution.limits[at];
    const warning = warningOn(limit, at + 1, solution.limits[at], parsed);
    if (warning) remarks.warnings.push(warning);
    else if (limit.measure.kind === "risk" && value > 0 && limit.bound > FAR * value)
      remarks.notes.push(`Limit ${at + 1} is far from binding. ${otherUnits(limit, parsed)}`);
  });
  return remarks;
}
