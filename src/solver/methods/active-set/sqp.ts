import { dot, greatest, least } from "../../../algebra/vectors";
import type { Curve } from "./block";
import type { Ending, ParametricMethod } from "./method";
import type { QuadraticProgram } from "./program";
import { ACTIVE_SET } from "../../settings";

const MOST_ROUNDS = 25;
/** A curve that has lost its multiplier keeps this share of its curvature, or it would look straight and be overshot. */
const FADING = 0.1;
/** The multiplier of a curve that is broken and has never had one. */
const FIRST = 0.01;

/** A curve, the dense row that holds its tangent, and the multiplier that its curvature is weighed by. */
export interface Tangent {
  readonly curve: Curve;
  readonly row: number;
  multiplier: number;
}

/** Sequential quadratic programming: each round solves the program with the curves' tangents and their curvature. */
export class Sqp {
  rounds = 0;
  private readonly normal: Float64Array;
  private readonly excesses: Float64Array;

  constructor(
    private readonly program: QuadraticProgram,
    private readonly method: ParametricMethod,
    private readonly tangents: readonly Tangent[],
  ) {
    [this.normal, this.excesses] = [new Float64Array(program.firstRow), new Float64Array(tangents.length)];
  }

  /** Lays the tangents at the program's origin. Returns false if that point has diverged. */
  touch(): boolean {
    const { program, method, normal } = this;
    return this.tangents.every(({ curve, row }, k) => {
      const excess = (this.excesses[k] = curve.touch(program.origin, normal.fill(0)));
      const constant =
        (Math.abs(excess - ACTIVE_SET.outside) < ACTIVE_SET.outside / 2 ? 0 : excess - ACTIVE_SET.outside) -
        dot(normal, program.origin);
      if (!(Math.abs(constant) < ACTIVE_SET.largestTangent)) return false;
      program.constants[row] = constant;
      method.replaceNormal(row, normal);
      return true;
    });
  }

  bend(cautious: boolean): void {
    const { entries, stride } = this.program.curvature!;
    entries.fill(0);
    for (const { curve, multiplier } of this.tangents)
      if (multiplier > 0) curve.addCurvature(entries, stride, multiplier, cautious);
    this.program.steepest = greatest(entries);
  }

  /** Needs the tangents laid and the basis begun. Stops when the Lagrangian's slope is below `accuracy`. */
  solve(clearance: number, accuracy: number, mostWork: number): Ending {
    const { program, method, tangents } = this;
    const { origin, unknowns } = program;
    // The curvature is computed afresh when a round leaves more than this share of the error. It is dearer when large.
    const slow = Math.max(unknowns / 1000, 0.03);
    for (let errorBefore = Infinity; ++this.rounds <= MOST_ROUNDS;) {
      const ending = method.solve(clearance, mostWork);
      if (ending !== "optimal") return ending;
      const { values } = method.current;
      const move = origin.map((from, i) => (i < unknowns ? values[i] - from : 0));
      const error = largest(program.bent(move));
      // Unless it is curved, the margin only follows the others.
      const distance = largest(move.map((own, i) => (i === program.goal && !program.entry(i, i) ? 0 : own)));
      // Near a limit's tightest its multiplier is huge, and so is the rounding that it brings.
      const enough = Math.max(accuracy, ACTIVE_SET.noMove * program.steepest);
      // Along a flat direction, rounding alone makes long moves round after round.
      if (distance < ACTIVE_SET.noMove || (error < enough && (distance < ACTIVE_SET.shortMove || errorBefore < enough)))
        return "optimal";
      origin.set(values.subarray(0, unknowns));
      if (!this.touch()) return "failed";
      let stale = error > slow * errorBefore;
      tangents.forEach((tangent, k) => {
        const found = values[tangent.row];
        const next =
          found > 0 ? found : this.excesses[k] > 0 ? tangent.multiplier || FIRST : FADING * tangent.multiplier;
        stale ||= Math.abs(next - tangent.multiplier) > 0.3 * Math.max(next, tangent.multiplier);
        tangent.multiplier = next;
      });
      if (stale) {
        this.bend(false);
        method.refactor();
      }
      errorBefore = error;
      clearance = Math.min(clearance, distance) / 4;
    }
    return "failed";
  }
}

const largest = (vector: Float64Array): number => Math.max(greatest(vector), -least(vector));
