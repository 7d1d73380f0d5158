import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { listOf, Random, simulateReturns } from "../../../bench/simulation";
import { call, expectRefused, meansSeen, only, square, under } from "../estimates/calls";
import { column, covariance, data, dated, dot, drivers, factors, names, regress, rows, weights } from "./market";

const seen = async (...args) => (await call("COVARIANCE", ...args)).slice(1).map((row) => row.slice(1));
const close = (matrix) => matrix.map((row) => row.map((value) => expect.closeTo(value, 12)));

function principal(matrix, count) {
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(new Matrix(matrix), {
    assumeSymmetric: true,
  });
  const largest = [...values.keys()].sort((left, right) => values[right] - values[left]).slice(0, count);
  const shared = (i, j) => largest.reduce((sum, at) => sum + values[at] * vectors.get(i, at) * vectors.get(j, at), 0);
  return matrix.map((row, i) => row.map((value, j) => (i === j ? value : shared(i, j))));
}

test("factors: the covariance is the factors' plus the residual variances, and the means stay", async () => {
  const fits = names.map((_, at) => regress(column(rows, at), drivers));
  const fitted = fits.map(({ slopes }) => drivers.map((row) => dot(row, slopes)));
  const model = fitted.map((one, i) =>
    fitted.map((other, j) => covariance(one, other) + (i === j ? covariance(fits[i].residuals) : 0)),
  );
  const options = ["factors", factors, "risk_model", "factors"];
  expect(await seen(data, ...options)).toEqual(close(model));
  expect([await meansSeen(data, ...options)]).toEqual(close([await meansSeen(data)]));
  const specific = dot(
    weights.map((weight) => weight ** 2),
    fits.map(({ residuals }) => covariance(residuals)),
  );
  const share = under(await call("EXPOSURES", data, [weights], ...options), "Risk share")[2];
  expect(share).toBeCloseTo(
    specific /
      dot(
        weights,
        model.map((row) => dot(row, weights)),
      ),
    10,
  );
});

test.each([
  [120, 70, 6],
  [25, 70, 4],
  [8, 30, 12],
  [60, 5, 5],
])("pca on %i rows of %i assets has the %i components of a full decomposition", async (count, assets, components) => {
  const table = simulateReturns(new Random(count), count, assets).map((row) => [...row, 0.001]);
  const sample = await seen(table, "input", "returns");
  const model = await seen(table, "input", "returns", "risk_model", `pca(${components})`);
  expect(model).toEqual(close(principal(sample, components)));
  expect(model.at(-1).at(-1)).toBe(0);
});

test("pca of a matrix finds an eigenvalue that is repeated", async () => {
  const block = (asset) => Math.floor(asset / 20);
  const matrix = listOf(60, (i) => listOf(60, (j) => (i === j ? 0.04 : block(i) === block(j) ? 0.02 : 0)));
  const table = square(
    matrix,
    listOf(60, (at) => `Fund ${at}`),
  );
  expect(await seen(table, "input", "covariance", "risk_model", "pca(3)")).toEqual(close(principal(matrix, 3)));
});

test.each(["factors", "pca(1)"])(
  "under %s, a benchmark keeps its tracking portfolio and its own risk",
  async (model) => {
    const own = regress(
      rows.map((_, at) => 0.01 * Math.sin(at * at)),
      rows,
    ).residuals;
    const index = dated(
      ["Index"],
      rows.map((row, at) => [dot(row, weights) + own[at]]),
    );
    const options = ["factors", factors, "risk_model", model, "benchmark", index];
    const spill = Object.fromEntries(await call("", data, ...only("tracking_error"), ...options));
    expect(names.map((name) => spill[name])).toEqual(weights.map((weight) => expect.closeTo(weight, 5)));
    expect(spill["Optimal value"]).toBeCloseTo(Math.sqrt(covariance(own)), 9);
  },
);

test.each([
  [["stdev", "pca"], "risk_model", /"pca\(5\)"/],
  [["stdev", "pca(9)"], "risk_model", /9 components of 4 assets/],
  [["stdev", "factors"], "factors", /Add "factors"/],
  [["cvar", "pca(2)"], "risk_model", /"cvar" looks beyond/],
  [["stdev", "pca(2)", "shrink_covariance", "ledoit_wolf"], "risk_model", /risk_model.*shrink_covariance/],
])("refuses %j", ([measure, ...model], field, pattern) =>
  expectRefused(call("WEIGHTS", data, ...only(measure), "risk_model", ...model), field, pattern),
);
