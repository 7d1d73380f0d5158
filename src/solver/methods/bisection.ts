import type { BisectionStep } from "../../model/solution";
import { type Certificate, mix } from "../certificate/certificate";
import type { Incumbent } from "../incumbent";
import { BISECTION } from "../settings";

const MOST_OPENING_LEVELS = 40;
/** From a near start, Newton's method closes the gap in about this many levels if it is going to. */
const MOST_NEWTON_LEVELS = 6;

/**
 * Minimises the margin by which this level is missed, and offers the result to the incumbent. Undefined if the method
 * gave up.
 */
export type LevelSolver = (level: number) => Certificate | undefined;

/** A level just beyond the best portfolio either proves it optimal or, by Newton's method, yields a much better one. */
export function justBeyond({ upper, aim, problem }: Incumbent): number {
  return Math.min(upper - aim / 2, problem.objective.duality.highest ?? Infinity);
}

/** Dinkelbach's method, which needs no bracket. */
export function descend(incumbent: Incumbent, solveAt: LevelSolver, settled: () => boolean): void {
  let before = Infinity;
  for (let tries = 0; tries < MOST_NEWTON_LEVELS && incumbent.upper < before && !settled(); tries++) {
    before = incumbent.upper;
    if (!solveAt(justBeyond(incumbent))) return;
  }
}

/**
 * The paper's bisection, with levels as risks. Each step settles whether the middle of the bracket can be
 * reached, so the bracket at least halves. It usually does far better, since every feasibility problem
 * yields a portfolio and a dual bound that the incumbent keeps.
 */
export function bisect(incumbent: Incumbent, solveAt: LevelSolver, settled: () => boolean): BisectionStep[] {
  const { objective, data } = incumbent.problem;
  const { measure, duality, reporting } = objective;
  const steps: BisectionStep[] = [];
  let excluded: Certificate | undefined;
  let failed = false;

  const test = (level: number): void => {
    const certificate = failed ? undefined : solveAt(level);
    if (!certificate) failed = true;
    else if (certificate.surplus >= 0) excluded = certificate;
    else if (excluded && excluded.surplus > 0 && !incumbent.closed) {
      // The dual objective is concave, so the mixture whose surplus is just above 0 rules out a nearer level.
      const share = Math.min(
        (-BISECTION.mixtureMargin * certificate.surplus) / (excluded.surplus - certificate.surplus),
        1,
      );
      incumbent.offerDual(mix(excluded, certificate, share), -Infinity);
    }
  };

  const stride = (from: number): number => Math.max(Math.abs(from), measure.units === "ratio" ? 0.05 : data.unit);
  // Without a portfolio, ask for less until one is found.
  for (let tries = 0; !incumbent.portfolio && !settled() && tries < MOST_OPENING_LEVELS; tries++) {
    const level = incumbent.lower + stride(incumbent.lower);
    if (!(level < (duality.highest ?? Infinity))) break;
    test(level);
    if (incumbent.lower < level) break;
  }

  // Open the bracket: reach further until a level is out of reach.
  const isOpen = (): boolean => {
    const { lower, upper } = incumbent;
    return (
      Number.isFinite(lower) &&
      Number.isFinite(reporting.value(lower)) &&
      upper - lower <= BISECTION.widestBracket * stride(upper)
    );
  };
  for (let tries = 0; !isOpen() && !settled() && tries < MOST_OPENING_LEVELS; tries++) {
    const upper = Math.min(incumbent.upper, duality.highest ?? Infinity);
    const further = upper - stride(upper);
    const level = Math.max(further, (upper + incumbent.lower) / 2);
    if (!Number.isFinite(level) || incumbent.unbounded) return steps;
    test(level);
    if (incumbent.upper > level && !isOpen()) return steps;
  }

  // The bracket is halved as people see it, which for a few measures is not as a risk.
  const [shown, hidden] = measure.reporting ? [reporting.value, reporting.risk] : [Number, Number];
  const width = (tolerance: number): number => Math.abs(shown(incumbent.upper) - shown(incumbent.upper - tolerance));
  const most = Math.max(Math.ceil(Math.log2(width(incumbent.upper - incumbent.lower) / width(incumbent.tolerance))), 1);
  while (!settled() && steps.length < most && most < Infinity) {
    const { lower, upper } = incumbent;
    const level = hidden((shown(lower) + shown(upper)) / 2);
    // A bracket that closes around the middle has reached it to within the tolerance.
    const decided = (): boolean => incumbent.upper <= level || incumbent.lower >= level || incumbent.closed;
    // The level just beyond the best portfolio is tested first, since that usually settles the middle too.
    test(justBeyond(incumbent));
    if (!decided() && !settled()) test(level);
    if (!decided()) break;
    steps.push({ lower, upper, level, feasible: incumbent.lower < level });
  }
  return steps;
}
