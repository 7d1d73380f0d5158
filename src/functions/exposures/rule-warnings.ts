// Rules on attributes, factors and stress tests that were probably meant in other units, or the other way round.
import { greatest, least } from "../../algebra/vectors";
import { brief, listed, plain, say } from "../../cells/say";
import type { ParsedProblem } from "../arguments/problem";
import { statedBound, type NamedRule } from "../arguments/rules";
import { doubtMessages } from "../messages/exposures";

/** A bound is out of scale if it is this many times every asset's number, or smaller than any by as much. */
const OUT_OF_SCALE = 5;

function warningOn(rule: NamedRule, rules: readonly NamedRule[]): string | undefined {
  const { parts, relation, coefficients } = rule;
  const [part, another] = parts ?? [];
  if (!part || another || part.term.members || part.multiple !== 1) return undefined;
  const bound = statedBound(rule);
  const [low, high] = [least(coefficients), greatest(coefficients)];
  const words = { text: brief(rule.text!), least: plain(low, 3), most: plain(high, 3) };
  const largest = Math.max(high, -low);
  const isInPercent = /%|\bbps?\b/i.test(rule.text!.replace(part.term.name, ""));
  if (!isInPercent && rule.unit !== "money" && largest > 0 && Math.abs(bound) > OUT_OF_SCALE * largest)
    return Math.abs(bound) <= 100 * largest || rule.unit === "fraction"
      ? say(doubtMessages.ruleInPercent, { ...words, value: bound })
      : undefined;
  if (part.term.kind === "stress") {
    const hasFloor = rules.some((other) => other.relation !== "<=" && other.parts?.[0].term.name === part.term.name);
    if (relation !== "<=" || hasFloor || rule.unit === "money") return undefined;
    return say(doubtMessages.capOnStress, { ...words, name: brief(part.term.name), size: 100 * Math.abs(bound) });
  }
  const smallest = least(coefficients.filter(Boolean).map(Math.abs));
  // An attribute that is only ever 0 or 1 marks a group, whose weight is rightly given in percent.
  const marksGroup = coefficients.every((value) => value === 0 || value === 1);
  if (!isInPercent || part.term.kind !== "attribute" || part.active || marksGroup || bound === 0) return undefined;
  return OUT_OF_SCALE * Math.abs(bound) < smallest && Math.abs(100 * bound) <= OUT_OF_SCALE * largest
    ? say(doubtMessages.ruleInFractions, { ...words, whole: 100 * bound })
    : undefined;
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
