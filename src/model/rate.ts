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
