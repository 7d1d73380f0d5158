import { findRoot } from "../../algebra/roots";
import { least } from "../../algebra/vectors";
import { Affine, MARGIN, MEAN } from "../affine";
import { relativeEntropy, tilt } from "../entropy";
import type { Measure } from "../measure";
import { exponentialAversion } from "../parameters";
import type { Penalty } from "../penalty";
import type { Sample } from "../sample";
import { expectation } from "../statistics";

/** ℓ times exp(−γ × pivot), less a constant. With the pivot near the level in hand, nothing overflows. */
class ScaledLoss {
  readonly pivot: number;
  /** The slope of the linear part. */
  readonly linear: number;

  constructor(
    private readonly aversion: number,
    near: number,
  ) {
    this.pivot = Math.max(near, 0);
    this.linear = Math.exp(-aversion * this.pivot);
  }

  curved(loss: number): number {
    return Math.expm1(this.aversion * (loss - this.pivot)) / this.aversion;
  }

  at(loss: number): number {
    return this.linear * loss + this.curved(loss);
  }

  slope(loss: number): number {
    return this.linear + Math.exp(this.aversion * (loss - this.pivot));
  }

  inverse(value: number, low: number, high: number): number {
    return findRoot((loss) => [this.at(loss) - value, this.slope(loss)], low, high, high);
  }
}

function risk(returns: Float64Array, { probabilities, parameter }: Sample): number {
  const meanLoss = -expectation(returns, probabilities);
  const entropicRisk = Math.max(tilt(returns, probabilities, parameter).risk, meanLoss);
  const loss = new ScaledLoss(parameter, entropicRisk);
  return loss.inverse(loss.linear * meanLoss + loss.curved(entropicRisk), meanLoss, entropicRisk);
}

function sensitivity(returns: Float64Array, sample: Sample): Float64Array {
  const value = risk(returns, sample);
  const loss = new ScaledLoss(sample.parameter, value);
  return returns.map((outcome) => loss.slope(-outcome) / loss.slope(value));
}

/** The losses x with ℓ′(x) = λV. */
interface WorstCase {
  readonly multiplier: number;
  /** E[ℓ*(λV)]. */
  readonly conjugate: number;
  /** E[Vx], and its slope in the lift. */
  readonly exposure: number;
  readonly growth: number;
}

/**
 * For any multiplier λ with λV ≥ inf ℓ′, Fenchel's inequality gives λ E[VL] ≤ E[ℓ(L)] + E[ℓ*(λV)].
 * So the penalty and its inverse are valid for every such λ, and the root-finding only makes them tight.
 */
function penalty(density: Float64Array, { probabilities, parameter: aversion }: Sample): Penalty {
  const mass = expectation(density, probabilities);
  const floor = least(density);

  /** With λ = inf ℓ′ / min V + e^lift / mass, which is allowed for any lift. */
  function worstCase(loss: ScaledLoss, lift: number): WorstCase {
    const base = loss.linear > 0 ? loss.linear / floor : 0;
    const extra = Math.exp(lift) / mass;
    let [conjugate, exposure, growth] = [0, 0, 0];
    for (let s = 0; s < density.length; s++) {
      const curve = base * (density[s] - floor) + extra * density[s];
      const logarithm = curve > 0 ? Math.log(curve) : 0;
      conjugate += probabilities[s] * (curve * loss.pivot + (curve * logarithm - (curve - 1)) / aversion);
      exposure += probabilities[s] * density[s] * (loss.pivot + logarithm / aversion);
      if (curve > 0) growth += (probabilities[s] * density[s] ** 2 * extra) / (curve * aversion);
    }
    return { multiplier: base + extra, conjugate, exposure, growth };
  }

  function tightest(loss: ScaledLoss, miss: (found: WorstCase) => [number, number]): WorstCase {
    const lift = findRoot((point) => miss(worstCase(loss, point)), -200, 50, 0, 1e-14);
    return worstCase(loss, lift);
  }

  return {
    at(level) {
      const loss = new ScaledLoss(aversion, level);
      const allowed = loss.at(level);
      const found = tightest(loss, ({ multiplier, exposure, conjugate, growth }) => [
        multiplier * exposure - conjugate - allowed,
        multiplier * growth,
      ]);
      return (allowed + found.conjugate) / found.multiplier;
    },
    inverse(exposure) {
      // The risk never exceeds the entropic one, whose bound is therefore a ceiling and a good pivot.
      const near = (exposure - relativeEntropy(density, probabilities, mass) / aversion) / mass;
      const loss = new ScaledLoss(aversion, near);
      const found = tightest(loss, (trial) => [trial.exposure - exposure, trial.growth]);
      const value = found.multiplier * exposure - found.conjugate;
      const high = exposure / mass;
      let low = Math.min(near, high);
      for (let reach = high - low + Math.abs(high) + 1e-300; loss.at(low) > value && low > -Infinity; reach *= 4) {
        low -= reach;
      }
      return Number.isFinite(low + value) ? loss.inverse(value, low, high) : -Infinity;
    },
  };
}

/** Below this γx, the slope of the loss is 1 to four digits. */
const STRAIGHT_BELOW = -10;

export const linexEquivalent: Measure = {
  name: "ce_linex",
  aliases: [],
  title: "Linear-exponential certainty equivalent",
  meaning: "The sure loss that feels as bad as the portfolio, when gains count in full and losses exponentially.",
  advice: "Pick it over entropic when large gains should keep their value instead of fading.",
  definition: "ℓ⁻¹(E[ℓ(−Y)]) with ℓ(x) = x + (exp(γx) − 1)/γ",
  kind: "risk",
  parameter: exponentialAversion,
  units: "return",
  shape: "quasiconvex",
  monotone: true,
  homogeneous: false,
  risk,
  sensitivity,
  duality: {
    conditions(level, { parameter }) {
      const loss = new ScaledLoss(parameter, level);
      const rhs = MEAN.times(loss.linear).plus(loss.at(level)).plus(MARGIN);
      return [{ kind: "power", exponent: 1, threshold: new Affine(loss.pivot), scale: new Affine(1 / parameter), rhs }];
    },
    marginPerLevel: (level, _, sample) => new ScaledLoss(sample.parameter, level).slope(level),
    // Off the optimal level, a strong aversion scales the multipliers by more than any method resolves. Where the loss
    // is straight it does not, and there it is the mean that rests on the last digits of the returns near 0.
    meanSensitivity: (level, returns, sample) =>
      sample.parameter * Math.max(level, risk(returns, sample)) < STRAIGHT_BELOW
        ? undefined
        : expectation(sensitivity(returns, sample), sample.probabilities),
    penalty,
  },
};
