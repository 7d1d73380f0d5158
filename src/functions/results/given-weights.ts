// PORTOPT.RISK and PORTOPT.CONTRIB.
import { contributions, evaluate } from "../../solver";
import type { Costs, Criterion } from "../../model/problem";
import type { Call } from "../arguments/bind";
import { parametersFor, readNamed, withParameter, withParameterIn } from "../arguments/criteria";
import { spelledOut } from "../arguments/measure-names";
import { complete, refuseUnneeded } from "../arguments/needs";
import { readCosts } from "../arguments/trading";
import { readWeights, total } from "../arguments/weights";
import { readScenarios, type EstimatedTable } from "../arguments/scenarios";
import { readIndexWeights } from "../estimates/index-weights";
import { line, oneCell, withoutTrailing } from "../arguments/values";
import { MOST } from "../../cells/capacity";
import { badInput, CellError } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { mandateMessages } from "../messages/arguments";
import { causeMessages } from "../messages/causes";
import { say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { isUnset } from "../../cells/range";
import { finiteOr } from "./solution";

const notFinite = (criterion: Criterion): string => say(causeMessages.notFinite, { measure: spelledOut(criterion) });

interface Portfolio {
  readonly table: EstimatedTable;
  readonly weights: Float64Array;
  readonly costs?: Costs;
}

function readPortfolio(call: Call, criteria: readonly Criterion[]): Portfolio {
  const table = readScenarios(call, criteria);
  const weights = readWeights(call.given.weights, table, "weights");
  const sum = total(weights);
  // With money, the weights may be numbers of contracts.
  if (table.input !== "pnl" && Math.abs(sum - 100) < 1)
    throw badInput("weights", say(mandateMessages.weightTotal, { field: "weights", total: sum }));
  refuseUnneeded(criteria, call.options(), table);
  return { table, weights, costs: readCosts(call.options(), table) };
}

export function risk(call: Call): Grid {
  const cells = withoutTrailing(line(call.given.measure, "measure"), isUnset);
  if (cells.length > MOST.measures)
    throw badInput("measure", say(sizeMessages.tooManyMeasures, { count: cells.length }));
  const measures =
    cells.length > 1
      ? cells.map((cell) => (isUnset(cell) ? undefined : readNamed(cell, "measure")))
      : [readNamed(cells[0] ?? null, "measure")];
  const parameters = parametersFor(measures, call.given.param, "param");
  const criteria = measures.map((named, at) => named && withParameter(named, parameters[at], "param"));
  const { table, weights, costs } = readPortfolio(
    call,
    criteria.filter((criterion) => criterion !== undefined),
  );
  return criteria.map((criterion) => {
    if (!criterion) return [""];
    const completed = complete(criterion, call.options(), table, "measure", total(weights));
    const value = evaluate(table.scenarios, weights, completed, costs);
    if (criteria.length === 1 && !Number.isFinite(value)) throw new CellError("#N/A", notFinite(criterion), "measure");
    return [finiteOr(value, notFinite(criterion))];
  });
}

export function contribution(call: Call): Grid {
  const named = readNamed(oneCell(call.given.measure, "measure"), "measure");
  const stated = withParameterIn(named, call.given.param, "param");
  const { table, weights, costs } = readPortfolio(call, [stated]);
  const criterion = complete(stated, call.options(), table, "measure", total(weights));
  const { value, perSureReturn, ...found } = contributions(table.scenarios, weights, criterion, costs);
  if (!Number.isFinite(value)) throw new CellError("#N/A", notFinite(criterion), "measure");
  // A ratio that takes risk_free pays it on each further unit that is invested.
  const financing = criterion.takesRiskFree && call.options().risk_free ? perSureReturn * table.riskFree : 0;
  const marginals = found.marginals.map((marginal) => marginal - financing);
  const index = criterion.active && readIndexWeights(call.options(), "benchmark_weights", table);
  const parts = found.contributions.map((part, asset) =>
    index ? (weights[asset] - index[asset]) * marginals[asset] : part - financing * weights[asset],
  );
  // A ratio does not change with the size of the portfolio, so its parts cancel but for rounding.
  const sum = total(parts);
  const divisor = Math.abs(sum) > 1e-9 * total(parts.map(Math.abs)) + 1e-12 * Math.abs(value) ? sum : NaN;
  return [
    ["Asset", "Marginal", "Contribution", "Share"],
    ...table.names.map((name, asset) => [
      name,
      marginals[asset],
      parts[asset],
      finiteOr(parts[asset] / divisor, causeMessages.noShare),
    ]),
  ];
}
