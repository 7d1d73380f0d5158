import { findRoot } from "../../algebra/roots";
import { dot, greatest } from "../../algebra/vectors";
import { entropicTailAtMost } from "../conditions";
import { drawdownMeasure } from "../drawdowns";
import { entropyBudget, relativeEntropy } from "../entropy";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import type { Sample } from "../sample";
import { entropicValueAtRisk } from "./evar";

/**
 * No depth is negative, so any larger density serves, and the least that keeps to the entropy budget is this one
 * raised to a floor. Any floor gives a true bound, since adding a constant never adds entropy.
 */
function dualNorm(density: Float64Array, { probabilities, parameter }: Sample): number {
  const budget = entropyBudget(parameter);
  const raised = new Float64Array(density.length);
  const raisedTo = (floor: number): { mass: number; needed: number; lifted: number } => {
    let lifted = 0;
    for (let s = 0; s < density.length; s++) {
      raised[s] = Math.max(density[s], floor);
      if (density[s] <= floor) lifted += probabilities[s];
    }
    const mass = dot(raised, probabilities);
    return { mass, needed: relativeEntropy(raised, probabilities, mass) / budget, lifted };
  };
  const plain = raisedTo(0);
  if (!(plain.needed > plain.mass)) return plain.mass;
  const spare = (logFloor: number): [number, number] => {
    const floor = Math.exp(logFloor);
    const { mass, needed, lifted } = raisedTo(floor);
    return [mass - needed, floor * lifted * (1 - Math.log(floor / mass) / budget)];
  };
  const top = Math.log(greatest(density));
  const { mass, needed } = raisedTo(Math.exp(findRoot(spare, top - 80, top, Math.log(plain.mass) - 3, 1e-12)));
  return Math.max(mass, needed);
}

export const entropicDrawdownAtRisk: Measure = {
  name: "edar",
  aliases: [],
  title: "Entropic drawdown-at-risk",
  meaning: "A cautious depth below the last peak that lies between cdar and the maximum drawdown.",
  advice: "Pick it when cdar is not cautious enough, but one episode should not decide the portfolio.",
  definition: "the evar of the drawdown D",
  parameter: tailLevel,
  ...drawdownMeasure({
    risk: entropicValueAtRisk.risk,
    sensitivity: entropicValueAtRisk.sensitivity,
    atMost: (cap, { parameter }) => entropicTailAtMost(cap, parameter),
    dualNorm,
  }),
};
