// Several quotes per ticker (open, high, low, close, volume), of which one is taken.
import { badData, badInput } from "../../cells/cell-error";
import { isUnset, textOf } from "../../cells/range";
import { brief, listed, quoted, say } from "../../cells/say";
import type { Findings } from "../findings";
import { called, type Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { share } from "../layout/sheet";
import { roughness } from "../numbers/profile";
import { shapeMessages } from "../messages";
import type { TableOptions } from "../types";
import { findOhlc } from "./ohlc";
import { fieldKey, meaningOf, type Meaning } from "./fields";
import { findTickers, readQuotes, type Quote } from "./quote-headings";

const SAMPLE = 60;
const INTRADAY: readonly (Meaning | undefined)[] = ["close", "open", "high", "low"];
const PRICES: readonly (Meaning | undefined)[] = [...INTRADAY, "adjusted", "mid", "bid", "ask"];
/** The prices that can stand for an asset, the best first. */
const USABLE: readonly Meaning[] = ["adjusted", "close", "mid", "bid"];

const wantedField = ({ field }: TableOptions): string => (isUnset(field) ? "" : textOf(field));
const sample = ({ sheet, top, end }: Frame, { column }: Quote): number[] =>
  sheet.numbers(column.index, top, end, SAMPLE);
const fieldsOf = (quotes: readonly Quote[]): string[] => [...new Set(quotes.map(({ field }) => field).filter(Boolean))];

/**
 * What a column holds. A heading that is only a ticker means the close. A "total return" column that drifts like a
 * price is an index, and counts as the adjusted close.
 */
function meaningIn(frame: Frame, quote: Quote): Meaning | undefined {
  const meaning = quote.isBare ? "close" : meaningOf(quote.field);
  if (meaning !== "return") return meaning;
  const values = sample(frame, quote);
  return values.every((value) => value > 0.5) && roughness(Float64Array.from(values)) < 0.75 ? "adjusted" : meaning;
}

/** The quote asked for; or else the return, unless prices are declared; or else the best price. */
function bestOf(frame: Frame, quotes: readonly Quote[], options: TableOptions): Quote | undefined {
  const meaning = (wanted: Meaning | undefined): Quote | undefined =>
    wanted && wanted !== "other" ? quotes.find((quote) => meaningIn(frame, quote) === wanted) : undefined;
  const wanted = wantedField(options);
  if (wanted) return quotes.find(({ field }) => fieldKey(field) === fieldKey(wanted)) ?? meaning(meaningOf(wanted));
  return meaning(options.input === "prices" ? undefined : "return") ?? USABLE.map(meaning).find(Boolean);
}

function byTicker(quotes: readonly Quote[]): Quote[][] {
  const groups = new Map<string, Quote[]>();
  const seen = new Map<string, number>();
  for (const quote of quotes) {
    // The second "Close" under one ticker, or under none, belongs to a second asset.
    const pair = `${quote.ticker}\n${fieldKey(quote.field)}`;
    seen.set(pair, (seen.get(pair) ?? 0) + 1);
    const key = `${quote.ticker}\n${seen.get(pair)}`;
    groups.set(key, [...(groups.get(key) ?? []), quote]);
  }
  return [...groups.values()];
}

/** Whether one asset's open, high, low and close are of a size, as those of different assets seldom are. */
function areLevel(frame: Frame, quotes: readonly Quote[]): boolean {
  const levels = quotes
    .filter((quote) => INTRADAY.includes(meaningIn(frame, quote)))
    .map((quote) => sample(frame, quote).sort((left, right) => left - right))
    .flatMap((values) => values[values.length >> 1] || []);
  return levels.every((level) => level < 1.5 * Math.min(...levels));
}

/**
 * Whether the headings really name quotes. LOW and OPEN are also tickers, and "Value High" is a portfolio, so most
 * columns must be quotes and the supposed prices must not be negative.
 */
function areQuotes(frame: Frame, groups: readonly Quote[][]): boolean {
  const meanings = (quotes: readonly Quote[]): Set<Meaning> =>
    new Set(quotes.flatMap((quote) => meaningIn(frame, quote) ?? []));
  const hasClose = (quotes: readonly Quote[]): boolean => USABLE.some((one) => meanings(quotes).has(one));
  const isUnmistakable = (quotes: readonly Quote[]): boolean =>
    meanings(quotes).size > 3 || (meanings(quotes).has("bid") && meanings(quotes).has("ask"));
  // If several tickers each have a close, their other columns count as quotes even under unknown headings.
  const isGrid = groups.filter((quotes) => quotes.length > 1 && quotes[0].ticker && hasClose(quotes)).length > 1;
  const several = groups.filter((quotes) => (isGrid ? quotes.length : meanings(quotes).size) > 1);
  const known = several.flat().filter((quote) => isGrid || meaningIn(frame, quote));
  const isPrice = (quote: Quote): boolean => share(sample(frame, quote), (value) => value < 0 && value > -50) < 0.1;
  const isLevel = several.some((quotes) => quotes[0].ticker || areLevel(frame, quotes));
  const isMost = (isLevel && 2 * known.length > frame.assets.length) || several.some(isUnmistakable);
  return (
    isMost && several.some(hasClose) && known.filter((quote) => PRICES.includes(meaningIn(frame, quote))).every(isPrice)
  );
}

function noSuchField(options: TableOptions, fields: readonly string[]): Error {
  const words = { text: brief(wantedField(options)), choices: listed(fields.map(quoted), 5) };
  if (!words.text) return badData(say(shapeMessages.noClose, words));
  return badInput("field", say(fields.length ? shapeMessages.noSuchField : shapeMessages.noFields, words));
}

/** The closes that the numbers show, where the headings say nothing known. */
function closesByNumbers(frame: Frame, columns: readonly Column[], { notes }: Findings): readonly Column[] | undefined {
  const found = findOhlc(frame, columns);
  if (!found) return undefined;
  // If the high and the low have the same heading, the message names them by their column numbers.
  const which = (column: Column): string =>
    called(found.high.title === found.low.title ? { ...column, title: "" } : column);
  if (!found.closes)
    throw badData(say(shapeMessages.unknownQuotes, { high: which(found.high), low: which(found.low) }));
  const rest = columns.filter((column) => !found.closes!.includes(column));
  notes.push(
    `Took ${listed(found.closes.map(called))} as the close, and skipped ${listed(rest.map(called))}: other quotes, by their numbers.`,
  );
  return found.closes;
}

/**
 * A column for each ticker, with the ticker as its title. Undefined if every column is an asset, named by its heading.
 * With `isPaired`, tickers may stand above the dates.
 */
export function chooseQuotes(
  frame: Frame,
  isPaired: boolean,
  options: TableOptions,
  findings: Findings,
): Column[] | undefined {
  const wanted = wantedField(options);
  const hasLosses = ({ index }: Column): boolean =>
    frame.sheet.numbers(index, frame.top, frame.end, 12).some((value) => value < 0 && value > -50);
  if (!wanted && !isPaired && share(frame.assets, hasLosses) > 0.7) return undefined;
  const isField = (text: string): boolean =>
    meaningOf(text) !== undefined || (wanted !== "" && fieldKey(text) === fieldKey(wanted));
  const quotes = readQuotes(frame, isField) ?? [];
  const groups = byTicker(quotes);
  const named = (columns: readonly Column[], tickers: readonly string[]): Column[] =>
    columns.map((column, at) => ({
      ...column,
      title: tickers[at] || (columns.length === 1 && column.title) || `Asset ${at + 1}`,
    }));
  if (!wanted && !areQuotes(frame, groups)) {
    const closes = closesByNumbers(frame, frame.assets, findings) ?? (isPaired ? frame.assets : undefined);
    const fields = closes === frame.assets && quotes.every(({ ticker }) => ticker) && groups.length === closes.length;
    return closes && named(closes, fields ? quotes.map(({ ticker }) => ticker) : findTickers(frame, closes));
  }
  findings.fields = fieldsOf(quotes);
  const best = groups.map((group) => bestOf(frame, group, options));
  const taken = best.filter((quote) => quote !== undefined);
  if (taken.length === 0) throw noSuchField(options, findings.fields);
  const skipped = fieldsOf(quotes.filter((quote) => !taken.includes(quote)));
  if (skipped.length)
    findings.notes.push(
      `Took ${listed(fieldsOf(taken).map(quoted)) || "the price"} for each asset, and skipped ${listed(skipped.map(quoted), 6)}.`,
    );
  // A ticker that lacks the field becomes an empty column, so that it is refused only if it is in use.
  const columns = best.map((quote, at) => quote?.column ?? { ...groups[at][0].column, role: "empty" as const });
  return named(
    columns,
    groups.map(([{ ticker }]) => ticker),
  );
}

/** The column of a long table that holds the returns or prices. */
export function chooseValue(
  frame: Frame,
  columns: readonly Column[],
  key: Column,
  options: TableOptions,
  findings: Findings,
): Column {
  const quotes = columns.filter(({ title }) => title).map((column) => ({ column, ticker: "", field: column.title }));
  const fields = fieldsOf(quotes);
  if (columns.length > 1) findings.fields = fields;
  const best = bestOf(frame, quotes, options)?.column;
  if (!best && wantedField(options)) throw noSuchField(options, fields);
  const closes = best ? [best] : columns.length === 1 ? columns : findOhlc(frame, columns)?.closes;
  if (closes?.length === 1) return closes[0];
  throw badData(say(shapeMessages.whichField, { column: called(key), choices: listed(columns.map(called)) }));
}
