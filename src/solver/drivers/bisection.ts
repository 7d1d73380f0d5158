import { type Certificate, mix } from "../proof/certificate";
import type { BisectionStep } from "../problem/outcome";
import type { Search } from "../interior-point/search";

/** Beyond this a ratio's denominator is rounding noise, and the ratio counts as unbounded. */
export const UNBOUNDED = 1e8;

/**
 * The paper's bisection, with levels as risks. Each step settles whether the middle of the bracket can be
 * reached, so the bracket at least halves. It usually does far better, since every feasibility problem
 * yields a portfolio and a dual bound that the incumbent keeps.
 */
export function bisect(search: Search): BisectionStep[] {
  const { incumbent, task } = search;
  const { objective } = task;
  const steps: BisectionStep[] = [];
  const highest = objective.duality.highest ?? Infinity;
  let excluded: Certificate | undefined;

  const test = (level: number): void => {
    const certificate = search.solveAt(level, true);
    if (certificate.surplus >= 0) excluded = certificate;
    else if (excluded && excluded.surplus > 0 && !incumbent.closed) {
      // The dual objective is concave, so the mixture whose surplus is just above 0 rules out a nearer level.
      const share = Math.min((-1.001 * certificate.surplus) / (excluded.surplus - certificate.surplus), 1);
      incumbent.offerMultipliers(mix(excluded, certificate, share), -Infinity);
    }
  };

  // Open the bracket: reach further until a level is out of reach.
  for (let tries = 0; incumbent.lower === -Infinity && tries < 40; tries++) {
    const upper = Math.min(incumbent.upper, highest);
    const level = upper - Math.max(Math.abs(upper), objective.measure.units === "ratio" ? 0.05 : task.market.unit);
    if (!Number.isFinite(level) || (objective.measure.units === "ratio" && upper < -UNBOUNDED)) return steps;
    test(level);
    if (incumbent.upper > level && incumbent.lower === -Infinity) return steps;
  }

  const most = Math.max(Math.ceil(Math.log2((incumbent.upper - incumbent.lower) / incumbent.tolerance)), 1);
  while (!incumbent.closed && steps.length < most && most < Infinity) {
    const { lower, upper } = incumbent;
    const level = (lower + upper) / 2;
    const settled = (): boolean => incumbent.upper <= level || incumbent.lower >= level;
    // A level just beyond the best portfolio either proves it optimal or, by Newton's method, yields a much
    // better one. That mostly settles the middle too.
    test(Math.min(upper - incumbent.aim / 2, highest));
    if (!settled() && !incumbent.closed) test(level);
    // A bracket that closes around the middle has reached it to within the tolerance.
    if (!settled() && !incumbent.closed) break;
    steps.push({ lower, upper, level, feasible: incumbent.lower < level });
  }
  return steps;
}
