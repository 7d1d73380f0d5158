import { withWorkspace, type Workspace } from "../../algebra/workspace";
import { DrawdownCone } from "../interior-point/cones/drawdown";
import type { Block, Program } from "../interior-point/program";
import { Basis } from "./basis";
import type { Constraint } from "./constraint";
import { Episodes } from "./episodes";
import { type Hints, Model, sizeOf } from "./model";
import { QuadraticProgram } from "./quadratic";

/** A pivot costs the square of the unknowns, and pivots grow in number with them. By about 200 the gain is small. */
export const MOST_UNKNOWNS = 300;
const MOST_ROUNDS = 20;
const MOST_RETREATS = 4;
/** The curvature added in the first round, in the model's ruggedness. Without it, pivots wander across many kinks. */
const FIRST_DAMPING = 3;
/** The damping eases by this factor after a round with many pivots, and ends after one with few. */
const EASE = 5;
/** The curvature always added, so that even a linear program has some. It pulls only toward the last round's point. */
const LEAST_CURVATURE = 1e-9;
/** After a move this short, a curve is within rounding of its tangent. */
const SHORT = 1e-6;
/** A move this short is rounding. */
const STILL = 1e-11;

/**
 * Solves a program from a start near its optimum, by a sequence of quadratic programs, until the Lagrangian's slope
 * is below `accuracy`. Returns how many it took; or undefined if it gave up, as it soon does from a poor start.
 */
export function solveByActiveSet(program: Program, hints: Hints, accuracy: number): number | undefined {
  const drawdowns = new Map<Block, Episodes>();
  for (const block of program.blocks) {
    if (!(block.cone instanceof DrawdownCone)) continue;
    const episodes = new Episodes(block.cone, block, program.unknowns, hints.breadth);
    if (!episodes.few) return undefined;
    drawdowns.set(block, episodes);
  }
  if (sizeOf(program, drawdowns) > MOST_UNKNOWNS) return undefined;
  return withWorkspace((workspace) => {
    const model = new Model(program, drawdowns, hints, workspace);
    const rounds = converge(model, program.goal, accuracy, workspace);
    if (rounds) model.record();
    return rounds;
  });
}

function converge(model: Model, goal: number, accuracy: number, workspace: Workspace): number | undefined {
  const { point, pieces, curves, ruggedness } = model;
  const basis = new Basis(workspace, point.length, model.moving);
  const quadratic = new QuadraticProgram(basis, pieces, point, goal, 30 * point.length + model.rows);
  const tangents = [...curves.tangents.values()];
  let [damping, dampingBefore] = [FIRST_DAMPING * ruggedness, 0];
  let curvature: Float64Array | undefined;
  // The curvature is computed afresh when a round leaves more than this share of the error. It is dearer when large.
  const slow = Math.max(point.length / 1000, 0.03);
  let errorBefore = Infinity;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const binding = tangents.filter(({ slot }) => slot >= 0);
    for (const tangent of binding) basis.release(tangent);
    for (let retreats = 0; !curves.touch(point); retreats++) {
      if (round === 0 || retreats === MOST_RETREATS) return undefined;
      quadratic.retreat();
      curvature = undefined;
    }
    holdAll(basis, round > 0 ? binding : [...model.equations, ...pieces.flatMap(({ guesses }) => guesses)]);
    if (!curvature || damping !== dampingBefore) {
      curvature ??= curves.curvature(point);
      basis.setCurvature(curvature, damping + LEAST_CURVATURE);
    }
    const pivotsBefore = quadratic.pivots;
    if (!quadratic.solve()) return undefined;

    const { distance, error } = quadratic.lastMove();
    // Along a flat direction, rounding alone makes long moves round after round.
    const onCurves = tangents.length === 0 || distance < SHORT || errorBefore < accuracy;
    if (distance < STILL || (error < accuracy && onCurves)) {
      quadratic.tidy();
      return round + 1;
    }
    if (tangents.length > 0 && damping === 0 && error > slow * errorBefore) curvature = undefined;
    [errorBefore, dampingBefore] = [error, damping];
    const busy = quadratic.pivots - pivotsBefore > point.length / 10;
    damping = busy && damping > 1e-4 * ruggedness ? damping / EASE : 0;
  }
  return undefined;
}

/** Holds each constraint that does not follow from those before it. */
function holdAll(basis: Basis, constraints: readonly Constraint[]): void {
  for (const constraint of constraints) {
    const freedom = basis.weigh(constraint.normal);
    if (freedom > 0) basis.hold(constraint, freedom);
    else constraint.multiplier = 0;
  }
}
