// Simulated tables, and the ways in which people lay them out.
import { readTable } from "../../src/table";

export function simulate(seed, count, assets, size = 0.03) {
  const uniform = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Array.from({ length: count }, () => {
    const market = normal();
    return Array.from({ length: assets }, (_, asset) => {
      const shock = 0.1 + 0.05 * (asset % 5) + 0.5 * market + (0.6 + 0.2 * (asset % 5)) * normal();
      return Number(Math.expm1(size * shock).toFixed(8));
    });
  });
}

export const names = ["Oak", "Elm", "Ash", "Fir", "Yew"];
export const rows = simulate(1, 120, 5);
export const clean = [names, ...rows];
export const compound = (returns, start = [100, 42, 7.5, 2600, 18]) =>
  returns.reduce((path, row) => [...path, row.map((value, asset) => path.at(-1)[asset] * (1 + value))], [start]);
export const prices = compound(rows);

export const each = (change, table = rows) => table.map((row, s) => row.map((value, i) => change(value, s, i)));
export const headed = (body) => [names, ...body];
export const dated = (label, body = rows, title = "Date") => [
  [title, ...names],
  ...body.map((row, s) => [label(s), ...row]),
];
export const newestFirst = ([header, ...body]) => [header, ...body.reverse()];
export const withCell = (cell, body = rows) => each((value, s, i) => (s === 40 && i === 2 ? cell : value), body);
export const filled = (cell, width = 5) => Array(width).fill(cell);
export const column = (values) => values.map((value) => [value]);
export const day = (s) => new Date(Date.UTC(2020, 0, 1 + 7 * s));
export const iso = (s) => day(s).toISOString().slice(0, 10);
export const serial = (s) => 43831 + 7 * s;

export function read(cells, options = {}) {
  const table = readTable(cells, options);
  const { count, assets, values } = table.scenarios;
  const matrix = Array.from({ length: count }, (_, s) =>
    Array.from({ length: assets }, (_, i) => values[i * count + s]),
  );
  return { ...table, matrix, notes: table.notes.join(" "), warnings: table.warnings.join(" ") };
}

export function expectMatrix(matrix, expected, tolerance = 1e-12) {
  expect([matrix.length, matrix[0].length]).toEqual([expected.length, expected[0].length]);
  const errors = matrix.flatMap((row, s) => row.map((value, i) => Math.abs(value - expected[s][i])));
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
}

export function expectRefusal(work, ...patterns) {
  let error;
  try {
    work();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toMatchObject({ name: "CellError", code: "#VALUE!" });
  expect(error.message).not.toMatch(/…$/);
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
}
