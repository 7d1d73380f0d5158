import { readOptions } from "./arguments/options";
import { readScenarios, tableOptions } from "./arguments/scenarios";
import { CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { spacing, type Period } from "../table/calendar";
import { findGaps } from "../table/gaps";
import type { Listing } from "../table/listing";
import { readListing } from "../table/table";
import { guessInput, type Guess } from "../table/units";
import { isoDate } from "../cells/text/date";

export interface DataSummary {
  readonly names: readonly string[];
  /** Rows of data as listed, before any is dropped or prices are converted. */
  readonly rows: number;
  /** As yyyy-mm-dd, where the rows are dated. */
  readonly dates?: {
    readonly first: string;
    readonly last: string;
    readonly newestFirst: boolean;
    readonly period?: Period;
  };
  /** The `input` option that suits the numbers, whatever was given. */
  readonly looksLike?: Guess["input"];
  /** The assets that have gaps, with how many. */
  readonly gaps: readonly { readonly asset: string; readonly count: number }[];
  readonly rowsWithGaps: number;
  readonly notes: readonly string[];
  /** Why a formula would refuse this data with these options. */
  readonly refusal?: { readonly message: string; readonly field?: string };
}

function attempt<Result>(work: () => Result): Result | CellError {
  try {
    return work();
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

function datesOf({ order: { dates, newestFirst = false } }: Listing): DataSummary["dates"] {
  const known = dates?.filter(Number.isFinite).sort();
  if (!known?.length) return undefined;
  return { first: isoDate(known[0]), last: isoDate(known.at(-1)!), newestFirst, period: spacing(known).period };
}

function survey(data: Argument, args: readonly Argument[]): DataSummary {
  const options = tableOptions(readOptions(args));
  const listing = readListing(data, options);
  const { names, count, values, profiles } = listing;
  const looksLike = guessInput(listing).input;
  findGaps(listing, options.input ?? looksLike, options.input !== undefined, "drop");
  const gapped = new Set<number>();
  if (profiles.some(({ gaps }) => gaps > 0))
    values.forEach((value, at) => Number.isNaN(value) && gapped.add(at % count));
  const gaps = names.map((asset, at) => ({ asset, count: profiles[at].gaps })).filter((gap) => gap.count > 0);
  return {
    names,
    rows: count,
    dates: datesOf(listing),
    looksLike,
    gaps,
    rowsWithGaps: gapped.size,
    notes: listing.notes,
  };
}

/** What a table holds, given the data and then any options. Reports a refusal, with as much as could be read. */
export function describeData([data, ...options]: readonly Argument[]): DataSummary {
  const surveyed = attempt(() => survey(data, options));
  const summary =
    surveyed instanceof CellError ? { names: [], rows: 0, gaps: [], rowsWithGaps: 0, notes: [] } : surveyed;
  const table = attempt(() => readScenarios({ data, options: () => readOptions(options) }, []));
  if (table instanceof CellError) return { ...summary, refusal: { message: table.message, field: table.field } };
  return { ...summary, notes: table.notes };
}
