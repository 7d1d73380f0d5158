/**
 * An unknown of a measure's conditions, in the units of the returns. Every measure shares the mean and the margin.
 * A threshold (about as large as a typical loss) or a spread (a typical deviation) is the measure's own.
 */
export interface Unknown {
  readonly kind: "mean" | "margin" | "threshold" | "spread";
}

/** A constant plus multiples of unknowns. */
export class Affine {
  constructor(
    readonly constant: number,
    readonly factors: ReadonlyMap<Unknown, number> = new Map(),
  ) {}

  plus(other: Affine | number): Affine {
    if (typeof other === "number") return new Affine(this.constant + other, this.factors);
    const factors = new Map(this.factors);
    for (const [unknown, factor] of other.factors) factors.set(unknown, (factors.get(unknown) ?? 0) + factor);
    return new Affine(this.constant + other.constant, factors);
  }

  minus(other: Affine | number): Affine {
    return this.plus(typeof other === "number" ? -other : other.times(-1));
  }

  times(multiple: number): Affine {
    const factors = new Map<Unknown, number>();
    for (const [unknown, factor] of this.factors) factors.set(unknown, multiple * factor);
    return new Affine(this.constant * multiple, factors);
  }

  /** The factor of the mean or of the margin. */
  factorOf(kind: "mean" | "margin"): number {
    for (const [unknown, factor] of this.factors) if (unknown.kind === kind) return factor;
    return 0;
  }
}

/** A new free unknown, for a measure that needs more than THRESHOLD and SPREAD. */
export const unknown = (kind: Unknown["kind"]): Affine => new Affine(0, new Map([[{ kind }, 1]]));

export const ZERO = new Affine(0);
/** The portfolio's expected return. */
export const MEAN = unknown("mean");
/** By how much the level is missed: minimised for the objective, 0 for a limit. */
export const MARGIN = unknown("margin");
export const THRESHOLD = unknown("threshold");
export const SPREAD = unknown("spread");
