// Stambaugh (1997): "Analyzing investments whose histories differ in length". Each series that starts late is regressed
// on the longer ones, over the rows that it has. Series that start in the same row are regressed together.
import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { addGram } from "../algebra/products";
import { dot, greatest, sum } from "../algebra/vectors";
import { breakEven } from "../measures/sample";
import type { Scenarios } from "../model/problem";
import { columnOf, rowOf, times } from "./moments";

/** A regression on all the longer series needs this many rows for each of them, or its forecasts are mostly noise. */
const ROWS_PER_REGRESSOR = 2;
/** With fewer, a series is regressed on those most correlated with it: one for this many rows, and no more than `most`. */
const CHOSEN = { rowsEach: 10, most: 20 };
/** A variance below this share of the largest is the rounding in cash, which explains nothing. */
const RISKLESS = 1e-12;
/** A forecast may overshoot, but no asset can lose more than everything. */
const WORST_RETURN = -0.99;

interface Regression {
  readonly asset: number;
  /** One for every asset: 0 for all but its regressors. */
  readonly slopes: Float64Array;
}

/** The series that start in one row. */
interface Cohort {
  readonly start: number;
  readonly regressions: readonly Regression[];
  /** Whether there were too few rows to regress on every longer series. */
  readonly isReduced: boolean;
}

export interface Backfill {
  /** The real cells, and in each early gap the forecast plus one of the asset's own residuals. */
  readonly filled: Scenarios;
  /** The maximum-likelihood covariance. The means of `filled` are the maximum-likelihood ones already. */
  readonly covariance: () => Float64Array;
  /** The assets that had too few rows to be regressed on every longer series. */
  readonly reduced: readonly number[];
}

/** The first row of each column that is not NaN. */
export const startsOf = (scenarios: Scenarios): number[] =>
  Array.from({ length: scenarios.assets }, (_, asset) => columnOf(scenarios, asset).findIndex(Number.isFinite));

/** `between` gives the covariance of two assets over the cohort's rows, of which there are `rows`. */
function regress(
  members: readonly number[],
  longer: readonly number[],
  between: (one: number, other: number) => number,
  { rows, assets }: { rows: number; assets: number },
): Omit<Cohort, "start"> {
  const variances = Float64Array.from(longer, (asset) => between(asset, asset));
  const noise = RISKLESS * Math.max(greatest(variances), ...members.map((asset) => between(asset, asset)));
  const risky = longer.filter((_, at) => variances[at] > noise);
  const fitOn = (regressors: readonly number[]): ((asset: number) => Regression) => {
    const size = regressors.length;
    const matrix = new Float64Array(size * size);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) matrix[i * size + j] = between(regressors[i], regressors[j]);
    const factors = new Cholesky(matrix, size);
    return (asset) => {
      const slopes = new Float64Array(assets);
      const found = factors.solve(Float64Array.from(regressors, (other) => between(other, asset)));
      regressors.forEach((other, at) => (slopes[other] = found[at]));
      return { asset, slopes };
    };
  };
  if (rows >= ROWS_PER_REGRESSOR * (risky.length + 1))
    return { regressions: members.map(fitOn(risky)), isReduced: false };
  const count = Math.min(Math.ceil(rows / CHOSEN.rowsEach), CHOSEN.most);
  const regressions = members.map((asset) => {
    const closeness = new Map(risky.map((other) => [other, between(other, asset) ** 2 / between(other, other)]));
    return fitOn([...risky].sort((one, other) => closeness.get(other)! - closeness.get(one)!).slice(0, count))(asset);
  });
  return { regressions, isReduced: true };
}

/** From the oldest to the youngest. One running sum of cross-products, built from the last row back, serves them all. */
function cohortsOf(scenarios: Scenarios): Cohort[] {
  const { count, assets, values, probabilities } = scenarios;
  const starts = startsOf(scenarios);
  const order = [...starts.keys()].sort((one, other) => starts[one] - starts[other]);
  // The products' first column is the constant, and each asset is taken from its last value to keep the digits.
  const size = assets + 1;
  const places = new Int32Array(assets);
  order.forEach((asset, at) => (places[asset] = at + 1));
  const products = new Float64Array(size * size);
  const cohorts: Cohort[] = [];
  let end = count;
  for (const start of [...new Set(starts)].sort((one, other) => other - one)) {
    const longer = order.filter((asset) => starts[asset] < start);
    const members = order.filter((asset) => starts[asset] === start);
    const entry = (row: number, place: number): number =>
      place ? values[order[place - 1] * count + start + row] - values[(order[place - 1] + 1) * count - 1] : 1;
    if (longer.length)
      addGram(probabilities.subarray(start, end), 1 + longer.length + members.length, entry, products, size);
    const mass = products[0];
    const between = (one: number, other: number): number =>
      (products[places[one] * size + places[other]] - (products[places[one]] * products[places[other]]) / mass) / mass;
    const rows = probabilities.subarray(start).filter(Boolean).length;
    const own = {
      regressions: members.map((asset) => ({ asset, slopes: new Float64Array(assets) })),
      isReduced: false,
    };
    cohorts.unshift({ start, ...(longer.length ? regress(members, longer, between, { rows, assets }) : own) });
    end = start;
  }
  return cohorts;
}

/** Fills one asset's early gap in place, and returns its residuals in the rows that it has. */
function fill(filled: Scenarios, { asset, slopes }: Regression, start: number): Float64Array {
  const [column, forecasts] = [columnOf(filled, asset), combineColumns(filled, slopes)];
  const [early, late] = [filled.probabilities.subarray(0, start), filled.probabilities.subarray(start)];
  const errors = column.subarray(start).map((value, row) => value - forecasts[start + row]);
  const intercept = dot(late, errors) / sum(late);
  const residuals = errors.map((error) => error - intercept);
  // A cohort's residuals are reused row for row, which keeps their correlations. Centring them keeps the mean exact.
  const reused = early.map((_, row) => residuals[row % residuals.length]);
  const centre = dot(early, reused) / sum(early) || 0;
  const floor = filled.basis === "money" ? -Infinity : breakEven(filled.basis) + WORST_RETURN;
  for (let row = 0; row < start; row++)
    column[row] = Math.max(intercept + forecasts[row] + reused[row] - centre, floor);
  return residuals;
}

/** Each column's gaps (NaN) must all come before its numbers, and some column must have none. */
export function backfill(scenarios: Scenarios): Backfill {
  const { assets, probabilities } = scenarios;
  const cohorts = cohortsOf(scenarios);
  const filled = { ...scenarios, values: scenarios.values.slice() };
  const residuals = cohorts.map(({ start, regressions }) => regressions.map((one) => fill(filled, one, start)));
  const covariance = (): Float64Array => {
    const matrix = new Float64Array(assets * assets);
    cohorts.forEach(({ start, regressions }, cohort) => {
      const [masses, size] = [probabilities.subarray(start), regressions.length];
      const entry = (row: number, member: number): number => residuals[cohort][member][row];
      const own = addGram(masses, size, entry, new Float64Array(size * size));
      const total = sum(masses);
      const shared = regressions.map(({ slopes }) => (cohort ? times(matrix, slopes) : slopes));
      regressions.forEach(({ asset }, member) => {
        rowOf(matrix, assets, asset).set(shared[member]);
        shared[member].forEach((value, other) => (matrix[other * assets + asset] = value));
      });
      regressions.forEach(({ asset, slopes }, i) =>
        regressions.forEach((other, j) => {
          matrix[asset * assets + other.asset] = own[i * size + j] / total + (cohort ? dot(slopes, shared[j]) : 0);
        }),
      );
    });
    return matrix;
  };
  const reduced = cohorts.flatMap(({ isReduced, regressions }) =>
    isReduced ? regressions.map(({ asset }) => asset) : [],
  );
  return { filled, covariance, reduced };
}
