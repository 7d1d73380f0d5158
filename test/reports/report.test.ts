import { analyse } from "../../src/functions/analysis";
import { shareSheets } from "../../src/reports";
import { PAGE_ROWS } from "../../src/reports/report/grid";
import { CASES, rowOf } from "./cases";
import { LARGE, MANDATE } from "./mandates";
import { pagesOf, plotted, printed, QUICK, valuesOf, wordsOn } from "./pages";

const reportOf = (args) => shareSheets(analyse(args), QUICK)[0];

describe("an everyday mandate", () => {
  const analysis = analyse(MANDATE);
  const [report, audit] = shareSheets(analysis, QUICK);
  const row = (label) => valuesOf(report.cells[rowOf(report, label)]);

  test("states the problem, the dates and what each rule covers, and is verified", () => {
    const words = wordsOn(printed(report));
    expect(words).toContain(
      "maximise the annualised Sharpe ratio (risk-free rate 2% a year), with the volatility at most 6.5% a year.",
    );
    expect(words).toContain("8 assets, on 120 months of returns, from 2015-12-31 to 2025-12-31.");
    expect(words).toContain("Covers US equity, Europe equity and Emerging equity.");
    expect(words).toContain("At the maximum: Government bonds.");
    expect(audit.cells[1][1].value).toBe("VERIFIED");
  });

  test("its first page stands alone", () => {
    expect(wordsOn(pagesOf(report)[0])).toMatch(
      /verdict VERIFIED .*snapshot of 2026-03-31.*The proposal Hold 6 of the 8 assets.*The reason.*The main risks/,
    );
    expect(wordsOn(printed(audit))).toContain("snapshot of 2026-03-31");
  });

  test("gives the fact sheet, weights and trades", () => {
    expect(row("In the history, with hindsight").slice(1)).toEqual([
      "Portfolio",
      "Current",
      "Equal weights",
      "Benchmark",
    ]);
    expect(row("Volatility a year")[1]).toBeCloseTo(0.065, 8);
    expect(row("Sharpe ratio, annualised")[1]).toBeCloseTo(analysis.solution.value, 10);
    const [weight] = analysis.solution.weights;
    expect(row("US equity").slice(1, 4)).toEqual([weight, 0.3, weight - 0.3]);
  });

  test("the cost that it quotes for a rule is what tightening the rule does", () => {
    const tighter = analyse(
      MANDATE.map((part) =>
        part?.[0]?.[0] === "Real assets <= 3%" ? [["Real assets <= 2%"], ...part.slice(1)] : part,
      ),
    );
    const [, quoted] = /Tightening it by 1% takes ([\d.]+) off/.exec(
      report.cells[rowOf(report, "Real assets ≤ 3%") + 1][0].value,
    );
    expect((analysis.solution.value - tighter.solution.value) / Number(quoted)).toBeCloseTo(1.1, 0);
    expect(row("Turnover").slice(4)).toEqual(["no"]);
  });

  test("its charts plot the weights, and a growth that ends at the compound return", () => {
    const [weights, growth] = [report.charts[0], report.charts.at(-1)];
    expect(plotted(report, weights.series[0].y)).toEqual([...analysis.solution.weights].sort((a, b) => b - a));
    growth.series.forEach(({ y }, at) =>
      expect(plotted(report, y).at(-1) ** 0.1 - 1).toBeCloseTo(row("Compound return a year")[at + 1], 10),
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
      wordsOn(printed(shareSheets(analysis, QUICK)[0])),
    );
    const found = 100 * Math.abs(capped(0.2199).solution.value - analysis.solution.value);
    // It is quoted to two digits.
    expect(Math.abs(found / (figure / (percent ? 100 : 1)) - 1)).toBeLessThan(0.06);
  },
);

test("a large portfolio has its largest holdings on the first page, and all of them on the next", () => {
  const report = reportOf(LARGE);
  expect(wordsOn(pagesOf(report)[0])).toMatch(
    /\d+ others, listed later.*The limit on the volatility is 0.4, far above/,
  );
  for (const page of pagesOf(report).slice(0, 2)) {
    const [first, end] = [page.findIndex((row) => row[1]?.value === "Portfolio"), rowOf({ cells: page }, "Total")];
    const weights = page.slice(first + 1, end).map((row) => row[1].value);
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 8);
    expect(Math.min(...weights)).toBeGreaterThan(0.00005);
    weights.slice(1, -1).forEach((weight, at) => expect(weight).toBeLessThan(weights[at] + 1e-9));
  }
  expect(rowOf(report, "Rule 15")).toBeGreaterThan(0);
});

test("a search that was left open says so on the first page, with its gap", () => {
  const analysis = analyse(MANDATE);
  const { value } = analysis.solution;
  const solution = { ...analysis.solution, status: "approximate", method: "branch", bound: 0.6, gap: 0.6 - value };
  const [report] = shareSheets({ ...analysis, solution }, QUICK);
  expect(wordsOn(pagesOf(report)[0])).toContain(
    `The search stopped early, and the weights are NOT proved optimal: the best may be as good as 0.6, a gap of ${(0.6 - value).toPrecision(2)}.`,
  );
});

test("every kind of problem prints finite values in plain words, and its audit agrees with them", () => {
  for (const { analysis, title, verdict } of CASES) {
    const [report, audit] = shareSheets(analysis(), QUICK);
    const words = [report, audit].map((sheet) => wordsOn(printed(sheet))).join(" ");
    expect([title, words.match(/NaN|undefined|Infinity|[a-z]_[a-z]|<=|>=|ratio is [\d.]+ a /g)]).toEqual([title, null]);
    expect([title, report.cells[1][1].value]).toEqual([title, verdict]);
    expect(report.cells.flat().filter((cell) => cell?.formula)).toHaveLength(1);
    expect(Math.max(...pagesOf(report).map(({ length }) => length))).toBeLessThanOrEqual(PAGE_ROWS);
  }
});
