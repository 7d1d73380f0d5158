// The default limit on nodes. It rests on counts and never on the clock, so that everyone gets the same answer.
import { countHeld } from "../../problem/selection";
import type { StandardForm } from "../../problem/standard-form";
import type { Term } from "../../problem/term";

/** Costs are in units of about a millisecond, fitted to searches on simulated data. This many are spent. */
const EFFORT = 25_000;
const OF_ANY_NODE = 0.6;
/** The certificate reads the whole table. */
const PER_CELL = 1e-5;
/** A solve grows with the rows times the square of the number of assets held. */
const PER_PRODUCT = 3e-6;
const LEAST = 5;

function difficulty({ measure, duality, sample, elastic, divisor }: Term): number {
  if (elastic || duality.conditions(-2, sample).every(({ kind }) => kind === "linear")) return 0;
  return measure.pathDependent ? 4 : measure.moments && !divisor ? 0.2 : 1.5;
}

/** `relaxed` are the best weights with any number of assets, if some were found. The result is 1, 2 or 5 × 10ᵏ. */
export function defaultNodes({ data, objective, limits }: StandardForm, relaxed?: Float64Array): number {
  const held = relaxed ? countHeld(relaxed) : data.assets;
  const terms = [objective, ...limits].reduce((total, term) => total + difficulty(term), 0);
  const cost =
    OF_ANY_NODE * (1 + limits.length) + data.count * (PER_CELL * data.assets + PER_PRODUCT * terms * held ** 2);
  const nodes = Math.max(EFFORT / cost, LEAST);
  const decade = 10 ** Math.floor(Math.log10(nodes));
  return decade * [5, 2, 1].find((step) => step * decade <= nodes)!;
}
