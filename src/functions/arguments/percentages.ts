// Finds the figures in a mandate that were meant as percentages.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import { mandateMessages, warningMessages } from "../messages/arguments";
import type { NamedMandate } from "./mandate";
import type { NamedRule } from "./rules";
import type { Trading } from "./trading";
import { isLong } from "./weights";

/** The largest figures that are likelier to be fractions than percentages. */
const MOST_USUAL = { leveraged: 1.999, position: 0.5, gross: 9.999, cost: 0.0499 };

/** The rules on plain sums and differences of weights, whose bounds are weights too. */
const isOnWeights = ({ coefficients, kind }: NamedRule): boolean =>
  !kind && coefficients.every((value) => value === 0 || Math.abs(value) === 1);

/**
 * A cap of 15 could never bind, and so would pass in silence for the 15% that was meant. It is refused where nothing
 * else can be meant, and warned of where leverage could be.
 */
export function checkPercentages(mandate: NamedMandate, { costs }: Trading, table: Table): void {
  const { minimum, maximum, rules, turnover, budget = 1, maxGross, minPosition, maxActive } = mandate;
  /** Warns of a size over `usual`, and refuses a value over `possible`. A long-only cap of 100 or more is just no cap. */
  const check = (field: string, values: Float64Array | number[], usual: number, possible = Infinity): void => {
    const ceiling = possible < Infinity ? 100 : Infinity;
    const isSuspect = (value: number): boolean => Math.abs(value) > usual && value < ceiling;
    if (!values.some(isSuspect)) return;
    const suspects = values.filter(isSuspect);
    const value = suspects.find((suspect) => suspect > possible) ?? suspects[0];
    const words = { field, value, whole: 100 * value, fraction: value / 100 };
    if (value > possible) throw badInput(field, say(mandateMessages.weightInPercent, words));
    table.warnings.push(say(warningMessages.percent, words));
  };
  const long = isLong(minimum);
  const size = Math.max(1, Math.abs(budget));
  const leveraged = MOST_USUAL.leveraged * size;
  const gross = MOST_USUAL.gross * size;
  const [usual, possible] = long ? [size, 2 * size] : [leveraged, Infinity];
  check("max_weight", maximum, usual, possible);
  check("min_weight", minimum, leveraged);
  if (minPosition) check("min_position", minPosition, MOST_USUAL.position * size, long ? size : Infinity);
  if (maxActive) check("max_active_weight", maxActive, MOST_USUAL.position * size, long ? size : Infinity);
  if (turnover)
    check("max_turnover", [turnover.cap], long ? leveraged : gross, isLong(turnover.holdings) ? possible : Infinity);
  for (const { coefficients, bound } of rules.filter(isOnWeights))
    check("constraints", [bound], usual, isLong(coefficients) ? possible : Infinity);
  if (maxGross) check("max_gross", [maxGross], gross);
  // With money, the weights may be numbers of contracts, and costs are per contract.
  if (table.input === "pnl") return;
  check("budget", [budget], MOST_USUAL.gross);
  if (costs) check("costs", costs, MOST_USUAL.cost);
}
