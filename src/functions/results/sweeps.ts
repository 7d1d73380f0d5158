// PORTOPT.LIMITS and PORTOPT.FRONTIER.
import { limitRange, traceFrontier } from "../../solver";
import type { Cause, FrontierPoint } from "../../model/solution";
import type { Call } from "../arguments/bind";
import { readBound } from "../arguments/limits";
import { parseSweep, type Sweep } from "../arguments/problem";
import { line, toNumber } from "../arguments/values";
import { MOST } from "../../cells/capacity";
import { badInput, type CellError } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { causeMessages } from "../messages/causes";
import { counted, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { isWord } from "../../cells/range";
import { explain } from "./explain";
import { finiteOr, unproved } from "./solution";

const DEFAULT_POINTS = 20;

/** `bound` is NaN where the failure is not that of one limit. */
const explainAt = (cause: Cause, { varied, ...parsed }: Sweep, bound = NaN): CellError =>
  explain(cause, {
    ...parsed,
    problem: { ...parsed.problem, limits: [...parsed.problem.limits, { ...varied, bound }] },
  });

export function limits(call: Call): Grid {
  const sweep = parseSweep(call);
  const range = limitRange(sweep.problem, sweep.varied);
  if (range.status === "none") throw explainAt(range.cause, sweep);
  return [
    ["Tightest", range.tightest],
    ["Stops binding", finiteOr(range.stopsBinding, causeMessages.alwaysBinding)],
  ];
}

/** A single whole number above 1 is a count; anything else is limits. */
function readPoints(call: Call, { table, varied }: Sweep): number | number[] {
  const whole = line(call.given.points, "points");
  const cells = whole.filter((cell, at) => cell !== null && !(at === 0 && whole.length > 1 && isWord(cell)));
  if (cells.length === 0) return DEFAULT_POINTS;
  if (cells.length > MOST.frontierPoints)
    throw badInput("points", say(sizeMessages.badPoints, { value: counted(cells.length, "limit") }));
  const value = whole.length === 1 ? toNumber(cells[0], "points", "decimal")! : NaN;
  if (!Number.isInteger(value)) return cells.map((cell) => readBound(varied, cell, table, "points"));
  if (value < 2 || value > MOST.frontierPoints) throw badInput("points", say(sizeMessages.badPoints, { value }));
  return value;
}

function frontierRow({ limit, outcome }: FrontierPoint, sweep: Sweep): Grid[number] {
  const assets = sweep.problem.scenarios.assets;
  // A chart passes over #N/A, and would draw text as 0.
  const failed = ({ code, message }: CellError): Grid[number] => [
    limit,
    { code, message },
    ...Array.from({ length: assets + 1 }, () => ({ code })),
  ];
  if (outcome.status === "none") return failed(explainAt(outcome.cause, sweep, limit));
  const error = unproved(outcome);
  return error ? failed(error) : [limit, outcome.value, outcome.limits.at(-1)!.shadowPrice, ...outcome.weights];
}

export function frontier(call: Call): Grid {
  const sweep = parseSweep(call);
  const traced = traceFrontier(sweep.problem, sweep.varied, readPoints(call, sweep), call.onProgress);
  if (traced.status === "none") throw explainAt(traced.cause, sweep);
  return [
    ["Limit", "Value", "Shadow price", ...sweep.table.names],
    ...traced.points.map((point) => frontierRow(point, sweep)),
  ];
}
