/** The unknowns that a measure's conditions may mention, all in the units of the returns. */
export const SYMBOLS = ["mean", "margin", "threshold", "spread"] as const;
export type Symbolic = (typeof SYMBOLS)[number];

/** A constant plus multiples of the unknowns. */
export class Affine {
  constructor(
    readonly constant: number,
    readonly factors: Readonly<Record<Symbolic, number>> = { mean: 0, margin: 0, threshold: 0, spread: 0 },
  ) {}

  plus(other: Affine | number): Affine {
    if (typeof other === "number") return new Affine(this.constant + other, this.factors);
    const factors = { ...this.factors };
    for (const symbol of SYMBOLS) factors[symbol] += other.factors[symbol];
    return new Affine(this.constant + other.constant, factors);
  }

  minus(other: Affine | number): Affine {
    return this.plus(typeof other === "number" ? -other : other.times(-1));
  }

  times(factor: number): Affine {
    const factors = { ...this.factors };
    for (const symbol of SYMBOLS) factors[symbol] *= factor;
    return new Affine(this.constant * factor, factors);
  }
}

export const ZERO = new Affine(0);
/** The portfolio's expected return. */
export const MEAN = new Affine(0, { ...ZERO.factors, mean: 1 });
/** By how much the level is missed: minimised for the objective, 0 for a limit. */
export const MARGIN = new Affine(0, { ...ZERO.factors, margin: 1 });
/** A free unknown of the measure's own, about as large as a typical loss. */
export const THRESHOLD = new Affine(0, { ...ZERO.factors, threshold: 1 });
/** Another, about as large as a typical deviation. */
export const SPREAD = new Affine(0, { ...ZERO.factors, spread: 1 });
