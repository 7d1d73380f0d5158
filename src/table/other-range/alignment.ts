// Warns of a range that was matched with the data row for row, but follows the assets only when reversed or shifted.
import { counted, say } from "../../cells/say";
import { sequence } from "../layout/sheet";
import { warningMessages } from "../messages";
import { numberAt, type Panel, type Series } from "../shapes/panel";

const SAMPLED_ASSETS = 20;
const SHIFTS = [0, 1, -1, 2, -2];
/** The other alignment must have at least this correlation, and this much more than the given one. */
const CORRELATION = { least: 0.5, gain: 0.3 };
/** In standard errors. Chance exceeds it in one of the nine other alignments about once in two thousand times. */
const SIGNIFICANCE = 4;

function changesOf(series: Series, arePrices: boolean): number[] {
  const values = series.rows.map((_, position) => numberAt(series, position));
  return arePrices ? values.slice(1).map((price, before) => Math.log(price / values[before])) : values;
}

/** The size of the correlation between `one` and `other` moved down by `shift` rows, over the rows that both have. */
function correlation(one: readonly number[], other: readonly number[], shift: number): { size: number; rows: number } {
  const rows = sequence(0, one.length).filter((row) => Number.isFinite(one[row] + other[row - shift]));
  const centred = (values: number[]): number[] => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const [x, y] = [centred(rows.map((row) => one[row])), centred(rows.map((row) => other[row - shift]))];
  const dot = (left: number[], right: number[]): number => left.reduce((sum, value, at) => sum + value * right[at], 0);
  return { size: Math.abs(dot(x, y)) / Math.sqrt(dot(x, x) * dot(y, y)) || 0, rows: rows.length };
}

/** `series` has a value for each position of `panel`. The sign is ignored, since prices in reverse move the other way. */
export function misalignment(series: Series, field: string, panel: Panel, arePrices: boolean): string | undefined {
  const assets = panel.series.slice(0, SAMPLED_ASSETS).map((asset) => changesOf(asset, arePrices));
  const market = assets[0].map((_, row) => {
    const known = assets.map((changes) => changes[row]).filter(Number.isFinite);
    return known.reduce((sum, change) => sum + change, 0) / known.length;
  });
  const own = changesOf(series, arePrices);
  const least = Math.max(CORRELATION.least, correlation(market, own, 0).size + CORRELATION.gain);
  if (least >= 1) return undefined;
  const [best] = [own, [...own].reverse()]
    .flatMap((changes) => SHIFTS.map((shift) => ({ ...correlation(market, changes, shift), shift, changes })))
    .sort((left, right) => right.size - left.size);
  if (best.size < least || !(Math.atanh(Math.min(best.size, 1)) * Math.sqrt(best.rows - 3) > SIGNIFICANCE))
    return undefined;
  const how = best.changes === own ? `shifted by ${counted(Math.abs(best.shift), "row")}` : "its order is reversed";
  return say(warningMessages.misaligned, { field, how });
}
