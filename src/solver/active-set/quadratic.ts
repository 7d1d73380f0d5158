import { addScaled, dot, greatest, least, rescale, sum } from "../../algebra/vectors";
import type { Basis } from "./basis";
import type { Breach, Constraint, Kink, Piece } from "./constraint";

/** The rounding in a multiplier. */
const NOISE = 1e-13;
/** Rounding can take the point this far off a constraint. */
const DRIFT = 1e-11;

/**
 * Minimises one unknown plus half the squared move under the basis's curvature, subject to the pieces: Goldfarb and
 * Idnani's dual method, extended to kinks. It starts from whichever constraints the basis holds.
 */
export class QuadraticProgram {
  /** Changes to the held constraints so far. */
  pivots = 0;
  /** A constraint that is broken by less than this counts as met. */
  private tolerance = 1e-13;
  private readonly origin: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly basis: Basis,
    private readonly pieces: readonly Piece[],
    private readonly point: Float64Array,
    private readonly goal: number,
    private readonly mostPivots: number,
  ) {
    [this.origin, this.slope] = [point.slice(), point.slice()];
  }

  /** Moves the point to the optimum. Returns false if there is none, or the pivots run out. */
  solve(): boolean {
    const { point, pieces } = this;
    this.origin.set(point);
    do this.settle();
    while (this.releaseWorst());
    do {
      for (let worst = this.mostBroken(); worst; worst = this.mostBroken()) {
        if (!this.enforce(worst.constraint())) return false;
      }
      // On its way the point may have been far out, and lost digits.
      this.basis.restore(point);
    } while (pieces.some((piece) => piece.review?.(point, this.tolerance)));
    return Number.isFinite(sum(point));
  }

  /** The largest change that the last solve made to an unknown, and to the Lagrangian's slope in one. */
  lastMove(): { distance: number; error: number } {
    const largest = (vector: Float64Array): number => Math.max(greatest(vector), -least(vector));
    const { slope: move } = this;
    move.set(this.point);
    const distance = largest(addScaled(move, -1, this.origin));
    return { distance, error: largest(this.basis.bend(move, move)) };
  }

  /** Sets to 0 the multipliers that are only rounding, so that a limit which costs nothing has a price of exactly 0. */
  tidy(): void {
    for (const constraint of this.basis.held) {
      if (constraint && Math.abs(constraint.multiplier) < NOISE) constraint.multiplier = 0;
    }
  }

  /** Takes back half of the last solve's move. */
  retreat(): void {
    rescale(addScaled(this.point, 1, this.origin), 0.5);
  }

  private mostBroken(): Breach | undefined {
    let worst: Breach | undefined;
    for (const piece of this.pieces) worst = piece.mostBroken(this.point, worst?.excess ?? this.tolerance) ?? worst;
    return worst;
  }

  /** Finds the optimum, and its multipliers, with the held constraints as equations and no others. */
  private settle(): void {
    const { basis, point, slope } = this;
    point.set(this.origin);
    basis.restore(point);
    slope.set(point);
    basis.bend(addScaled(slope, -1, this.origin), slope)[this.goal] += 1;
    basis.weigh(slope);
    addScaled(point, -1, basis.freeMove());
    basis.held.forEach((constraint, slot) => constraint && (constraint.multiplier = -basis.rates[slot]));
  }

  /** Lets go of the constraint whose multiplier is furthest out of its range, if there is one. */
  private releaseWorst(): boolean {
    let [furthest, above] = [NOISE, false];
    let worst: Constraint | undefined;
    for (const constraint of this.basis.held) {
      if (!constraint || constraint.equality) continue;
      const { multiplier, kink } = constraint;
      const over = kink ? multiplier - kink.share * kink.cap.multiplier : 0;
      if (Math.max(-multiplier, over) > furthest) {
        [furthest, above, worst] = [Math.max(-multiplier, over), over > -multiplier, constraint];
      }
    }
    if (worst) this.release(worst, above);
    return worst !== undefined;
  }

  /** Raises a broken constraint's multiplier until the point meets it, keeping every multiplier in its range. */
  private enforce(entering: Constraint): boolean {
    const { basis, point } = this;
    const { held, rates } = basis;
    const rateOf = (constraint: Constraint): number =>
      constraint === entering ? 1 : constraint.slot < 0 ? 0 : -rates[constraint.slot];
    while (++this.pivots <= this.mostPivots) {
      const freedom = basis.weigh(entering.normal);
      const excess = Math.max(dot(entering.normal, point), 0);
      if (freedom === 0 && excess < DRIFT && entering.multiplier === 0) {
        // More constraints meet here than there are unknowns, as at a limit's tightest. Only rounding parts them.
        this.tolerance = 2 * Math.max(excess, this.tolerance);
        return true;
      }
      let length = freedom > 0 ? excess / freedom : Infinity;
      let blocking: Constraint | undefined;
      let above = false;
      for (let slot = 0; slot <= held.length; slot++) {
        const constraint = slot < held.length ? held[slot] : entering;
        if (!constraint || constraint.equality) continue;
        const { multiplier, kink } = constraint;
        const rate = rateOf(constraint);
        if (rate < 0 && multiplier < -rate * length) {
          [length, blocking, above] = [Math.max(multiplier, 0) / -rate, constraint, false];
        }
        if (!kink) continue;
        const [left, closing] = [kink.share * kink.cap.multiplier - multiplier, rate - kink.share * rateOf(kink.cap)];
        if (closing > 0 && left < closing * length) {
          [length, blocking, above] = [Math.max(left, 0) / closing, constraint, true];
        }
      }
      if (!(length < Infinity)) return false;
      if (freedom > 0) addScaled(point, -length, basis.freeMove());
      entering.multiplier += length;
      for (let slot = 0; slot < held.length; slot++) if (held[slot]) held[slot]!.multiplier -= length * rates[slot];

      if (!blocking) {
        basis.hold(entering, freedom);
        return true;
      }
      if (blocking !== entering) this.release(blocking, above);
      else {
        // Past its kink the row counts toward the cap, which is now the constraint that is broken.
        const { cap } = cross(entering);
        if (cap.slot < 0) return true;
        basis.release(cap);
        entering = cap;
      }
    }
    return false;
  }

  private release(constraint: Constraint, crossing: boolean): void {
    if (crossing) {
      const { cap, share } = cross(constraint);
      if (cap.slot >= 0) this.basis.absorb(constraint, share, cap);
    }
    this.basis.release(constraint);
    constraint.multiplier = 0;
  }
}

function cross(constraint: Constraint): Kink {
  const kink = constraint.kink!;
  addScaled(kink.cap.normal, kink.share, constraint.normal);
  kink.cross();
  return kink;
}
