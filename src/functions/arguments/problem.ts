import type { Criterion, Problem, Scenarios } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import { mandateMessages, measureMessages } from "../messages/arguments";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import type { Call } from "./bind";
import { optimisable, readNamed, withParameter } from "./criteria";
import { readLimits, stateLimits, type StatedLimit } from "./limits";
import { readMandate, type NamedMandate } from "./mandate";
import { readChoice, readNumberOption } from "./option-values";
import type { Options } from "./options";
import { readScenarios } from "./scenarios";
import { readTrading, tradingFrom, type Trading } from "./trading";
import { oneCell } from "./values";
import { noteOnZeros } from "./zeros";

/** What a call asks for, before the data is read. */
export interface Statement {
  readonly objective: Criterion;
  readonly limits: readonly StatedLimit[];
}

/** A problem, with the table that it came from. */
export interface Posed {
  readonly table: Table;
  readonly problem: Problem & { readonly mandate: NamedMandate };
  readonly trading: Trading;
}

/** A problem with no limit yet, and the measure whose limit varies. */
export interface Sweep extends Posed {
  readonly varied: Criterion;
}

function readObjective({ given }: Call): Criterion {
  const named = optimisable(readNamed(oneCell(given.objective, "objective"), "objective"));
  return withParameter(named, oneCell(given.objective_param, "objective_param"), "objective_param");
}

export const stateProblem = (call: Call): Statement => ({ objective: readObjective(call), limits: stateLimits(call) });

/** The problem on a table that has been read. */
export function poseOn(call: Call, { objective, limits }: Statement, table: Table): Posed {
  const options = call.options();
  const method = readChoice(options, "method");
  if (method === "dual" && objective.measure.shape !== "convex")
    throw badInput("method", say(measureMessages.dualNeedsConvex, { measure: objective.measure.name }));
  const trading = readTrading(options, table);
  const problem = {
    scenarios: table.scenarios,
    objective,
    limits: readLimits(limits, table),
    mandate: readMandate(options, table, trading),
    method,
    tolerance: readNumberOption(options, "tolerance"),
    maxNodes: readNumberOption(options, "max_nodes"),
  };
  table.notes.push(...noteOnZeros(call, problem));
  return { table, problem, trading };
}

/** The same problem on other rows and from other holdings. With none, it is free of costs and of the turnover cap. */
export const repose = (
  { problem, trading }: Posed,
  scenarios: Scenarios,
  holdings?: Float64Array,
): Posed["problem"] => ({
  ...problem,
  scenarios,
  mandate: { ...problem.mandate, ...tradingFrom(trading, holdings) },
});

/** A backtest has holdings of its own, and so is spared this. */
function requireHoldingsInUse({ holdings, max_turnover, costs }: Options): void {
  if (max_turnover && !holdings) throw badInput("holdings", mandateMessages.noHoldings);
  if (holdings && max_turnover === undefined && costs === undefined)
    throw badInput("max_turnover", mandateMessages.noTurnover);
}

function pose(call: Call, statement: Statement, ...others: Criterion[]): Posed {
  requireHoldingsInUse(call.options());
  return poseOn(call, statement, readScenarios(call, [statement.objective, ...statement.limits, ...others]));
}

export const poseProblem = (call: Call): Posed => pose(call, stateProblem(call));

export function poseSweep(call: Call): Sweep {
  const objective = readObjective(call);
  const named = optimisable(readNamed(oneCell(call.given.limit_measure, "limit_measure"), "limit_measure:0"));
  const varied = withParameter(named, oneCell(call.options().limit_param, "limit_param"), "limit_param:0");
  return { ...pose(call, { objective, limits: [] }, varied), varied };
}
