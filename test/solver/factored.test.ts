import { principalModel, rowsOfModel } from "../../src/estimates/factor-model";
import { withBenchmarkWeights } from "../../src/estimates/benchmark";
import { covarianceOf, meansOf, withMeans } from "../../src/estimates/moments";
import { solveProblem } from "../../src/solver";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const ASSETS = 160;
const model = principalModel(scenariosOf(simulated(21, 90, ASSETS)), 3);
const all = (value) => new Float64Array(ASSETS).fill(value);
const fresh = () => withBenchmarkWeights(rowsOfModel(model), all(1 / ASSETS));
const average = model.means.reduce((total, mean) => total + mean) / ASSETS;
const shorts = { minimum: all(-0.03), maximum: all(0.04) };
const rules = [
  { coefficients: all(1).fill(0, 20), relation: ">=", bound: 0.5 },
  { coefficients: all(1).fill(0, 0, 140), relation: "=", bound: 0.05 },
  { coefficients: all(1).fill(0, 5), relation: "<=", bound: 0.9 },
];

test("the rows, once written out, have the model's moments", () => {
  const rows = { ...fresh() };
  expect(rows.factored).toBeUndefined();
  const [covariance, means] = [covarianceOf(rows), meansOf(rows)];
  for (const [i, j] of [
    [0, 0],
    [3, 77],
    [159, 159],
    [159, 0],
  ]) {
    const shared = model.loadings.reduce((total, column) => total + column[i] * column[j], 0);
    expect(covariance[i * ASSETS + j]).toBeCloseTo(shared + (i === j ? model.specific[i] : 0), 16);
    expect(means[i]).toBeCloseTo(model.means[i], 14);
  }
  expect(withMeans(fresh(), all(0.01)).factored.means).toEqual(all(0.01));
});

test.each([
  ["long only", criterion("stdev"), [], {}],
  ["short sales", criterion("variance"), [], shorts],
  ["rules and a floor on the mean", criterion("stdev"), [limit("mean", average + 0.001)], { ...shorts, rules }],
  ["a benchmark", { ...criterion("stdev"), active: true }, [], { rules }],
  ["no budget", criterion("mean_variance", 8), [], { ...shorts, budget: 0 }],
])("%s: splitting gives the written rows' answer, and never reads them", (_, objective, limits, mandate) => {
  const expected = optimum(problemOf({ ...fresh() }, objective, limits, mandate));
  const unread = Object.defineProperty(fresh(), "values", {
    get() {
      throw new Error("The rows were written out.");
    },
  });
  const stages = [];
  const found = solveProblem(problemOf(unread, objective, limits, mandate), {
    onStage: ({ stage }) => stages.push(stage),
  });
  expect([found.status, stages]).toEqual(["optimal", ["factor splitting"]]);
  expect(found.value).toBeCloseTo(expected.value, 9);
  expect([...found.weights]).toEqual([...expected.weights].map((weight) => expect.closeTo(weight, 5)));
  const prices = ({ limits, rules }) => [...limits, ...rules].map(({ shadowPrice }) => shadowPrice);
  expect(prices(found)).toEqual(prices(expected).map((price) => expect.closeTo(price, 4)));
});

test.each([
  ["a ratio", criterion("sharpe"), {}],
  ["costs", criterion("mean_variance", 8), { costs: { holdings: all(1 / ASSETS), rates: all(0.0005) } }],
  ["effective assets", criterion("stdev"), { minEffectiveAssets: 100 }],
])("%s: the other methods give the written rows' answer", (_, objective, mandate) => {
  const [found, expected] = [fresh(), { ...fresh() }].map((rows) => optimum(problemOf(rows, objective, [], mandate)));
  expect(found.value).toBeCloseTo(expected.value, 8);
});
