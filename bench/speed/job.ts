import { spawnSync } from "node:child_process";
import { worksheet } from "../../src";
import type { Argument } from "../../src/cells/cells";
import type { Problem } from "../../src/model/problem";
import { processorTime } from "../peers/clock";
import { PortfolioModel } from "../peers/formulation";
import { loadHighs, type PeerRun, runClarabel } from "../peers/solvers";
import { leastDeviation } from "../peers/quadprog";
import { Table, total } from "../reference/table";
import { referenceValue } from "../reference/values";
import { argumentsOf, cellsOf, posed, rowsOf, type Workload } from "./workload";

const FUNCTIONS = {
  PortOpt: "PORTOPT",
  frontier: "PORTOPT.FRONTIER",
  refusal: "PORTOPT.VALUE",
  backtest: "PORTOPT.PATH",
};
type OwnRunner = keyof typeof FUNCTIONS;
export type Runner = OwnRunner | "Clarabel" | "HiGHS" | "quadprog";

const PEER_SECONDS = 120;

export interface Measurement {
  readonly milliseconds: number;
  /** In a new process: with compiling, and fresh memory. */
  readonly firstMilliseconds: number;
  readonly iterations: number;
  /** The process's peak, less what it held with the input ready. */
  readonly megabytes: number;
  readonly value: number;
  readonly gap?: number;
  /** To its tolerance; for a refusal, that it was refused. */
  readonly solved: boolean;
}

/** Each job has a process of its own, so that its peak memory is its own. Undefined if the runner does not apply. */
export function measure(runner: Runner, workload: Workload): Measurement | undefined {
  const job = JSON.stringify({ runner, workload });
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--expose-gc", process.argv[1], "--job", job]);
  if (status !== 0) throw new Error(`${runner} failed: ${stderr}`);
  return JSON.parse(stdout.toString()) ?? undefined;
}

export async function runJob(job: string): Promise<void> {
  const { runner, workload } = JSON.parse(job) as { runner: Runner; workload: Workload };
  const run = runner in FUNCTIONS ? runOurs(runner as OwnRunner, workload) : runPeer(runner, workload);
  console.log(JSON.stringify((await run) ?? null));
}

/** Returns what reports the growth in megabytes from now on. */
function watchMemory(): () => number {
  globalThis.gc?.();
  const before = process.memoryUsage.rss();
  return () => Math.max(process.resourceUsage().maxRSS * 1024 - before, 0) / 1e6;
}

export const median = (times: number[]): number => [...times].sort((left, right) => left - right)[times.length >> 1];

/** Every job gets the same time for the compiler to warm up, or a quick one would look slow beside a long one. */
function needsMore(times: number[]): boolean {
  const spent = total(times);
  return spent < 3000 || (times.length < 9 && spent < 15_000);
}

/** From cells to cells. One cell changes before each run, as when someone types, so the cache never answers. */
async function runOurs(runner: OwnRunner, workload: Workload): Promise<Measurement> {
  const rows = rowsOf(workload);
  const args = argumentsOf(workload, cellsOf(rows));
  if (runner === "frontier") args[4] = 20;
  const call = (worksheet as Record<string, (...args: Argument[]) => Promise<unknown[][]>>)[FUNCTIONS[runner]];
  const grown = watchMemory();
  const times: number[] = [];
  let [megabytes, report, refused] = [0, new Map<unknown, unknown>(), false];
  while (needsMore(times)) {
    const started = processorTime();
    const cells = await call(...args).catch((error) => {
      refused = runner === "refusal" && error.code === "#N/A";
      if (!refused) throw error;
      return [];
    });
    times.push(processorTime() - started);
    if (times.length === 1) [megabytes, report] = [grown(), new Map(cells.map(([label, value]) => [label, value]))];
    if (runner === "PortOpt" && !report.has("Status")) throw new Error(String(cells[0][1]));
    rows[0][0] += 1e-9;
  }
  return {
    firstMilliseconds: times[0],
    // The earlier calls also pay for the compiler's threads.
    milliseconds: median(times.slice(times.length >> 1)),
    iterations: Number(report.get("Iterations")),
    megabytes,
    value: Number(report.get("Optimal value")),
    gap: Number(report.get("Duality gap")),
    solved: runner === "refusal" ? refused : runner !== "PortOpt" || report.get("Status") === "optimal",
  };
}

/** A general solver's time is that of the solve alone, asked for our own default tolerance. */
async function peerOf(runner: Runner, problem: Problem, table: Table): Promise<(() => PeerRun) | undefined> {
  const { objective, limits, mandate } = problem;
  if (runner === "quadprog") return () => leastDeviation(table.rows, mandate);
  const model = new PortfolioModel(mandate).pose(table, objective, limits);
  if (runner === "Clarabel") return () => runClarabel(model, 1e-8 * table.rootMeanSquare);
  if (!model.linear) return undefined;
  if (mandate.maxAssets) model.holdAtMost(mandate.maxAssets, mandate);
  const runHighs = await loadHighs();
  return () => runHighs(model, { time_limit: PEER_SECONDS, mip_rel_gap: 1e-4, mip_abs_gap: 0 });
}

async function runPeer(runner: Runner, workload: Workload): Promise<Measurement | undefined> {
  const problem = posed(workload);
  const table = new Table(problem.scenarios);
  const solve = await peerOf(runner, problem, table);
  if (!solve) return undefined;
  const grown = watchMemory();
  const runs = [solve()];
  const megabytes = grown();
  const times = (): number[] => runs.map(({ milliseconds }) => milliseconds);
  // Code is compiled again, and better, after its first run.
  if (runs[0].milliseconds < 10_000) runs.push(solve());
  while (runs[0].solved && total(times()) < 1500) runs.push(solve());
  const { solved, variables, iterations } = runs.at(-1)!;
  return {
    milliseconds: median(times().slice(runs.length > 1 ? 1 : 0)),
    firstMilliseconds: runs[0].milliseconds,
    iterations: iterations ?? NaN,
    megabytes,
    value: variables ? referenceValue(problem.objective, table.returns(variables), table) : NaN,
    solved,
  };
}
