import type { Form } from "../interior-point/program";

/** normal · point ≤ 0, or = 0. A point is the program's unknowns followed by a 1, which carries the constant. */
export class Constraint {
  multiplier = 0;
  /** Its column in the basis, while it is held as an equation; else −1. */
  slot = -1;

  constructor(
    readonly normal: Float64Array,
    readonly equality: boolean = false,
    readonly kink?: Kink,
  ) {}
}

/**
 * What makes a constraint the edge of one straight stretch of a hinge, rather than a wall. When its multiplier reaches
 * `share` × the cap's, it is cheaper to cross: the cap's normal then gains `share` × the constraint's own.
 */
export interface Kink {
  readonly cap: Constraint;
  readonly share: number;
  cross(): void;
}

/** The constraints that stand for one block of a program. */
export interface Piece {
  /** Those that are likely to bind. */
  readonly guesses: readonly Constraint[];
  /** Of those at hand and not held, the one that the point breaks most, if that is by more than `least`. */
  mostBroken(point: Float64Array, least: number): Breach | undefined;
  /** For a piece that keeps only some at hand: looks at all, and returns whether that brought a broken one to hand. */
  review?(point: Float64Array, least: number): boolean;
  /** Writes the point's slacks and the multipliers into the block's cone. */
  record(point: Float64Array): void;
}

export interface Breach {
  readonly excess: number;
  constraint(): Constraint;
}

/** A constraint this near to binding counts as binding. The interior-point method stops about as far off. */
export const NEAR = 1e-7;

/** normal += factor × form. */
export function addForm(normal: Float64Array, factor: number, { constant, indices, factors }: Form): Float64Array {
  for (let k = 0; k < indices.length; k++) normal[indices[k]] += factor * factors[k];
  normal[normal.length - 1] += factor * constant;
  return normal;
}
