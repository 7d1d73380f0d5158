// A branch of the search says, for each asset, which of three options are still open to it.
import { indicesWhere } from "../../../algebra/vectors";
import type { Bounds } from "../../problem/bounds";
import { leverage } from "../../problem/mandate";
import type { Selection } from "../../problem/selection";
import type { StandardForm } from "../../problem/standard-form";
import { canMeetBudget } from "../solver-state";
import { ZERO_TOLERANCE } from "../../settings";

export const OUT = 1;
export const LONG = 2;
export const SHORT = 4;
export const HELD = LONG | SHORT;

/** A sum of options for each asset. One without OUT counts toward the most that may be held. */
export type Choices = Uint8Array;

export const isUndecided = (options: number): boolean => options > OUT && (options & OUT) > 0;

/** The option that a weight has taken. */
export const optionOf = (weight: number): number => (weight === 0 ? OUT : weight > 0 ? LONG : SHORT);

export function narrowed(choices: Choices, asset: number, options: number): Choices {
  const copy = choices.slice();
  copy[asset] &= options;
  return copy;
}

/** What the bounds and the selection make of choices. */
export class Holdings implements Selection {
  readonly most: number;
  readonly least: Float64Array;
  readonly root: Choices;
  private readonly bounds: Bounds;
  private readonly limitsCount: boolean;
  /** The assets, by falling maximum. */
  private readonly byMaximum: Int32Array;

  constructor({ mandate, selection, objective: { divisor } }: StandardForm) {
    const { minimum, maximum } = (this.bounds = mandate);
    const least = (this.least = selection!.least);
    this.limitsCount = selection!.most < least.length;
    this.root = Uint8Array.from(least, (size, i) => {
      const isNeeded = divisor?.kind === "geometric" && divisor.budgets[i] > 0;
      const out = minimum[i] <= 0 && maximum[i] >= 0 && !isNeeded ? OUT : 0;
      return (
        out | (maximum[i] > 0 && maximum[i] >= size ? LONG : 0) | (minimum[i] < 0 && minimum[i] <= -size ? SHORT : 0)
      );
    });
    this.byMaximum = indicesWhere(least.length, () => true).sort((left, right) => maximum[right] - maximum[left] || 0);
    // Only so many least positions fit in the gross exposure.
    let gross = leverage(mandate) + ZERO_TOLERANCE.budget;
    const fitting = least
      .slice()
      .sort()
      .filter((size) => (gross -= size) >= 0);
    this.most = Math.min(selection!.most, fitting.length);
  }

  /** The least weight that these options allow an asset. */
  lowest(asset: number, options: number): number {
    const floor = this.bounds.minimum[asset];
    return options & SHORT ? floor : Math.max(floor, options & OUT ? 0 : this.least[asset]);
  }

  highest(asset: number, options: number): number {
    const cap = this.bounds.maximum[asset];
    return options & LONG ? cap : Math.min(cap, options & OUT ? 0 : 0 - this.least[asset]);
  }

  boundsOf(choices: Choices): Bounds {
    const [minimum, maximum] = [new Float64Array(choices.length), new Float64Array(choices.length)];
    for (let i = 0; i < choices.length; i++) {
      minimum[i] = this.lowest(i, choices[i]);
      maximum[i] = this.highest(i, choices[i]);
    }
    return { minimum, maximum, budget: this.bounds.budget };
  }

  /** Whether these weights lie in the branch's relaxation. */
  contains(choices: Choices, weights: Float64Array): boolean {
    for (let i = 0; i < choices.length; i++) {
      if (weights[i] < this.lowest(i, choices[i]) || weights[i] > this.highest(i, choices[i])) return false;
    }
    return true;
  }

  /** How many of the undecided assets may yet be held. */
  places(choices: Choices): number {
    let places = this.most;
    for (let i = 0; i < choices.length; i++) places -= 1 - (choices[i] & OUT);
    return places;
  }

  /** Leaves out, in place, what there is no place for. False if the weights can then not make up the budget. */
  settle(choices: Choices): boolean {
    let places = this.places(choices);
    if (places < 0 || choices.includes(0)) return false;
    if (places === 0) for (let i = 0; i < choices.length; i++) if (choices[i] & OUT) choices[i] = OUT;
    const bounds = this.boundsOf(choices);
    for (const i of this.byMaximum) if (isUndecided(choices[i]) && places-- <= 0) bounds.maximum[i] = 0;
    return canMeetBudget(bounds);
  }

  /** The assets that these weights hold, and any that the selection leaves free. One with a least position keeps its side. */
  around(weights: Float64Array): Choices {
    return this.root.map((options, i) => {
      if (this.least[i] > 0) return options & optionOf(weights[i]) || options;
      return this.limitsCount ? options & (weights[i] === 0 ? OUT : HELD) || options : options;
    });
  }
}
