import { solveProblem } from "../../solver";
import type { Priced } from "../../solver/problem/outcome";
import { bind } from "../arguments/bind";
import { poseProblem } from "../arguments/problem";
import type { Argument } from "../../cells/cells";
import { requireSolution } from "../results/explain";
import { notesOn } from "../results/notes";
import { releaseArray } from "../../cells/spare";
import type { ShadowPriced, SolveRequest, SolveResult } from "./types";

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Numbers become one row of cells. Typed arrays pass too. */
const asCells = (value: unknown): Argument =>
  typeof value === "object" && value ? [Array.from(value as number[])] : (value as Argument);

/** The request as PORTOPT's arguments, so that one reader checks both, and a misspelt key is refused as an option is. */
function toArguments(request: Omit<SolveRequest, "names">): Argument[] {
  const { returns, objective, limits = [], constraints = [], maxWeight, ...rest } = request;
  const { measure, parameter }: Exclude<typeof objective, string> =
    typeof objective === "object" ? { ...objective } : { measure: objective };
  const uncapped = (cap: number): number | null => (cap === Infinity ? null : cap);
  const options = {
    limit_param: limits.some((limit) => limit.parameter !== undefined)
      ? limits.map((limit) => [limit.parameter ?? null])
      : undefined,
    constraints: constraints.length
      ? constraints.map((rule) => [...rule.coefficients, rule.relation, rule.bound])
      : undefined,
    max_weight:
      maxWeight === undefined
        ? undefined
        : [Array.from(typeof maxWeight === "object" ? maxWeight : [maxWeight], uncapped)],
    ...Object.fromEntries(Object.entries(rest).map(([name, value]) => [snakeCase(name), asCells(value)])),
  };
  return [
    Array.isArray(returns)
      ? returns.map((row) => (ArrayBuffer.isView(row) ? Array.from(row as Float64Array) : row))
      : null,
    measure,
    parameter,
    limits.map((limit) => [limit.measure]),
    limits.map((limit) => [limit.limit]),
    ...Object.entries(options).flatMap((pair) => (pair[1] === undefined ? [] : pair)),
  ];
}

const priced = ({ value, shadowPrice }: Priced): ShadowPriced => ({ value, shadowPrice });

/** The optimal portfolio. Throws an Error whose `code` is "#VALUE!" for bad input and "#N/A" for no solution. */
export function solve({ names, ...request }: SolveRequest): SolveResult {
  const posed = poseProblem({ ...bind("PORTOPT", toArguments(request)), names: names ?? [] });
  const solution = requireSolution(solveProblem(posed.problem), posed);
  releaseArray(posed.problem.scenarios.values);
  const { value, bound, gap, status, method, iterations, turnover } = solution;
  return {
    names: [...posed.table.names],
    weights: [...solution.weights],
    value,
    bound,
    gap,
    status,
    method,
    iterations,
    limits: solution.limits.map(priced),
    constraints: solution.rules.map(priced),
    ...(turnover && { turnover: priced(turnover) }),
    returns: [...solution.returns],
    dual: {
      densities: solution.densities.map((density) => [...density]),
      prices: [...solution.dualPrices],
      y: solution.y,
      reducedCosts: [...solution.reducedCosts],
    },
    ...notesOn(solution, posed),
  };
}
