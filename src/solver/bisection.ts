import { type Certificate, mix } from "./certificate";
import type { BisectionStep } from "./outcome";
import type { Search } from "./search";

/** Beyond this a ratio's denominator is rounding noise, and the ratio counts as unbounded. */
export const UNBOUNDED = 1e8;

/**
 * The paper's bisection, with levels as risks. Each step settles whether the middle of the bracket can be
 * reached, so the bracket at least halves. It usually does far better, since every feasibility problem
 * yields a portfolio and a dual bound that the ledger keeps.
 */
export function bisect(search: Search): BisectionStep[] {
  const { ledger, task } = search;
  const { objective } = task;
  const steps: BisectionStep[] = [];
  const highest = objective.duality.highest ?? Infinity;
  let excluded: Certificate | undefined;

  const test = (level: number): void => {
    const certificate = search.solveAt(level, true);
    if (certificate.surplus >= 0) excluded = certificate;
    else if (excluded && excluded.surplus > 0 && !ledger.closed) {
      // The dual objective is concave, so the mixture whose surplus is just above 0 rules out a nearer level.
      const share = Math.min((-1.001 * certificate.surplus) / (excluded.surplus - certificate.surplus), 1);
      ledger.offerMultipliers(mix(excluded, certificate, share), -Infinity);
    }
  };

  // Open the bracket: reach further until a level is out of reach.
  for (let tries = 0; ledger.lower === -Infinity && tries < 40; tries++) {
    const upper = Math.min(ledger.upper, highest);
    const level = upper - Math.max(Math.abs(upper), objective.measure.units === "ratio" ? 0.05 : task.market.unit);
    if (!Number.isFinite(level) || (objective.measure.units === "ratio" && upper < -UNBOUNDED)) return steps;
    test(level);
    if (ledger.upper > level && ledger.lower === -Infinity) return steps;
  }

  const most = Math.max(Math.ceil(Math.log2((ledger.upper - ledger.lower) / ledger.tolerance)), 1);
  while (!ledger.closed && steps.length < most && most < Infinity) {
    const { lower, upper } = ledger;
    const level = (lower + upper) / 2;
    const settled = (): boolean => ledger.upper <= level || ledger.lower >= level;
    // A level just beyond the best portfolio either proves it optimal or, by Newton's method, yields a much
    // better one. That mostly settles the middle too.
    test(Math.min(upper - ledger.aim / 2, highest));
    if (!settled() && !ledger.closed) test(level);
    // A bracket that closes around the middle has reached it to within the tolerance.
    if (!settled() && !ledger.closed) break;
    steps.push({ lower, upper, level, feasible: ledger.lower < level });
  }
  return steps;
}
