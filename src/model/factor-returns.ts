// The returns of factors, beside some rows of the assets' returns.
import type { Basis } from "../measures/sample";

/** The rows from `first` up to, but not including, `end`. */
export interface RowSpan {
  readonly first: number;
  readonly end: number;
}

/** Only the stretches in which every factor is known are listed, so a factor's gap never costs the assets a row. */
export interface FactorReturns {
  readonly names: readonly string[];
  /** How many rows the assets have. */
  readonly rows: number;
  /** The rows that each observation covers, oldest first: one row, or a month of days beside monthly factors. */
  readonly spans: readonly RowSpan[];
  /** For each factor and then for any risk-free return, its gain in each span: 0.02 is 2%, even beside gross returns. */
  readonly columns: readonly Float64Array[];
  /** Set where the factors' own rows are longer than the assets'. */
  readonly longer?: { readonly frequency: string; readonly periodsPerYear: number };
}

/** The gain over some rows, from the gain in each, less `origin`. Money adds up. */
export function gainOver(column: Float64Array, { first, end }: RowSpan, basis: Basis, origin = 0): number {
  let total = column[first] - origin;
  for (let row = first + 1; row < end; row++) total += (column[row] - origin) * (basis === "money" ? 1 : 1 + total);
  return total;
}

export const eachRow = ({ first, end }: RowSpan): RowSpan[] =>
  Array.from({ length: end - first }, (_, row) => ({ first: first + row, end: first + row + 1 }));

/**
 * The factors beside new rows, each of which covers a span of the old ones. An observation is kept only where whole new
 * rows and whole old observations cover the very same time, so a window never sees the rest of a month that it ends in.
 */
export function factorsOver(factors: FactorReturns, rows: readonly RowSpan[], basis: Basis): FactorReturns {
  const { spans } = factors;
  const starts = new Map(spans.map(({ first }, at) => [first, at]));
  const matched: { rows: RowSpan; spans: RowSpan }[] = [];
  for (let first = 0; first < rows.length; first++) {
    const start = starts.get(rows[first].first);
    if (start === undefined) continue;
    let [row, span] = [first, start];
    while (rows[row].end !== spans[span].end) {
      if (rows[row].end < spans[span].end && rows[row + 1]?.first === rows[row].end) row++;
      else if (spans[span].end < rows[row].end && spans[span + 1]?.first === spans[span].end) span++;
      else break;
    }
    if (rows[row].end !== spans[span].end) continue;
    matched.push({ rows: { first, end: row + 1 }, spans: { first: start, end: span + 1 } });
    first = row;
  }
  return {
    ...factors,
    rows: rows.length,
    spans: matched.map((match) => match.rows),
    columns: factors.columns.map((column) =>
      Float64Array.from(matched, (match) => gainOver(column, match.spans, basis)),
    ),
  };
}
