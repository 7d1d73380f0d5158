import { findMinimum } from "../algebra/minimum";
import { dot, least, rescale } from "../algebra/vectors";
import { type Affine, MARGIN } from "./affine";
import type { CeilingCondition, HingeCondition, PowerCondition } from "./conditions";
import type { Measure } from "./measure";
import { linearPenalty } from "./penalty";
import { ratioMeasure } from "./ratio";
import { breakEven, type Sample } from "./sample";

/** Minus the depth below the running peak after each row, so that the measures of returns apply to it. */
function underwater(returns: Float64Array, { basis }: Sample): Float64Array {
  const path = new Float64Array(returns.length);
  for (let s = 0, level = 0, flat = breakEven(basis); s < returns.length; s++) {
    path[s] = level = Math.min(level + (returns[s] - flat), 0);
  }
  return path;
}

/** Turns a density on the depths into one on the returns: a row counts for each later depth of its drawdown. */
function traceBack(path: Float64Array, density: Float64Array, { probabilities }: Sample): Float64Array {
  for (let s = path.length - 1, carried = 0; s >= 0; s--) {
    carried = path[s] < 0 ? carried + probabilities[s] * density[s] : 0;
    density[s] = carried / probabilities[s];
  }
  return density;
}

/** The least density on the depths from which `density` can be traced back. */
function depthDensity(density: Float64Array, { probabilities }: Sample): Float64Array {
  const onDepths = new Float64Array(density.length);
  for (let s = density.length - 1, later = 0; s >= 0; s--) {
    const carried = probabilities[s] * density[s];
    // A small probability magnifies the last digits of this difference, and a proof must hold whichever way they fall.
    onDepths[s] = Math.max(carried - later + 2 * Number.EPSILON * carried, 0) / probabilities[s];
    later = carried;
  }
  return onDepths;
}

/** A rising, convex function of the depths that doubles when they do. */
export interface DepthRisk extends Pick<Measure, "risk" | "sensitivity"> {
  atMost(cap: Affine, sample: Sample): CeilingCondition | HingeCondition | PowerCondition;
  /** The most that E[Q × depth] can be at a risk of 1, for a density Q on the depths. */
  dualNorm(density: Float64Array, sample: Sample): number;
}

type Unnamed = Omit<Measure, "name" | "aliases" | "title" | "meaning" | "advice" | "definition">;

/** `depth` sees minus the depths, as a measure sees returns. */
export function drawdownMeasure(depth: DepthRisk): Unnamed {
  return {
    kind: "risk",
    units: "return",
    shape: "convex",
    monotone: true,
    homogeneous: true,
    pathDependent: true,
    needsNetReturns: true,
    risk: (returns, sample) => depth.risk(underwater(returns, sample), sample),
    sensitivity(returns, sample) {
      const path = underwater(returns, sample);
      return traceBack(path, depth.sensitivity(path, sample), sample);
    },
    duality: {
      lowest: () => 0,
      safeReturn: ({ basis }) => breakEven(basis),
      conditions: (level, sample) => [{ ...depth.atMost(MARGIN.plus(level), sample), drawdown: true }],
      penalty: (density, sample) =>
        linearPenalty(
          depth.dualNorm(depthDensity(density, sample), sample),
          -breakEven(sample.basis) * dot(density, sample.probabilities),
        ),
    },
  };
}

/** The mean over a drawdown measure. A density must be a constant c, plus a drawdown's of at most c times the ratio. */
export function drawdownRatio(depth: DepthRisk): Unnamed {
  const { risk, sensitivity, ...description } = drawdownMeasure(depth);
  const net = (sample: Sample): Sample => ({ ...sample, basis: "simple" });
  return {
    ...description,
    kind: "reward",
    units: "ratio",
    yearlyPower: 1,
    shape: "quasiconvex",
    homogeneous: false,
    ...ratioMeasure({
      base: 0,
      hurdle: () => 0,
      denominator: (returns, sample) => risk(returns, net(sample)),
      denominatorSensitivity: (returns, sample) => sensitivity(returns, net(sample)),
      denominatorAtMost: (cap, sample) => ({ ...depth.atMost(cap, sample), drawdown: true }),
      balance(density, mass, sample) {
        const above = (constant: number): number =>
          depth.dualNorm(depthDensity(rescale(density.slice(), 1, -constant), sample), sample);
        const quotient = (constant: number): number => above(constant) / constant;
        // The largest constant is best, except for a path that never reaches a peak, on unequal probabilities.
        let constant = least(density);
        if (quotient(constant * (1 - 1e-7)) < quotient(constant)) constant = findMinimum(quotient, 0, constant);
        return [{ need: above(constant), allowance: constant, allowanceWhenFlat: mass }];
      },
    }),
  };
}
