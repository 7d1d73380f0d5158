import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { backtest } from "../../../src";
import { readXlsx } from "../../../src/files/xlsx-read";
import { dated, iso, names, rows } from "../../functions/tables";
import { run } from "./portopt";

const folder = mkdtempSync(join(tmpdir(), "portopt-backtest-"));
writeFileSync(
  join(folder, "returns.csv"),
  dated(iso)
    .map((row) => row.join(","))
    .join("\n"),
);
afterAll(() => rmSync(folder, { recursive: true }));

const command = (...args) => run(["backtest", "returns.csv", ...args], { cwd: folder });
const FLAGS = ["stdev", "--window", "60", "--expanding", "--drift", "false", "--costs", "0.1%"];
const expected = backtest({
  ...{ returns: rows, names, dates: rows.map((_, s) => iso(s)) },
  ...{ objective: "stdev", window: 60, expanding: true, drift: false, costs: 0.001 },
});

test("prints the fact sheets side by side", () => {
  const { status, stdout } = command(...FLAGS);
  const line = stdout.split("\n").find((text) => text.startsWith("Volatility"));
  const percents = [expected.strategy, expected.equalWeights].map(
    ({ facts }) => `${(100 * facts.volatility).toFixed(2)}%`,
  );
  expect([status, ...line.split(/ +/)]).toEqual([0, "Volatility", ...percents]);
});

test("prints what the library returns as JSON, and writes a workbook with a chart of the path", () => {
  const { stdout } = command(...FLAGS, "--json", "--xlsx", "walk.xlsx");
  expect(JSON.parse(stdout)).toEqual({ ...expected, notes: expect.any(Array) });
  const bytes = readFileSync(join(folder, "walk.xlsx"));
  const [summary, rebalances] = readXlsx(bytes).sheets;
  expect([summary.name, rebalances.name]).toEqual(["Backtest", "Rebalances"]);
  const chart = Object.entries(unzipSync(bytes)).find(([path]) => /charts\/chart\w*\.xml$/.test(path))[1];
  const [, first, last] = /\$B\$(\d+):\$B\$(\d+)/.exec(strFromU8(chart)).map(Number);
  expect(summary.cells.slice(first - 1, last).map((row) => row[1].value)).toEqual(expected.strategy.wealth);
  expect(command(...FLAGS, "--xlsx", "walk.xlsx").status).toBe(2);
});

test("exits with 2 for bad input, and 1 where no window has an answer", () => {
  expect(command("stdev")).toMatchObject({ status: 2, stderr: expect.stringContaining("--window") });
  expect(command("stdev", "mean>=1", "--window", "60").status).toBe(1);
});
