// Reads the weights that are allowed.
import type { Criterion, Mandate } from "../../model/problem";
import { badInput } from "../../cells/cell-error";
import type { Names } from "../exposures/names";
import { mandateMessages, measureMessages, warningMessages } from "../messages/arguments";
import { brief, listed, say } from "../../cells/say";
import type { Table } from "../../table";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { checkPercentages } from "./percentages";
import { readRules, type NamedRule } from "./rules";
import { tradingFrom, type Trading } from "./trading";
import { isLong, readPerAsset } from "./weights";

export interface NamedMandate extends Mandate {
  readonly rules: readonly NamedRule[];
  /** A cap on each weight's distance from the benchmark's, which `mandateFor` turns into bounds. */
  readonly maxActive?: Float64Array;
  /** The sides on which that cap is tighter than the stated bounds for some asset. */
  readonly narrowed?: readonly ("minimum" | "maximum")[];
}

function checkShortSales({ minimum, budget = 1, maxGross }: NamedMandate, { warnings }: Table): void {
  if (isLong(minimum) && budget <= 0)
    throw badInput("budget", say(mandateMessages.budgetNeedsShorts, { value: budget }));
  if (maxGross === undefined) return;
  if (isLong(minimum) && maxGross > budget) warnings.push(warningMessages.grossWithoutShorts);
  if (!isLong(minimum) && maxGross === budget) warnings.push(warningMessages.shortsBeyondGross);
}

/**
 * A measure that divides by a function of the weights is defined for long ones only. As the objective it is optimised
 * over those; as a limit it would overrule min_weight for the sake of something else, and is refused.
 */
function suitToDivisors(mandate: Mandate, criteria: readonly Criterion[], { names, warnings }: Table): void {
  criteria.forEach(({ measure }, at) => {
    if (!measure.divisor) return;
    const refuse = (message: string, option: string): never => {
      throw badInput(option, say(message, { measure: measure.name, option }));
    };
    if ((mandate.budget ?? 1) <= 0) refuse(measureMessages.needsLongOnly, "budget");
    if (!isLong(mandate.minimum)) {
      if (at > 0) refuse(measureMessages.needsLongOnly, "min_weight");
      mandate.minimum.set(mandate.minimum.map((weight) => Math.max(weight, 0)));
      warnings.push(say(warningMessages.heldLong, { measure: measure.name }));
    }
    if (measure.divisor !== "budgets") return;
    if (mandate.maximum.some((cap) => cap <= 0)) refuse(measureMessages.holdsEveryAsset, "max_weight");
    if ((mandate.maxAssets ?? Infinity) < names.length) refuse(measureMessages.holdsEveryAsset, "max_assets");
  });
}

/** The mandate as stated, which `mandateFor` completes. The objective is the first of the criteria. */
export function readMandate(
  options: Options,
  table: Table,
  trading: Trading,
  criteria: readonly Criterion[],
  named: Names,
): NamedMandate {
  const { names } = table;
  const everywhere = (value: number): Float64Array => new Float64Array(names.length).fill(value);
  const minPosition = readPerAsset(options, "min_position", table, 0);
  const mandate = {
    minimum: readPerAsset(options, "min_weight", table, 0) ?? everywhere(0),
    maximum: readPerAsset(options, "max_weight", table, Infinity) ?? everywhere(Infinity),
    rules: readRules(options, table, named),
    maxActive: options.benchmark_weights ? readPerAsset(options, "max_active_weight", table, Infinity) : undefined,
    ...tradingFrom(trading, trading.holdings ?? (options.costs ? everywhere(0) : undefined)),
    budget: options.budget ? readNumberOption(options, "budget") : undefined,
    maxGross: readNumberOption(options, "max_gross"),
    minEffectiveAssets: readNumberOption(options, "min_effective_assets"),
    maxAssets: readNumberOption(options, "max_assets"),
    minPosition: minPosition?.some(Boolean) ? minPosition : undefined,
  };
  suitToDivisors(mandate, criteria, table);
  checkPercentages(mandate, trading, table);
  checkShortSales(mandate, table);
  const barred = names.filter((_, asset) => mandate.maximum[asset] === 0);
  if (barred.length) table.notes.push(`max_weight is 0 for ${listed(barred.map(brief))}.`);
  return mandate;
}
