// Reads the years of a projection, and the money that goes in and out.
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { isWord } from "../../cells/range";
import { counted, say } from "../../cells/say";
import type { WealthPlan } from "../../outlook/wealth";
import { readNumberOption } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { line, markAmong, oneCell, toNumber, withoutTrailing } from "../arguments/values";
import { percent } from "../estimates/step";
import { projectionMessages } from "../messages/outlook";

const MOST_YEARS = 150;
/** Inflation above this was more likely meant in percent. */
const HIGH_INFLATION = 0.2;
/** A cash flow under 1 and under this share of the wealth was more likely meant as a share of it. */
const NEGLIGIBLE_FLOW = 0.001;
/** Beside the default wealth of 1, a goal above this is a sum of money and no multiple. */
const HIGHEST_MULTIPLE = 100;

export function readYears(argument: Argument): number {
  const years = toNumber(oneCell(argument, "years"), "years");
  if (years && Number.isInteger(years) && years > 0 && years <= MOST_YEARS) return years;
  throw badInput("years", say(projectionMessages.badYears, { text: years ?? "blank", most: MOST_YEARS }));
}

function readCashFlows(options: Options, years: number, warnings: string[]): number[] {
  const value = readNumberOption(options, "inflation") ?? 0;
  if (value >= 1) throw badInput("inflation", say(projectionMessages.inflationInPercent, { value }));
  if (value > HIGH_INFLATION) warnings.push(say(projectionMessages.highInflation, { value, percent: percent(value) }));
  const given = options.cash_flow ? line(options.cash_flow, "cash_flow") : [0];
  const cells = given.length > 1 && isWord(given[0]) ? given.slice(1) : given;
  const mark = markAmong(cells);
  const flows = cells.map((cell) => toNumber(cell, "cash_flow", mark) ?? 0);
  if (flows.length === 1) return Array.from({ length: years }, (_, before) => flows[0] * (1 + value) ** before);
  if (value) throw badInput("inflation", projectionMessages.inflationBesideFlows);
  // Blanks past the last year may come as zeros. If the first is one too, it may be meant for year 0.
  const spare = flows[0] !== 0 && withoutTrailing(flows, (flow) => flow === 0).length <= years;
  if (flows.length === years || (flows.length > years && spare)) return flows.slice(0, years);
  const words = { count: counted(flows.length, "value"), years: counted(years, "year") };
  throw badInput("cash_flow", say(projectionMessages.flowCount, words));
}

/** Adds to `warnings`. */
export function readWealthPlan(options: Options, years: number, warnings: string[]): WealthPlan {
  const [wealth, goal] = [readNumberOption(options, "wealth"), readNumberOption(options, "goal")];
  const cashFlows = readCashFlows(options, years, warnings);
  if (wealth === 0 && cashFlows[0] <= 0) throw badInput("wealth", projectionMessages.nothingToGrow);
  const value = cashFlows.find(Boolean) ?? 0;
  const size = Math.abs(value);
  if (!options.wealth && size >= 1) warnings.push(say(projectionMessages.noWealth, { field: "cash_flow", value }));
  else if (!options.wealth && goal && goal > HIGHEST_MULTIPLE)
    warnings.push(say(projectionMessages.noWealth, { field: "goal", value: goal }));
  if (size > 0 && size < Math.min(1, NEGLIGIBLE_FLOW * wealth))
    warnings.push(say(projectionMessages.flowAsShare, { value, amount: value * wealth }));
  return { wealth, cashFlows, goal, paths: readNumberOption(options, "paths") };
}
