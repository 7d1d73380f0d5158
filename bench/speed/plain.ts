// Portfolios with no mandate beyond their bounds.
import type { Measurement } from "./job";
import { frontierCosts } from "./pairs";
import { compare, heading, judged, ours, rounded, row } from "./report";
import { nameOf, withBounds, type Workload } from "./workload";

const ENTROPIC = { objective: "entropic", parameter: 10, limits: ["ce_quad"] };
const CVAR = { objective: "cvar", limits: ["mean"] };
const MEDIUM = { scenarios: 2500, assets: 100 };

const WORKLOADS: readonly Workload[] = [
  { ...ENTROPIC, scenarios: 1250, assets: 20 },
  { ...ENTROPIC, scenarios: 8000, assets: 20 },
  { ...ENTROPIC, ...MEDIUM },
  { objective: "mean", limits: ["cvar"], scenarios: 8000, assets: 20 },
  { ...CVAR, scenarios: 10_000, assets: 100 },
  { objective: "ce_log", limits: ["cvar"], ...MEDIUM },
  { objective: "evar", ...MEDIUM },
  { objective: "cdar", ...MEDIUM },
  { objective: "semidev", limits: ["mean"], ...MEDIUM },
];

export function peers(): void {
  compare(
    WORKLOADS.map((workload) => withBounds(workload)),
    ["Clarabel", "HiGHS"],
    5,
    20,
  );
}

export function scaling(): void {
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
    for (const [scenarios, assets, minimum] of [
      [1000, 100],
      [10_000, 100],
      [100_000, 100],
      [5000, 2000],
      [5000, 2000, -0.01],
    ]) {
      const workload = withBounds({ ...measures, scenarios, assets, minimum });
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

export function sweeps(): void {
  heading("Problem", "One solve (ms)", "20-point frontier, in solves", "By bisection, in solves");
  for (const unbound of WORKLOADS.filter(({ limits }) => limits)) {
    const workload = withBounds(unbound);
    const single = ours(workload).milliseconds;
    const [frontier, bisection] = [ours(workload, "frontier"), ours({ ...workload, method: "bisection" })].map(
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
export async function pairs(): Promise<void> {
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

export function variance(): void {
  const shapes = [
    { scenarios: 1250, assets: 20 },
    { scenarios: 8000, assets: 20 },
    MEDIUM,
    { ...MEDIUM, minimum: -0.1, maximum: 0.1 },
    { scenarios: 1260, assets: 500, minimum: -0.02, maximum: 0.02 },
  ];
  compare(
    shapes.map((shape) => ({ ...shape, objective: "stdev" })),
    ["quadprog"],
    0.5,
    2.5,
  );
}

export function drawdowns(): void {
  const workloads = ["max_drawdown", "cdar", "ulcer"].map((limit) =>
    withBounds({ ...MEDIUM, objective: "mean", limits: [limit] }),
  );
  compare(workloads, ["Clarabel", "HiGHS"], 5);
}
