// Words the reason why a problem has no solution.
import { sum } from "../../algebra/vectors";
import { CellError } from "../../cells/cell-error";
import { brief, counted, listed, plain, say } from "../../cells/say";
import type { Advice, Cause, ConstraintId, Outcome, Solution } from "../../model/solution";
import type { Criterion } from "../../model/problem";
import { spelledOut, yearlyName } from "../arguments/measure-names";
import type { ParsedProblem } from "../arguments/problem";
import { causeMessages } from "../messages/causes";
import { exposureMessages } from "../messages/exposures";
import { criterionOf, fieldOf, fullName, isActiveCap, shortName } from "./constraint-names";

type Of<Kind> = Extract<Cause, { kind: Kind }>;

const LONGEST = 249;
/** An equation may hold at one value only, so advice is shown with every digit that it has. */
const ALL_DIGITS = 12;

/** Whether a gain asked for is so far beyond the best to be had that it is likely a year's, while the rows are not. */
function looksYearly({ annual }: Criterion, asked: number, best: number, { table }: ParsedProblem): boolean {
  return !annual && table.rows === "history" && table.periodsPerYear !== 1 && asked > 0 && asked > 1.5 * best;
}

const perRow = (yearly: string | undefined): string =>
  say(causeMessages.perRow, { remedy: yearly ? `for a year's, write "${yearly}"` : 'add "frequency", "yearly"' });

function hintOnLimit({ constraintId, advice }: Of<"unreachable">, parsed: ParsedProblem): string | undefined {
  if (constraintId.kind !== "limit" || !advice) return undefined;
  const limit = parsed.problem.limits[constraintId.index];
  const { measure, bound, active } = limit;
  if (measure.needs === "periodsPerYear" || measure.divisor) return undefined;
  const sign = measure.kind === "reward" ? 1 : -1;
  const isGross = parsed.problem.scenarios.basis === "gross" && !active && !measure.needsNetReturns;
  const origin = isGross && measure.units === "return" ? 1 : 0;
  // A tail risk below 0 is a slip of the sign, not of the period.
  const nearTheMean = measure.kind === "reward" || advice.value + origin <= 0;
  const isYearly = nearTheMean && looksYearly(limit, sign * bound - origin, sign * advice.value - origin, parsed);
  return isYearly ? perRow(yearlyName(limit)) : undefined;
}

function adviceOn({ constraintId, advice, isOneOfSeveral }: Of<"unreachable">): string {
  if (!advice) return isOneOfSeveral ? causeMessages.severalConflicts : causeMessages.noValue;
  const isPerAsset = ["minimum", "maximum", "minPosition"].includes(constraintId.kind);
  const forOne = advice.isTightest ? causeMessages.tightest : causeMessages.workable;
  return say(isPerAsset ? causeMessages.sameForAll : forOne, { value: plain(advice.value, ALL_DIGITS) });
}

/** The longest wording that fits: the hint goes first, then the rules' own words, then the last names. */
function unreachable(cause: Of<"unreachable">, parsed: ParsedProblem): string {
  const { constraintId, against } = cause;
  const { mandate } = parsed.problem;
  const isActive = isActiveCap(constraintId, parsed);
  const advice = isActive ? exposureMessages.loosenActive : adviceOn(cause);
  if (
    !isActive &&
    (constraintId.kind === "minimum" || constraintId.kind === "maximum") &&
    against.every(({ kind }) => kind === "budget")
  ) {
    const words = { total: plain(sum(mandate[constraintId.kind]), 10), budget: mandate.budget ?? 1, advice };
    return say(constraintId.kind === "minimum" ? causeMessages.minimumTotal : causeMessages.maximumTotal, words);
  }
  const worded = (isQuoted: boolean, most: number = Infinity): string => {
    const others = listed([...new Set(against.map((other) => shortName(other, parsed, isQuoted)))], most);
    const words = { constraint: fullName(constraintId, parsed), against: others && ` together with ${others}`, advice };
    return say(causeMessages.unreachable, words);
  };
  const hint = hintOnLimit(cause, parsed);
  const whole = [worded(true), worded(false)];
  const wordings = [...(hint ? whole.map((message) => `${message} ${hint}`) : []), ...whole];
  for (let most = Math.min(against.length - 1, 20); most >= 2; most--) wordings.push(worded(false, most));
  return wordings.find((message) => message.length <= LONGEST) ?? wordings.at(-1)!;
}

/** The solver advises on an active rule's whole bound, which includes the benchmark's value. */
function asStated(cause: Of<"unreachable">, { problem }: ParsedProblem): Of<"unreachable"> {
  const { constraintId, advice } = cause;
  const active = constraintId.kind === "rule" && problem.mandate.rules[constraintId.index].active;
  if (!active || !advice) return cause;
  return { ...cause, advice: { ...advice, value: Number((advice.value - active.benchmark).toFixed(ALL_DIGITS)) } };
}

function meanTooLow({ constraintId, threshold, bestMean }: Of<"mean too low">, parsed: ParsedProblem): string {
  const criterion = criterionOf(constraintId, parsed);
  const { measure, annual, active, periodsPerYear } = criterion;
  const stake = parsed.problem.scenarios.basis === "gross" && !active ? 1 : 0;
  const [needed, best] = [threshold, bestMean].map((mean) => (annual ? (mean - stake) * periodsPerYear! : mean));
  const mean = `a ${annual ? "yearly " : ""}mean ${active ? "active " : ""}return above ${plain(needed)}`;
  const message = say(causeMessages.meanTooLow, { constraint: fullName(constraintId, parsed), mean, best });
  if (!looksYearly(criterion, threshold - stake, bestMean - stake, parsed)) return message;
  const hinted = `${message} ${perRow(measure.yearlyPower ? spelledOut({ ...criterion, annual: true }) : undefined)}`;
  return hinted.length <= LONGEST ? hinted : message;
}

function searchStopped({ nodes }: Of<"search stopped">, { problem: { mandate } }: ParsedProblem): string {
  const options = [mandate.maxAssets && "max_assets", mandate.minPosition && "min_position"].filter(Boolean);
  const them = options.length > 1 ? "them" : "it";
  return say(causeMessages.searchStopped, { options: options.join(" and "), nodes: counted(nodes, "node"), them });
}

function wording(cause: Cause, parsed: ParsedProblem): [message: string, field?: string, advised?: Advice["value"]] {
  const { mandate } = parsed.problem;
  const nameOf = (asset: number): string => brief(parsed.table.names[asset]);
  const about = (constraintId: ConstraintId, template: `{constraint}${string}`): [string, string] => [
    say(template, { constraint: fullName(constraintId, parsed) }),
    fieldOf(constraintId),
  ];
  switch (cause.kind) {
    case "crossed bounds": {
      const [minimum, maximum] = [mandate.minimum[cause.asset], mandate.maximum[cause.asset]];
      return [say(causeMessages.crossedBounds, { asset: nameOf(cause.asset), minimum, maximum }), "min_weight"];
    }
    case "unreachable": {
      if (isActiveCap(cause.constraintId, parsed)) return [unreachable(cause, parsed), "max_active_weight"];
      const stated = asStated(cause, parsed);
      return [unreachable(stated, parsed), fieldOf(cause.constraintId), stated.advice?.value];
    }
    case "mean too low":
      return [meanTooLow(cause, parsed), fieldOf(cause.constraintId)];
    case "total loss":
      return about(cause.constraintId, causeMessages.totalLoss);
    case "unbounded":
      return about(cause.constraintId, causeMessages.unbounded);
    case "floor too low": {
      const { constraintId, least } = cause;
      return [
        say(causeMessages.floorTooLow, { constraint: fullName(constraintId, parsed), least }),
        fieldOf(constraintId),
        least,
      ];
    }
    case "riskless":
      if (cause.asset === undefined) return [causeMessages.risklessMix];
      return [say(causeMessages.risklessAsset, { asset: nameOf(cause.asset) })];
    case "unheld":
      return [say(causeMessages.unheld, { asset: nameOf(cause.asset) })];
    case "search stopped":
      return [searchStopped(cause, parsed), "max_nodes"];
    case "undecided":
      return [causeMessages.undecided];
  }
}

export const explain = (cause: Cause, parsed: ParsedProblem): CellError =>
  new CellError("#N/A", ...wording(cause, parsed));

export function requireSolution(outcome: Outcome, parsed: ParsedProblem): Solution {
  if (outcome.status === "none") throw explain(outcome.cause, parsed);
  return outcome;
}
