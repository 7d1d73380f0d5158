import { type Measurement, measure, type Runner } from "./job";
import { nameOf, type Workload } from "./workload";

export const rounded = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");
export const row = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? rounded(cell) : cell)).join(" | ")} |`);

export function heading(...titles: string[]): void {
  console.log();
  row(...titles);
  row(...titles.map(() => "---"));
}

/** The figure, marked if it misses its target. */
export function judged(value: number, met: boolean): string {
  if (!met) process.exitCode = 1;
  return rounded(value) + (met ? "" : " (MISSED)");
}

export function ours(workload: Workload, runner: Runner = "PortOpt"): Measurement {
  const measurement = measure(runner, workload)!;
  if (measurement.solved) return measurement;
  throw new Error(`${nameOf(workload)} was not ${runner === "refusal" ? "refused" : "solved to its tolerance"}.`);
}

interface Comparison {
  readonly name: string;
  /** Our speed over the faster peer's. */
  readonly ratio: number;
  /** Whether that peer reached its tolerance. */
  readonly finished: boolean;
}

const comparisons: Comparison[] = [];

const geometricMean = (list: Comparison[]): number =>
  Math.exp(list.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / list.length);

/** A table of our time beside the peers'. The targets are ratios to the faster peer: the least, and the mean. */
export function compare(
  workloads: Workload[],
  peers: Runner[],
  least: number,
  leastMean: number = least,
): Measurement[] {
  heading("Problem", "PortOpt", ...peers, "Ratio to the faster", "Values differ by");
  const cell = (run?: Measurement): string =>
    run
      ? `${rounded(run.milliseconds)} ms${run.solved ? "" : "†"}, ${rounded(run.iterations)} steps, ${run.megabytes.toFixed(0)} MB`
      : "";
  const runs = workloads.map((workload) => {
    const [own, others] = [ours(workload), peers.map((peer) => measure(peer, workload))];
    const [faster] = others.filter((run) => !!run).sort((left, right) => left.milliseconds - right.milliseconds);
    const ratio = faster.milliseconds / own.milliseconds;
    const difference = faster.value === null ? "no answer" : Math.abs(faster.value - own.value).toExponential(0);
    row(nameOf(workload), cell(own), ...others.map(cell), judged(ratio, ratio >= least), difference);
    comparisons.push({ name: nameOf(workload), ratio, finished: faster.solved });
    return own;
  });
  const mean = geometricMean(comparisons.slice(-workloads.length));
  console.log(`\nGeometric mean of the ratios: ${judged(mean, mean >= leastMean)}. † Stopped short of its tolerance.`);
  return runs;
}

/** Over every comparison so far. */
export function summary(): void {
  if (comparisons.length === 0) return;
  heading("Speed over the faster peer's", "Workloads", "Lowest", "Highest", "Geometric mean");
  const sorted = [...comparisons].sort((left, right) => left.ratio - right.ratio);
  const lists = { All: sorted, "Without those where that peer stops short": sorted.filter(({ finished }) => finished) };
  for (const [title, list] of Object.entries(lists)) {
    if (list.length === 0) continue;
    const ends = [list[0], list.at(-1)!].map(({ ratio, name }) => `${rounded(ratio)} (${name})`);
    row(title, list.length, ...ends, geometricMean(list));
  }
}
