// Tells simple returns from gross ones, and catches prices and percent where they were not declared.
import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import { cellMessages, unitMessages, warningMessages } from "../messages";
import { brief, plain, say } from "../../cells/say";
import { withOthers } from "../at-fault";
import type { NumericTable } from "./numeric-table";
import { roughness, typicalSize } from "./profile";
import { sequence, share, SHORT_TABLE } from "../layout/sheet";
import type { Input } from "../types";

/** What the numbers look like; a refusal unless they can be read so without being declared. */
export interface Guess {
  readonly input?: Exclude<Input, "log">;
  readonly refusal?: string;
}

/** The largest median move that returns as fractions can have, by the length of a row. Larger moves are in percent. */
const USUAL_MOVE = { day: 0.12, week: 0.2, month: 0.3, quarter: Infinity, year: Infinity };

/** No interest rate per row, in percent, is higher. */
export const HIGHEST_RATE = 20;

const assetsOf = (numeric: NumericTable): number[] => sequence(0, numeric.names.length);
const filled = ({ profiles, count }: NumericTable, asset: number): number =>
  count - profiles[asset].zeros - profiles[asset].gaps;
const varies = ({ profiles }: NumericTable, asset: number): boolean => profiles[asset].most > profiles[asset].least;

/** The cell with the least or the most, among all assets or the one given. */
function extreme(
  numeric: NumericTable,
  end: "least" | "most",
  assets = assetsOf(numeric),
): ReturnType<NumericTable["place"]> {
  const size = (asset: number): number => numeric.profiles[asset][end] * (end === "most" ? 1 : -1);
  const asset = assets.reduce((best, next) => (size(next) > size(best) ? next : best));
  return numeric.place(asset, Math.max(0, numeric.column(asset).indexOf(numeric.profiles[asset][end])));
}

/** A refusal that shows the most extreme cell of the assets at fault, and names the rest of them. */
function refusalOf(
  numeric: NumericTable,
  end: "least" | "most",
  assets: number[],
  write: (words: ReturnType<NumericTable["place"]> & { others: string }) => string,
): string {
  const place = extreme(numeric, end, assets);
  const rest = assets.map((asset) => numeric.names[asset]).filter((name) => brief(name) !== place.asset);
  return withOthers(rest, (others) => write({ ...place, others }));
}

/** Whether the asset is never below `floor`, but for zeros, which may be blanks. */
const staysAbove = (numeric: NumericTable, asset: number, floor: number): boolean =>
  numeric.profiles[asset].least >= 0 &&
  filled(numeric, asset) > 0 &&
  !numeric.column(asset).some((value) => value > 0 && value <= floor);

const drifts = (numeric: NumericTable, asset: number): boolean =>
  numeric.profiles[asset].least >= 0 && filled(numeric, asset) >= 10 && roughness(numeric.column(asset)) < 0.75;

const nearOne = (size: number): boolean => size >= 0.5 && size <= 2;

function guessWithLosses(numeric: NumericTable): Guess {
  const least = extreme(numeric, "least");
  const most = extreme(numeric, "most");
  if (least.value < -1) {
    const input = typicalSize(numeric.values) > 30 ? "pnl" : "percent";
    return { input, refusal: say(unitMessages.lossBeyondAll, least) };
  }
  const odd = assetsOf(numeric).filter((asset) =>
    staysAbove(numeric, asset, filled(numeric, asset) < SHORT_TABLE ? 20 : 0.5),
  );
  if (odd.length && (filled(numeric, odd[0]) >= SHORT_TABLE || least.value > -0.9))
    return {
      refusal: refusalOf(numeric, "most", odd, (words) =>
        say(unitMessages.mixedUnits, { ...words, other: least.asset }),
      ),
    };
  if (numeric.count >= 20 && most.value > 20 && least.value > -0.6) return { refusal: say(unitMessages.outlier, most) };
  if (numeric.count >= SHORT_TABLE && most.value > 0.2) {
    const { period } = numeric;
    const headedPercent = share(numeric.names, (name) => name.includes("%")) === 1;
    const usual = headedPercent ? USUAL_MOVE.day : period && USUAL_MOVE[period];
    if (usual && typicalSize(numeric.values) > usual)
      return { input: "percent", refusal: say(unitMessages.looksLikePercent, most) };
  }
  return { input: "returns" };
}

function guessWithoutLosses(numeric: NumericTable): Guess {
  const assets = assetsOf(numeric).filter((asset) => numeric.profiles[asset].gaps < numeric.count);
  if (assets.length === 0) return { input: "returns" };
  const sizes = assets.map((asset) => typicalSize(numeric.column(asset)));
  const most = extreme(numeric, "most");
  const asPrices: Guess = { input: "prices", refusal: say(unitMessages.looksLikePrices, most) };
  const moving = assets.filter((asset) => varies(numeric, asset));
  const drifting = moving.filter((asset) => drifts(numeric, asset));
  // One short column says little about drift, so the roughness is averaged over all columns.
  const pooled = moving.reduce((sum, asset) => sum + roughness(numeric.column(asset)), 0) / moving.length;
  const allDrift =
    2 * drifting.length > moving.length ||
    (moving.length >= 3 && pooled < Math.min(1, 2 - 3.6 / Math.sqrt(numeric.count)) && numeric.count >= SHORT_TABLE);
  if (sizes.every((size) => size < 0.5)) return allDrift && most.value > 0.2 ? asPrices : { input: "returns" };
  const rebased = numeric.count > 2 && moving.length > 1 && assets.every((asset) => numeric.column(asset)[0] === 1);
  if (allDrift || rebased || sizes.some((size) => size > (numeric.count < SHORT_TABLE ? 4 : 3))) return asPrices;
  const middle = typicalSize(Float64Array.from(sizes));
  if (sizes.every(nearOne) && middle > 0.75 && middle < 1.35) {
    const wanders = (asset: number): boolean =>
      filled(numeric, asset) >= 30 && roughness(numeric.column(asset)) < 0.3 && numeric.profiles[asset].most > 1.2;
    return drifting.some(wanders) ? asPrices : { input: "gross" };
  }
  // A short table of scenarios may have no loss, and still hold simple returns.
  const hasSmall = assets.some((asset) => numeric.column(asset).some((value) => value > 0 && value < 0.5));
  const anyGross =
    numeric.count > 2 &&
    assets.some(
      (asset) => varies(numeric, asset) && numeric.profiles[asset].least > 0.8 && numeric.profiles[asset].most < 1.25,
    );
  if (numeric.count < SHORT_TABLE && hasSmall && !anyGross) return { input: "returns" };
  return { refusal: say(unitMessages.unclearUnits, most) };
}

const hasLosses = ({ profiles }: NumericTable): boolean => profiles.some(({ least }) => least < 0);

export const guessInput = (numeric: NumericTable): Guess =>
  hasLosses(numeric) ? guessWithLosses(numeric) : guessWithoutLosses(numeric);

function checkPrices(numeric: NumericTable): void {
  const least = extreme(numeric, "least");
  if (least.value < 0) {
    const hasPrices = assetsOf(numeric).some((asset) => staysAbove(numeric, asset, 0.5));
    if (!hasPrices) throw badData(say(unitMessages.notPrices, least));
    const negative = assetsOf(numeric).filter((asset) => numeric.profiles[asset].least < 0);
    throw badData(refusalOf(numeric, "least", negative, (words) => say(unitMessages.returnsAmongPrices, words)));
  }
  const moving = assetsOf(numeric).filter((asset) => varies(numeric, asset));
  const jitters = (asset: number): boolean =>
    filled(numeric, asset) >= 30 && typicalSize(numeric.column(asset)) <= 2 && roughness(numeric.column(asset)) > 1.2;
  if (moving.length && moving.every(jitters))
    throw badData(say(unitMessages.notPrices, extreme(numeric, "most", moving)));
}

function checkDeclared(numeric: NumericTable, input: Input): void {
  if (input === "prices") return checkPrices(numeric);
  const assets = assetsOf(numeric);
  const drifting = assets.filter(
    (asset) => numeric.profiles[asset].most > 2 && staysAbove(numeric, asset, 0) && drifts(numeric, asset),
  );
  const allPriced = drifting.length === assets.length;
  // In percent, an interest rate looks like a price, but is never high for long. Money may be the value of a position.
  const highest = Math.max(...drifting.map((asset) => numeric.profiles[asset].most));
  const isHigh = (asset: number): boolean =>
    allPriced ? highest > HIGHEST_RATE : numeric.period !== "year" && typicalSize(numeric.column(asset)) > HIGHEST_RATE;
  const priced = input === "pnl" ? [] : input === "percent" ? drifting.filter(isHigh) : drifting;
  const message = hasLosses(numeric) ? unitMessages.pricesAmongReturns : unitMessages.declaredButPrices;
  if (priced.length) throw badData(refusalOf(numeric, "most", priced, (words) => say(message, { ...words, input })));
  if (input === "pnl" && allPriced) numeric.warnings.push(warningMessages.pricesAsMoney);
  const net = (asset: number): boolean => numeric.profiles[asset].least < 0 && typicalSize(numeric.column(asset)) < 0.5;
  if (input === "gross" && assets.some(net))
    throw badData(say(unitMessages.notGross, extreme(numeric, "least", assets.filter(net))));
  if (input === "returns" && guessInput(numeric).input === "gross")
    numeric.warnings.push(warningMessages.grossAsSimple);
}

/** A return formula filled down one row too far divides a blank by the last price. */
function refuseOverrun(numeric: NumericTable): void {
  const assets = assetsOf(numeric).filter((asset) => varies(numeric, asset));
  if (numeric.count < 20 || assets.length < 2) return;
  const step = numeric.order.oldestFirst?.indexOf(numeric.count - 1) ?? numeric.count - 1;
  const losesAllOnlyThere = (column: Float64Array): boolean =>
    column[step] === -1 && column.filter((value) => value < -0.9).length === 1;
  if (assets.every((asset) => losesAllOnlyThere(numeric.column(asset))))
    throw badData(say(unitMessages.formulaOverrun, { row: numeric.rowName(step) }));
}

/** The units to read the data in: those declared, if the numbers bear them out, or else those they show. */
export function settleInput(numeric: NumericTable, declared: Input | undefined): Input {
  const least = extreme(numeric, "least");
  const most = extreme(numeric, "most");
  const largest = declared === "log" ? Math.log(MOST.magnitude) : MOST.magnitude;
  if (most.value > largest || least.value < -MOST.magnitude)
    throw badData(say(cellMessages.tooLarge, most.value > largest ? most : least));
  if (declared) {
    checkDeclared(numeric, declared);
    return declared;
  }
  const guess = guessInput(numeric);
  if (guess.refusal) throw badData(guess.refusal);
  if (least.value === -1) refuseOverrun(numeric);
  if (guess.input === "returns" && (most.value > 1 || least.value < -0.6))
    numeric.notes.push(
      `The returns run from ${plain(100 * least.value, 3)}% (${brief(least.asset)}) to ${plain(100 * most.value, 3)}% (${brief(most.asset)}).`,
    );
  return guess.input!;
}
