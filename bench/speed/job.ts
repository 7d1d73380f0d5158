import { spawnSync } from "node:child_process";
import { worksheet } from "../../src";
import { PortfolioModel } from "../peers/formulation";
import { loadHighs, runClarabel } from "../peers/solvers";
import { criterion, longOnly, scenariosOf } from "../problems";
import { Table } from "../reference/table";
import { referenceValue } from "../reference/values";
import { argumentsOf, cellsOf, rowsOf, type Workload } from "./workload";

export type Runner = "PortOpt" | "frontier" | "Clarabel" | "HiGHS";

export interface Measurement {
  readonly milliseconds: number;
  /** In a new process: with compiling, and fresh memory. */
  readonly firstMilliseconds: number;
  readonly iterations: number;
  /** The process's peak, less what it held with the input ready. */
  readonly megabytes: number;
  readonly value: number;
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
  const own = runner === "PortOpt" || runner === "frontier";
  console.log(JSON.stringify((await (own ? runOurs : runPeer)(runner, workload)) ?? null));
}

/** Returns what reports the growth in megabytes from now on. */
function watchMemory(): () => number {
  globalThis.gc?.();
  const before = process.memoryUsage.rss();
  return () => Math.max(process.resourceUsage().maxRSS * 1024 - before, 0) / 1e6;
}

/** From cells to cells. One cell changes before each run, as when someone types, so the cache never answers. */
async function runOurs(runner: Runner, workload: Workload): Promise<Measurement> {
  const rows = rowsOf(workload);
  const args = argumentsOf(workload, cellsOf(rows));
  if (runner === "frontier") args[4] = 20;
  const grown = watchMemory();
  const times: number[] = [];
  let [megabytes, report] = [0, new Map<unknown, unknown>()];
  // Every job gets the same time for the compiler to warm up, or a quick one would look slow beside a long one.
  for (let spent = 0; times.length < 9 || spent < 1500; spent += times.at(-1)!) {
    const started = performance.now();
    const cells = await worksheet[runner === "frontier" ? "PORTOPT.FRONTIER" : "PORTOPT"](...args);
    times.push(performance.now() - started);
    if (times.length === 1) [megabytes, report] = [grown(), new Map(cells.map(([label, value]) => [label, value]))];
    rows[0][0] += 1e-9;
  }
  return {
    firstMilliseconds: times[0],
    milliseconds: times.sort((left, right) => left - right)[times.length >> 1],
    iterations: Number(report.get("Iterations")),
    megabytes,
    value: Number(report.get("Optimal value")),
    solved: runner === "frontier" || report.get("Status") === "optimal",
  };
}

/** The solve alone, asked for our own default tolerance. */
async function runPeer(runner: Runner, workload: Workload): Promise<Measurement | undefined> {
  const table = new Table(scenariosOf(rowsOf(workload)));
  const objective = criterion(workload.objective, workload.parameter);
  const limits = workload.limit ? [{ ...criterion(workload.limit), bound: workload.bound! }] : [];
  const model = new PortfolioModel(longOnly(workload.assets)).pose(table, objective, limits);
  if (runner === "HiGHS" && !model.linear) return undefined;
  const solve = runner === "HiGHS" ? await loadHighs() : () => runClarabel(model, 1e-8 * table.rootMeanSquare);
  const grown = watchMemory();
  const first = solve(model);
  const megabytes = grown();
  // WebAssembly is compiled again, and better, after its first run.
  const { solved, variables, milliseconds, iterations } = first.milliseconds < 10_000 ? solve(model) : first;
  const value = variables ? referenceValue(objective, table.returns(variables), table) : NaN;
  return {
    milliseconds,
    firstMilliseconds: first.milliseconds,
    iterations: iterations ?? NaN,
    megabytes,
    value,
    solved,
  };
}
