import type { Criterion, Problem } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import { measureMessages, optionMessages } from "../messages/arguments";
import { say } from "../../cells/say";
import type { Table } from "../../table/table";
import type { Call } from "./bind";
import { optimisable, readNamed, withParameter } from "./criteria";
import { readLimits, stateLimits, type StatedLimit } from "./limits";
import { readMandate, type NamedMandate } from "./mandate";
import { readChoice } from "./options";
import { readScenarios } from "./scenarios";
import { oneCell, toNumber } from "./values";
import { noteOnZeros } from "./zeros";

/** A problem, with the table that it came from. */
export interface Posed {
  readonly table: Table;
  readonly problem: Problem & { readonly mandate: NamedMandate };
}

/** A problem with no limit yet, and the measure whose limit varies. */
export interface Sweep extends Posed {
  readonly varied: Criterion;
}

function readObjective({ given }: Call): Criterion {
  const named = optimisable(readNamed(oneCell(given.objective, "objective"), "objective"));
  return withParameter(named, oneCell(given.objective_param, "objective_param"), "objective_param");
}

function pose(call: Call, objective: Criterion, limits: readonly StatedLimit[], others: readonly Criterion[]): Posed {
  const options = call.options();
  const method = readChoice(options, "method") ?? "auto";
  if (method === "dual" && objective.measure.shape !== "convex")
    throw badInput("method", say(measureMessages.dualNeedsConvex, { measure: objective.measure.name }));
  const tolerance = toNumber(oneCell(options.tolerance, "tolerance"), "tolerance");
  if (tolerance !== undefined && tolerance <= 0)
    throw badInput("tolerance", say(optionMessages.notPositive, { field: "tolerance", value: tolerance }));
  const table = readScenarios(call, [objective, ...limits, ...others]);
  const { scenarios } = table;
  const problem = {
    scenarios,
    objective,
    limits: readLimits(limits, table),
    mandate: readMandate(options, table),
    method,
    tolerance,
  };
  table.notes.push(...noteOnZeros(call, problem));
  return { table, problem };
}

export const poseProblem = (call: Call): Posed => pose(call, readObjective(call), stateLimits(call), []);

export function poseSweep(call: Call): Sweep {
  const objective = readObjective(call);
  const named = optimisable(readNamed(oneCell(call.given.limit_measure, "limit_measure"), "limit_measure:0"));
  const varied = withParameter(named, oneCell(call.options().limit_param, "limit_param"), "limit_param:0");
  return { ...pose(call, objective, [], [varied]), varied };
}
