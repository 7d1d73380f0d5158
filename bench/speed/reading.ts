// Reads a million rows of date, ticker and price from the bytes of a CSV file, as the terminal does.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { packRange } from "../../src/cells/pack";
import { isoDate } from "../../src/cells/text/date";
import { readFile } from "../../src/files/read";
import { readTable } from "../../src/table";
import { listOf, Random, simulateReturns } from "../simulation";
import { heading, row } from "./report";

const [DAYS, ASSETS] = [2500, 400];
/** Monday 4 January 2010. */
const FIRST_DAY = 40_182;

const SPELLINGS: Record<string, (iso: string) => string> = {
  "yyyy-mm-dd": (iso) => iso,
  "mm/dd/yyyy": (iso) => iso.replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1"),
};

function simulatedFile(spell: (iso: string) => string): string {
  const prices = listOf(ASSETS, () => 100);
  const days = simulateReturns(new Random(1), DAYS, ASSETS).map((returns, day) => {
    const date = spell(isoDate(FIRST_DAY + day + 2 * Math.floor(day / 5)));
    return returns.map((value, asset) => `${date},TK${asset},${(prices[asset] *= 1 + value).toFixed(2)}`).join("\n");
  });
  return ["Date,Ticker,Price", ...days].join("\n");
}

/** Runs in a process of its own, with the file on standard input, so that the peak memory is the reader's. */
export function runReading(): void {
  const range = packRange(readFile(readFileSync(0), "The file").cells, true);
  const { count, assets } = readTable(range, { input: "prices" }).scenarios;
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log(
    JSON.stringify({ count, assets, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1000 }),
  );
}

export function reading(): void {
  heading("A million rows, dated", "Processor time (s)", "Peak memory (MB)");
  for (const [name, spell] of Object.entries(SPELLINGS)) {
    const input = simulatedFile(spell);
    const { stdout, stderr, status } = spawnSync(process.execPath, [process.argv[1], "--read"], { input });
    if (status !== 0) throw new Error(`Reading failed: ${stderr}`);
    const { count, assets, seconds, megabytes } = JSON.parse(stdout.toString()) as Record<string, number>;
    if (count !== DAYS - 1 || assets !== ASSETS) throw new Error(`${count} rows of ${assets} assets were read.`);
    row(name, seconds, megabytes);
  }
}
