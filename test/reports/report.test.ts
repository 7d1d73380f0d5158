import { analyse } from "../../src/functions/analysis";
import { shareSheets } from "../../src/reports";
import { CASES, rowOf } from "./cases";
import { LARGE, MANDATE } from "./mandates";

const reportOf = (args) => shareSheets(analyse(args))[0];
const valuesOf = (row) => row.map((cell) => cell?.value);
const printed = ({ cells, page }) => cells.slice(0, page.rows);
/** The words that run down a column of the page. */
const wordsIn = (report, column) =>
  printed(report)
    .flatMap((row) => row[column]?.value ?? [])
    .join(" ");
const plotted = ({ cells }, { row, column, rows }) => cells.slice(row, row + rows).map((line) => line[column].value);

describe("an everyday mandate", () => {
  const analysis = analyse(MANDATE);
  const [report, audit] = shareSheets(analysis);
  const row = (label) => valuesOf(report.cells[rowOf(report, label)]);

  test("states the problem, the dates and what each rule covers, and is verified", () => {
    const words = wordsIn(report, 0);
    expect(words).toContain(
      "Maximise the Sharpe ratio (risk-free rate 2% a year), with the volatility at most 6.5% a year.",
    );
    expect(words).toContain("8 assets, on 120 months of returns, from 2016-01-31 to 2025-12-31.");
    expect(words).toContain("Covers US equity, Europe equity and Emerging equity.");
    expect(words).toContain("At the maximum: Government bonds.");
    expect(audit.cells[1][1].value).toBe("VERIFIED");
  });

  test("gives the fact sheet, weights and trades", () => {
    expect(row("History, per year").slice(1)).toEqual(["Portfolio", "Equal weights", "Current", "Benchmark"]);
    expect(row("Volatility")[1]).toBeCloseTo(0.065, 8);
    expect(row("Sharpe ratio")[1]).toBeCloseTo(analysis.solution.value, 10);
    const [weight] = analysis.solution.weights;
    expect(row("US equity").slice(1, 4)).toEqual([weight, 0.3, weight - 0.3]);
  });

  test("the cost that it quotes for a rule is what tightening the rule does", () => {
    const tighter = analyse(
      MANDATE.map((part) =>
        part?.[0]?.[0] === "Real assets <= 3%" ? [["Real assets <= 2%"], ...part.slice(1)] : part,
      ),
    );
    const [, quoted] = /Tightening it by 1% takes ([\d.]+) off/.exec(row("Real assets <= 3%")[6]);
    expect((analysis.solution.value - tighter.solution.value) / Number(quoted)).toBeCloseTo(1.1, 0);
    expect(row("Turnover").slice(4)).toEqual(["no", undefined, "Costs nothing."]);
  });

  test("its charts plot the weights, and a growth that ends at the compound return", () => {
    const [growth, weights] = report.charts;
    expect(plotted(report, weights.series[0].y)).toEqual([...analysis.solution.weights]);
    growth.series.forEach(({ y }, at) =>
      expect(plotted(report, y).at(-1) ** 0.1 - 1).toBeCloseTo(row("Compound return")[at + 1], 10),
    );
  });
});

test.each(["annual_sharpe", "annual_stdev", "annual_variance", "cvar", "risk_parity", "ce_linex"])(
  "the cost quoted for a cap is what tightening the cap does: %s",
  (objective) => {
    const capped = (cap) =>
      analyse([
        MANDATE[0],
        objective,
        null,
        null,
        null,
        "input",
        "prices",
        "benchmark",
        "Benchmark",
        "max_weight",
        cap,
      ]);
    const analysis = capped(0.22);
    const [, figure, percent] = /Tightening it by 1% (?:adds|takes) ([\d.]+)(%?)/.exec(
      wordsIn(shareSheets(analysis)[0], 0),
    );
    const found = 100 * Math.abs(capped(0.2199).solution.value - analysis.solution.value);
    // It is quoted to two digits.
    expect(Math.abs(found / (figure / (percent ? 100 : 1)) - 1)).toBeLessThan(0.06);
  },
);

test("a large portfolio keeps to the page with its warnings, and is whole below it", () => {
  const report = reportOf(LARGE);
  expect(report.page.rows).toBeLessThan(100);
  expect(wordsIn(report, 0)).toMatch(/Check: Limit 2 .* 100 others, \d+ held/);
  const [onPage, below] = [
    [rowOf(report, "Weights") + 1, 21],
    [rowOf(report, "Asset") + 1, 120],
  ].map(([row, rows]) => plotted(report, { row, column: 1, rows }).reduce((sum, weight) => sum + weight));
  expect([onPage, below]).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
  expect(rowOf(report, "Rule 15")).toBeGreaterThan(0);
});

test("an answer that is not proved says so", () => {
  const analysis = analyse(MANDATE);
  const [report] = shareSheets({ ...analysis, solution: { ...analysis.solution, status: "approximate", bound: 0.6 } });
  expect(wordsIn(report, 0)).toContain("NOT proved optimal: the best may be as good as 0.6");
});

test("every kind of problem gives a report of finite values, with no formula", () => {
  for (const { analysis, title } of CASES) {
    const cells = shareSheets(analysis())[0].cells.flat();
    expect([
      title,
      cells.filter((cell) => cell?.formula || /NaN|undefined|Infinity/.test(`${cell?.value ?? ""}`)),
    ]).toEqual([title, []]);
  }
});
