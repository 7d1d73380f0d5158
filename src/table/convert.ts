import { MOST } from "../cells/capacity";
import { badData } from "../cells/cell-error";
import { unitMessages } from "./messages";
import { plain, say } from "../cells/say";
import type { Listing } from "./listing";
import type { Input } from "./units";

/** A price this many times its neighbours, or this many times smaller, is in pence or lacks its decimal mark. */
const SPIKE = 50;

function pricesToReturns(listing: Listing, steps: readonly number[]): void {
  const { values, names } = listing;
  const count = steps.length;
  if (count < 2) throw badData(unitMessages.onePrice);
  let largest = { ratio: 1, size: 1.9, asset: -1, step: 0 };
  for (let asset = 0, at = 0; asset < names.length; asset++) {
    let before = values[asset * count];
    for (let step = 1; step < count; step++) {
      const price = values[asset * count + step];
      const ratio = price / before;
      if (ratio > 1.9 || ratio < 0.526) {
        const size = Math.max(ratio, 1 / ratio);
        const back = step + 1 < count ? price / values[asset * count + step + 1] : 1;
        if (ratio > MOST.magnitude || Math.min(ratio, back) > SPIKE || Math.max(ratio, back) < 1 / SPIKE)
          throw badData(say(unitMessages.priceSpike, { ...listing.place(asset, steps[step]), value: price }));
        if (size > largest.size) largest = { ratio, size, asset, step };
      }
      values[at++] = ratio - 1;
      before = price;
    }
  }
  if (largest.asset < 0) return;
  const { asset, row } = listing.place(largest.asset, steps[largest.step]);
  listing.notes.push(`${asset} moves ${plain(100 * (largest.ratio - 1), 3)}% in ${row}: check for a split.`);
}

/** Converts the rows at `steps`, already closed up in `values`, in place. Returns the steps of the scenarios. */
export function convert(listing: Listing, input: Input, steps: readonly number[]): readonly number[] {
  const { values } = listing;
  const size = steps.length * listing.names.length;
  if (input === "percent") for (let at = 0; at < size; at++) values[at] /= 100;
  if (input === "log") for (let at = 0; at < size; at++) values[at] = Math.expm1(values[at]);
  if (input !== "prices") return steps;
  pricesToReturns(listing, steps);
  return steps.slice(1);
}
