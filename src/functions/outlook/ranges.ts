// PORTOPT.RANGES: how far the optimal weights and value can be trusted.
import { CellError } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { brief, counted, listed, say } from "../../cells/say";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { brokenLimits, solveDraws, weightRanges, type Resolved, type WeightRanges } from "../../outlook/ranges";
import { evaluate, solveProblem } from "../../solver";
import type { Call, Progress } from "../arguments/bind";
import { parseProblem, type ParsedProblem } from "../arguments/problem";
import { RANGE_TITLES } from "../arguments/weights";
import { rangeMessages } from "../messages/outlook";
import { fullName } from "../results/constraint-names";
import { explain, requireSolution } from "../results/explain";
import { asWarning, notesOn, type Notes } from "../results/notes";
import { finiteOr } from "../results/solution";
import { readRedrawing, type Redrawing } from "./redraw";

/** A draw's search stops after this many nodes, unless max_nodes is given. */
const NODES_PER_DRAW = 100;
/** Where the whole sample's search was cut short, a draw's gets at most this share of its nodes. */
const SHARE_OF_NODES = 0.02;
/** A position this near to min_position is there, but for rounding. */
const ROUNDING = 1e-9;

/** Plain data, which can be posted from a worker. Its notes are of the draws alone, without those of the optimum. */
export interface Ranges extends WeightRanges, Notes, Pick<Redrawing, "draws" | "history" | "block"> {
  readonly names: readonly string[];
  /** The optimum of the whole sample, and its value. */
  readonly weights: Float64Array;
  readonly value: number;
  /** The mean optimal value of the draws. */
  readonly promised: number;
  /** The mean value of their weights on the original scenarios. Not finite if some draw's is not. */
  readonly delivered: number;
  /** The draws with no answer, which are left out of every figure. */
  readonly unanswered: number;
  /** The warnings that say where the average breaks a limit, max_assets or min_position. */
  readonly breaches: readonly string[];
}

function nodesPerDraw({ maxNodes }: Problem, { method, status, iterations }: Solution): number | undefined {
  if (maxNodes || method !== "branch") return maxNodes;
  return status === "optimal" ? NODES_PER_DRAW : Math.min(NODES_PER_DRAW, Math.ceil(SHARE_OF_NODES * iterations));
}

/** The rest of a mandate is convex and the same in every draw, so the average meets it. */
function breachesOf(average: Float64Array, parsed: ParsedProblem): string[] {
  const { problem, table } = parsed;
  const { maxAssets: most = Infinity, minPosition } = problem.mandate;
  const held = [...average.keys()].filter((asset) => average[asset] !== 0);
  const small = held.filter((asset) => minPosition && Math.abs(average[asset]) < minPosition[asset] - ROUNDING);
  return [
    ...brokenLimits(problem, average).map(({ index, value }) =>
      say(rangeMessages.averageBreaksLimit, {
        limit: fullName({ kind: "limit", index }, parsed).replace("Limit", "limit"),
        value: Number.isFinite(value) ? value : "no finite value",
      }),
    ),
    held.length > most && say(rangeMessages.averageHoldsMore, { count: counted(held.length, "asset"), most }),
    small.length > 0 &&
      say(rangeMessages.averageHoldsLittle, { assets: listed(small.map((asset) => brief(table.names[asset]))) }),
  ].filter((breach) => typeof breach === "string");
}

function remarksOnDraws({ answers, causes }: Resolved, parsed: ParsedProblem): Notes {
  const among = ({ length }: readonly unknown[]): string =>
    `${length} of ${counted(answers.length + causes.length, "draw")}`;
  const unproved = answers.filter(({ status }) => status !== "optimal");
  const breaking = answers.filter(({ weights }) => brokenLimits(parsed.problem, weights).length > 0);
  return {
    warnings: causes
      .slice(0, 1)
      .map((cause) => say(rangeMessages.unanswered, { count: among(causes), reason: explain(cause, parsed).message })),
    notes: [
      causes.length === 0 && `${among(causes)} had no answer.`,
      unproved.length > 0 && say(rangeMessages.unprovedDraws, { count: among(unproved) }),
      breaking.length > 0 && say(rangeMessages.drawsBreakLimits, { count: among(breaking) }),
    ].filter((note) => typeof note === "string"),
  };
}

export function rangesAround(
  solution: Solution,
  parsed: ParsedProblem,
  { sample, notes, warnings, ...sizes }: Redrawing,
  onProgress?: Progress,
): Ranges {
  const { problem, table } = parsed;
  const { weights, value } = solution;
  const perDraw = { ...problem, maxNodes: nodesPerDraw(problem, solution) };
  const resolved = solveDraws(perDraw, sample, sizes.draws, { start: weights, onProgress });
  const { answers, causes } = resolved;
  if (answers.length === 0)
    throw new CellError("#N/A", say(rangeMessages.noDrawSolved, { draws: counted(sizes.draws, "draw") }));
  const meanOf = (figure: (answer: (typeof answers)[number]) => number): number =>
    answers.reduce((total, answer) => total + figure(answer), 0) / answers.length;
  const ranges = weightRanges(resolved);
  const breaches = breachesOf(ranges.average, parsed).map(asWarning);
  const onDraws = remarksOnDraws(resolved, parsed);
  const checks = [...breaches, ...[...onDraws.warnings, ...warnings].map(asWarning)];
  return {
    ...{ names: table.names, weights, value, ...ranges, ...sizes, breaches },
    promised: meanOf((answer) => answer.value),
    delivered: meanOf((answer) =>
      evaluate(problem.scenarios, answer.weights, problem.objective, problem.mandate.costs),
    ),
    unanswered: causes.length,
    warnings: checks,
    notes: [...checks, ...notes, ...onDraws.notes, "The average claims no optimality."],
  };
}

/** With the optimum's own warnings and notes after those of the draws, since a formula shows them nowhere else. */
export function rangesOf(call: Call): Ranges {
  const parsed = parseProblem(call);
  const redrawing = readRedrawing(parsed);
  const solution = requireSolution(solveProblem(parsed.problem, { onProgress: call.onProgress }), parsed);
  const [ranges, own] = [rangesAround(solution, parsed, redrawing, call.onProgress), notesOn(solution, parsed)];
  const warnings = [...ranges.warnings, ...own.warnings];
  return { ...ranges, warnings, notes: [...new Set([...warnings, ...ranges.notes, ...own.notes])] };
}

export function rangesGrid({ names, weights, average, low, high, held, promised, delivered, notes }: Ranges): Grid {
  const footer: Grid = [
    ["Promised", promised],
    ["Delivered", finiteOr(delivered, rangeMessages.notDelivered)],
    ["Notes", notes.join(" ")],
  ];
  return [
    [...RANGE_TITLES],
    ...names.map((name, at) => [name, weights[at], average[at], low[at], high[at], held[at]]),
    ...footer.map((row) => [...row, "", "", "", ""]),
  ];
}
