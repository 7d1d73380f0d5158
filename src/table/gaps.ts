// Finds the cells that hold no return, and refuses, drops or fills them.
import { badData } from "../cells/cell-error";
import { cellMessages } from "./messages";
import { brief, counted, listed, say } from "../cells/say";
import { otherCell, textOf } from "../cells/range";
import type { Listing } from "./listing";
import { profile } from "./profile";
import { namesCash } from "./titles";
import type { Input } from "./units";
import { isCash, suspectZeros } from "./zeros";

export type Missing = "error" | "drop" | "zero";

/** What some data libraries write for a missing return in percent. */
const CODES_FOR_MISSING = [-99.99, -999];

function blankOut(listing: Listing, asset: number, isGap: (value: number, step: number) => boolean): void {
  const column = listing.column(asset);
  for (let step = 0; step < column.length; step++) if (isGap(column[step], step)) column[step] = NaN;
  listing.profiles[asset] = profile(column);
}

const andMore = (count: number): string => (count > 1 ? ` and ${count - 1} more` : "");

/** Turns the numbers that stand for blanks into gaps, and returns the refusal for the first of them. */
function markDisguisedGaps(
  listing: Listing,
  asset: number,
  input: Input | undefined,
  declared: boolean,
): string | undefined {
  const { zeros, least } = listing.profiles[asset];
  const column = listing.column(asset);
  if (input === "percent" && CODES_FOR_MISSING.includes(least)) {
    const place = listing.place(asset, column.indexOf(least));
    blankOut(listing, asset, (value) => CODES_FOR_MISSING.includes(value));
    return say(cellMessages.gap, { ...place, text: `${least}, a code for a missing value,`, more: "" });
  }
  if (zeros === 0) return undefined;
  const first = listing.place(asset, column.indexOf(0));
  const isCash = zeros === listing.count && namesCash(listing.names[asset]);
  if (input === "prices" && isCash) return void column.fill(1);
  const { exactBlanks } = listing.layout.sheet;
  const runs = exactBlanks || input === "prices" ? [] : suspectZeros(listing, asset);
  if (runs.length) {
    const [{ start, length }] = runs;
    const place = { ...listing.place(asset, start), count: length };
    blankOut(listing, asset, (_, step) => runs.some((run) => step >= run.start && step < run.start + run.length));
    return length === listing.count ? say(cellMessages.zeroColumn, place) : say(cellMessages.zeroRun, place);
  }
  if (input !== "prices" && (input !== "gross" || declared || exactBlanks || listing.count < 20)) return undefined;
  blankOut(listing, asset, (value) => value === 0);
  return input === "prices"
    ? say(cellMessages.zeroPrice, { ...first, more: andMore(zeros) })
    : say(cellMessages.zeroGross, first);
}

function describeGap(listing: Listing, asset: number): string {
  const step = listing.column(asset).findIndex(Number.isNaN);
  const cell = otherCell(listing.layout.sheet.range, listing.source(asset, step));
  const place = { ...listing.place(asset, step), more: andMore(listing.profiles[asset].gaps) };
  if (cell === null) return say(cellMessages.blank, place);
  return say(cellMessages.gap, { ...place, text: typeof cell === "string" ? `"${brief(cell)}"` : textOf(cell) });
}

/** Marks every gap as NaN, and returns the refusal that they call for under `missing`. */
export function findGaps(
  listing: Listing,
  input: Input | undefined,
  declared: boolean,
  missing: Missing,
): string | undefined {
  const refusals = listing.names.map((name, asset) => {
    const { gaps } = listing.profiles[asset];
    if (gaps === listing.count)
      return missing === "zero" && namesCash(name) ? undefined : say(cellMessages.emptyAsset, { asset: brief(name) });
    const plainGap = gaps && missing === "error" ? describeGap(listing, asset) : undefined;
    const disguised = markDisguisedGaps(listing, asset, input, declared);
    return missing === "error" ? (plainGap ?? disguised) : undefined;
  });
  return refusals.find(Boolean);
}

/** A price that is missing stays where it was, or where it will first be, which is a return of 0. */
function holdPrices(column: Float64Array): void {
  let last = column.find((value) => value > 0) ?? 1;
  for (let step = 0; step < column.length; step++) last = column[step] = column[step] || last;
}

/** Fills the gaps, or closes them up in `values`. Returns the steps that are left, if any was dropped. */
export function closeGaps(listing: Listing, input: Input, missing: Missing): number[] | undefined {
  const { profiles, names, notes, values } = listing;
  const zeros = profiles.reduce(
    (sum, column, asset) => sum + (column.zeros && !isCash(listing, asset) ? column.zeros : 0),
    0,
  );
  if (zeros && input !== "prices" && !listing.layout.sheet.exactBlanks)
    notes.push(`Took ${counted(zeros, "zero")} as real, not blank.`);
  const gapped = names.map((_, asset) => asset).filter((asset) => profiles[asset].gaps > 0);
  if (gapped.length === 0) return undefined;
  const where = listed(gapped.map((asset) => brief(names[asset])));
  if (missing === "zero") {
    for (const column of gapped.map((asset) => listing.column(asset))) {
      if (input === "prices") holdPrices(column);
      else
        for (let step = 0; step < column.length; step++)
          if (Number.isNaN(column[step])) column[step] = input === "gross" ? 1 : 0;
    }
    const count = gapped.reduce((sum, asset) => sum + profiles[asset].gaps, 0);
    notes.push(`Counted ${counted(count, "missing value")} in ${where} as a return of 0.`);
    return undefined;
  }
  const kept: number[] = [];
  for (let step = 0; step < listing.count; step++) {
    if (!gapped.some((asset) => Number.isNaN(values[asset * listing.count + step]))) kept.push(step);
  }
  if (kept.length < (input === "prices" ? 2 : 1)) {
    const worst = gapped.reduce((most, asset) => (profiles[asset].gaps > profiles[most].gaps ? asset : most));
    throw badData(say(cellMessages.allDropped, { asset: brief(names[worst]) }));
  }
  for (let asset = 0, at = 0; asset < names.length; asset++) {
    for (const step of kept) values[at++] = values[asset * listing.count + step];
  }
  notes.push(`Dropped ${counted(listing.count - kept.length, "row")} with missing values in ${where}.`);
  return kept;
}
