// Scenarios from rows, and their moments straight from the definitions.
export function scenariosOf(rows, masses = rows.map(() => 1)) {
  const total = masses.reduce((sum, mass) => sum + mass);
  return {
    count: rows.length,
    assets: rows[0].length,
    values: Float64Array.from(rows[0].flatMap((_, asset) => rows.map((row) => row[asset]))),
    probabilities: Float64Array.from(masses, (mass) => mass / total),
    basis: "simple" as const,
  };
}

export const range = (count) => [...Array(count).keys()];
export const total = (items, of: (item, at) => number = (item) => item) =>
  [...items].reduce((sum, item, at) => sum + of(item, at), 0);

export function momentsOf({ count, assets, values, probabilities }) {
  const expect = (of) => total(probabilities, (mass, row) => mass * of(row));
  const means = range(assets).map((asset) => expect((row) => values[asset * count + row]));
  const centred = (row, asset) => values[asset * count + row] - means[asset];
  const covariance = means.map((_, i) => means.map((_, j) => expect((row) => centred(row, i) * centred(row, j))));
  return { means, covariance, centred, expect };
}

export function expectNear(actual, expected, tolerance) {
  const [got, wanted] = [[...actual].flat(), [...expected].flat()];
  expect(got.length).toBe(wanted.length);
  expect(got.reduce((worst, value, at) => Math.max(worst, Math.abs(value - wanted[at])), 0)).toBeLessThanOrEqual(
    tolerance,
  );
}
