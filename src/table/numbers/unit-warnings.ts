// Warns of numbers that can be read as declared, but look like something else.
import { textOf, type Value } from "../../cells/range";
import { brief, listed, plain, say } from "../../cells/say";
import { withOthers } from "../at-fault";
import { PER_YEAR } from "../dates/calendar";
import { share, SHORT_TABLE } from "../layout/sheet";
import { monthNamed, namesCash, namesCumulative } from "../layout/titles";
import { warningMessages } from "../messages";
import type { Input } from "../types";
import type { NumericTable } from "./numeric-table";
import { roughness, typicalSize } from "./profile";

type UnitCheck = (numeric: NumericTable, input: Input) => string | undefined | false;

const STRETCH = 24;
const SAMPLE = 250;

/** Fractions read as percent make an asset look a hundred times safer than it is. */
const fractions: UnitCheck = (numeric, input) => {
  if (input !== "percent") return false;
  const { profiles, names } = numeric;
  const sizes = profiles.map(({ least, most }) => Math.max(-least, most));
  const largest = Math.max(...sizes);
  if (largest < 0.3) return warningMessages.allFractions;
  // One leap in the wildest asset can make an ordinary one look tiny, so the typical moves are compared too.
  const wildest = typicalSize(numeric.column(sizes.indexOf(largest)));
  const isTiny = (asset: number): boolean =>
    sizes[asset] < largest / 40 && typicalSize(numeric.column(asset)) < wildest / 20;
  // Interest is small too, but has no losses to speak of.
  const small = names.filter((_, asset) => profiles[asset].least < -sizes[asset] / 4 && isTiny(asset));
  return small.length > 0 && say(warningMessages.someFractions, { assets: listed(small.map(brief)) });
};

/** Two sources pasted together, one in percent and the other in fractions. */
const changeOfUnits: UnitCheck = (numeric, input) => {
  if (input !== "percent" || numeric.count < STRETCH) return false;
  const length = Math.min(STRETCH, numeric.count >> 2);
  // Over a few rows, a calm market that turns to a crash can differ thirtyfold.
  const least = length < STRETCH / 2 ? 50 : 30;
  const changes = (asset: number): boolean => {
    const ends = [numeric.column(asset).subarray(0, length), numeric.column(asset).subarray(-length)];
    const [first, last] = ends.map(typicalSize);
    return ends.every((end) => end.some((value) => value < 0)) && Math.max(first / last, last / first) > least;
  };
  const name = numeric.names.find((text, asset) => changes(asset) && !namesCash(text));
  return name !== undefined && say(warningMessages.unitsChange, { asset: brief(name) });
};

/** A price that changes from pounds to pence, or back, gives a return near +9,900% or -99%. */
const hundredfold: UnitCheck = (numeric, input) => {
  if (!numeric.period || numeric.period === "year" || numeric.count < 20) return false;
  const unit = input === "percent" ? 100 : 1;
  const isWild = (value: number): boolean => value > 20 * unit || (value < -0.98 * unit && value !== -unit);
  const asset = numeric.profiles.findIndex(({ least, most }) => least < 0 && (isWild(least) || isWild(most)));
  if (asset < 0) return false;
  const place = numeric.place(asset, numeric.column(asset).findIndex(isWild));
  return say(warningMessages.unitStep, { ...place, move: plain((100 * place.value) / unit, 3) });
};

/** Returns since the start drift as prices do. */
const cumulative: UnitCheck = (numeric) => {
  if (!numeric.dates || numeric.count < 20) return false;
  const drifts = (name: string, asset: number): boolean =>
    roughness(numeric.column(asset).subarray(0, SAMPLE), -Infinity) < 0.35 && !namesCash(name);
  return share(numeric.names.slice(0, 5), drifts) > 0.5 && warningMessages.cumulative;
};

/** Cumulative columns beside ordinary ones are too few for the test of drift, so their headings are checked. */
const namedCumulative: UnitCheck = ({ names }) => {
  const found = names.filter(namesCumulative);
  return found.length > 0 && say(warningMessages.namedCumulative, { assets: listed(found.map(brief)) });
};

/** Yields, weights, counts and statistics have no losses. */
const noLosses: UnitCheck = ({ profiles, names, count, panel }) => {
  const isEnough = count >= (panel.axis?.kind === "text" ? 4 : 2 * SHORT_TABLE);
  const isRisky = (name: string, asset: number): boolean =>
    profiles[asset].most > profiles[asset].least && !namesCash(name);
  return isEnough && profiles.every(({ least }) => least >= 0) && names.some(isRisky) && warningMessages.noLosses;
};

/** No real asset gains this much a year without any loss. */
const SURE_GAIN = 0.3;
/** In an asset's own rows, which are fewer than the table's where it is young. */
const [SHORTEST_RALLY, LONGEST_RALLY] = [12, 30];

/** A count, a level or a yearly yield among returns would take the whole portfolio. */
const sureGain: UnitCheck = (numeric, input) => {
  const { profiles, period, count, names } = numeric;
  if (!period || profiles.every(({ least }) => least >= 0)) return false;
  const most = ((input === "percent" ? 100 : 1) * SURE_GAIN) / PER_YEAR[period];
  // A real asset can gain every month of a good year or two, but then some of its gains are small.
  const found = names.filter((_, at) => {
    const rows = count - profiles[at].gaps;
    return (
      rows >= SHORTEST_RALLY &&
      profiles[at].least > (rows < LONGEST_RALLY ? most : 0) &&
      typicalSize(numeric.column(at)) > most
    );
  });
  return (
    found.length > 0 &&
    withOthers(found.slice(1), (others) => say(warningMessages.sureGain, { asset: brief(found[0]), others }))
  );
};

/** Prices in rows that have names instead of dates may be a list of holdings. */
const namedPrices: UnitCheck = ({ panel: { axis } }) => {
  const isName = (label: Value): boolean =>
    !/\d/.test(textOf(label)) && textOf(label).length > 0 && !monthNamed(textOf(label));
  return axis?.kind === "text" && share(axis.labels.slice(0, 20), isName) > 0.8 && warningMessages.namedPrices;
};

const OF_RETURNS = [fractions, changeOfUnits, hundredfold, cumulative, namedCumulative, noLosses, sureGain];

export function warnOfUnits(numeric: NumericTable, input: Input): void {
  for (const check of input === "prices" ? [namedPrices] : input === "gross" || input === "pnl" ? [] : OF_RETURNS) {
    const warning = check(numeric, input);
    if (warning) numeric.warnings.push(warning);
  }
}
