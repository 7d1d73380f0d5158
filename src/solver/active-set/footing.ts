import { type Symbolic, SYMBOLS } from "../../measures/affine";
import { ROOM_PORT } from "../interior-point/cones/cone";
import type { Formulation } from "../interior-point/formulation";
import type { Incumbent } from "../proof/incumbent";
import { tailsAt } from "../interior-point/working-set";

/** An optimum, or a guess at one, in terms that hold for any working set. */
export interface Footing {
  readonly weights: Float64Array;
  readonly returns: Float64Array;
  readonly netPrices: Float64Array;
  /** The objective's risk. */
  readonly risk: number;
  /** For the objective, then each cap. */
  readonly terms: readonly TermFooting[];
}

/** In the solver's units. */
export interface TermFooting {
  readonly symbols: Partial<Record<Symbolic, number>>;
  /** The multiplier of each condition's room. */
  readonly prices: readonly number[];
  /** The probability of its tail, if it needs only those scenarios. */
  readonly tail?: number;
}

export interface Forecast extends Footing {
  /** The weights of the nearest known optimum. */
  readonly neighbour: Float64Array;
}

/** Of the point that the incumbent was last offered. */
export function footingOf(formulation: Formulation, { task, latest, upper }: Incumbent): Footing {
  const { weights, returns, netPrices } = latest!;
  const terms = tailsAt(task, formulation, returns).map((tail, k) => {
    const symbols: TermFooting["symbols"] = {};
    for (const symbol of SYMBOLS) {
      const index = formulation.symbols[k][symbol];
      if (index !== undefined) symbols[symbol] = formulation.program.unknowns[index];
    }
    return { symbols, prices: formulation.parts[k].map(({ block }) => -block.cone.slopes[ROOM_PORT]), tail };
  });
  return { weights, returns, netPrices, risk: upper, terms };
}

/** The footing that lies this share of the way from one to another. What is the same in both comes out exactly. */
export function between(from: Footing, to: Footing, share: number): Footing {
  const mix = (start: number, end: number = start): number => start + share * (end - start);
  const mixAll = (starts: Float64Array, ends: Float64Array): Float64Array => {
    const mixed = new Float64Array(starts.length);
    for (let i = 0; i < mixed.length; i++) mixed[i] = starts[i] + share * (ends[i] - starts[i]);
    return mixed;
  };
  const terms = from.terms.map((term, k) => {
    const symbols = { ...term.symbols };
    for (const symbol of SYMBOLS)
      if (symbol in symbols) symbols[symbol] = mix(symbols[symbol]!, to.terms[k].symbols[symbol]);
    return { ...term, symbols, prices: term.prices.map((price, index) => mix(price, to.terms[k].prices[index])) };
  });
  return {
    weights: mixAll(from.weights, to.weights),
    returns: mixAll(from.returns, to.returns),
    netPrices: mixAll(from.netPrices, to.netPrices),
    risk: mix(from.risk, to.risk),
    terms,
  };
}
