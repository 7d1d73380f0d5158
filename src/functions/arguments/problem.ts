import type { Criterion, Problem } from "../../model/problem";
import { badInput } from "../../cells/cell-error";
import { mandateMessages, measureMessages } from "../messages/arguments";
import { say } from "../../cells/say";
import { mandateFor } from "../exposures/mandate-for";
import { checkNames, readNames, type Names } from "../exposures/names";
import type { Call } from "./bind";
import { optimisable, readNamed, withParameterIn } from "./criteria";
import { otherLimits, readLimits, stateLimits, type StatedLimit } from "./limits";
import { readMandate, type NamedMandate } from "./mandate";
import { readChoice, readNumberOption } from "./option-values";
import { complete, refuseUnneeded } from "./needs";
import type { Options } from "./options";
import { ratiosWithoutRate } from "./rate";
import { readScenarios, type EstimatedTable } from "./scenarios";
import { idleCosts, warningsOn } from "./warnings";
import { hasQuantities, readTrading, type Trading } from "./trading";
import { oneCell } from "./values";
import { noteOnZeros } from "./zeros";

/** What a call asks for, before the data is read. */
export interface Statement {
  readonly objective: Criterion;
  readonly limits: readonly StatedLimit[];
  /** The measure whose limit varies, in a sweep. */
  readonly varied?: Criterion;
}

/** A problem, with the table that it came from. */
export interface ParsedProblem {
  readonly table: EstimatedTable;
  readonly problem: Omit<Problem, "mandate"> & { readonly mandate: NamedMandate };
  readonly trading: Trading;
  /** The names that its rules may use. */
  readonly named: Names;
  readonly varied?: Criterion;
  /** As they were given, so that a warning can name the one at fault. */
  readonly options: Options;
}

/** A problem with no limit yet, and the measure whose limit varies. */
export interface Sweep extends ParsedProblem {
  readonly varied: Criterion;
}

function readObjective({ given }: Call): Criterion {
  const named = optimisable(readNamed(oneCell(given.objective, "objective"), "objective"));
  return withParameterIn(named, given.objective_param, "objective_param");
}

export const stateProblem = (call: Call): Statement => ({ objective: readObjective(call), limits: stateLimits(call) });

const criteriaOf = ({
  objective,
  limits,
  varied,
}: Omit<Statement, "limits"> & { limits: readonly Criterion[] }): Criterion[] => [
  objective,
  ...limits,
  ...(varied ? [varied] : []),
];

/** The problem on a table that has been read, with its mandate as stated. Adds to the table's notes and warnings. */
export function parseOn(call: Call, statement: Statement, table: EstimatedTable): ParsedProblem {
  const options = call.options();
  const method = readChoice(options, "method");
  const { name, shape } = statement.objective.measure;
  if (method === "dual" && shape !== "convex")
    throw badInput("method", say(measureMessages.dualNeedsConvex, { measure: name }));
  const objective = complete(statement.objective, options, table, "objective");
  const limits = readLimits(statement.limits, options, table);
  const varied = statement.varied && complete(statement.varied, options, table, "limit_measure:0");
  const criteria = criteriaOf({ objective, limits, varied });
  refuseUnneeded(criteria, options, table);
  const trading = readTrading(options, table);
  const named = readNames(options, table);
  const mandate = readMandate(options, table, trading, criteria, named);
  const problem = {
    scenarios: table.scenarios,
    objective,
    limits,
    mandate,
    method,
    tolerance: readNumberOption(options, "tolerance"),
    maxNodes: readNumberOption(options, "max_nodes"),
  };
  table.notes.push(...noteOnZeros(call, problem));
  table.warnings.push(...warningsOn(criteria, options, table));
  return { table, problem, trading, named, varied, options };
}

/** A backtest has holdings of its own, and so is spared this. */
function requireHoldingsInUse(options: Options, table: EstimatedTable): void {
  const { holdings, max_turnover, costs } = options;
  if (max_turnover && !holdings) throw badInput("holdings", mandateMessages.noHoldings);
  // Quantities are of use even so: orders start from them.
  if (holdings && max_turnover === undefined && costs === undefined && !hasQuantities(options, table))
    throw badInput("max_turnover", mandateMessages.noTurnover);
}

const isHeldToBenchmark = ({ maxActive, rules }: NamedMandate): boolean =>
  Boolean(maxActive) || rules.some(({ active }) => active);

function parse(call: Call, statement: Statement): ParsedProblem {
  const criteria = criteriaOf(statement);
  const table = readScenarios(call, criteria);
  requireHoldingsInUse(call.options(), table);
  const stated = parseOn(call, statement, table);
  checkNames(stated.named, stated.table);
  const mandate = mandateFor(stated.problem.mandate, stated.named, stated.table);
  const parsed = { ...stated, problem: { ...stated.problem, mandate } };
  parsed.table.warnings.push(...idleCosts(criteria, parsed.problem.mandate));
  parsed.table.notes.push(...ratiosWithoutRate(criteria, call.options()));
  if (parsed.table.scenarios.benchmark && !criteria.some(({ active }) => active) && !isHeldToBenchmark(mandate))
    parsed.table.notes.push("The benchmark is shown for comparison only. To optimise against it, use tracking_error.");
  return parsed;
}

export const parseProblem = (call: Call): ParsedProblem => parse(call, stateProblem(call));

/** PORTOPT's problem, with one more measure whose limit is to vary. */
export const parseWith = (call: Call, varied: Criterion): Sweep =>
  parse(call, { ...stateProblem(call), varied }) as Sweep;

export function parseSweep(call: Call): Sweep {
  const objective = readObjective(call);
  const named = optimisable(readNamed(oneCell(call.given.limit_measure, "limit_measure"), "limit_measure:0"));
  const varied = withParameterIn(named, call.options().limit_param, "limit_param:0");
  return parse(call, { objective, limits: otherLimits(call.options(), 1), varied }) as Sweep;
}
