// Tells simple returns from gross ones, and catches prices and percent where they were not declared.
import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import { cellMessages, unitMessages, warningMessages } from "../messages";
import { brief, plain, say } from "../../cells/say";
import type { Listing } from "./listing";
import { roughness, typicalSize } from "./profile";
import { sequence, share, SHORT_TABLE } from "../layout/sheet";
import type { Input } from "../types";

/** What the numbers look like; a refusal unless they can be read so without being declared. */
export interface Guess {
  readonly input?: Exclude<Input, "log">;
  readonly refusal?: string;
}

/** The most that a typical move can be, by the length of a row, before it is surely in percent. */
const USUAL_MOVE = { day: 0.12, week: 0.2, month: 0.3, quarter: Infinity, year: Infinity };

const assetsOf = (listing: Listing): number[] => sequence(0, listing.names.length);
const filled = ({ profiles, count }: Listing, asset: number): number =>
  count - profiles[asset].zeros - profiles[asset].gaps;
const varies = ({ profiles }: Listing, asset: number): boolean => profiles[asset].most > profiles[asset].least;

/** The cell with the least or the most, among all assets or the one given. */
function extreme(listing: Listing, end: "least" | "most", assets = assetsOf(listing)): ReturnType<Listing["place"]> {
  const size = (asset: number): number => listing.profiles[asset][end] * (end === "most" ? 1 : -1);
  const asset = assets.reduce((best, next) => (size(next) > size(best) ? next : best));
  return listing.place(asset, Math.max(0, listing.column(asset).indexOf(listing.profiles[asset][end])));
}

/** Whether the asset is never below `floor`, but for zeros, which may be blanks. */
const staysAbove = (listing: Listing, asset: number, floor: number): boolean =>
  listing.profiles[asset].least >= 0 &&
  filled(listing, asset) > 0 &&
  !listing.column(asset).some((value) => value > 0 && value <= floor);

const drifts = (listing: Listing, asset: number): boolean =>
  listing.profiles[asset].least >= 0 && filled(listing, asset) >= 10 && roughness(listing.column(asset)) < 0.75;

const nearOne = (size: number): boolean => size >= 0.5 && size <= 2;

function guessWithLosses(listing: Listing): Guess {
  const least = extreme(listing, "least");
  const most = extreme(listing, "most");
  if (least.value < -1) {
    const input = typicalSize(listing.values) > 30 ? "pnl" : "percent";
    return { input, refusal: say(unitMessages.lossBeyondAll, least) };
  }
  const odd = assetsOf(listing).find((asset) =>
    staysAbove(listing, asset, filled(listing, asset) < SHORT_TABLE ? 20 : 0.5),
  );
  if (odd !== undefined && (filled(listing, odd) >= SHORT_TABLE || least.value > -0.9))
    return { refusal: say(unitMessages.mixedUnits, { ...extreme(listing, "most", [odd]), other: least.asset }) };
  if (listing.count >= 20 && most.value > 20 && least.value > -0.6) return { refusal: say(unitMessages.outlier, most) };
  if (listing.count >= SHORT_TABLE && most.value > 0.2) {
    const { period } = listing;
    const headedPercent = share(listing.names, (name) => name.includes("%")) === 1;
    const usual = headedPercent ? USUAL_MOVE.day : period && USUAL_MOVE[period];
    if (usual && typicalSize(listing.values) > usual)
      return { input: "percent", refusal: say(unitMessages.looksLikePercent, most) };
  }
  return { input: "returns" };
}

function guessWithoutLosses(listing: Listing): Guess {
  const assets = assetsOf(listing).filter((asset) => listing.profiles[asset].gaps < listing.count);
  if (assets.length === 0) return { input: "returns" };
  const sizes = assets.map((asset) => typicalSize(listing.column(asset)));
  const most = extreme(listing, "most");
  const asPrices: Guess = { input: "prices", refusal: say(unitMessages.looksLikePrices, most) };
  const moving = assets.filter((asset) => varies(listing, asset));
  const drifting = moving.filter((asset) => drifts(listing, asset));
  // A short table shows its drift only in all its columns together.
  const pooled = moving.reduce((sum, asset) => sum + roughness(listing.column(asset)), 0) / moving.length;
  const allDrift =
    2 * drifting.length > moving.length ||
    (moving.length >= 3 && pooled < Math.min(1, 2 - 3.6 / Math.sqrt(listing.count)) && listing.count >= SHORT_TABLE);
  if (sizes.every((size) => size < 0.5)) return allDrift && most.value > 0.2 ? asPrices : { input: "returns" };
  const rebased = listing.count > 2 && moving.length > 1 && assets.every((asset) => listing.column(asset)[0] === 1);
  if (allDrift || rebased || sizes.some((size) => size > (listing.count < SHORT_TABLE ? 4 : 3))) return asPrices;
  const middle = typicalSize(Float64Array.from(sizes));
  if (sizes.every(nearOne) && middle > 0.75 && middle < 1.35) {
    const wanders = (asset: number): boolean =>
      filled(listing, asset) >= 30 && roughness(listing.column(asset)) < 0.3 && listing.profiles[asset].most > 1.2;
    return drifting.some(wanders) ? asPrices : { input: "gross" };
  }
  // A few good scenarios may all be gains, some of them large.
  const hasSmall = assets.some((asset) => listing.column(asset).some((value) => value > 0 && value < 0.5));
  const anyGross =
    listing.count > 2 &&
    assets.some(
      (asset) => varies(listing, asset) && listing.profiles[asset].least > 0.8 && listing.profiles[asset].most < 1.25,
    );
  if (listing.count < SHORT_TABLE && hasSmall && !anyGross) return { input: "returns" };
  return { refusal: say(unitMessages.unclearUnits, most) };
}

const hasLosses = ({ profiles }: Listing): boolean => profiles.some(({ least }) => least < 0);

export const guessInput = (listing: Listing): Guess =>
  hasLosses(listing) ? guessWithLosses(listing) : guessWithoutLosses(listing);

function checkPrices(listing: Listing): void {
  const least = extreme(listing, "least");
  if (least.value < 0) {
    const hasPrices = assetsOf(listing).some((asset) => staysAbove(listing, asset, 0.5));
    throw badData(say(hasPrices ? unitMessages.returnsAmongPrices : unitMessages.notPrices, least));
  }
  const moving = assetsOf(listing).filter((asset) => varies(listing, asset));
  const jitters = (asset: number): boolean =>
    filled(listing, asset) >= 30 && typicalSize(listing.column(asset)) <= 2 && roughness(listing.column(asset)) > 1.2;
  if (moving.length && moving.every(jitters))
    throw badData(say(unitMessages.notPrices, extreme(listing, "most", moving)));
}

function checkDeclared(listing: Listing, input: Input): void {
  if (input === "prices") return checkPrices(listing);
  const assets = assetsOf(listing);
  const priced = assets.filter(
    (asset) => listing.profiles[asset].most > 2 && staysAbove(listing, asset, 0) && drifts(listing, asset),
  );
  // In percent, an interest rate looks like a price; and money may be the value of a position.
  const allPriced = priced.length === assets.length;
  if (priced.length && input !== "pnl" && (input !== "percent" || (allPriced && extreme(listing, "most").value > 20)))
    throw badData(
      say(hasLosses(listing) ? unitMessages.pricesAmongReturns : unitMessages.declaredButPrices, {
        ...extreme(listing, "most", priced),
        input,
      }),
    );
  if (input === "pnl" && allPriced) listing.warnings.push(warningMessages.pricesAsMoney);
  const net = (asset: number): boolean => listing.profiles[asset].least < 0 && typicalSize(listing.column(asset)) < 0.5;
  if (input === "gross" && assets.some(net))
    throw badData(say(unitMessages.notGross, extreme(listing, "least", assets.filter(net))));
  if (input === "returns" && guessInput(listing).input === "gross")
    listing.warnings.push(warningMessages.grossAsSimple);
}

/** A return formula filled down one row too far divides a blank by the last price. */
function refuseOverrun(listing: Listing): void {
  const assets = assetsOf(listing).filter((asset) => varies(listing, asset));
  if (listing.count < 20 || assets.length < 2) return;
  const step = listing.order.oldestFirst?.indexOf(listing.count - 1) ?? listing.count - 1;
  const losesAllOnlyThere = (column: Float64Array): boolean =>
    column[step] === -1 && column.filter((value) => value < -0.9).length === 1;
  if (assets.every((asset) => losesAllOnlyThere(listing.column(asset))))
    throw badData(say(unitMessages.formulaOverrun, { row: listing.rowName(step) }));
}

/** The units to read the data in: those declared, if the numbers bear them out, or else those they show. */
export function settleInput(listing: Listing, declared: Input | undefined): Input {
  const least = extreme(listing, "least");
  const most = extreme(listing, "most");
  const largest = declared === "log" ? Math.log(MOST.magnitude) : MOST.magnitude;
  if (most.value > largest || least.value < -MOST.magnitude)
    throw badData(say(cellMessages.tooLarge, most.value > largest ? most : least));
  if (declared) {
    checkDeclared(listing, declared);
    return declared;
  }
  const guess = guessInput(listing);
  if (guess.refusal) throw badData(guess.refusal);
  if (least.value === -1) refuseOverrun(listing);
  if (guess.input === "returns" && (most.value > 1 || least.value < -0.6))
    listing.notes.push(
      `The returns run from ${plain(100 * least.value, 3)}% (${brief(least.asset)}) to ${plain(100 * most.value, 3)}% (${brief(most.asset)}).`,
    );
  return guess.input!;
}
