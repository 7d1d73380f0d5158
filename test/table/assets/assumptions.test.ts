import { worksheet } from "../../../src/functions/functions";
import { solve } from "../../../src/functions/library/solve";
import { surveyTable } from "../../../src/table";

const _ = null;
const lower = [
  ["Asset class", "Return (%)", "Volatility (%)", "Bonds", "Stocks", "Gold"],
  ["Bonds", 4, 6, 1, _, _],
  ["Stocks", 8, 16, 0.2, 1, _],
  ["Gold", 5, 15, 0.1, -0.1, 1],
];
const assets = (table, ...more) => worksheet["PORTOPT.ASSETS"](table, "input", "assumptions", ...more);
const headed = (...titles) => [["Asset class", ...titles, "Bonds", "Stocks", "Gold"], ...lower.slice(1)];

test.each([
  ["the lower triangle", lower],
  ["the upper triangle, numbered, among titles", [
    ["Long-term assumptions", _, _, _, _, _, _],
    [_, _, "Expected", "Standard", _, _, _],
    [_, "Class", "return", "deviation", 1, 2, 3],
    [1, "Bonds", "4%", "6%", 1, 0.2, 0.1],
    [_, "Growth assets", _, _, _, _, _],
    [2, "Stocks", "8%", "16%", _, 1, -0.1],
    [3, "Gold", "5%", "15%", _, _, 1],
  ]],
  ["figures below, as fractions", [
    [_, "Bonds", "Stocks", "Gold"], ["Bonds", 1, 0.2, 0.1], ["Stocks", 0.2, 1, -0.1], ["Gold", 0.1, -0.1, 1],
    ["Mean", 0.04, 0.08, 0.05], ["Risk", 0.06, 0.16, 0.15],
  ]],
  ["two tables, in different orders", [
    ["Asset", "Mean", "Volatility", _], ["Gold", 5, 15, _], ["Bonds", 4, 6, _], ["Stocks", 8, 16, _], [_, _, _, _],
    [_, "Bonds", "Stocks", "Gold"], ["Bonds", 100, _, _], ["Stocks", 20, 100, _], ["Gold", 10, -10, 100],
  ]],
])("%s", async (_label, table) => {
  const figures = (await assets(table)).slice(1).map((row) => [row[0], ...row.slice(3).map((each) => +each.toFixed(12))]);
  expect(figures).toEqual([["Bonds", 0.04, 0.06], ["Stocks", 0.08, 0.16], ["Gold", 0.05, 0.15]]);
  const covariance = await worksheet["PORTOPT.COVARIANCE"](table, "input", "assumptions");
  expect(covariance[2][3]).toBeCloseTo(-0.1 * 0.16 * 0.15, 12);
  expect(surveyTable(table, {})).toMatchObject({ looksLike: "assumptions", allNames: ["Bonds", "Stocks", "Gold"] });
  await expect(worksheet["PORTOPT.ASSETS"](table)).rejects.toThrow(/Add "input", "assumptions"/);
}); // prettier-ignore

test("a compound return becomes the mean that compounds to it", async () => {
  const [, mean, volatility] = (await assets(headed("Compound return", "Volatility")))[2];
  expect((1 + mean) ** 2 / Math.hypot(1 + mean, volatility)).toBeCloseTo(1.08, 12);
});

test("a program gives a mean, a volatility and the correlations in each row", async () => {
  const returns = lower.slice(1).map((row) => row.slice(1));
  const { weights } = solve({ returns, input: "assumptions", objective: "annual_sharpe", riskFree: 0.02 });
  const spill = await worksheet["PORTOPT.WEIGHTS"](lower, "sharpe(2%)", _, _, _, "input", "assumptions");
  weights.forEach((weight, at) => expect(weight).toBeCloseTo(spill[at][0], 6));
});

test.each([
  [[headed("Size", "Volatility")], /headed "Mean" and "Volatility"/],
  [[lower.map((row, at) => [row[0], at ? 7 : "20-year return", ...row.slice(1)])], /several columns.*"Mean"/],
  [[lower.with(3, ["Gold", 5, 15, 0.1, -0.1, 0.9]).with(0, [...lower[0].slice(0, 3), 1, 2, 3])], /row of Gold/],
  [[lower.with(2, ["Stocks", "n/a", 16, 0.2, 1, _])], /Stocks has no number/],
  [[lower, "periods_per_year", 12], /yearly/],
])("refusal %#", (args, pattern) => expect(assets(...args)).rejects.toThrow(pattern));

test("percentages without their signs are warned of beside a matrix", async () => {
  const matrix = lower.map((row) => [row[0], ...row.slice(3)]);
  const spill = await worksheet.PORTOPT(matrix, "stdev", _, _, _, "input", "correlation", "volatilities", [[6, 16.2, 15]], "expected_returns", [[4, 8.3, 5]]); // prettier-ignore
  expect(spill.at(-1)[1]).toMatch(/^Check:.*write 16.2% or 0.162.*write 8.3% or 0.083/);
});
