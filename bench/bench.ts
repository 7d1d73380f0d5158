// npm run bench -- [PART]...
// Runs the parts named below, or all of them. Prints Markdown tables, and exits with 1 if a figure misses its target.
import { cpus } from "node:os";
import { kernelKind } from "../src/algebra/kernels";
import { averaging, outlook } from "./outlook";
import { dual } from "./speed/dual";
import { runJob } from "./speed/job";
import { backtest, gaps, limits, mandates, models, parity, searchedBacktest, searches } from "./speed/mandates";
import { drawdowns, pairs, peers, scaling, sweeps, variance } from "./speed/plain";
import { reading, runReading } from "./speed/reading";
import { summary } from "./speed/report";

const PARTS = {
  dual,
  peers,
  variance,
  drawdowns,
  mandates,
  limits,
  searches,
  gaps,
  models,
  parity,
  backtest,
  searchedBacktest,
  scaling,
  sweeps,
  pairs,
  outlook,
  averaging,
  reading,
};

async function main(words: string[]): Promise<void> {
  if (words[0] === "--job") return runJob(words[1]);
  if (words[0] === "--read") return runReading();
  const unknown = words.find((word) => !(word in PARTS));
  if (unknown) throw new Error(`There is no part called ${unknown}. Choose from ${Object.keys(PARTS).join(", ")}.`);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}, ${kernelKind()} kernels`);
  for (const [name, part] of Object.entries(PARTS)) {
    if (words.length > 0 && !words.includes(name)) continue;
    try {
      await part();
    } catch (error) {
      // A whole run is long, so one part's failure must not lose the others.
      console.log(`\nThe part ${name} FAILED: ${error}`);
      process.exitCode = 1;
    }
  }
  summary();
}

void main(process.argv.slice(2));
