import { packRange } from "../../src/cells/pack";
import { readMatrix } from "../../src/table";
import { clean, each, expectMatrix, expectRefusal, read } from "../functions/tables";

const names = ["Oak", "Elm", "Ash"];
const covariance = [
  [0.04, 0.012, -0.002],
  [0.012, 0.0225, 0.003],
  [-0.002, 0.003, 0.01],
];
const correlation = each((value, i, j) => value / Math.sqrt(covariance[i][i] * covariance[j][j]), covariance);
const named = (body, titles = names, corner = null) => [
  [corner, ...titles],
  ...body.map((row, i) => [titles[i], ...row]),
];
const lower = (blank) => each((value, i, j) => (j > i ? blank : value), covariance);

describe.each([
  ["with names", named(covariance), names],
  ["with names above", [names, ...covariance], names],
  ["with names to the left", named(covariance).slice(1), names],
  ["with no names", covariance],
  ["with numeric tickers", named(covariance, [7203, 6758, 9984]), ["7203", "6758", "9984"]],
  ["as a lower triangle", named(lower(null)), names],
  ["as a triangle with blanks as 0", named(lower(0), names, 0), names],
  ["as an upper triangle with no names", each((value, i, j) => (j < i ? 0 : value), covariance)],
  ["with its rows in another order", [0, 3, 1, 2].map((row) => named(covariance)[row]), names],
  [
    "under a title, and beside means",
    [["Assumptions"], [], ...named(covariance).map((row, i) => row.toSpliced(1, 0, i ? 0.01 * i : "mean"))],
    names,
  ],
  ["as text", named(each((value) => String(value).replace(".", ","), covariance)), names],
])("a matrix %s", (_, cells, expected = ["Asset 1", "Asset 2", "Asset 3"]) => {
  test("is read whole", () =>
    expect(readMatrix(cells, "covariance", {})).toMatchObject({ names: expected, values: covariance }));
  test("is never scenarios", () => expectRefusal(() => read(cells), /"input", "covariance"/));
});

test("correlations may be in percent, or lack their diagonal", () => {
  for (const body of [
    correlation,
    each((value) => Math.round(1e14 * value) / 1e12, correlation),
    each((value, i, j) => (i > j ? value : null), correlation),
  ]) {
    expectMatrix(readMatrix(named(body), "correlation", {}).values, correlation);
    expectRefusal(() => read(named(body)), /"input", "correlation"/);
  }
});

test("a riskless asset keeps its row of zeros", () => {
  const body = [...covariance.map((row) => [...row, 0]), [0, 0, 0, 0]];
  for (const cells of [packRange(body, true), named(body, [...names, "Cash"]), [[...names, "Cash"], ...body]])
    expect(readMatrix(cells, "covariance", {}).values).toEqual(body);
});

test("assets are chosen before the cells are checked, and a benchmark comes last", () => {
  const cells = named(covariance.with(1, covariance[1].with(1, "n/a")));
  expect(readMatrix(cells, "covariance", { exclude: ["Elm"], benchmark: packRange([["Oak"]]) })).toMatchObject({
    names: ["Ash"],
    universe: { benchmark: 0 },
    values: [
      [0.01, -0.002],
      [-0.002, 0.04],
    ],
  });
});

test("a symmetric table with no names on its rows is read as scenarios once declared, with a warning", () => {
  expect(read(covariance, { input: "returns" })).toMatchObject({
    matrix: covariance,
    warnings: expect.stringMatching(/symmetric/),
  });
  expectRefusal(() => read(named(covariance), { input: "returns" }), /"covariance"/);
});

test("an asset that the range cuts off is warned of", () => {
  expect(readMatrix(named(covariance).slice(0, 3), "covariance", {}).warnings).toEqual([expect.stringMatching(/Ash/)]);
});

test.each([
  [clean, {}, /not a square matrix/],
  [named(covariance.with(0, [0.04, 0.021, -0.002])), {}, /Oak with Elm is 0.021, but 0.012/],
  [named(covariance.with(0, [0.04, null, -0.002])), {}, /Elm has a blank in the row of Oak/],
  [named(covariance), { from: 2020 }, /from needs rows of history.*"covariance"/],
])("refuses what is no such matrix", (cells, options, message) =>
  expectRefusal(() => readMatrix(cells, "covariance", options), message),
);
