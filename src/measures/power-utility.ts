import { least } from "../algebra/vectors";
import { MARGIN, THRESHOLD } from "./affine";
import { tilt } from "./entropy";
import type { Measure } from "./measure";
import { linearPenalty } from "./penalty";
import type { Sample } from "./sample";
import { expectation } from "./statistics";

/** What is added to a return to give wealth. */
const stake = ({ basis }: Sample): number => (basis === "simple" ? 1 : 0);

/** log E[x^power]^(1/power), from log x, which may be −∞. It is minus the entropic risk of log x. */
function logPowerMean(logarithms: Float64Array, probabilities: Float64Array, power: number): number {
  if (power <= 0 && least(logarithms) === -Infinity) return -Infinity;
  if (power === 0) return expectation(logarithms, probabilities);
  if (power < 0) return -tilt(logarithms, probabilities, -power).risk;
  const turned = logarithms.map((value) => -value);
  return least(turned) === Infinity ? -Infinity : tilt(turned, probabilities, power).risk;
}

/** The certainty equivalent of constant relative risk aversion. */
export function powerUtility(
  aversionOf: (sample: Sample) => number,
): Pick<Measure, "risk" | "sensitivity" | "duality"> {
  function risk(returns: Float64Array, sample: Sample): number {
    const simple = stake(sample) === 1;
    const aversion = aversionOf(sample);
    const poorest = stake(sample) + least(returns);
    // Weights sum to 1 only to rounding, and what that leaves of a total loss is no wealth.
    if (poorest < 0 || (poorest <= 1e-12 * stake(sample) && aversion >= 1)) return Infinity;
    const logarithms = new Float64Array(returns.length);
    for (let s = 0; s < returns.length; s++) logarithms[s] = simple ? Math.log1p(returns[s]) : Math.log(returns[s]);
    const growth = logPowerMean(logarithms, sample.probabilities, 1 - aversion);
    return simple ? -Math.expm1(growth) : -Math.exp(growth);
  }

  return {
    risk,
    sensitivity(returns, sample) {
      const equivalent = stake(sample) - risk(returns, sample);
      return returns.map((value) => (equivalent / (stake(sample) + value)) ** aversionOf(sample));
    },
    duality: {
      requires: (sample) => ({ of: "worst return", above: -stake(sample) }),
      conditions(level, sample) {
        const tolerance = 1 / aversionOf(sample);
        const scale = THRESHOLD.minus(stake(sample)).times(-tolerance);
        const rhs = MARGIN.plus(level).minus(THRESHOLD);
        return [{ kind: "power", exponent: 1 - tolerance, threshold: THRESHOLD, scale, rhs }];
      },
      penalty(density, sample) {
        const mass = expectation(density, sample.probabilities);
        const logarithms = new Float64Array(density.length);
        // E[V / mass] − 1 is only rounding, but it is not small beside the mass less a power mean near it.
        let drift = 0;
        for (let s = 0; s < density.length; s++) {
          logarithms[s] = Math.log(density[s] / mass);
          drift += sample.probabilities[s] * (density[s] / mass - 1);
        }
        const logarithm = logPowerMean(logarithms, sample.probabilities, 1 - 1 / aversionOf(sample));
        const line = linearPenalty(mass * Math.exp(logarithm), stake(sample) * mass * (drift - Math.expm1(logarithm)));
        // No more than everything can be lost, so a looser level allows nothing more.
        return { ...line, at: (level) => line.at(Math.min(level, stake(sample))) };
      },
    },
  };
}
