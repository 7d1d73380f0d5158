/** A rate of return that knows the time that it is for. */
export interface Rate {
  readonly value: number;
  readonly per: "row" | "year";
}

/** The same rate for another time. Rates are simple, not compounded: a year's is a row's times the rows in a year. */
export function rateFor(per: Rate["per"], rate: Rate, periodsPerYear: number): number {
  if (rate.per === per || rate.value === 0) return rate.value;
  return per === "year" ? rate.value * periodsPerYear : rate.value / periodsPerYear;
}

/** The least and the most rows in a year for which a row goes by each name. */
const ROW_NAMES: readonly (readonly [string, number, number])[] = [
  ["year", 0.95, 1.05],
  ["quarter", 3.8, 4.2],
  ["month", 11.4, 12.6],
  ["week", 49, 54],
  ["day", 200, 366],
];

/** "month" for 12 rows a year. */
export const rowName = (periodsPerYear = 0): string =>
  ROW_NAMES.find(([, least, most]) => periodsPerYear >= least && periodsPerYear <= most)?.[0] ?? "row";

/** "a year", "a month" or "per row". */
export function perPeriod(annual: boolean | undefined, periodsPerYear?: number): string {
  const name = annual ? "year" : rowName(periodsPerYear);
  return name === "row" ? "per row" : `a ${name}`;
}
