// Finds the cells that hold no number, and refuses them or counts them as 0. Any others stay in the history as gaps.
import { badData } from "../../cells/cell-error";
import { textOf } from "../../cells/range";
import { brief, counted, listed, quoted, say } from "../../cells/say";
import { withOthers } from "../at-fault";
import { PER_YEAR, spacing } from "../dates/calendar";
import { sequence } from "../layout/sheet";
import { namesCash } from "../layout/titles";
import { cellMessages, gapRemedies, warningMessages } from "../messages";
import type { Input, Missing } from "../types";
import type { NumericTable } from "./numeric-table";
import { profile } from "./profile";
import { isCash, suspectZeros } from "./zeros";

/** What data libraries write for a missing value. */
const CODES = [-99, -99.9, -99.99, -999, -999.99, -9999, -99999];
/** CRSP's further codes. They are not applied to percent data, where they could be real losses. */
const FRACTION_CODES = [...CODES, -44, -55, -66, -77, -88];
/** Codes only among dated returns, since any of them could be a price or a prize. */
const HIGH_CODES = [999, 999.9, 999.99, 9999, 99999];
/** With more of its returns counted as 0 than this, an asset looks safer than it is. */
const FEW = 0.05;
const FEWEST_FOR_SPACING = 3;

function blankOut(numeric: NumericTable, asset: number, isGap: (value: number, step: number) => boolean): void {
  const column = numeric.column(asset);
  for (let step = 0; step < column.length; step++) if (isGap(column[step], step)) column[step] = NaN;
  numeric.profiles[asset] = profile(column);
}

/** Turns codes for a missing value into gaps, before they are taken for a sign of the units. */
export function markCodes(numeric: NumericTable, input: Input | undefined): void {
  if (input === "pnl") return;
  const low = input === "percent" ? CODES : FRACTION_CODES;
  numeric.profiles.forEach(({ least, most }, asset) => {
    const isHigh = HIGH_CODES.includes(most) && least < 0 && input !== "prices" && numeric.dates !== undefined;
    const codes = isHigh ? [...low, most] : low;
    if (!isHigh && !codes.includes(least)) return;
    const step = numeric.column(asset).findIndex((value) => codes.includes(value));
    numeric.codes.set(asset, { step, value: numeric.column(asset)[step] });
    blankOut(numeric, asset, (value) => codes.includes(value));
  });
}

const andMore = (count: number): string => (count > 1 ? ` and ${count - 1} more` : "");
const hasFewGaps = ({ count, profiles }: NumericTable, asset: number): boolean =>
  profiles[asset].gaps <= Math.max(1, FEW * count);
const gappedAssets = ({ profiles }: NumericTable): number[] =>
  sequence(0, profiles.length).filter((asset) => profiles[asset].gaps);
const mostGapped = (numeric: NumericTable): number =>
  gappedAssets(numeric).reduce((most, asset) =>
    numeric.profiles[asset].gaps > numeric.profiles[most].gaps ? asset : most,
  );

/** The steps at which no asset has a gap. */
function completeRows(numeric: NumericTable): number[] {
  const columns = gappedAssets(numeric).map((asset) => numeric.column(asset));
  return sequence(0, numeric.count).filter((step) => !columns.some((column) => Number.isNaN(column[step])));
}

/** One asset's fault. Its message waits for the advice, and for the list of other assets with the same cause. */
interface Refusal {
  readonly cause: "gap" | "zero run" | "zero column" | "gross zero";
  write(rest: { remedy: string; others: string }): string;
}

/** Turns the zeros that stand for blanks into gaps, and returns the refusal for the first of them. */
function markZeros(
  numeric: NumericTable,
  asset: number,
  input: Input | undefined,
  declared: boolean,
): Refusal | undefined {
  const { zeros } = numeric.profiles[asset];
  if (zeros === 0) return undefined;
  const column = numeric.column(asset);
  if (input === "prices" && zeros === numeric.count && namesCash(numeric.names[asset])) return void column.fill(1);
  const isExact = numeric.hasExactBlanks(asset);
  const runs = isExact || input === "prices" ? [] : suspectZeros(numeric, asset);
  if (runs.length) {
    const [{ start, length }] = runs;
    const place = { ...numeric.place(asset, start), count: length };
    blankOut(numeric, asset, (_, step) => runs.some((run) => step >= run.start && step < run.start + run.length));
    return length === numeric.count
      ? { cause: "zero column", write: (rest) => say(cellMessages.zeroColumn, { ...place, ...rest }) }
      : { cause: "zero run", write: (rest) => say(cellMessages.zeroRun, { ...place, ...rest }) };
  }
  if (input !== "prices" && (input !== "gross" || declared || isExact || numeric.count < 20)) return undefined;
  const first = numeric.place(asset, column.indexOf(0));
  blankOut(numeric, asset, (value) => value === 0);
  if (input !== "prices") return { cause: "gross zero", write: () => say(cellMessages.zeroGross, first) };
  const words = { ...first, text: isExact ? "a price of 0" : "a blank or a price of 0", more: andMore(zeros) };
  return { cause: "gap", write: (rest) => say(cellMessages.gap, { ...words, ...rest }) };
}

function describeGap(numeric: NumericTable, asset: number): Refusal {
  const step = numeric.column(asset).findIndex(Number.isNaN);
  const [cell, code] = [numeric.otherCell(asset, step), numeric.codes.get(asset)];
  const place = { ...numeric.place(asset, step), more: andMore(numeric.profiles[asset].gaps) };
  const text =
    code?.step === step
      ? `${code.value}, a code for no value,`
      : typeof cell === "string"
        ? quoted(cell)
        : textOf(cell);
  return {
    cause: "gap",
    write: (rest) => say(text ? cellMessages.gap : cellMessages.blank, { ...place, text, ...rest }),
  };
}

/** Dropping the rows with gaps would set one asset's return over a month beside another's over a day. */
function refusalOfLongerPeriods(numeric: NumericTable): string | undefined {
  const { dates, period: rowPeriod, names, profiles, count } = numeric;
  if (!dates || !rowPeriod) return undefined;
  const found = gappedAssets(numeric).flatMap((asset) => {
    if (2 * profiles[asset].gaps < count || count - profiles[asset].gaps < FEWEST_FOR_SPACING) return [];
    const column = numeric.column(asset);
    const { period } = spacing(dates.filter((_, step) => !Number.isNaN(column[step])));
    return period && PER_YEAR[period] < PER_YEAR[rowPeriod] ? [{ asset: brief(names[asset]), period }] : [];
  });
  const rest = found.slice(1).map(({ asset }) => asset);
  return found[0] && withOthers(rest, (others) => say(cellMessages.longerPeriod, { ...found[0], rowPeriod, others }));
}

/** Marks every gap as NaN, and returns the refusal that they call for under `missing`. */
export function findGaps(
  numeric: NumericTable,
  input: Input | undefined,
  declared: boolean,
  missing: Missing,
): string | undefined {
  const { names, profiles, count } = numeric;
  const isRiskless = (asset: number): boolean =>
    missing === "zero" && namesCash(names[asset]) && !numeric.codes.has(asset);
  const isEmpty = (asset: number): boolean =>
    profiles[asset].gaps === count && !isRiskless(asset) && missing !== "available";
  const blank = names.filter((_, asset) => isEmpty(asset));
  const refusals = names.map((_, asset) => {
    const plainGap = profiles[asset].gaps && missing === "error" ? describeGap(numeric, asset) : undefined;
    const disguised = markZeros(numeric, asset, input, declared);
    return plainGap ?? disguised;
  });
  // A column of zero prices is empty too, now that its zeros are marked.
  const [empty, ...alsoEmpty] = input === "prices" ? names.filter((_, asset) => isEmpty(asset)) : blank;
  if (empty !== undefined)
    return withOthers(alsoEmpty, (others) => say(cellMessages.emptyAsset, { asset: brief(empty), others }));
  const unevenly = input !== "prices" && missing !== "zero" && refusalOfLongerPeriods(numeric);
  if (unevenly) return unevenly;
  if (missing !== "error" || !refusals.some(Boolean)) return undefined;
  const worst = mostGapped(numeric);
  const left = completeRows(numeric).length;
  const areFew = left >= 2 && hasFewGaps(numeric, worst);
  const named = areFew ? refusals.findIndex(Boolean) : worst;
  const manyRemedy = Number.isNaN(numeric.column(worst)[0]) ? gapRemedies.young : gapRemedies.many;
  const remedy = areFew
    ? gapRemedies.few
    : say(left < 2 ? gapRemedies.noRowLeft : manyRemedy, { rows: counted(left, "row") });
  // Where the advice is to leave assets out, those with only a few gaps are not meant.
  const isAlike = (asset: number): boolean =>
    asset !== named && refusals[asset]?.cause === refusals[named]!.cause && (areFew || !hasFewGaps(numeric, asset));
  const alike = names.filter((_, asset) => isAlike(asset));
  return withOthers(alike, (others) => refusals[named]!.write({ remedy, others }));
}

/** A price that is missing stays where it was, or where it will first be, which is a return of 0. */
function holdPrices(column: Float64Array): void {
  let last = column.find((value) => value > 0) ?? 1;
  for (let step = 0; step < column.length; step++) last = column[step] = column[step] || last;
}

function fillGaps(numeric: NumericTable, gapped: readonly number[], input: Input): void {
  const { names, profiles, count } = numeric;
  for (const column of gapped.map((asset) => numeric.column(asset))) {
    if (input === "prices") holdPrices(column);
    else
      for (let step = 0; step < count; step++) if (Number.isNaN(column[step])) column[step] = input === "gross" ? 1 : 0;
  }
  const [worst, ...others] = gapped
    .filter((asset) => !hasFewGaps(numeric, asset) && !namesCash(names[asset]))
    .sort((a, b) => profiles[b].gaps - profiles[a].gaps);
  if (worst === undefined) return;
  const words = { asset: brief(names[worst]), count: profiles[worst].gaps, rows: count };
  numeric.warnings.push(
    say(warningMessages.manyZeros, { ...words, more: others.length ? ` So do ${others.length} more.` : "" }),
  );
}

/** Notes the zeros that were taken as real, and fills the gaps if `missing` is "zero". Returns whether gaps remain. */
export function settleGaps(numeric: NumericTable, input: Input, missing: Missing): boolean {
  const { profiles, names, notes } = numeric;
  const mayBeBlanks = (asset: number): boolean =>
    !numeric.hasExactBlanks(asset) && input !== "prices" && !isCash(numeric, asset);
  const zeros = profiles.reduce(
    (sum, column, asset) => sum + (column.zeros && mayBeBlanks(asset) ? column.zeros : 0),
    0,
  );
  if (zeros) notes.push(`Took ${counted(zeros, "zero")} as real, not blank.`);
  const gapped = gappedAssets(numeric);
  if (gapped.length === 0 || missing !== "zero") return gapped.length > 0;
  fillGaps(numeric, gapped, input);
  const filled = gapped.reduce((sum, asset) => sum + profiles[asset].gaps, 0);
  const where = listed(gapped.map((asset) => brief(names[asset])));
  notes.push(`Counted ${counted(filled, "missing value")} in ${where} as a return of 0.`);
  return false;
}

/** Says how many rows their gaps cost, and refuses the data if no scenario is left. */
export function reportDropped(numeric: NumericTable, dropped: number, left: number, noun: string): void {
  const { names, notes } = numeric;
  if (left < 1) throw badData(say(cellMessages.allDropped, { asset: brief(names[mostGapped(numeric)]) }));
  const where = listed(gappedAssets(numeric).map((asset) => brief(names[asset])));
  if (dropped) notes.push(`Dropped ${counted(dropped, noun)} with missing values in ${where}.`);
}
