// PORTOPT.RISK and PORTOPT.CONTRIB.
import { contributions, evaluate } from "../../solver";
import type { Criterion, Scenarios } from "../../solver/problem/problem";
import type { Call } from "../arguments/bind";
import { parametersFor, readNamed, spelledOut, withParameter } from "../arguments/criteria";
import { readWeights, total } from "../arguments/weights";
import { readScenarios } from "../arguments/scenarios";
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

function readPortfolio(
  call: Call,
  criteria: readonly Criterion[],
): { scenarios: Scenarios; names: readonly string[]; weights: Float64Array } {
  const table = readScenarios(call, criteria);
  const weights = readWeights(call.given.weights, table, "weights");
  const sum = total(weights);
  // With money, the weights may be numbers of contracts.
  if (table.input !== "pnl" && Math.abs(sum - 100) < 1)
    throw badInput("weights", say(mandateMessages.weightTotal, { field: "weights", total: sum }));
  return { scenarios: table.scenarios, names: table.names, weights };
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
  const { scenarios, weights } = readPortfolio(
    call,
    criteria.filter((criterion) => criterion !== undefined),
  );
  return criteria.map((criterion) => {
    if (!criterion) return [""];
    const value = evaluate(scenarios, weights, criterion);
    if (criteria.length === 1 && !Number.isFinite(value)) throw new CellError("#N/A", notFinite(criterion), "measure");
    return [finiteOr(value, notFinite(criterion))];
  });
}

export function contribution(call: Call): Grid {
  const named = readNamed(oneCell(call.given.measure, "measure"), "measure");
  const criterion = withParameter(named, oneCell(call.given.param, "param"), "param");
  const { scenarios, names, weights } = readPortfolio(call, [criterion]);
  const { value, marginals, contributions: parts } = contributions(scenarios, weights, criterion);
  if (!Number.isFinite(value)) throw new CellError("#N/A", notFinite(criterion), "measure");
  // A ratio does not change with the size of the portfolio, so its parts cancel but for rounding.
  const sum = total(parts);
  const divisor = Math.abs(sum) > 1e-9 * total(parts.map(Math.abs)) ? sum : NaN;
  return [
    ["Asset", "Marginal", "Contribution", "Share"],
    ...names.map((name, asset) => [
      name,
      marginals[asset],
      parts[asset],
      finiteOr(parts[asset] / divisor, causeMessages.noShare),
    ]),
  ];
}
