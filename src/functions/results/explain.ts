// Words the reason why a problem has no solution.
import type { Cause, Demand, Outcome, Solution } from "../../solver/problem/outcome";
import type { Limit } from "../../solver/problem/problem";
import { criterionName, spelledOut } from "../arguments/measure-names";
import type { Posed } from "../arguments/problem";
import { CellError } from "../../cells/cell-error";
import { causeMessages } from "../messages/causes";
import { brief, listed, plain, say } from "../../cells/say";

const DIGITS = 6;

/** Rounds up (side 1) or down (side -1), so that the number as typed is still on the side that works. */
export function roundedToward(value: number, side: number): string {
  const nearest = Number(value.toPrecision(DIGITS));
  // The last bits of a computed 0.25 are noise, well within what the solver allows.
  if ((nearest - value) * side >= -1e-14 * Math.abs(value)) return plain(nearest);
  return plain(nearest + side * 10 ** (Math.floor(Math.log10(Math.abs(value))) - DIGITS + 1));
}

function fieldOf(demand: Demand): string {
  if (demand.kind === "limit") return `limit:${demand.index}`;
  const fields = {
    rule: "constraints",
    minimum: "min_weight",
    maximum: "max_weight",
    turnover: "max_turnover",
    gross: "max_gross",
    effectiveAssets: "min_effective_assets",
    objective: "objective",
  };
  return fields[demand.kind];
}

function shortName(demand: Demand, { problem }: Posed): string {
  if (demand.kind === "limit") return `limit ${demand.index + 1} (${criterionName(problem.limits[demand.index])})`;
  if (demand.kind === "rule") return `constraints rule ${demand.index + 1}`;
  return demand.kind === "objective" ? `the objective ${criterionName(problem.objective)}` : fieldOf(demand);
}

function fullName(demand: Demand, posed: Posed): string {
  const { limits, objective, mandate } = posed.problem;
  if (demand.kind === "limit") {
    const limit = limits[demand.index];
    const bound = Number.isNaN(limit.bound)
      ? ""
      : ` ${limit.measure.kind === "risk" ? "<=" : ">="} ${plain(limit.bound)}`;
    return `Limit ${demand.index + 1} (${spelledOut(limit)}${bound})`;
  }
  if (demand.kind === "rule") {
    const { name, relation, bound } = mandate.rules[demand.index];
    return `Rule ${demand.index + 1} of constraints (${name ? `${brief(name)} ` : ""}${relation} ${plain(bound)})`;
  }
  if (demand.kind === "turnover") return `max_turnover ${plain(mandate.turnover!.cap)}`;
  return demand.kind === "objective" ? `The objective ${spelledOut(objective)}` : shortName(demand, posed);
}

/** 1 if a larger bound is the looser one. */
function looseSide(demand: Demand, nearest: number, { problem }: Posed): number {
  if (demand.kind === "limit") return problem.limits[demand.index].measure.kind === "risk" ? 1 : -1;
  return demand.kind === "rule" && nearest < problem.mandate.rules[demand.index].bound ? -1 : 1;
}

/** Whether a gain asked for is so far beyond the best to be had that it is likely a year's, while the rows are not. */
function looksAnnual(asked: number, best: number, { table }: Posed): boolean {
  return asked > 0 && asked > 1.5 * best && table.periodsPerYear !== 1;
}

function limitLooksAnnual({ measure, bound }: Limit, nearest: number, posed: Posed): boolean {
  const sign = measure.kind === "reward" ? 1 : -1;
  const origin =
    posed.problem.scenarios.basis === "gross" && measure.units === "return" && !measure.needsNetReturns ? 1 : 0;
  // A tail risk below 0 is a slip of the sign, not of the period.
  const nearTheMean = measure.kind === "reward" || nearest + origin <= 0;
  return nearTheMean && looksAnnual(sign * bound - origin, sign * nearest - origin, posed);
}

const withHint = (message: string, annual: boolean): string =>
  annual ? `${message} ${causeMessages.perRow}` : message;

function unreachable({ demand, nearest, against }: Extract<Cause, { kind: "unreachable" }>, posed: Posed): string {
  const annual = demand.kind === "limit" && limitLooksAnnual(posed.problem.limits[demand.index], nearest, posed);
  const worded = (most: number): string => {
    const others = listed(
      against.map((other) => shortName(other, posed)),
      most,
    );
    const words = { demand: fullName(demand, posed), against: others && ` together with ${others}` };
    if (!Number.isFinite(nearest)) return say(causeMessages.neverFinite, words);
    return withHint(
      say(causeMessages.unreachable, { ...words, nearest: roundedToward(nearest, looseSide(demand, nearest, posed)) }),
      annual,
    );
  };
  return [5, 4, 3].map(worded).find((message) => message.length < 250) ?? worded(2);
}

function wording(cause: Cause, posed: Posed): [message: string, field?: string] {
  const { mandate, scenarios } = posed.problem;
  switch (cause.kind) {
    case "crossed bounds": {
      const [minimum, maximum] = [mandate.minimum[cause.asset], mandate.maximum[cause.asset]];
      const asset = brief(posed.table.names[cause.asset]);
      return [say(causeMessages.crossedBounds, { asset, minimum, maximum }), "min_weight"];
    }
    case "minimum total":
      return [
        say(causeMessages.minimumTotal, {
          total: plain(cause.total, 10),
          each: roundedToward(1 / scenarios.assets, -1),
        }),
        "min_weight",
      ];
    case "maximum total":
      return [
        say(causeMessages.maximumTotal, {
          total: plain(cause.total, 10),
          each: roundedToward(1 / scenarios.assets, 1),
        }),
        "max_weight",
      ];
    case "riskless": {
      if (cause.asset === undefined) return [causeMessages.risklessMix];
      return [say(causeMessages.risklessAsset, { asset: brief(posed.table.names[cause.asset]) })];
    }
    case "unheld":
      return [say(causeMessages.unheld, { asset: brief(posed.table.names[cause.asset]) })];
    case "undecided":
      return [causeMessages.undecided];
  }
  const [demand, field] = [fullName(cause.demand, posed), fieldOf(cause.demand)];
  switch (cause.kind) {
    case "unreachable":
      return [unreachable(cause, posed), field];
    case "mean too low": {
      const message = say(causeMessages.meanTooLow, { demand, threshold: cause.threshold, best: cause.bestMean });
      return [withHint(message, looksAnnual(cause.threshold, cause.bestMean, posed)), field];
    }
    case "total loss":
      return [say(causeMessages.totalLoss, { demand }), field];
    case "unbounded":
      return [say(causeMessages.unbounded, { demand }), field];
    case "floor too low":
      return [say(causeMessages.floorTooLow, { demand, least: roundedToward(cause.least, 1) }), field];
  }
}

export const explain = (cause: Cause, posed: Posed): CellError => new CellError("#N/A", ...wording(cause, posed));

export function requireSolution(outcome: Outcome, posed: Posed): Solution {
  if (outcome.status === "none") throw explain(outcome.cause, posed);
  return outcome;
}
