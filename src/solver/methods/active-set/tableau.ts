import { addScaled } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import { Basis } from "./basis";
import { PrimalDualPoint, type QuadraticProgram } from "./program";
import { AT_FROM, AT_TO, BASIC, PARKED, RatioTest } from "./ratio-test";
import { ACTIVE_SET } from "../../settings";

/** A basis, the iterates that go with it, and the pivots that change both. */
export class Tableau {
  readonly current: PrimalDualPoint;
  /** After "infeasible", its multipliers show why. */
  readonly ray: PrimalDualPoint;
  readonly states: Int8Array;
  readonly basis: Basis;
  pivots = 0;
  /** About how many multiplications it has taken. */
  work = 0;
  protected readonly target: PrimalDualPoint;
  protected readonly test: RatioTest;
  private readonly changes: Float64Array;
  protected negligible = 0;
  protected tolerance = ACTIVE_SET.feasibility;

  constructor(
    workspace: Workspace,
    protected readonly program: QuadraticProgram,
    capacity: number,
  ) {
    [this.current, this.target, this.ray] = [0, 0, 0].map(() => new PrimalDualPoint(workspace, program));
    this.states = new Int8Array(program.capacity);
    this.basis = new Basis(workspace, program, capacity);
    this.test = new RatioTest(program, this.states);
    this.changes = workspace.vector(program.capacity);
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

  /** Changes the basis for the entry that the ratio test found. */
  protected pivot(): "infeasible" | "failed" | undefined {
    const { program, basis, test, states, current, target, ray } = this;
    const { entry, sign, breach } = test;
    this.pivots++;
    this.negligible = Math.max(ACTIVE_SET.deferred * breach, ACTIVE_SET.leastResidual);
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
      if (!test.run(current, ray, true, ACTIVE_SET.leastRate * length, isPrimal ? "dual" : "primal")) {
        if (breach > ACTIVE_SET.degenerateFeasibility) return isPrimal ? "infeasible" : "failed";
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
    return (isPrimal ? -pivot * steepest : pivot / steepest) > ACTIVE_SET.singularPivot * square
      ? 0
      : Math.sqrt(square);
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
