// Reads a ticker and a field for each column from the headings, in one row or two and in either order.
import type { Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { worthAsNames } from "../layout/header";
import { sequence } from "../layout/sheet";
import { namesRows } from "../layout/titles";
import { fieldKey, splitHeading, trimmed } from "./fields";
import { datesFollow } from "./pairs";

export interface Quote {
  readonly column: Column;
  /** Empty where the headings name none. */
  readonly ticker: string;
  /** As the heading has it. */
  readonly field: string;
  /** Whether the heading is the ticker alone. */
  readonly isBare?: boolean;
}

/** How many rows above the data may hold the tickers. */
const HEADING_ROWS = 6;
/** Longer text above a table is its title. */
const LONGEST_TICKER = 30;

/** The ticker of each column in one row, where a ticker may be written once above or beside all of its fields. */
function tickersIn(frame: Frame, row: number, columns: readonly Column[], fields: readonly string[]): string[] {
  const { sheet } = frame;
  const own = columns.map(({ index }) => sheet.text(row, index));
  if (own.every((text, at) => text && text !== fields[at])) return own;
  const tickers: string[] = [];
  const follow = datesFollow(frame);
  const beside = (at: number): number[] =>
    follow
      ? sequence(columns[at].index, columns[at + 1]?.index ?? sheet.columns)
      : sequence(at ? columns[at - 1].index + 1 : 0, columns[at].index + 1);
  let group = { start: 0, fields: new Set<string>(), ticker: "" };
  columns.forEach((_, at) => {
    const texts = beside(at).map((column) => sheet.text(row, column));
    const isTicker = (text: string): boolean =>
      text !== "" && text !== fields[at] && text.length <= LONGEST_TICKER && !namesRows(text);
    const ticker = texts.filter(isTicker).pop() ?? "";
    if (group.fields.has(fieldKey(fields[at])) || (ticker && group.ticker))
      group = { start: at, fields: new Set(), ticker: "" };
    group.fields.add(fieldKey(fields[at]));
    tickers.push(group.ticker);
    if (ticker) tickers.fill((group.ticker = ticker), group.start);
  });
  // If this row holds the fields themselves, its one other heading is that of the dates, and is no ticker.
  return own[0] === fields[0] && own[0] && worthAsNames(tickers) <= 1 ? tickers.fill("") : tickers;
}

/** The tickers from whichever row above the data names the columns best. */
export function findTickers(frame: Frame, columns: readonly Column[], fields = columns.map(() => "")): string[] {
  const { top } = frame.header;
  const rows = sequence(Math.max(0, top - HEADING_ROWS), top).map((row) => tickersIn(frame, row, columns, fields));
  return rows.reduce(
    (best, next) => (worthAsNames(next) >= worthAsNames(best) ? next : best),
    columns.map(() => ""),
  );
}

/** Undefined if no heading has a field in it. */
export function readQuotes(frame: Frame, isField: (text: string) => boolean): Quote[] | undefined {
  const { sheet, header, assets } = frame;
  const readings = header.headings.slice(-HEADING_ROWS).flatMap((row) => {
    // A field that spans its tickers, as merged cells do, is written only above the first.
    let last = "";
    const texts = assets.map(({ index }) => (last = sheet.text(row, index) || (isField(last) ? last : "")));
    return (["end", "start"] as const).map((side) => {
      const parts = texts.map((text) => splitHeading(text, side, isField));
      return { texts, parts, count: parts.filter(Boolean).length };
    });
  });
  const { texts, parts, count } = readings.sort((a, b) => b.count - a.count)[0] ?? {};
  if (!count) return undefined;
  const known = new Set(parts.map((part) => part?.ticker).filter(Boolean));
  // Whether each heading holds both a ticker and a field. A word that every heading shares, such as "Trade" in "Trade
  // Close", is no ticker.
  const isFlat = 2 * parts.filter((part) => part?.ticker).length > count && 2 * new Set(texts).size > texts.length;
  if (!isFlat) {
    const tickers = findTickers(frame, assets, texts);
    return assets.map((column, at) => ({ column, ticker: tickers[at], field: parts[at]?.field ?? texts[at] }));
  }
  return assets.map((column, at) => {
    if (parts[at]) return { column, ...parts[at] };
    // What stands beside a known ticker is a field too, whatever it is called.
    const isTicker = (text: string): boolean => known.has(trimmed(text));
    if (isTicker(texts[at])) return { column, ticker: trimmed(texts[at]), field: "", isBare: true };
    const other = splitHeading(texts[at], "start", isTicker) ?? splitHeading(texts[at], "end", isTicker);
    return other?.ticker
      ? { column, ticker: other.field, field: other.ticker }
      : { column, ticker: texts[at], field: "", isBare: true };
  });
}
