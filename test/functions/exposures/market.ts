// A simulated market whose assets follow two factors, and the textbook statistics to check the product against.
import { solve, Matrix } from "ml-matrix";
import { listOf, Random } from "../../../bench/simulation";

const random = new Random(23);
export const names = ["Oak", "Elm", "Ash", "Fir"];
export const monthEnd = (month) => new Date(Date.UTC(2010, month + 1, 0)).toISOString().slice(0, 10);
export const drivers = listOf(96, () => [0.006 + 0.04 * random.normal(), 0.02 * random.normal()]);
export const rows = drivers.map(([market, value]) =>
  names.map((_, at) => 0.001 * at + (0.3 + 0.3 * at) * market + (0.5 - 0.4 * at) * value + 0.02 * random.normal()),
);
export const dated = (header, body, dateOf = monthEnd) => [
  ["Date", ...header],
  ...body.map((row, at) => [dateOf(at), ...row]),
];
export const data = dated(names, rows);
export const factors = dated(["Market", "Value"], drivers);
export const weights = [0.4, 0.3, 0.2, 0.1];

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const dot = (left, right) => sum(left.map((value, at) => value * right[at]));
export const column = (body, at) => body.map((row) => row[at]);
export const compound = (gains) => gains.reduce((wealth, gain) => wealth * (1 + gain), 1) - 1;
export const near = (value) => expect.closeTo(value, 9);
export const covariance = (x, y = x) => dot(x, y) / x.length - (sum(x) * sum(y)) / x.length ** 2;

/** Weighted least squares with a constant, by a QR decomposition. */
export function regress(gains, regressors, masses = gains.map(() => 1)) {
  const roots = masses.map(Math.sqrt);
  const design = new Matrix(regressors.map((row, at) => [1, ...row].map((value) => value * roots[at])));
  const [alpha, ...slopes] = solve(design, Matrix.columnVector(gains.map((gain, at) => gain * roots[at]))).to1DArray();
  return { alpha, slopes, residuals: gains.map((gain, at) => gain - alpha - dot(slopes, regressors[at])) };
}

export function pricesOf(body) {
  const prices = [body[0].map(() => 100)];
  for (const row of body) prices.push(prices.at(-1).map((price, at) => price * (1 + row[at])));
  return prices;
}
