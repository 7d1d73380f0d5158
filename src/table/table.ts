// The one reader of a table of returns or prices.
import type { Scenarios } from "../solver/problem/problem";
import { badData } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { counted } from "../cells/say";
import { textOf } from "../cells/range";
import { periodsPerYear } from "./calendar";
import { convert } from "./convert";
import { closeGaps, findGaps } from "./gaps";
import { findLayout, plainLayout } from "./layout";
import { Listing, refuseCopiedRow } from "./listing";
import { readProbabilities, trimmed } from "./probabilities";
import { sequence } from "./sheet";
import { readSpelledNumbers } from "./spelled";
import { checkTopRowOfMoney } from "./tickers";
import type { Input, Table as Face, TableOptions } from "./types";
import { settleInput } from "./units";

export type { TableOptions };

export interface Table extends Face {
  readonly listing: Listing;
  readonly steps: readonly number[];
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
  const { label, header, assets, sheet } = listing.layout;
  const dates = order.dates && Float64Array.from(steps, (step) => order.dates![listing.position(step)]);
  const labels = steps.map((step) => {
    const position = listing.position(step);
    const text = listing.labels ? listing.labels[position] : position + 1;
    return typeof text === "number" ? text : textOf(text);
  });
  return {
    listing,
    steps,
    names,
    universe: { names, kept: sequence(0, names.length), columns: assets, width: sheet.columns },
    input,
    scenarios,
    labels,
    dates,
    periodsPerYear: dates && periodsPerYear(dates),
    hasHeader: header.names !== undefined,
    labelTitle: label && (label.title === names[0] ? "" : label.title),
    mark: listing.mark,
    notes,
    warnings: [],
  };
}

export const scenarioLabels = ({ labels }: Face): (string | number)[] => [...labels];
