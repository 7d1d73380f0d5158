// The problems that desks run, and the work that is made of many solves.
import { measure } from "./job";
import { compare, heading, judged, ours, row } from "./report";
import { nameOf, withBounds, type Workload } from "./workload";

const LARGE = { scenarios: 1260, assets: 500 };
const DESK = { ...LARGE, objective: "mean", limits: ["cvar"], maximum: 0.02, sectors: true };

/** Against the time of one solve, with a target. */
const inSolves = (milliseconds: number, single: number, most: number): string =>
  judged(milliseconds / single, milliseconds <= most * single);

const refusalTime = (workload: Workload): number => ours(withBounds(workload, -0.1), "refusal").milliseconds;

export function mandates(): void {
  const workloads = [
    { ...DESK, turnover: 0.3 },
    { ...DESK, minimum: -0.02, maxGross: 1.6 },
  ].map((workload) => withBounds(workload));
  const runs = compare(workloads, ["Clarabel", "HiGHS"], 10);
  heading("Problem", "One solve (ms)", "20-point frontier, in solves", "Refusal, in solves");
  workloads.forEach((workload, k) => {
    const [single, frontier] = [runs[k].milliseconds, ours(workload, "frontier").milliseconds];
    row(nameOf(workload), single, inSolves(frontier, single, 12), inSolves(refusalTime(workload), single, 10));
  });
}

export function limits(): void {
  const workload = withBounds({
    ...LARGE,
    objective: "mean",
    limits: ["cvar", "stdev", "max_drawdown"],
    maximum: 0.02,
  });
  const [{ milliseconds }] = compare([workload], ["Clarabel"], 5);
  heading("Problem", "One solve (ms)", "Refusal, in solves");
  row(nameOf(workload), milliseconds, inSolves(refusalTime(workload), milliseconds, 4));
}

export function searches(): void {
  compare(
    [50, 100].map((assets) => ({ objective: "cvar", scenarios: 500, assets, maxAssets: 10 })),
    ["HiGHS"],
    5,
  );
}

export function gaps(): void {
  heading("Problem", "Time at the default max_nodes (s)", "Nodes", "Gap left, % of the value");
  const tracking = { ...LARGE, objective: "tracking_error", tracks: true, maxAssets: 40 };
  const workloads: Workload[] = [
    ...["stdev", "cvar"].map((objective) => ({ ...LARGE, objective, maximum: 0.05, maxAssets: 30 })),
    tracking,
    { ...tracking, riskModel: "pca(5)" },
  ];
  for (const workload of workloads) {
    const { milliseconds, iterations, gap, value } = measure("PortOpt", workload)!;
    row(nameOf(workload), milliseconds / 1000, iterations, (100 * gap!) / Math.abs(value));
  }
}

export function models(): void {
  heading("Problem", "Time (ms)", "Peak memory (MB)");
  const large = { scenarios: 2520, assets: 2000, objective: "stdev", maximum: 0.01, riskModel: "pca(5)" };
  for (const workload of [large, { ...large, minimum: -0.01 }, { ...large, minimum: -0.01, sectors: true }]) {
    const { milliseconds, megabytes } = ours(workload);
    row(nameOf(workload), milliseconds, megabytes);
  }
}

export function searchedBacktest(): void {
  heading("Problem", "96 rebalances (s)");
  const workload = { objective: "cvar", scenarios: 2500, assets: 100, maxAssets: 10, window: 500, rebalance: 21 };
  row(nameOf(workload), ours(workload, "backtest").milliseconds / 1000);
}

export function parity(): void {
  heading("Risk parity in", "Time (ms)", "Least risk with short sales (ms)", "In solves of that");
  for (const objective of ["stdev", "cvar"]) {
    const { milliseconds } = ours({ ...LARGE, objective: "risk_parity", parameter: objective });
    const single = ours({ ...LARGE, objective, minimum: -0.02 }).milliseconds;
    row(nameOf({ ...LARGE, objective }), milliseconds, single, inSolves(milliseconds, single, 3));
  }
}

export function backtest(): void {
  heading("One window", "One solve (ms)", "120 rebalances (ms)", "In solves");
  const [window, rebalance] = [252, 21];
  for (const objective of ["stdev", "cvar"]) {
    const one = { objective, scenarios: window, assets: 50 };
    const single = ours(one).milliseconds;
    const { milliseconds } = ours({ ...one, scenarios: window + 120 * rebalance, window, rebalance }, "backtest");
    row(nameOf(one), single, milliseconds, inSolves(milliseconds, single, 90));
  }
}
