// Where hundreds of assets and scenarios lie on kinks, a few dozen first-order steps cost less than the pivots they save.
// Their densities are rough, but already prove a tail risk that is well out of reach.
import { least } from "../../algebra/vectors";
import { hasManyKinks } from "../active-set/scope";
import type { Start } from "../active-set/start";
import { FirstOrder } from "../first-order/method";
import { gains } from "../problem/mandate/resting";
import { evenPoint, pointAt, type Task } from "../problem/task";
import { riskOf } from "../problem/term";
import type { Incumbent } from "../proof/incumbent";
import { answers, type Question } from "../proof/question";

/** With fewer, or without short sales, a tail's optimum has few loose weights, and the pivots are cheap. */
const FEWEST_ASSETS = 200;
/** The steps that give a good start. A proof is tried after each eight from there on, up to the most. */
const [STEPS, STRIDE, MOST_STEPS] = [16, 8, 48];
/** How far those steps leave the returns from the optimum's, as a share of their standard deviation. */
const DISTANCE = 0.6;

/** Offers the incumbent any proof that it finds. Returns where the steps ended, if that is the best start for what is next. */
export function openFirstOrder(incumbent: Incumbent, from: Start | undefined, question: Question): Start | undefined {
  const { task } = incumbent;
  const { market, mandate, objective, caps } = task;
  const isWide = market.assets >= FEWEST_ASSETS && least(mandate.minimum) < 0 && hasManyKinks(task);
  if (!isWide || objective.divisor) return undefined;
  if (caps.length > 0) return from ? undefined : refuteCap(incumbent);
  if (!objective.duality.project) return undefined;
  const { cutoff = Infinity, goal = -Infinity } = question;
  const point = from ? pointAt(task, from.weights) : evenPoint(task);
  // A start that is within the cutoff belongs to a neighbouring problem, from which pivots are quicker.
  if (from && !(riskOf(objective, point) > cutoff)) return undefined;
  const method = new FirstOrder(task, objective, point);
  const most = cutoff < Infinity ? MOST_STEPS : STEPS;
  for (
    let steps = STEPS;
    steps <= most && method.stepTo(steps, Math.max(goal, from ? cutoff : -Infinity));
    steps += STRIDE
  ) {
    if (cutoff < Infinity) incumbent.offerMultipliers(method.multipliers(), cutoff);
    if (answers(incumbent, question)) break;
  }
  return from ? undefined : startOf(task, method);
}

function refuteCap(incumbent: Incumbent): Start | undefined {
  const { task } = incumbent;
  const point = evenPoint(task);
  for (const cap of task.caps) {
    if (!cap.duality.project || riskOf(cap, point) <= cap.level) continue;
    const method = new FirstOrder(task, cap, point);
    if (method.stepTo(STEPS, cap.level) && incumbent.offerMultipliers(method.multipliers(), 0).infeasible)
      return startOf(task, method);
  }
  return undefined;
}

function startOf({ mandate }: Task, method: FirstOrder): Start {
  const { weights } = method.point;
  const priced = method.priced();
  return { weights, gains: gains(mandate, weights, priced, priced.cutoff), distance: DISTANCE };
}
