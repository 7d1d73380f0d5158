// Finds the columns that are unlike the others, and so are no assets: flags, volumes, totals.
import { brief, say } from "../../cells/say";
import type { Findings } from "../findings";
import { sequence, SHORT_TABLE, spread } from "../layout/sheet";
import { namesCash, namesSummary } from "../layout/titles";
import { warningMessages } from "../messages";
import { isVolume } from "../numbers/profile";
import { meaningOf } from "../shapes/fields";
import { numberAt, type Panel, type Series } from "../shapes/panel";
import type { Input } from "../types";

const SAMPLE = 12;
/** The largest whole number that is taken for a code, such as a month or a regime. */
const LARGEST_CODE = 12;

const valuesOf = (series: Series, positions: readonly number[]): number[] =>
  positions.map((position) => numberAt(series, position)).filter((value) => !Number.isNaN(value));

/** Why a column of whole numbers, among columns of fractions, is no asset. */
function whyNoAsset(series: Series, input: Input | undefined, isDated: boolean): string | undefined {
  const values = valuesOf(series, sequence(0, series.rows.length));
  // In dated rows, -1 may be a trading signal. In undated rows it is the return of a lost bet.
  const least = isDated ? -1 : 0;
  const isCode = (value: number): boolean => Number.isInteger(value) && value >= least && value <= LARGEST_CODE;
  // Small whole numbers may be real gross returns, or rounded prices. A price of 0 shows that they are codes.
  const mayBeCodes = input !== "gross" && (input !== "prices" || values.includes(0));
  if (mayBeCodes && !namesCash(series.name) && values.every(isCode) && new Set(values).size > 1)
    return warningMessages.flags;
  if (input === "prices" && (meaningOf(series.name) === "volume" || isVolume(Float64Array.from(values))))
    return warningMessages.volumes;
  return undefined;
}

/** Whether the last column is the sum or the mean of the others, but for rounding. */
function isTotal(all: readonly Series[], positions: readonly number[]): boolean {
  const others = all.slice(0, -1);
  let fromSum = 0;
  let fromMean = 0;
  let scatter = 0;
  for (const position of positions) {
    const sum = others.reduce((total, series) => total + numberAt(series, position), 0);
    const last = numberAt(all.at(-1)!, position);
    fromSum += Math.abs(last - sum);
    fromMean += Math.abs(last - sum / others.length);
    scatter += Math.abs(numberAt(others[0], position) - sum / others.length);
  }
  return Math.min(fromSum, fromMean) < 0.01 * scatter;
}

/** The series that remain once flags, volumes and a named total are left out. */
export function alike(
  all: readonly Series[],
  { count, axis }: Panel,
  input: Input | undefined,
  { warnings }: Findings,
): Series[] {
  if (count < SHORT_TABLE) return [...all];
  const positions = spread(0, count, SAMPLE);
  const whole = all.filter((series) => positions.every((position) => !(Math.abs(numberAt(series, position) % 1) > 0)));
  const suspects = input === "pnl" || (whole.length === all.length && input !== "prices") ? [] : whole;
  const unlike = new Map(suspects.map((series) => [series, whyNoAsset(series, input, axis?.kind === "dates")]));
  const kept = all.filter((series) => !unlike.get(series));
  if (kept.length === 0) return [...all];
  const last = kept.at(-1)!;
  if (kept.length > 2 && isTotal(kept, positions)) {
    const isNamed = namesSummary(last.name);
    unlike.set(last, isNamed ? warningMessages.totalSkipped : warningMessages.totalRead);
    if (isNamed) kept.pop();
  }
  for (const [{ name }, message] of unlike)
    if (message) warnings.push(say(message as "{asset}", { asset: brief(name) }));
  return kept;
}
