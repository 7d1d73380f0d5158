import { addScaled, dot } from "../../algebra/vectors";
import type { Workspace } from "../../algebra/workspace";
import { Basis } from "./basis";
import { jitter, perturbDual, perturbPrimal } from "./perturbation";
import { Iterate, type Program } from "./program";
import { AT_FROM, AT_TO, BASIC, PARKED, RatioTest } from "./ratio-test";

/** A slack that is negative by less than this is rounding. */
const TOLERANCE = 2e-13;
/** Where more constraints meet than there are unknowns, as at a limit's tightest, rounding can part them this far. */
const MOST_FORGIVEN = 1e-10;
/** A pivot below this share of its direction's squared length, at a curvature of 1, counts as 0. */
const SINGULAR = 1e-11;
/** Along a ray, a rate below this share of its length is rounding. */
const LEAST_RATE = 1e-10;
/** If the basis's equations are off by more than this after a correction, it is factored afresh. */
const STALE = 1e-10;
/** The optimum is corrected for rounding, and checked again, at most this often. */
const MOST_CORRECTIONS = 8;
/** The scenarios are reviewed after this many times the work of a review. */
const REVIEW_SPACING = 8;
/** The clearance of a row that is brought in at the very end. */
const LEAST_CLEARANCE = 1e-3;
/** A row this near its kink at the start is taken to be on it. */
export const NEAR = 1e-8;

/** Images below this share of the breach that a pivot mends are left for the last correction, which keeps it sparse. */
const NEGLIGIBLE = 1e-9;

/** Chooses which scenarios' rows the program holds. */
export interface Screen {
  /** Whether it holds them all. */
  readonly complete: boolean;
  /** About how many multiplications a review takes. */
  readonly work: number;
  /** Brings in those that are nearest to their kinks at this point, and returns their entries. */
  review(point: Float64Array, states: Int8Array): readonly number[];
}

export type Ending = "optimal" | "infeasible" | "failed";

/**
 * A parametric active-set method, which for a linear program is the self-dual simplex method. `current` solves some
 * perturbed program exactly; `target` solves the true program's equations on the same basis. The first moves straight
 * toward the second, and the basis changes wherever a slack runs out. Any start will do, and a near one needs few pivots.
 */
export class ParametricMethod {
  readonly current: Iterate;
  /** After "infeasible", its multipliers show why. */
  readonly ray: Iterate;
  readonly states: Int8Array;
  readonly basis: Basis;
  pivots = 0;
  /** The share of the first perturbation that is left. */
  remaining = 1;
  /** About how many multiplications it has taken. */
  work = 0;
  private readonly target: Iterate;
  private readonly test: RatioTest;
  private readonly changes: Float64Array;
  private negligible = 0;
  private tolerance = TOLERANCE;

  constructor(
    workspace: Workspace,
    private readonly program: Program,
    capacity: number,
    private readonly screen: Screen,
  ) {
    [this.current, this.target, this.ray] = [0, 0, 0].map(() => new Iterate(workspace, program));
    this.states = new Int8Array(program.capacity);
    this.basis = new Basis(workspace, program, capacity);
    this.test = new RatioTest(program, this.states);
    this.changes = workspace.vector(program.capacity);
  }

  /** Guesses the basis from a point: its rows that are on their limits, those `expected`, and its loose unknowns. */
  begin(point: Float64Array, expected: ReadonlySet<number>): void {
    const { program, current, states } = this;
    const { unknowns, firstRow, denseRows, from, to, upper, isEquation } = program;
    for (let i = 0; i < unknowns; i++) {
      program.enter(i, point[i], point[i] < upper[i] ? 1 : -1);
      this.test.place(i, point[i] === from[i] ? AT_FROM : point[i] === to[i] ? AT_TO : BASIC);
      current.values[i] = point[i];
    }
    this.screen.review(point, states);
    program.evaluate(current);
    const { images } = current;
    for (let row = firstRow; row < firstRow + denseRows; row++) {
      if (isEquation[row] || expected.has(row) || images[row] > -NEAR) states[row] = BASIC;
    }
    for (let row = program.firstScenario, room = unknowns; row < program.length && room > 0; row++) {
      if (Math.abs(images[row]) < NEAR) [states[row], room] = [BASIC, room - 1];
    }
    this.refactor();
  }

  /** Factors the basis afresh, as it must be when the curvature has changed. What no longer fits in it is parked. */
  refactor(): void {
    const { states, basis, current } = this;
    const { firstRow, length } = this.program;
    const wanted: number[] = [];
    for (const [from, to] of [
      [firstRow, length],
      [0, firstRow],
    ]) {
      for (let entry = from; entry < to; entry++) if (states[entry] === BASIC) wanted.push(entry);
    }
    basis.factor(wanted);
    this.work += wanted.length ** 3;
    for (const entry of wanted) {
      if (basis.slots[entry] >= 0) continue;
      this.test.place(entry, PARKED);
      if (entry >= firstRow) current.values[entry] = 0;
    }
  }

  /** Gives a dense row another normal. */
  replaceNormal(row: number, normal: Float64Array): void {
    const { changes } = this;
    const old = this.program.normal(row);
    for (let i = 0; i < this.program.unknowns; i++) changes[i] = normal[i] - old[i];
    old.set(normal);
    if (this.basis.slots[row] >= 0) this.basis.amend(row, changes);
    changes.fill(0, 0, old.length);
  }

  /**
   * Solves the program as it now stands, from the last basis, unless that would take more than `mostWork` in all.
   * `clearance` should be about how far the losses have to move: rows then seldom cross their kinks and come back.
   */
  solve(clearance: number, mostWork: number): Ending {
    const { program, current, target, test, basis, states, screen } = this;
    program.evaluate(current);
    target.copy(current);
    this.settle(0);
    perturbPrimal(program, states, current, clearance);
    perturbDual(program, states, current, target, test);
    const mostPivots = this.pivots + 20 * program.capacity;
    let [reviewedAt, corrections] = [this.work, 0];
    while (this.work < mostWork && this.pivots < mostPivots && basis.size < basis.capacity) {
      if (test.run(current, target, false, this.tolerance, "both")) {
        if (test.step > 0) current.approach(target, test.step, program.length);
        clearance *= 1 - test.step;
        this.remaining *= 1 - test.step;
        if (!(test.breach < 1e12)) return "failed";
        this.negligible = Math.max(NEGLIGIBLE * test.breach, 1e-15);
        const ending = this.pivot();
        if (ending) return ending;
        this.settle(this.negligible);
        if (screen.complete || this.work - reviewedAt < REVIEW_SPACING * screen.work) continue;
        this.review(current, clearance);
        reviewedAt = this.work;
        continue;
      }
      if (!screen.complete) {
        current.copy(target);
        this.review(target, (clearance = Math.max(clearance, LEAST_CLEARANCE)));
        reviewedAt = this.work += screen.work;
        if (test.run(current, target, false, this.tolerance, "primal")) continue;
      }
      // Rounding has gathered in the images along the way.
      program.evaluate(target);
      const error = this.settle(0);
      if (!(error < Infinity) || ++corrections > MOST_CORRECTIONS) return "failed";
      if (error > STALE && corrections > 1) {
        const { size } = basis;
        this.refactor();
        if (basis.size < size) return "failed";
      }
      if (error > STALE || test.run(current, target, false, this.tolerance, "both")) continue;
      current.copy(target);
      return "optimal";
    }
    return "failed";
  }

  /** Whether every slack at the optimum is clearly above 0, so that no other weights or multipliers would do as well. */
  isStrict(): boolean {
    const { current, states, program } = this;
    const { values, images } = current;
    const widths = this.test.widths(values, new Float64Array(program.unknowns));
    for (let i = 0; i < program.unknowns; i++) {
      if (program.lower[i] === -Infinity) continue;
      const [inward, width] =
        states[i] === BASIC
          ? [values[i] - program.from[i], program.to[i] - program.from[i]]
          : [-states[i] * images[i], widths[i]];
      if (Math.min(inward, width - inward) < NEAR) return false;
    }
    for (let row = program.firstRow; row < program.length; row++) {
      const isPadding = row === program.firstRow + program.denseRows && row < program.firstScenario;
      if (
        !program.isEquation[row] &&
        !isPadding &&
        Math.abs(states[row] === BASIC ? values[row] : images[row]) < NEAR / 100
      )
        return false;
    }
    return true;
  }

  private review({ values }: Iterate, clearance: number): void {
    const { program, current, target } = this;
    for (const row of this.screen.review(values, this.states)) {
      const [normal, side] = [program.normal(row).subarray(0, program.unknowns), program.sides[row]];
      const slack = -side * (dot(normal, current.values) + program.constants[row]);
      current.images[row] = -side * (Math.max(slack, 0) + clearance * jitter(row));
      target.images[row] = dot(normal, target.values) + program.constants[row];
    }
  }

  /** Moves the target to where the images of the basis are 0. Returns how far off they were. */
  private settle(least: number): number {
    const { basis, program, target } = this;
    const { members, size } = basis;
    const step = basis.solve(target.images, basis.first, least);
    let error = 0;
    for (let j = 0; j < size; j++) {
      error += Math.abs(target.images[members[j]]);
      program.stage(members[j], step[j]);
    }
    program.apply(target);
    return error / Math.max(size, 1);
  }

  /** Changes the basis for the entry that the ratio test found. */
  private pivot(): Ending | undefined {
    const { program, basis, test, states, current, target, ray } = this;
    const { entry, sign, breach } = test;
    this.pivots++;
    if (this.passes(entry, sign)) return undefined;
    this.work += basis.size * (3 * basis.size + program.length) + 20 * program.length;
    const isPrimal = entry < program.firstRow === (states[entry] === BASIC);
    if (test.crosses) this.cross(entry);
    const before = states[entry];
    this.switchState(entry, sign);
    const length = this.flatness(entry, isPrimal);
    if (length === 0) {
      basis.toggle(entry);
      return void this.pin(entry);
    }

    // The basis alone would be singular. Along the ray nothing changes on this side, until the other side is blocked.
    this.layRay(entry, sign, isPrimal);
    if (isPrimal && entry < program.firstRow)
      current.values[entry] = sign > 0 ? program.from[entry] : program.to[entry];
    for (;;) {
      if (!test.run(current, ray, true, LEAST_RATE * length, isPrimal ? "dual" : "primal")) {
        if (breach > MOST_FORGIVEN) return isPrimal ? "infeasible" : "failed";
        test.place(entry, before);
        this.tolerance = 2 * breach;
        return undefined;
      }
      if (test.step > 0) current.follow(ray, test.step, program.length);
      if (isPrimal || test.entry === entry || !this.passes(test.entry, test.sign)) break;
    }
    const { entry: other } = test;
    if (test.crosses) this.cross(other);
    this.switchState(other, test.sign);
    if (other !== entry) {
      if (test.crosses && other >= program.firstRow) basis.direction(entry, basis.first);
      basis.direction(other, basis.second);
      basis.toggle(entry, other);
      // The target moves along the same ray, which saves computing that side's images again.
      const [there, rate] =
        states[other] === BASIC
          ? [target.images[other], ray.images[other]]
          : [target.values[other] - this.pinned(other), ray.values[other]];
      target.follow(ray, -there / rate, program.length);
      this.pin(other);
    }
    return void this.pin(entry);
  }

  /** Leaves an entry's direction in the basis. Returns its length if the pivot on it is as good as 0, else 0. */
  private flatness(entry: number, isPrimal: boolean): number {
    const { basis, program } = this;
    const direction = basis.direction(entry, basis.first);
    let square = Number(basis.slots[entry] < 0);
    for (let j = isPrimal ? 0 : basis.split, end = isPrimal ? basis.split : basis.size; j < end; j++)
      square += direction[j] ** 2;
    const { steepest } = program;
    const pivot = steepest > 0 ? basis.tableau(entry, entry, direction) : 0;
    return (isPrimal ? -pivot * steepest : pivot / steepest) > SINGULAR * square ? 0 : Math.sqrt(square);
  }

  private layRay(entry: number, sign: number, isPrimal: boolean): void {
    const { basis, program, ray } = this;
    const isMember = basis.slots[entry] >= 0;
    for (let j = isPrimal ? 0 : basis.split, end = isPrimal ? basis.split : basis.size; j < end; j++) {
      program.stage(basis.members[j], (isMember ? -sign : sign) * basis.first[j]);
    }
    if (!isMember) program.stage(entry, sign);
    ray.values.fill(0, 0, program.length + 1);
    ray.images.fill(0, 0, program.length + 1);
    program.apply(ray);
  }

  /** A kink in rows that are not active costs nothing, and is passed without a pivot. Says whether this was one. */
  private passes(entry: number, sign: number): boolean {
    const { program, states, basis } = this;
    if (entry >= program.firstRow) {
      const cap = program.caps[entry];
      if (states[entry] === BASIC || !cap || basis.slots[cap] >= 0) return false;
      this.cross(entry);
      return true;
    }
    const point = sign > 0 ? program.from[entry] : program.to[entry];
    if (states[entry] !== BASIC || point === (sign > 0 ? program.lower[entry] : program.upper[entry])) return false;
    if (program.kinks.some(({ row, centres }) => centres[entry] === point && basis.slots[row] >= 0)) return false;
    states[entry] = -sign;
    this.cross(entry);
    this.test.place(entry, BASIC);
    return true;
  }

  /** Restates the program from the other side of an entry's kink. */
  private cross(entry: number): void {
    const { program, basis, states, changes } = this;
    const iterates = [this.current, this.target, this.ray];
    if (entry >= program.firstRow) {
      const [cap, share] = [program.caps[entry], program.sides[entry] * program.shares[entry]];
      for (const { values, images } of iterates) {
        values[entry] -= share * values[cap];
        images[cap] += share * images[entry];
      }
      program.turn(entry);
      if (basis.slots[cap] < 0) return;
      if (basis.slots[entry] >= 0) return basis.absorb(entry, share, cap);
      addScaled(changes, share, program.normal(entry));
      basis.amend(cap, changes);
      return void changes.fill(0, 0, program.firstRow);
    }
    const side = states[entry];
    const point = side === AT_TO ? program.to[entry] : program.from[entry];
    let amended = false;
    for (const { row, centres, rates } of program.kinks) {
      if (centres[entry] !== point) continue;
      const change = (changes[row] = 2 * side * rates[entry]);
      amended ||= basis.slots[row] >= 0 && basis.slots[entry] >= 0;
      for (const iterate of iterates) {
        iterate.images[entry] += change * iterate.values[row];
        iterate.images[row] += change * (iterate.values[entry] - (iterate === this.ray ? 0 : point));
      }
    }
    program.enter(entry, point, side);
    this.test.place(entry, -side);
    if (amended) basis.amend(entry, changes);
    for (const { row } of program.kinks) changes[row] = 0;
  }

  /** `sign` is the ratio test's. */
  private switchState(entry: number, sign: number): void {
    const { states } = this;
    this.test.place(entry, states[entry] !== BASIC ? BASIC : entry < this.program.firstRow ? -sign : PARKED);
    this.current.images[entry] = 0;
  }

  /** The value of an entry that is not in the basis. */
  private pinned(entry: number): number {
    const { program, states } = this;
    return entry >= program.firstRow ? 0 : states[entry] === AT_FROM ? program.from[entry] : program.to[entry];
  }

  /** An entry that has left the basis takes its exact value. */
  private pin(entry: number): void {
    const { program, states, target } = this;
    if (states[entry] === BASIC) return;
    const value = this.pinned(entry);
    if (Math.abs(value - target.values[entry]) > this.negligible) {
      program.stage(entry, value - target.values[entry]);
      program.apply(target);
    }
    target.values[entry] = this.current.values[entry] = value;
  }
}
