// Tells the units of a second range from its numbers, since `input` describes only the data.
import { PER_YEAR } from "../dates/calendar";
import { share, spread } from "../layout/sheet";
import { namesCash, namesRate } from "../layout/titles";
import type { NumericTable } from "../numbers/numeric-table";
import { roughness, typicalSize } from "../numbers/profile";
import { guessInput, HIGHEST_RATE } from "../numbers/units";
import { numberAt, type Panel } from "../shapes/panel";
import type { Input } from "../types";

const SAMPLE = 200;
const SAMPLED_ASSETS = 5;
/** A median move, scaled to a year. As a fraction, 0.6 is beyond even Bitcoin; as a percentage, it is calmer than bonds. */
const LARGEST_YEARLY_MOVE = 0.6;
/** Returns have at least this share of losses. With fewer, a negative number may be a mistyped price. */
const FEWEST_LOSSES = 0.1;

function sampleOf({ series, count }: Panel): Float64Array {
  const positions = spread(0, count, SAMPLE / SAMPLED_ASSETS);
  return Float64Array.from(series.slice(0, SAMPLED_ASSETS).flatMap((one) => positions.map((at) => numberAt(one, at))));
}

/** Data with no `input` is simple or gross returns, or else will be refused. */
export function unitsOfData(panel: Panel, declared: Input | undefined): Input {
  if (declared) return declared;
  const sample = sampleOf(panel);
  return sample.some((value) => value < 0) || typicalSize(sample) < 0.5 ? "returns" : "gross";
}

function unitsWithoutLosses(own: NumericTable, headings: readonly string[], data: Input): Input {
  const { input: looks } = guessInput(own);
  const size = typicalSize(own.values);
  const isInterest = headings.every((name) => namesCash(name) || namesRate(name));
  if (data === "prices") {
    if (looks === "gross" && own.count >= 30 && roughness(own.column(0)) > 1.2) return "gross";
    return looks === "returns" && isInterest ? "returns" : "prices";
  }
  // Interest in percent drifts just as a price does.
  const isLong = own.period === "year" || own.period === "quarter";
  const mayBeInterest = isInterest || (data === "percent" && isLong);
  if (looks === "prices" && size > (mayBeInterest ? HIGHEST_RATE : 0.5)) return "prices";
  if (looks === "gross" && (data !== "percent" || (!isInterest && Math.abs(size - 1) < 0.05))) return "gross";
  return looks === "returns" && data === "gross" ? "returns" : data;
}

/** The data's units, unless the numbers plainly show others. */
export function unitsOfRange(own: NumericTable, headings: readonly string[], panel: Panel, data: Input): Input {
  if (data === "pnl") return data;
  if (own.profiles.every(({ least }) => least >= 0)) return unitsWithoutLosses(own, headings, data);
  const sample = spread(0, own.values.length, SAMPLE).map((at) => own.values[at]);
  const size = typicalSize(own.values);
  const moves = sample.filter((value) => Math.abs(value) > 0);
  if (size > 0.5 && share(moves, (value) => value < 0) < FEWEST_LOSSES) return data;
  const isLarge = size * Math.sqrt(PER_YEAR[own.period ?? "quarter"]) > LARGEST_YEARLY_MOVE;
  if (data === "prices" || data === "gross") return isLarge ? "percent" : "returns";
  // The data may itself be unusually wild or calm, so the range must also be out of scale with it.
  const scale = size / typicalSize(sampleOf(panel));
  if (data === "percent") return !isLarge && scale < 1 / 20 ? "returns" : "percent";
  return isLarge && scale > 5 ? "percent" : data;
}
