import { addScaled } from "../../../algebra/vectors";
import type { PrimalDualPoint, QuadraticProgram } from "./program";
import { ACTIVE_SET } from "../../settings";

/** Where an unknown stands. A parked one is held between its segment's ends, and has no reason to stay there. */
export const AT_FROM = -1;
export const PARKED = 0;
export const AT_TO = 1;
/** A free unknown, or an active row. Any other row is PARKED. */
export const BASIC = 2;

/** Stands for infinity where that would make NaN. */
const WALL = 1e100;
/** Longer than any step to a wall, and still safe to multiply. */
const NO_STEP = 1e150;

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
  /** For each unknown that lies on an end of its segment, the sign of a gradient that keeps it there; else 0. */
  private readonly leans: Float64Array;
  /** 0 if it lies on a kink, and then for each row with kinks, by how much its slope rises across that one. */
  private readonly walls: Float64Array;
  private readonly jumps: Float64Array[];
  private readonly widthsNow: Float64Array;
  private readonly widthsThen: Float64Array;
  /** 1 toward a target, 0 along a ray. */
  private toward = 0;

  constructor(
    private readonly program: QuadraticProgram,
    private readonly states: Int8Array,
  ) {
    const vector = (): Float64Array => new Float64Array(program.unknowns);
    [this.leans, this.walls, this.widthsNow, this.widthsThen] = [vector(), vector(), vector(), vector()];
    this.jumps = program.kinks.map(vector);
  }

  /** Slacks that `other` leaves above −tolerance do not block. `sides` limits the test to values or multipliers. */
  run(
    current: PrimalDualPoint,
    other: PrimalDualPoint,
    isRay: boolean,
    tolerance: number,
    sides: "primal" | "dual" | "both",
  ): boolean {
    this.entry = -1;
    this.best = NO_STEP;
    this.toward = Number(!isRay);
    if (sides !== "dual") this.primal(current, other, -tolerance);
    if (sides !== "primal") this.dual(current, other, -tolerance);
    return this.entry >= 0;
  }

  private primal(current: PrimalDualPoint, other: PrimalDualPoint, least: number): void {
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

  private dual(current: PrimalDualPoint, other: PrimalDualPoint, least: number): void {
    const { states, toward, leans, widthsNow, widthsThen } = this;
    const { unknowns, firstRow, length, sides, isEquation, caps, shares } = this.program;
    const { values, images } = other;
    const { values: points, images: gradients } = current;
    this.widths(points, widthsNow);
    this.widths(values, widthsThen);
    for (let i = 0; i < unknowns; i++) {
      const now = leans[i] * gradients[i];
      const then = leans[i] * images[i];
      const fall = toward * now - then;
      if (now < this.best * fall && then < least) this.consider(i, now, then, leans[i], false);
      const outward = widthsNow[i] - now;
      if (outward < this.best * (toward * widthsNow[i] - widthsThen[i] - fall) && widthsThen[i] - then < least) {
        this.consider(i, outward, widthsThen[i] - then, -leans[i], true);
      }
      if (states[i] === PARKED && -Math.abs(images[i]) < least)
        this.consider(i, 0, -Math.abs(images[i]), -Math.sign(images[i]), false);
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

  /** For each unknown, how far its gradient may lean at these multipliers before it crosses its kink. */
  widths(multipliers: Float64Array, out: Float64Array): Float64Array {
    out.set(this.walls);
    this.program.kinks.forEach(({ row }, k) => addScaled(out, multipliers[row], this.jumps[k]));
    return out;
  }

  /** Sets where an entry stands. */
  place(entry: number, state: number): void {
    const { firstRow, from, to, lower, upper, kinks } = this.program;
    this.states[entry] = state;
    if (entry >= firstRow) return;
    const point = state === AT_FROM ? from[entry] : state === AT_TO ? to[entry] : NaN;
    this.leans[entry] = Number.isNaN(point) ? 0 : -state;
    this.walls[entry] = point > lower[entry] && point < upper[entry] ? 0 : WALL;
    for (let k = 0; k < kinks.length; k++)
      this.jumps[k][entry] = kinks[k].centres[entry] === point ? 2 * kinks[k].rates[entry] : 0;
  }

  private consider(entry: number, slack: number, other: number, sign: number, crosses: boolean): void {
    const left = slack > 0 ? slack : 0;
    const rate = this.toward * left - other;
    if (!(left + ACTIVE_SET.harris < this.best * rate)) return;
    this.best = (left + ACTIVE_SET.harris) / rate;
    this.entry = entry;
    this.step = left / rate;
    this.sign = sign;
    this.crosses = crosses;
    this.breach = -other;
  }
}
