// npm run bench -- [peers] [scaling] [sweeps] [pairs]
// Prints Markdown tables, and exits with 1 if a figure misses its target.
import { cpus } from "node:os";
import { kernelKind } from "../src/algebra/kernels";
import { measure, type Measurement, runJob } from "./speed/job";
import { frontierCosts } from "./speed/pairs";
import { nameOf, withBound, type Workload } from "./speed/workload";

const ENTROPIC = { objective: "entropic", parameter: 10, limit: "ce_quad" };
const CVAR = { objective: "cvar", limit: "mean" };
const MEDIUM = { scenarios: 2500, assets: 100 };

const WORKLOADS: readonly Workload[] = [
  { ...ENTROPIC, scenarios: 1250, assets: 20 },
  { ...ENTROPIC, scenarios: 8000, assets: 20 },
  { ...ENTROPIC, ...MEDIUM },
  { objective: "mean", limit: "cvar", scenarios: 8000, assets: 20 },
  { ...CVAR, scenarios: 10_000, assets: 100 },
  { objective: "ce_log", limit: "cvar", ...MEDIUM },
  { objective: "evar", ...MEDIUM },
  { objective: "cdar", ...MEDIUM },
  { objective: "semidev", limit: "mean", ...MEDIUM },
];

const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");
const row = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? rounded(cell) : cell)).join(" | ")} |`);

function heading(...titles: string[]): void {
  console.log();
  row(...titles);
  row(...titles.map(() => "---"));
}

/** The figure, marked if it misses its target. */
function judged(value: number, met: boolean): string {
  if (!met) process.exitCode = 1;
  return rounded(value) + (met ? "" : " (MISSED)");
}

function ours(workload: Workload): Measurement {
  const measurement = measure("PortOpt", workload)!;
  if (!measurement.solved) throw new Error(`${nameOf(workload)} was not solved to its tolerance.`);
  return measurement;
}

async function peers(): Promise<void> {
  heading("Problem", "PortOpt", "Clarabel", "HiGHS", "Ratio to the faster", "Values differ by");
  const cell = (run?: Measurement): string =>
    run
      ? `${rounded(run.milliseconds)} ms${run.solved ? "" : "†"}, ${rounded(run.iterations)} steps, ${run.megabytes.toFixed(0)} MB`
      : "";
  let logarithms = 0;
  for (const unbound of WORKLOADS) {
    const workload = await withBound(unbound);
    const [own, clarabel, highs] = [ours(workload), measure("Clarabel", workload)!, measure("HiGHS", workload)];
    const faster = highs && highs.milliseconds < clarabel.milliseconds ? highs : clarabel;
    const ratio = faster.milliseconds / own.milliseconds;
    const difference = faster.value === null ? "no answer" : Math.abs(faster.value - own.value).toExponential(0);
    row(nameOf(workload), cell(own), cell(clarabel), cell(highs), judged(ratio, ratio >= 5), difference);
    logarithms += Math.log(ratio);
  }
  const mean = Math.exp(logarithms / WORKLOADS.length);
  console.log(`\nGeometric mean of the ratios: ${judged(mean, mean >= 20)}. † Stopped short of its tolerance.`);
}

async function scaling(): Promise<void> {
  heading(
    "Problem",
    "First call (ms)",
    "Later calls (ms)",
    "Against a tenth of the rows",
    "Memory (MB)",
    "Allowed (MB)",
  );
  for (const measures of [ENTROPIC, CVAR]) {
    let before: Measurement | undefined;
    for (const [scenarios, assets] of [
      [1000, 100],
      [10_000, 100],
      [100_000, 100],
      [5000, 2000],
    ]) {
      const workload = await withBound({ ...measures, scenarios, assets });
      const run = ours(workload);
      const growth = before && assets === 100 ? run.milliseconds / before.milliseconds : undefined;
      const allowed = (4 * 8 * scenarios * assets) / 1e6 + 100;
      row(
        nameOf(workload),
        run.firstMilliseconds,
        run.milliseconds,
        growth ? judged(growth, growth <= 15) : "",
        judged(run.megabytes, run.megabytes <= allowed),
        allowed,
      );
      before = run;
    }
  }
}

async function sweeps(): Promise<void> {
  heading("Problem", "One solve (ms)", "20-point frontier, in solves", "By bisection, in solves");
  for (const unbound of WORKLOADS.filter(({ limit }) => limit)) {
    const workload = await withBound(unbound);
    const single = ours(workload).milliseconds;
    const [frontier, bisection] = [measure("frontier", workload)!, ours({ ...workload, method: "bisection" })].map(
      ({ milliseconds }) => judged(milliseconds / single, milliseconds <= 8 * single),
    );
    row(nameOf(workload), single, frontier, bisection);
  }
  heading("Quasiconvex problem", "Time (ms)", "Levels", "Convex counterpart", "In solves of that");
  const counterparts = { ce_linex: "entropic", sharpe: "stdev", sortino: "semidev", omega: "mad", starr: "cvar" };
  for (const [objective, counterpart] of Object.entries(counterparts)) {
    const shape = { ...MEDIUM, parameter: objective === "ce_linex" ? 10 : undefined };
    const [run, convex] = [ours({ ...shape, objective }), ours({ ...shape, objective: counterpart })];
    const ratio = run.milliseconds / convex.milliseconds;
    row(nameOf({ ...shape, objective }), run.milliseconds, run.iterations, counterpart, judged(ratio, ratio <= 8));
  }
}

/** A survey, which shows where a frontier costs more than on the workloads above. */
async function pairs(): Promise<void> {
  heading("Table", "Pairs of measures", "Median frontier, in solves", "Over 8", "The dearest");
  for (const [scenarios, assets, minimum, stride] of [
    [2500, 50, 0, 1],
    [500, 10, 0, 1],
    [2000, 500, 0, 13],
    [1500, 50, -0.1, 7],
    [1000, 200, -0.05, 31],
  ]) {
    const costs = await frontierCosts(scenarios, assets, minimum, stride);
    const dearest = costs[costs.length - 1];
    row(
      `${rounded(scenarios)} × ${assets}${minimum < 0 ? ", short sales" : ""}`,
      costs.length,
      costs[costs.length >> 1].solves,
      costs.filter(({ solves }) => solves > 8).length,
      `${rounded(dearest.solves)}, ${dearest.pair}`,
    );
  }
}

async function main(words: string[]): Promise<void> {
  if (words[0] === "--job") return runJob(words[1]);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}, ${kernelKind()} kernels`);
  for (const [name, section] of Object.entries({ peers, scaling, sweeps, pairs })) {
    if (words.length === 0 || words.includes(name)) await section();
  }
}

void main(process.argv.slice(2));
