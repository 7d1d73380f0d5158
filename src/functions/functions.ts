import { solveProblem } from "../solver";
import { bind, type Call, type Progress } from "./arguments/bind";
import { parseProblem } from "./arguments/problem";
import { backtestBodies } from "./backtest/bodies";
import { estimateBodies } from "./estimates/bodies";
import { outlookBodies } from "./outlook";
import { exposureBodies } from "./exposures/bodies";
import { SolveCache } from "./cache";
import { asCellError } from "../cells/cell-error";
import type { Argument, Grid } from "../cells/cells";
import { requireSolution } from "./results/explain";
import { contribution, risk } from "./results/given-weights";
import { measureList } from "./results/measure-list";
import { returns } from "./results/returns";
import * as layouts from "./results/solution";
import { frontier, limits } from "./results/sweeps";
import { trades } from "./results/trades";
import { orders } from "./orders";
import { sanitise } from "./sanitise";
import { signatures, type FunctionName } from "./signatures";

const cache = new SolveCache(solveProblem);

/** A function that lays out the shared solve; `auto` is the method that stands in for "auto". */
const solved =
  (layout: layouts.SolutionLayout, auto: "auto" | "bisection" = "auto") =>
  (call: Call): Grid => {
    const parsed = parseProblem(call);
    const { problem } = parsed;
    const outcome = cache.solve(
      { ...problem, method: problem.method === "auto" ? auto : problem.method },
      { onProgress: call.onProgress },
    );
    return layout(requireSolution(outcome, parsed), parsed);
  };

const bodies: Record<FunctionName, (call: Call) => Grid> = {
  PORTOPT: solved(layouts.report),
  "PORTOPT.WEIGHTS": solved(layouts.weights),
  "PORTOPT.VALUE": solved(layouts.value),
  "PORTOPT.DUAL": solved(layouts.dual),
  "PORTOPT.SCENARIOS": solved(layouts.scenarios),
  "PORTOPT.BISECTION": solved(layouts.bisection, "bisection"),
  "PORTOPT.RULES": solved(layouts.rules),
  "PORTOPT.RISK": risk,
  "PORTOPT.CONTRIB": contribution,
  "PORTOPT.LIMITS": limits,
  "PORTOPT.FRONTIER": frontier,
  "PORTOPT.RETURNS": returns,
  "PORTOPT.TRADES": trades,
  "PORTOPT.ORDERS": orders,
  "PORTOPT.MEASURES": measureList,
  ...estimateBodies,
  ...exposureBodies,
  ...backtestBodies,
  ...outlookBodies,
};

/** One function's result. A long one reports its progress. */
export function calculate(name: FunctionName, args: readonly Argument[], onProgress?: Progress): Grid {
  try {
    return sanitise(bodies[name](bind(name, args, onProgress)));
  } catch (error) {
    const failure = asCellError(error);
    // Excel shows an error's message only on hover, if at all.
    if (name === "PORTOPT") return [[{ code: failure.code, message: failure.message }, failure.message]];
    throw failure;
  }
}

/** The functions that Excel calls, by name. Each takes cell values or rows of them, and resolves to rows of cells. */
export const worksheet = Object.freeze(
  Object.fromEntries(signatures.map(({ name }) => [name, async (...args: Argument[]) => calculate(name, args)])),
) as Readonly<Record<FunctionName, (...args: Argument[]) => Promise<Grid>>>;
