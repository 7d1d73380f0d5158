// Finds the figures in a mandate that were meant as percentages.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Mandate, Rule } from "../../solver/problem/problem";
import type { Table } from "../../table";
import { mandateMessages, warningMessages } from "../messages/arguments";
import type { Trading } from "./trading";
import { isLong } from "./weights";

/** The largest figures that are likelier to be fractions than percentages. */
const MOST_USUAL = { leveraged: 1.999, position: 0.5, gross: 9.999, cost: 0.0499 };

/** The rules on plain sums and differences of weights, whose bounds are weights too. */
const isOnWeights = ({ coefficients }: Rule): boolean =>
  coefficients.every((value) => value === 0 || Math.abs(value) === 1);

/**
 * A cap of 15 could never bind, and so would pass in silence for the 15% that was meant. It is refused where nothing
 * else can be meant, and warned of where leverage could be.
 */
export function checkPercentages(mandate: Mandate, { costs }: Trading, table: Table): void {
  const { minimum, maximum, rules, turnover, budget = 1, maxGross, minPosition } = mandate;
  const long = isLong(minimum);
  const check = (field: string, values: Float64Array | number[], usual: number, isCertain = false): void => {
    const scale = field === "budget" || field === "costs" ? 1 : Math.max(1, Math.abs(budget));
    const suspects = values.filter((value) => Math.abs(value) > usual * scale && value !== Infinity);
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
