// Simulated prices and returns, laid out as data vendors and spreadsheets lay them out.
import { compound, names, simulate } from "../functions/tables";

const text = (date) => date.toISOString().slice(0, 10);
/** Weekdays from Monday 1 January 2024. */
export const weekdaySerial = (s) => 45292 + s + 2 * Math.floor(s / 5);
export const weekday = (s) => text(new Date((weekdaySerial(s) - 25569) * 864e5));
export const monthEnd = (s) => text(new Date(Date.UTC(2015, s + 1, 0)));
export const yyyymm = (s) => 201501 + 100 * Math.floor(s / 12) + (s % 12);
export const american = (iso) => iso.replace(/(\d+)-0?(\d+)-0?(\d+)/, "$2/$3/$1");
export const transposed = (table) => {
  const width = Math.max(...table.map((row) => row.length));
  return Array.from({ length: width }, (_, at) => table.map((row) => row[at] ?? null));
};

export const daily = simulate(5, 60, 5, 0.01);
export const closes = compound(daily);

/** Open, high, low, close and volume for each day and asset. */
export function quotesOf(prices, seed = 9) {
  const noise = simulate(seed, prices.length, 4 * prices[0].length, 0.004);
  return prices.map((row, s) =>
    row.map((close, i) => {
      const [gap, up, down, interest] = noise[s].slice(4 * i);
      const open = prices[Math.max(0, s - 1)][i] * (1 + gap / 2);
      const high = Math.max(open, close) * (1 + Math.abs(up));
      const low = Math.min(open, close) * (1 - Math.abs(down));
      return { open, high, low, close, volume: Math.round(2e6 * Math.exp(100 * interest)) };
    }),
  );
}

export const quotes = quotesOf(closes);

/** Pairs of a ticker's place and a field, with the one or the other changing more slowly. */
export const byTicker = (fields, tickers = names) => tickers.flatMap((_, i) => fields.map((field) => [i, field]));
export const byField = (fields, tickers = names) => fields.flatMap((field) => tickers.map((_, i) => [i, field]));

export const quoteRows = (columns, label = weekday, all = quotes) =>
  all.map((row, s) => [label(s), ...columns.map(([i, field]) => row[i][field])]);

/** Blanks out a heading that repeats the one before it, as merged cells do. */
export const merged = (row, blank = null) => row.map((cell, at) => (cell === row[at - 1] ? blank : cell));
