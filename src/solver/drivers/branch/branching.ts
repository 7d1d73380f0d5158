import { columnOf } from "../../../algebra/columns";
import { standardDeviation } from "../../../measures/statistics";
import { countHeld } from "../../problem/selection";
import type { ScenarioMatrix } from "../../problem/scenario-matrix";
import type { Start } from "../../pipeline";
import { type Choices, HELD, type Holdings, isUndecided, LONG, narrowed, OUT, SHORT } from "./choices";
import type { Perspective } from "./perspective";
import { type Pricing, ReducedCostFixing } from "./reduced-cost-fixing";
import type { Relaxation } from "./relaxations";

export interface Branch {
  readonly choices: Choices;
  readonly bound: number;
  readonly start?: Start;
  /** Where its parent's perspective bound ended. */
  readonly state?: Float64Array;
}

/** Every portfolio of a divided branch is in one of the open parts, or has a risk of at least `closed`. */
interface Division {
  readonly open: readonly Branch[];
  readonly closed: number;
}

const OPTIONS = [OUT, LONG, SHORT];
/** Beside a favoured weight, the relaxation's own counts only this much. */
const FAVOUR = 1e-3;

export class Branching {
  /** Each asset's standard deviation, raised so that cash has one too. */
  private readonly spreads: Float64Array;

  constructor(
    data: ScenarioMatrix,
    private readonly holdings: Holdings,
  ) {
    this.spreads = data.means.map((_, i) =>
      Math.max(standardDeviation(columnOf(data, i), data.probabilities), data.unit / 2),
    );
  }

  /** Splits a solved branch, and again any part that still holds the relaxation's optimum and so needs no solve. */
  divide(whole: Choices, relaxed: Relaxation, inherited: number, cutoff: number, perspective?: Perspective): Division {
    const { holdings } = this;
    const { certificate, weights, start, problem } = relaxed;
    let bound = Math.max(relaxed.bound, inherited);
    const fixing =
      certificate && bound < cutoff ? new ReducedCostFixing(holdings, problem.mandate, certificate) : undefined;
    const reducedCost = fixing?.greatest(whole) ?? 0;
    if (reducedCost > 0) bound = Math.max(certificate!.boundLess(reducedCost), bound);
    if (bound >= cutoff) return { open: [], closed: bound };

    const pricings: Pricing[] = perspective ? [perspective] : [];
    if (fixing) pricings.push({ of: (part) => fixing.of(part), boundLess: certificate!.boundLess });
    const boundOf = (part: Choices): number =>
      pricings.reduce((most, { of, boundLess }) => {
        const { total } = of(part);
        return total > 0 ? Math.max(boundLess(total), most) : most;
      }, bound);
    const choices: Choices = whole.slice();
    const closed = Math.min(...pricings.map((pricing) => fix(choices, whole, pricing, cutoff)));
    const open: Branch[] = [];
    for (let parts = [choices], isFirst = true; parts.length > 0; isFirst = false) {
      let kept: Choices | undefined;
      for (const part of parts.filter((each) => holdings.settle(each))) {
        if (!kept && (weights ? holdings.contains(part, weights) : isFirst)) kept = part;
        else open.push({ choices: part, bound: boundOf(part), start, state: perspective?.state });
      }
      if (!kept) return { open, closed };
      parts = this.split(kept, weights, perspective?.weights);
    }
    // Its optimum meets the selection, or else nothing is left to decide and the solver could not settle it.
    return { open, closed: Math.min(closed, bound) };
  }

  /** `favoured` are the perspective bound's weights, which tell better which assets matter. */
  private split(choices: Choices, weights?: Float64Array, favoured?: Float64Array): Choices[] {
    const { most, least } = this.holdings;
    const isCrowded = weights && countHeld(weights) > most;
    const score = (i: number): number => {
      if (!weights) return 1;
      const size = Math.abs(weights[i]);
      // To leave out the weight with the most risk of its own costs most, and to hold it needs no solve.
      return isCrowded
        ? (size && Math.abs(favoured?.[i] ?? 0) + FAVOUR * size) * this.spreads[i] * (choices[i] & OUT)
        : Math.min(size, least[i] - size);
    };
    let [asset, highest] = [-1, 0];
    choices.forEach((options, i) => {
      const isOpen = isUndecided(options) || (options === HELD && least[i] > 0);
      if (isOpen && score(i) > highest) [asset, highest] = [i, score(i)];
    });
    if (asset < 0) return [];
    const options = least[asset] > 0 ? OPTIONS : [OUT, HELD];
    return options.filter((each) => choices[asset] & each).map((each) => narrowed(choices, asset, each));
  }
}

/**
 * Drops, in place, every option whose reduced cost alone takes the bound to the cutoff. Returns the least of their
 * bounds.
 */
function fix(choices: Choices, whole: Choices, pricing: Pricing, cutoff: number): number {
  if (cutoff === Infinity) return Infinity;
  const reducedCost = pricing.of(whole);
  const candidates: { asset: number; option: number; cost: number }[] = [];
  whole.forEach((options, asset) => {
    for (const option of OPTIONS) {
      const cost = options & option && options !== option ? reducedCost.given(asset, option) : 0;
      if (cost > 0) candidates.push({ asset, option, cost });
    }
  });
  // The bound rises with the reduced cost, and may be slow to find.
  candidates.sort((left, right) => left.cost - right.cost);
  let [low, high] = [0, candidates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pricing.boundLess(candidates[middle].cost) >= cutoff) high = middle;
    else low = middle + 1;
  }
  for (const { asset, option } of candidates.slice(low)) choices[asset] &= ~option;
  return low < candidates.length ? pricing.boundLess(candidates[low].cost) : Infinity;
}
