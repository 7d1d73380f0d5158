// npm run stress -- [--count 10000] [--first 1] [--no-clarabel] [--frontiers] [--released]
//                   [--only TEXT]... [--without TEXT]... [--differences 8] [--patience 60] [--store]
// Problem k is drawn from seed k, so one can be run again with --first k --count 1.
// With --frontiers, its last limit is swept instead, and each point is judged as a problem of its own.
// With --released, a seed draws what it did in version 0.1.0.
// --only and --without choose among the seeds by a measure or a trait, such as "cvar", "costs" or "search".
// Shadow prices and reduced costs are put to differences on the seeds that --differences divides.
// --store writes each problem to test/regressions/SEED.json.gz, for a test to read with storedProblem.
// A problem that takes more seconds than --patience is reported as hung. A frontier is given five times as long.
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { type Report, type Run, runSeeds } from "./stress/run";

const LEAST_OPTIMAL = 0.9995;

const tally = {
  optimal: 0,
  approximate: 0,
  undecided: 0,
  unconfirmed: 0,
  unreachable: 0,
  "no optimum": 0,
  wrong: 0,
  crashed: 0,
  hung: 0,
};
let compared = 0;
const prices = { settled: 0, unsettled: 0 };
let slowest = { milliseconds: 0, label: "" };

/** Runs the seeds in a thread that can be stopped. Resolves to the first seed that is still to run. */
function supervise(run: Run, patience: number): Promise<number> {
  const worker = new Worker(process.argv[1], { workerData: run });
  let current = { seed: run.first, label: `${run.first}` };
  let next = run.last + 1;
  let watchdog: NodeJS.Timeout | undefined;
  const abandon = (verdict: "hung" | "crashed", detail: string): void => {
    tally[verdict]++;
    console.log(`${current.label}: ${verdict.toUpperCase()}, ${detail}`);
    next = current.seed + 1;
    void worker.terminate();
  };
  worker.on("message", (report: Report) => {
    clearTimeout(watchdog);
    if (report.kind === "started") current = report;
    else if (report.kind === "judged") {
      tally[report.verdict]++;
      compared += +!!report.compared;
      prices.settled += report.prices?.settled ?? 0;
      prices.unsettled += report.prices?.unsettled ?? 0;
      if (report.remark) console.log(report.remark);
      // Seeds that are passed over send no word, and may be many.
      if (!run.frontiers) return;
    } else if (report.milliseconds > slowest.milliseconds) slowest = { ...report, label: current.label };
    watchdog = setTimeout(() => abandon("hung", `no answer in ${patience} s`), 1000 * patience);
  });
  worker.on("error", (error) => abandon("crashed", `${error}`));
  return new Promise((resolve) =>
    worker.on("exit", () => {
      clearTimeout(watchdog);
      resolve(next);
    }),
  );
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      count: { type: "string", default: "10000" },
      first: { type: "string", default: "1" },
      "no-clarabel": { type: "boolean", default: false },
      frontiers: { type: "boolean", default: false },
      released: { type: "boolean", default: false },
      store: { type: "boolean", default: false },
      only: { type: "string", multiple: true, default: [] },
      without: { type: "string", multiple: true, default: [] },
      differences: { type: "string", default: "8" },
      patience: { type: "string", default: "60" },
    },
  });
  let first = Number(values.first);
  const last = first + Number(values.count) - 1;
  const run = { ...values, last, differences: Number(values.differences), withClarabel: !values["no-clarabel"] };
  while (first <= run.last)
    first = await supervise({ ...run, first }, Number(values.patience) * (run.frontiers ? 5 : 1));

  // Only a refusal that the check has confirmed leaves the denominator.
  const all = Object.values(tally).reduce((sum, count) => sum + count);
  const share = tally.optimal / (all - tally.unreachable - tally["no optimum"]);
  console.log(
    Object.entries(tally)
      .map(([verdict, count]) => `${count} ${verdict}`)
      .join(", "),
  );
  console.log(
    `${(100 * share).toFixed(3)}% of those not rightly refused are optimal; Clarabel solved ${compared} for comparison`,
  );
  console.log(
    `Differences confirmed ${prices.settled} prices, and were too curved or too small for ${prices.unsettled}`,
  );
  console.log(`The slowest solve took ${slowest.milliseconds.toFixed(0)} ms (${slowest.label})`);
  if (tally.wrong + tally.crashed + tally.hung > 0 || share < LEAST_OPTIMAL) process.exitCode = 1;
}

void (isMainThread ? main() : runSeeds(workerData, (report) => parentPort!.postMessage(report)));
