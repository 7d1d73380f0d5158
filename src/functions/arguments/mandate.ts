// Reads the weights that are allowed.
import type { Criterion, Mandate } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import { mandateMessages, measureMessages, warningMessages } from "../messages/arguments";
import { brief, listed, say } from "../../cells/say";
import type { Table } from "../../table";
import { isOfWeights } from "./criteria";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { readRules, type NamedRule } from "./rules";
import { tradingFrom, type Trading } from "./trading";
import { readPerAsset } from "./weights";

export interface NamedMandate extends Mandate {
  readonly rules: readonly NamedRule[];
}

/** The largest figures that are likelier to be fractions than percentages. */
const MOST_USUAL = { leveraged: 1.999, position: 0.5, gross: 9.999, cost: 0.0499 };

const isLong = (weights: Float64Array): boolean => weights.every((weight) => weight >= 0);

/** The rules on plain sums and differences of weights, whose bounds are weights too. */
const isOnWeights = ({ coefficients }: NamedRule): boolean =>
  coefficients.every((value) => value === 0 || Math.abs(value) === 1);

/**
 * A cap of 15 could never bind, and so would pass in silence for the 15% that was meant. It is refused where nothing
 * else can be meant, and warned of where leverage could be.
 */
function checkPercentages(mandate: NamedMandate, { costs }: Trading, table: Table): void {
  const { minimum, maximum, rules, turnover, budget = 1, maxGross, minPosition } = mandate;
  const long = isLong(minimum);
  const check = (field: string, values: Iterable<number>, usual: number, isCertain = false): void => {
    const scale = field === "budget" || field === "costs" ? 1 : Math.max(1, Math.abs(budget));
    const suspects = [...values].filter((value) => Math.abs(value) > usual * scale && value !== Infinity);
    const certain = isCertain ? suspects.find((value) => value > 2 * scale && value < 100) : undefined;
    const value = certain ?? suspects.find((value) => !isCertain || value < 100);
    if (value === undefined) return;
    const words = { field, value, whole: 100 * value, fraction: value / 100 };
    if (certain) throw badInput(field, say(mandateMessages.weightInPercent, words));
    table.warnings.push(say(warningMessages.percent, words));
  };
  const mostWeight = long ? 1 : MOST_USUAL.leveraged;
  const plain = rules.filter(isOnWeights);
  const bounds = (isSum: boolean): number[] =>
    plain.filter((rule) => isLong(rule.coefficients) === isSum).map(({ bound }) => bound);
  check("max_weight", maximum, mostWeight, long);
  check("min_weight", minimum, MOST_USUAL.leveraged);
  if (minPosition) check("min_position", minPosition, MOST_USUAL.position, long);
  if (turnover)
    check(
      "max_turnover",
      [turnover.cap],
      long ? MOST_USUAL.leveraged : MOST_USUAL.gross,
      long && isLong(turnover.holdings),
    );
  check("constraints", bounds(true), mostWeight, long);
  check("constraints", bounds(false), mostWeight);
  if (maxGross) check("max_gross", [maxGross], MOST_USUAL.gross);
  // With money, the weights may be numbers of contracts, and costs are per contract.
  if (table.input === "pnl") return;
  check("budget", [budget], MOST_USUAL.gross);
  if (costs) check("costs", costs, MOST_USUAL.cost);
}

function checkShortSales({ minimum, budget = 1, maxGross }: NamedMandate, { warnings }: Table): void {
  if (isLong(minimum) && budget <= 0)
    throw badInput("budget", say(mandateMessages.budgetNeedsShorts, { value: budget }));
  if (maxGross === undefined) return;
  if (isLong(minimum) && maxGross > budget) warnings.push(warningMessages.grossWithoutShorts);
  if (!isLong(minimum) && maxGross === budget) warnings.push(warningMessages.shortsBeyondGross);
}

export function readMandate(options: Options, table: Table, trading: Trading): NamedMandate {
  const { names } = table;
  const everywhere = (value: number): Float64Array => new Float64Array(names.length).fill(value);
  const minPosition = readPerAsset(options, "min_position", table, 0);
  const mandate = {
    minimum: readPerAsset(options, "min_weight", table, 0) ?? everywhere(0),
    maximum: readPerAsset(options, "max_weight", table, Infinity) ?? everywhere(Infinity),
    rules: readRules(options, table),
    ...tradingFrom(trading, trading.holdings ?? (options.costs ? everywhere(0) : undefined)),
    budget: options.budget ? readNumberOption(options, "budget") : undefined,
    maxGross: readNumberOption(options, "max_gross"),
    minEffectiveAssets: readNumberOption(options, "min_effective_assets"),
    maxAssets: readNumberOption(options, "max_assets"),
    minPosition: minPosition?.some(Boolean) ? minPosition : undefined,
  };
  checkPercentages(mandate, trading, table);
  checkShortSales(mandate, table);
  const barred = names.filter((_, asset) => mandate.maximum[asset] === 0);
  if (barred.length) table.notes.push(`max_weight is 0 for ${listed(barred.map(brief))}.`);
  return mandate;
}

/** Refuses a mandate under which a measure of the weights themselves has no meaning. */
export function requireLongOnly({ measure }: Criterion, mandate: Mandate, { names }: Table): void {
  if (!isOfWeights(measure)) return;
  const refuse = (message: string, option: string): never => {
    throw badInput(option, say(message, { measure: measure.name, option }));
  };
  if (!isLong(mandate.minimum)) refuse(measureMessages.needsLongOnly, "min_weight");
  if (measure.needs !== "inner") return;
  if (mandate.maximum.some((cap) => cap <= 0)) refuse(measureMessages.holdsEveryAsset, "max_weight");
  if ((mandate.maxAssets ?? Infinity) < names.length) refuse(measureMessages.holdsEveryAsset, "max_assets");
}
