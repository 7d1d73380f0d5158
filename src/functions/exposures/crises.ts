// Well-known crises, as rows for the option `stress`.
import { isoDate, serialOf } from "../../cells/text/date";
import { lifetimes } from "../../model/history";
import { closingDates, type Table } from "../../table";

/** Each runs from the S&P 500's closing peak to its closing trough. The names need no quotes in a rule. */
const CRISES = [
  ["Crash of 1987", serialOf(1987, 8, 25), serialOf(1987, 12, 4)],
  ["Russia and LTCM", serialOf(1998, 7, 17), serialOf(1998, 8, 31)],
  ["Dotcom bust", serialOf(2000, 3, 24), serialOf(2002, 10, 9)],
  ["Financial crisis", serialOf(2007, 10, 9), serialOf(2009, 3, 9)],
  ["Euro crisis", serialOf(2011, 4, 29), serialOf(2011, 10, 3)],
  ["Late 2018", serialOf(2018, 9, 20), serialOf(2018, 12, 24)],
  ["Covid crash", serialOf(2020, 2, 19), serialOf(2020, 3, 23)],
  ["Rate rises of 2022", serialOf(2022, 1, 3), serialOf(2022, 10, 12)],
] as const;

/** A row of `stress`, with dates as yyyy-mm-dd. */
export type Crisis = [name: string, from: string, to: string];

/**
 * The crises that every asset's history covers, each moved to the rows nearest its peak and its trough. One that the
 * rows are too long to show, such as the crash of 2020 in yearly data, is left out.
 */
export function crisesIn({ history }: Pick<Table, "history">): Crisis[] {
  if (!history?.dates || history.count < 2 || history.dates.includes(NaN)) return [];
  const { dates, opening } = history;
  const closes = closingDates(dates, opening !== undefined);
  const lives = lifetimes(history);
  const first = lives.reduce((latest, life) => Math.max(latest, life.first), 0);
  const end = lives.reduce((earliest, life) => Math.min(earliest, life.end), history.count);
  const nearest = (date: number): number =>
    closes.reduce((best, close, row) => (Math.abs(close - date) < Math.abs(closes[best] - date) ? row : best), 0);
  return CRISES.flatMap(([name, peak, trough]): Crisis[] => {
    if (!(closes[first] <= peak && closes[end - 1] >= trough)) return [];
    const [before, last] = [nearest(peak), nearest(trough)];
    if (before === last || Math.abs(closes[before] - peak) + Math.abs(closes[last] - trough) > trough - peak) return [];
    // Of prices the peak's own row is the first. Of returns, the fall starts the day after it.
    const from = opening !== undefined ? dates[before] : closes[before] + 1;
    return [[name, isoDate(from), isoDate(opening !== undefined ? dates[last] : closes[last])]];
  });
}
