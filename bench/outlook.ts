// Whether the average of PORTOPT.RANGES beats the optimum, on simulated markets whose true moments are known; and what
// ranges and projections cost.
import { runProjection, runRanges } from "../src/functions/outlook";
import { listOf, Random, simulateReturns } from "./simulation";
import { heading, row } from "./speed/report";

const [MARKETS, ASSETS, FIRST_SEED] = [40, 10, 7001];

type Weights = ArrayLike<number>;
const mean = (values: number[]): number => values.reduce((total, value) => total + value) / values.length;

/** Normal monthly returns with one common factor. Yearly volatilities are 7% to 28%, and Sharpe ratios 0.1 to 0.6. */
function market(random: Random) {
  const assets = listOf(ASSETS, () => {
    const [volatility, loading] = [random.uniform(0.02, 0.08), random.uniform(0.3, 0.8)];
    const drift = (volatility * random.uniform(0.1, 0.6)) / Math.sqrt(12);
    return { drift, common: volatility * loading, own: volatility * Math.sqrt(1 - loading ** 2) };
  });
  const total = (weights: Weights, part: (asset: (typeof assets)[number], weight: number) => number): number =>
    assets.reduce((sum, asset, at) => sum + part(asset, weights[at]), 0);
  return {
    month(): number[] {
      const shock = random.normal();
      return assets.map(({ drift, common, own }) => drift + common * shock + own * random.normal());
    },
    moments: (weights: Weights): [mean: number, deviation: number] => [
      total(weights, ({ drift }, weight) => weight * drift),
      Math.sqrt(
        total(weights, ({ common }, weight) => weight * common) ** 2 +
          total(weights, ({ own }, weight) => (weight * own) ** 2),
      ),
    ],
  };
}

/** Each objective's true value from a month's mean and deviation, its sign, and the factor that it is shown with. */
const OBJECTIVES: Record<string, [truth: (mean: number, deviation: number) => number, sign: number, shown: number]> = {
  annual_sharpe: [(mean, deviation) => (Math.sqrt(12) * mean) / deviation, 1, 1],
  "annual_mean_variance(4)": [(mean, deviation) => 12 * (mean - 2 * deviation ** 2), 1, 100],
  annual_stdev: [(_, deviation) => Math.sqrt(12) * deviation, -1, 100],
  // The mean of a standard normal's worst 5% is 2.0627 below 0.
  cvar: [(mean, deviation) => 2.0627 * deviation - mean, -1, 100],
};

function compare(objective: string, months: number): void {
  const [truth, sign, shown] = OBJECTIVES[objective];
  const trials = listOf(MARKETS, (seed) => {
    const { month, moments } = market(new Random(FIRST_SEED + seed));
    const found = runRanges([listOf(months, month), objective, null, null, null, "periods_per_year", 12]);
    const [optimum, average, equal] = [found.weights, found.average, Array(ASSETS).fill(1 / ASSETS)].map(
      (weights) => shown * truth(...moments(weights)),
    );
    const [luck, overstated] = [shown * (found.promised - found.delivered), shown * found.value - optimum];
    return { optimum, average, equal, gain: sign * (average - optimum), luck, overstated };
  });
  const meanOf = (key: keyof (typeof trials)[number]): number => mean(trials.map((trial) => trial[key]));
  const gains = trials.map(({ gain }) => gain);
  const error = Math.sqrt(mean(gains.map((gain) => (gain - mean(gains)) ** 2)) / (MARKETS - 1));
  const wins = `${gains.filter((gain) => gain > 0).length} of ${MARKETS}`;
  const [values, luck] = [
    (["optimum", "average", "equal"] as const).map(meanOf),
    [meanOf("luck"), meanOf("overstated")],
  ];
  row(objective, months, ...values, mean(gains), error, Math.min(...gains), wins, ...luck.map((each) => sign * each));
}

export function averaging(): void {
  const gain = ["The average's gain", "Its standard error", "Worst", "Wins"];
  heading(
    "Objective",
    "Months",
    "Optimum",
    "Average",
    "Equal",
    ...gain,
    "Promised less delivered",
    "True overstatement",
  );
  for (const objective of Object.keys(OBJECTIVES)) for (const months of [60, 240]) compare(objective, months);
}

export function outlook(): void {
  heading("Work", "Processor time (ms)", "Growth of typed arrays (MB)");
  const [months, days] = [simulateReturns(new Random(1), 240, 20, 4), simulateReturns(new Random(1), 2520, 20)];
  const jobs = [
    ["200 draws of sharpe, 240 × 20", runRanges, [months, "sharpe"]],
    ["200 draws of cvar, 2,520 × 20", runRanges, [days, "cvar"]],
    ["10,000 paths of 30 years of months", runProjection, [months, "equal", 30, "periods_per_year", 12]],
    ["10,000 paths of 30 years of days", runProjection, [days, "equal", 30, "periods_per_year", 252]],
  ] as const;
  for (const [title, run, args] of jobs) {
    const [start, before] = [process.cpuUsage(), process.memoryUsage().arrayBuffers];
    let most = before;
    run([...args], () => (most = Math.max(most, process.memoryUsage().arrayBuffers)));
    row(title, process.cpuUsage(start).user / 1000, (most - before) / 2 ** 20);
  }
}
