import type { Iterate, Program } from "./program";

/** Where an unknown stands. A parked one is held between its segment's ends, and has no reason to stay there. */
export const AT_FROM = -1;
export const PARKED = 0;
export const AT_TO = 1;
/** A free unknown, or an active row. Any other row is PARKED. */
export const BASIC = 2;

/** Favours a large rate among ties, which keeps the basis well conditioned (Harris). */
const HARRIS = 1e-12;

/** Finds the first slack to run out, as an iterate moves toward a target or along a ray. */
export class RatioTest {
  /** The entry that blocks, or −1. */
  entry = -1;
  step = 0;
  /** Which way its own value (or, for a member of the basis, its image) is to move next. */
  sign = 0;
  /** Whether it has reached the far side of its kink. */
  crosses = false;
  /** How far beyond its limit the target is, or how fast the ray moves there. */
  breach = 0;
  private best = 0;
  /** 1 toward a target, 0 along a ray. */
  private toward = 0;

  constructor(
    private readonly program: Program,
    private readonly states: Int8Array,
  ) {}

  /** Slacks that `other` leaves above −tolerance do not block. `sides` limits the test to values or multipliers. */
  run(current: Iterate, other: Iterate, isRay: boolean, tolerance: number, sides: "primal" | "dual" | "both"): boolean {
    this.entry = -1;
    this.best = 1e150;
    this.toward = Number(!isRay);
    if (sides !== "dual") this.primal(current, other, -tolerance);
    if (sides !== "primal") this.dual(current, other, -tolerance);
    return this.entry >= 0;
  }

  private primal(current: Iterate, other: Iterate, least: number): void {
    const { states, toward } = this;
    const { unknowns, firstRow, firstScenario, length, from, to, sides, isEquation } = this.program;
    const { values, images } = other;
    const { values: points, images: excesses } = current;
    for (let i = 0; i < unknowns; i++) {
      if (states[i] !== BASIC) continue;
      const below = toward ? values[i] - from[i] : values[i];
      const above = toward ? to[i] - values[i] : -values[i];
      if (below < least) this.consider(i, points[i] - from[i], below, 1, false);
      if (above < least) this.consider(i, to[i] - points[i], above, -1, false);
    }
    for (let row = firstRow; row < length; row++) {
      const now = -sides[row] * excesses[row];
      const then = -sides[row] * images[row];
      // Few rows pass this first test, so it is seldom guessed wrong.
      if (now < this.best * (toward * now - then) && then < least && states[row] !== BASIC) {
        this.consider(row, now, then, sides[row], false);
      }
    }
    for (let row = firstRow; row < firstScenario; row++) {
      if (!isEquation[row] || states[row] === BASIC || -Math.abs(images[row]) >= least) continue;
      this.consider(row, 0, -Math.abs(images[row]), Math.sign(images[row]), false);
    }
  }

  private dual(current: Iterate, other: Iterate, least: number): void {
    const { states, toward } = this;
    const { unknowns, firstRow, length, lower, upper, sides, isEquation, caps, shares, kinks } = this.program;
    const { values, images } = other;
    const { values: points, images: gradients } = current;
    for (let i = 0; i < unknowns; i++) {
      const state = states[i];
      if (state === BASIC) continue;
      if (state === PARKED) {
        if (-Math.abs(images[i]) < least) this.consider(i, 0, -Math.abs(images[i]), -Math.sign(images[i]), false);
        continue;
      }
      const now = -state * gradients[i];
      const then = -state * images[i];
      if (now < this.best * (toward * now - then) && then < least) this.consider(i, now, then, -state, false);
    }
    for (let i = 0; kinks.length > 0 && i < unknowns; i++) {
      const state = states[i];
      const point = points[i];
      if (state % 2 === 0 || point === lower[i] || point === upper[i]) continue;
      const now = this.jump(i, point, points) + state * gradients[i];
      const then = this.jump(i, point, values) + state * images[i];
      if (now < this.best * (toward * now - then) && then < least) this.consider(i, now, then, state, true);
    }
    for (let row = firstRow; row < length; row++) {
      if (states[row] !== BASIC || isEquation[row]) continue;
      const now = sides[row] * points[row];
      const then = sides[row] * values[row];
      if (then < least) this.consider(row, now, then, -sides[row], false);
      const left = caps[row] ? shares[row] * values[caps[row]] - then : 0;
      if (left < least) this.consider(row, shares[row] * points[caps[row]] - now, left, sides[row], true);
    }
  }

  /** By how much the Lagrangian's slope in an unknown rises across `point`, at these multipliers. */
  jump(unknown: number, point: number, multipliers: Float64Array): number {
    const { kinks } = this.program;
    let total = 0;
    for (let k = 0; k < kinks.length; k++) {
      const { row, centres, rates } = kinks[k];
      if (centres[unknown] === point) total += 2 * rates[unknown] * multipliers[row];
    }
    return total;
  }

  private consider(entry: number, slack: number, other: number, sign: number, crosses: boolean): void {
    const left = slack > 0 ? slack : 0;
    const rate = this.toward * left - other;
    if (!(left + HARRIS < this.best * rate)) return;
    this.best = (left + HARRIS) / rate;
    this.entry = entry;
    this.step = left / rate;
    this.sign = sign;
    this.crosses = crosses;
    this.breach = -other;
  }
}
