import { findRoot } from "../../algebra/roots";
import { greatest, least } from "../../algebra/vectors";
import { MARGIN, MEAN, ZERO } from "../affine";
import type { Measure } from "../measure";
import { limitSpread, type Penalty } from "../penalty";
import type { Sample } from "../sample";
import { expectation } from "../statistics";
import { UtilityCurve } from "../utility";

const curveOf = ({ utility }: Sample): UtilityCurve => new UtilityCurve(utility!);

function risk(returns: Float64Array, sample: Sample): number {
  const curve = curveOf(sample);
  const utilities = new Float64Array(returns.length);
  for (let s = 0; s < returns.length; s++) utilities[s] = curve.at(returns[s]);
  return -curve.inverse(expectation(utilities, sample.probabilities));
}

/**
 * The line of slope λV that touches u at x lies above it, so E[u(Y)] ≤ E[u(x)] + λ E[V (Y − x)] for any multiplier λ
 * that keeps λV within u's slopes. The search for λ only makes the penalty and its inverse tight.
 */
function penalty(density: Float64Array, sample: Sample): Penalty {
  const { probabilities } = sample;
  const curve = curveOf(sample);
  const { points, heights, slopes } = curve;
  const mass = expectation(density, probabilities);
  const highest = Math.log(slopes[0] / greatest(density));
  const lowest = Math.min(Math.log(slopes.at(-1)! / least(density)), highest);

  /** E[u(x) − u(−level)] and E[−V (x + level)], at the multiplier where the one `chosen` changes sign. */
  function tightest(level: number, chosen: "gain" | "loss"): { multiplier: number; gain: number; loss: number } {
    const base = curve.at(-level);
    const at = (logarithm: number): ReturnType<typeof tightest> => {
      const multiplier = Math.exp(logarithm);
      let [gain, loss] = [0, 0];
      for (let s = 0; s < density.length; s++) {
        const corner = curve.touching(multiplier * density[s]);
        gain += probabilities[s] * (heights[corner] - base);
        loss -= probabilities[s] * density[s] * (points[corner] + level);
      }
      return { multiplier, gain, loss };
    };
    const side = chosen === "gain" ? -1 : 1;
    return at(findRoot((logarithm) => [side * at(logarithm)[chosen], NaN], lowest, highest, lowest, 1e-14));
  }

  return {
    at(level) {
      const { multiplier, gain, loss } = tightest(level, "gain");
      return level * mass + loss + gain / multiplier;
    },
    inverse(exposure) {
      const level = exposure / mass;
      const { multiplier, gain, loss } = tightest(level, "loss");
      return -curve.inverse(curve.at(-level) + gain + multiplier * loss);
    },
  };
}

export const customEquivalent: Measure = {
  name: "ce_custom",
  aliases: [],
  title: "Certainty equivalent of your own utility",
  meaning:
    "The sure loss that feels as bad as the portfolio, by the table of returns and utilities in the option utility.",
  advice: "Pick it when losses beyond some point hurt far more, as for a fund with a floor to keep.",
  definition: "−u⁻¹(E[u(Y)]), with u linear between the table's points and beyond its ends",
  kind: "risk",
  units: "return",
  shape: "quasiconvex",
  monotone: true,
  homogeneous: false,
  needs: "utility",
  risk,
  sensitivity(returns, sample) {
    const curve = curveOf(sample);
    const own = curve.slope(-risk(returns, sample));
    return returns.map((value) => curve.slope(value) / own);
  },
  duality: {
    // The loss −u(−L), scaled to a slope of 1 at the level, is its flattest line plus a hinge at each corner.
    conditions(level, sample) {
      const curve = curveOf(sample);
      const slopes = curve.slopes.map((slope) => slope / curve.slope(-level)).reverse();
      const kinks = curve.points
        .slice(1)
        .reverse()
        .map((point) => -point);
      const rises = kinks.map((_, j) => slopes[j + 1] - slopes[j]);
      const allowed = kinks.reduce((total, kink, j) => total + rises[j] * Math.max(level - kink, 0), 0);
      const rhs = MEAN.plus(level).times(slopes[0]).plus(allowed).plus(MARGIN);
      return [kinks.length > 0 ? { kind: "piecewise", threshold: ZERO, kinks, rises, rhs } : { kind: "linear", rhs }];
    },
    marginPerLevel(level, returns, sample) {
      const curve = curveOf(sample);
      return curve.slope(-risk(returns, sample)) / curve.slope(-level);
    },
    projectOntoDomain(density, sample) {
      const { slopes } = curveOf(sample);
      limitSpread(density, sample.probabilities, slopes[0] / slopes.at(-1)!);
    },
    penalty,
  },
};
