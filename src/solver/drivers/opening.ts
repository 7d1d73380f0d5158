// Where hundreds of assets and scenarios lie on kinks, a few dozen first-order steps cost less than the pivots they save.
// Their densities are rough, but already prove a tail risk that is well out of reach.
import { least } from "../../algebra/vectors";
import { hasManyKinks } from "../methods/active-set/scope";
import type { Start } from "../methods/start";
import { FirstOrder } from "../methods/first-order/method";
import { gains } from "../problem/nonbasic";
import { evenPoint, pointAt, type StandardForm } from "../problem/standard-form";
import { riskOf } from "../problem/term";
import type { Incumbent } from "../certificate/incumbent";
import { shouldStop, type TerminationCriteria } from "../methods/termination";

/** With fewer, or without short sales, a tail's optimum has few loose weights, and the pivots are cheap. */
const FEWEST_ASSETS = 200;
/** The steps that give a good start. A proof is tried after each eight from there on, up to the most. */
const [STEPS, STRIDE, MOST_STEPS] = [16, 8, 48];
/** How far those steps leave the returns from the optimum's, as a share of their standard deviation. */
const DISTANCE = 0.6;

/** Offers the incumbent any proof that it finds. Returns where the steps ended, if that is the best start for what is next. */
export function openFirstOrder(
  incumbent: Incumbent,
  from: Start | undefined,
  criteria: TerminationCriteria,
): Start | undefined {
  const { problem } = incumbent;
  const { data, mandate, objective, limits } = problem;
  const isWide = data.assets >= FEWEST_ASSETS && least(mandate.minimum) < 0 && hasManyKinks(problem);
  if (!isWide || objective.divisor) return undefined;
  if (limits.length > 0) return from ? undefined : refuteCap(incumbent);
  if (!objective.duality.project) return undefined;
  const { cutoff = Infinity, goal = -Infinity } = criteria;
  const point = from ? pointAt(problem, from.weights) : evenPoint(problem);
  // A start that is within the cutoff belongs to a neighbouring problem, from which pivots are quicker.
  if (from && !(riskOf(objective, point) > cutoff)) return undefined;
  const method = new FirstOrder(problem, objective, point);
  const most = cutoff < Infinity ? MOST_STEPS : STEPS;
  for (
    let steps = STEPS;
    steps <= most && method.stepTo(steps, Math.max(goal, from ? cutoff : -Infinity));
    steps += STRIDE
  ) {
    if (cutoff < Infinity) incumbent.offerDual(method.multipliers(), cutoff);
    if (shouldStop(incumbent, criteria)) break;
  }
  return from ? undefined : startOf(problem, method);
}

function refuteCap(incumbent: Incumbent): Start | undefined {
  const { problem } = incumbent;
  const point = evenPoint(problem);
  for (const limit of problem.limits) {
    if (!limit.duality.project || riskOf(limit, point) <= limit.level) continue;
    const method = new FirstOrder(problem, limit, point);
    if (method.stepTo(STEPS, limit.level) && incumbent.offerDual(method.multipliers(), 0).infeasible)
      return startOf(problem, method);
  }
  return undefined;
}

function startOf({ mandate }: StandardForm, method: FirstOrder): Start {
  const { weights } = method.point;
  const priced = method.priced();
  return { weights, gains: gains(mandate, weights, priced, priced.budgetMultiplier), distance: DISTANCE };
}
