// Rules on attributes, factors and stress tests that were probably meant in other units, or the other way round.
import { greatest, least } from "../../algebra/vectors";
import { brief, listed, plain, say } from "../../cells/say";
import type { ParsedProblem } from "../arguments/problem";
import { hasPercent, statedBound, type NamedRule } from "../arguments/rules";
import { doubtMessages } from "../messages/exposures";

/** A bound is out of scale if it is this many times every asset's number, or smaller than any by as much. */
const OUT_OF_SCALE = 5;
/** No mandate allows a loading of this size, so it is a percentage that lacks its sign. */
const ABSURD_LOADING = 20;

/** The size beyond which a bound with no % sign was probably meant to have one. A duration has no such size. */
function largestUsual({ kind, unit }: NamedRule, largest: number): number {
  if (kind === "factor") return Math.max(ABSURD_LOADING, OUT_OF_SCALE * largest);
  if (unit !== "fraction") return Infinity;
  return kind === "stress" ? Math.max(1, largest) : OUT_OF_SCALE * largest;
}

/** Whether a bound in percent is far below numbers that are themselves percentages, such as yields of 3.5. */
function isBelowScale({ kind, coefficients, active }: NamedRule, bound: number, largest: number): boolean {
  // An attribute that is only ever 0 or 1 marks a group, whose weight is rightly given in percent.
  if (kind !== "attribute" || active || coefficients.every((value) => value === 0 || value === 1)) return false;
  const [size, smallest] = [Math.abs(bound), least(coefficients.filter(Boolean).map(Math.abs))];
  return size > 0 && OUT_OF_SCALE * size < smallest && 100 * size <= OUT_OF_SCALE * largest;
}

/** Only a rule on one name alone is judged. */
function warningOn(rule: NamedRule, rules: readonly NamedRule[]): string | undefined {
  const { parts: [part, another] = [], kind, unit, relation, coefficients } = rule;
  if (!kind || another || part.multiple !== 1) return undefined;
  const { name } = part.term;
  const [bound, low, high] = [statedBound(rule), least(coefficients), greatest(coefficients)];
  const largest = Math.max(high, -low);
  const words = { text: brief(rule.text!), least: plain(low, 3), most: plain(high, 3) };
  const isInPercent = hasPercent(rule.text!);
  if (!isInPercent && largest > 0 && Math.abs(bound) > largestUsual(rule, largest))
    return say(doubtMessages.ruleInPercent, { ...words, value: bound });
  if (isInPercent && isBelowScale(rule, bound, largest))
    return say(doubtMessages.ruleInFractions, { ...words, whole: 100 * bound });
  if (kind !== "stress" || relation !== "<=") return undefined;
  if (rules.some((other) => other.relation !== "<=" && other.parts?.[0].term.name === name)) return undefined;
  const size = unit === "money" ? plain(Math.abs(bound)) : `${plain(100 * Math.abs(bound))}%`;
  return say(doubtMessages.capOnStress, { ...words, name: `${part.active ? "active " : ""}${brief(name)}`, size });
}

export const warningsOnRules = (rules: readonly NamedRule[]): string[] =>
  rules.flatMap((rule) => warningOn(rule, rules) ?? []);

/** The problem is that of a backtest's first window. */
export function replayWarnings({ problem, named, table }: ParsedProblem): string[] {
  const used = new Set(problem.mandate.rules.flatMap(({ parts = [] }) => parts.map(({ term }) => term.name)));
  const later = named.quantities.filter(({ name, until }) => used.has(name) && until! > (table.dates?.at(-1) ?? 0));
  const names = listed(later.map(({ name }) => brief(name)));
  return names ? [say(doubtMessages.replayAfterWindow, { names })] : [];
}
