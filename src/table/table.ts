// The one reader of a table of returns or prices.
import type { Scenarios } from "../solver/problem/problem";
import { badData } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { counted } from "../cells/say";
import { textOf, type Value } from "../cells/range";
import { convert } from "./convert";
import { closeGaps, findGaps, type Missing } from "./gaps";
import { findLayout, plainLayout } from "./layout";
import { Listing, refuseCopiedRow } from "./listing";
import { readProbabilities, trimmed } from "./probabilities";
import { sequence } from "./sheet";
import { readSpelledNumbers } from "./spelled";
import { checkTopRowOfMoney } from "./tickers";
import { settleInput, type Input } from "./units";

export interface TableOptions {
  readonly input?: Input;
  readonly missing?: Missing;
  readonly probabilities?: readonly Value[];
  /** Whether a drawdown is to be measured. */
  readonly orderMatters?: boolean;
  /** Given by a program, whose data is then a bare matrix. Empty for the default names. */
  readonly names?: readonly string[];
}

export interface Table {
  readonly listing: Listing;
  readonly input: Input;
  readonly scenarios: Scenarios;
  /** Each scenario's row in the listing. */
  readonly steps: readonly number[];
  readonly notes: string[];
}

const READ_AS: Record<Input, string> = {
  returns: "simple returns",
  gross: "gross returns, measured as they stand",
  percent: "returns in percent, converted to fractions",
  log: "log returns, converted to simple ones",
  prices: "simple returns, converted from prices",
  pnl: "profit and loss in money, measured as it stands",
};

export function readListing(data: Argument, { input, probabilities, names }: TableOptions): Listing {
  const expected = probabilities && trimmed(probabilities).positive;
  const listing = new Listing(data, (range, notes) => {
    if (names) return plainLayout(range, names);
    const layout = findLayout(range, (count) => count === expected, notes);
    if (input === "pnl") checkTopRowOfMoney(layout, notes);
    return layout;
  });
  readSpelledNumbers(listing, input);
  return listing;
}

export function readTable(data: Argument, options: TableOptions): Table {
  const { missing = "error" } = options;
  const listing = readListing(data, options);
  const { names, notes, order } = listing;
  const input = settleInput(listing, options.input);
  const gap = findGaps(listing, input, options.input !== undefined, missing);
  if (gap) throw badData(gap);
  refuseCopiedRow(listing);
  if (input === "prices" || options.orderMatters) {
    if (order.doubt) throw badData(order.doubt);
    if (!order.dates && !order.oldestFirst) notes.push("With no dates to go by, took the top row as the oldest.");
  }
  const steps = convert(listing, input, closeGaps(listing, input, missing) ?? sequence(0, listing.count));
  const scenarios: Scenarios = {
    count: steps.length,
    assets: names.length,
    values: listing.values.subarray(0, steps.length * names.length),
    probabilities: readProbabilities(listing, options.probabilities, steps, input === "prices"),
    basis: input === "gross" ? "gross" : input === "pnl" ? "money" : "simple",
  };
  notes.unshift(`Read ${counted(names.length, "asset")} and ${counted(steps.length, "row")} of ${READ_AS[input]}.`);
  return { listing, input, scenarios, steps, notes };
}

/** Each scenario's date or name as the sheet has it, or else its place among the rows of data. */
export function scenarioLabels({ listing, steps }: Table): (string | number)[] {
  return steps.map((step) => {
    const position = listing.position(step);
    const label = listing.labels ? listing.labels[position] : position + 1;
    return typeof label === "number" ? label : textOf(label);
  });
}
