// Exposures and stress results, which a worksheet gets from PORTOPT.EXPOSURES and PORTOPT.STRESS.
import type { ComparedQuantity, Exposures } from "../../functions/exposures/compare";
import type { Unit } from "../../functions/exposures/quantity";

const percent = (value: number): string => `${(100 * value).toFixed(2)}%`;
const FIGURES: Record<Unit, (value: number) => string> = {
  weight: percent,
  fraction: percent,
  money: (value) => `${Number(value.toPrecision(6))}`,
  number: (value) => value.toFixed(3),
};
const shown = (unit: Unit, value = NaN): string => (Number.isFinite(value) ? FIGURES[unit](value) : "");

/** Names to the left, and figures to the right of their columns. */
function tabulated(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const padded = (cell: string, column: number): string => cell[column ? "padStart" : "padEnd"](widths[column]);
  return rows.length > 1 ? ["", ...rows.map((row) => row.map(padded).join("  ").trimEnd())] : [];
}

const rowOf = ({ name, unit, values }: ComparedQuantity): string[] => [
  name,
  ...values.map((value) => shown(unit, value)),
];

export function exposureLines({ portfolios, exposures, stress, regression }: Exposures): string[] {
  const rows = [["Exposure", ...portfolios], ...exposures.map(rowOf)];
  if (regression) {
    ["Risk share", ...exposures.map(({ riskShare }) => shown("fraction", riskShare))].forEach((cell, at) =>
      rows[at].push(cell),
    );
    rows.push(
      ["Specific", ...portfolios.map(() => ""), shown("fraction", regression.specific)],
      [regression.isYearly ? "Alpha a year" : "Alpha per row", shown(regression.unit, regression.alpha)],
      ["R squared", shown("number", regression.rSquared)],
    );
  }
  return [...tabulated(rows), ...tabulated([["Stress test", ...portfolios], ...stress.map(rowOf)])];
}
