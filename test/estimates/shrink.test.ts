import { withBenchmarkWeights } from "../../src/estimates/benchmark";
import { withHalfLife } from "../../src/estimates/half-life";
import { shrinkCovariance } from "../../src/estimates/shrink-covariance";
import { bayesSteinShare } from "../../src/estimates/shrink-means";
import { simulate } from "../functions/tables";
import { expectNear, momentsOf, range, scenariosOf, total } from "./scenarios";

/** Ledoit and Wolf's sums over every pair of assets, as their papers write them. */
function byThePaper(scenarios, toward) {
  const { covariance: S, centred: x, expect } = momentsOf(scenarios);
  const assets = range(S.length);
  const overPairs = (of) => total(assets, (i) => total(assets, (j) => of(i, j)));
  const errors = (i, j, k, l) => expect((s) => (x(s, i) * x(s, j) - S[i][j]) * (x(s, k) * x(s, l) - S[k][l]));
  const product = (i, j) => Math.sqrt(S[i][i] * S[j][j]);
  const average = overPairs((i, j) => (i === j ? 0 : S[i][j] / product(i, j))) / (S.length * (S.length - 1));
  const identity = toward === "ledoit_wolf";
  const target = (i, j) =>
    identity ? (+(i === j) * total(assets, (k) => S[k][k])) / S.length : (i === j ? 1 : average) * product(i, j);
  const rho = identity
    ? 0
    : overPairs((i, j) => (i === j ? 1 : average) * Math.sqrt(S[j][j] / S[i][i]) * errors(i, i, i, j));
  const kappa = (overPairs((i, j) => errors(i, j, i, j)) - rho) / overPairs((i, j) => (target(i, j) - S[i][j]) ** 2);
  const share = Math.min(kappa / scenarios.count, 1);
  return S.map((row, i) => row.map((entry, j) => entry + share * (target(i, j) - entry)));
}

describe.each(["ledoit_wolf", "constant_correlation"] as const)("%s", (toward) => {
  test.each([
    [200, 6],
    [8, 12],
  ])("matches its paper on %i rows of %i assets", (count, assets) => {
    const history = scenariosOf(simulate(count, count, assets));
    const { means, covariance } = momentsOf(shrinkCovariance(history, toward).rows);
    expectNear(covariance, byThePaper(history, toward), 1e-15);
    expectNear(means, momentsOf(history).means, 1e-15);
  });

  test("takes one asset, and cash", () => {
    const rows = simulate(6, 40, 3);
    expect(
      shrinkCovariance(scenariosOf(rows.map(([first]) => [first])), toward).rows.values.every(Number.isFinite),
    ).toBe(true);
    const { share } = shrinkCovariance(scenariosOf(rows.map((row) => [...row, 0.001])), toward);
    expect(share).toBeGreaterThan(0);
  });

  test("a benchmark that is a portfolio stays that portfolio, and the assets are shrunk as without it", () => {
    const [history, weights] = [scenariosOf(simulate(7, 90, 4)), Float64Array.of(0.1, 0.2, 0.3, 0.4)];
    const { rows } = shrinkCovariance(withBenchmarkWeights(history, weights), toward);
    expectNear(rows.benchmark, withBenchmarkWeights(rows, weights).benchmark, 1e-9);
    expectNear(momentsOf(rows).covariance, byThePaper(history, toward), 1e-15);
  });
});

test("Bayes and Stein's share, worked by hand", () => {
  // Means 1 and 3, variances 1 and 4, and no covariance: the distances give 1 + 1/4.
  const scenarios = scenariosOf([
    [0, 1],
    [2, 1],
    [0, 5],
    [2, 5],
  ]);
  expect(bayesSteinShare(scenarios, 4)).toBeCloseTo(4 / (4 + 4 * 1.25), 14);
});

test("a half-life multiplies the given probabilities, however short it is", () => {
  const scenarios = scenariosOf([[1], [2], [3], [4]], [4, 1, 1, 0]);
  expectNear(withHalfLife(scenarios, 1).probabilities, [0.4, 0.2, 0.4, 0], 1e-15);
  expect([...withHalfLife(scenarios, 1e-9).probabilities]).toEqual([0, 0, 1, 0]);
});
