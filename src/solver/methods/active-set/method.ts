import { dot } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import { jitter, perturbDual, perturbPrimal } from "./perturbation";
import type { PrimalDualPoint, QuadraticProgram } from "./program";
import { AT_FROM, AT_TO, BASIC, PARKED } from "./ratio-test";
import { Tableau } from "./tableau";
import { ACTIVE_SET } from "../../settings";

/** The optimum is corrected for rounding, and checked again, at most this often. */
const MOST_CORRECTIONS = 8;
/** The scenarios are reviewed after this many times the work of a review. */
const REVIEW_SPACING = 8;
/** The clearance of a row that is brought in at the very end. */
const LEAST_CLEARANCE = 1e-3;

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
export class ParametricMethod extends Tableau {
  constructor(
    workspace: Workspace,
    program: QuadraticProgram,
    capacity: number,
    private readonly screen: Screen,
  ) {
    super(workspace, program, capacity);
  }

  /** Guesses the basis from a point: its rows that are on their limits, those `expected`, and its free unknowns. */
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
      if (isEquation[row] || expected.has(row) || images[row] > -ACTIVE_SET.onKink) states[row] = BASIC;
    }
    for (let row = program.firstScenario, left = unknowns; row < program.length && left > 0; row++) {
      if (Math.abs(images[row]) < ACTIVE_SET.onKink) [states[row], left] = [BASIC, left - 1];
    }
    this.refactor();
  }

  /** Factors the basis afresh, as it must be when the curvature has changed. What no longer fits in it is parked. */
  refactor(): void {
    const { states, basis, current } = this;
    const { firstRow, length } = this.program;
    const wanted: number[] = [];
    for (let row = firstRow; row < length; row++) if (states[row] === BASIC) wanted.push(row);
    for (let i = 0; i < firstRow; i++) if (states[i] === BASIC) wanted.push(i);
    basis.factor(wanted);
    this.work += wanted.length ** 3;
    for (const entry of wanted) {
      if (basis.slots[entry] >= 0) continue;
      this.test.place(entry, PARKED);
      if (entry >= firstRow) current.values[entry] = 0;
    }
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
        if (!(test.breach < ACTIVE_SET.diverged)) return "failed";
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
      if (error > ACTIVE_SET.staleResidual && corrections > 1) {
        const { size } = basis;
        this.refactor();
        if (basis.size < size) return "failed";
      }
      if (error > ACTIVE_SET.staleResidual || test.run(current, target, false, this.tolerance, "both")) continue;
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
      if (Math.min(inward, width - inward) < ACTIVE_SET.onKink) return false;
    }
    for (let row = program.firstRow; row < program.length; row++) {
      const isPadding = row === program.firstRow + program.denseRows && row < program.firstScenario;
      const slack = Math.abs(states[row] === BASIC ? values[row] : images[row]);
      if (!program.isEquation[row] && !isPadding && slack < ACTIVE_SET.onKink / 100) return false;
    }
    return true;
  }

  private review({ values }: PrimalDualPoint, clearance: number): void {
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
}
