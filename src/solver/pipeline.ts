// The stages of one convex or quasiconvex solve, in order. docs/internals/algorithms.md says what each is for.
import type { SolveControls } from "../model/problem";
import type { BisectionStep, Solution } from "../model/solution";
import { type Certificate, certify } from "./certificate/certificate";
import { Incumbent } from "./incumbent";
import { canFollow, suitsBlocks, winsCold } from "./methods/active-set/scope";
import { ActiveSetSolver } from "./methods/active-set/solver";
import { attemptActiveSet, attemptInteriorPoint, type Method } from "./methods/attempt";
import { offerByBlocks, suitsTangency } from "./methods/block-pivoting/method";
import { offerBySplitting, suitsSplitting } from "./methods/factor-splitting";
import { InteriorPointSolver } from "./methods/interior-point/solver";
import type { WarmStart } from "./methods/interior-point/warm-start";
import type { Start } from "./methods/start";
import { shouldStop, type TerminationCriteria } from "./methods/termination";
import type { StandardForm } from "./problem/standard-form";
import { loosen, promisedGap } from "./problem/tolerances";
import { dualRefinement } from "./recovery/dual-refinement";
import { feasibilityRestoration } from "./recovery/feasibility-restoration";
import { gradientDensity } from "./recovery/gradient-density";
import { ratioWithCash } from "./recovery/ratio-with-cash";
import type { Recovery } from "./recovery/recovery";
import { ACTIVE_SET, TUNINGS, type Tuning } from "./settings";

export type { Start };

export interface Plan extends TerminationCriteria, Pick<SolveControls, "onStage"> {
  /** By default, "dual" if the objective is convex. */
  readonly method?: Method | "auto";
  /** Where a neighbouring solve ended. */
  readonly start?: Start;
  /** Likewise for the interior-point method, if the two problems differ only in their limits' levels. */
  readonly warmStart?: WarmStart;
  readonly tunings?: readonly Tuning[];
  /** Whether the answer's shadow prices will be reported, so that a method should test if its multipliers are unique. */
  readonly reportsPrices?: boolean;
}

/** What a method has reached. */
interface Progress {
  readonly incumbent: Incumbent;
  readonly iterations: number;
  readonly start?: Start;
  /** Whether the multiplier of a constraint, counting the limits first, is known to be the only optimal one. */
  isUnique?(index: number): boolean;
}

interface Stage {
  readonly name: string;
  applies(pipeline: Pipeline): boolean;
  run(pipeline: Pipeline): void;
}

/** A method that either proves the optimum or leaves nothing behind. `offer` returns its number of iterations. */
const allOrNothing = (name: string, suits: Stage["applies"], offer: (incumbent: Incumbent) => number): Stage => ({
  name,
  applies: suits,
  run(pipeline) {
    const incumbent = new Incumbent(pipeline.firstProblem);
    const iterations = offer(incumbent);
    if (incumbent.closed) pipeline.keep({ incumbent, iterations }, []);
  },
});

/** A ratio solved without a start shows its bisection steps, and so must take them. */
const blockPivoting = allOrNothing(
  "block pivoting",
  ({ method, plan, firstProblem }) =>
    method === "dual" ? suitsBlocks(firstProblem) : !!plan.start && suitsTangency(firstProblem),
  offerByBlocks,
);

const factorSplitting = allOrNothing(
  "factor splitting",
  ({ method, plan, firstProblem }) => method === "dual" && suitsSplitting(firstProblem, plan.start),
  offerBySplitting,
);

const activeSet: Stage = {
  name: "active set",
  applies: ({ plan, firstProblem }) => (plan.start ? canFollow(firstProblem) : winsCold(firstProblem)),
  run(pipeline) {
    const { plan, method, firstProblem } = pipeline;
    const solver = new ActiveSetSolver(new Incumbent(firstProblem), plan.start, plan);
    const steps = attemptActiveSet(solver, method, plan);
    // Among equal optima this method finds a vertex, such as all in one of two identical assets. People expect the
    // middle, which the interior-point method finds.
    const isArbitrary = !plan.start && solver.incumbent.closed && !solver.isUnique();
    if (steps && !(isArbitrary && firstProblem.data.assets <= ACTIVE_SET.mostAssetsToCentre))
      pipeline.keep(solver, steps);
  },
};

const interiorPoint = (tuning: Tuning): Stage => ({
  name: `interior point, ${tuning.name}`,
  applies: () => true,
  run(pipeline) {
    const solver = pipeline.interiorPointFor(tuning);
    pipeline.keep(solver, attemptInteriorPoint(solver, pipeline.method, pipeline.plan));
  },
});

const recovery = ({ name, applies, run }: Recovery): Stage => ({
  name,
  applies: ({ incumbent }) => applies(incumbent),
  run: ({ incumbent }) => run(incumbent, (problem) => new Pipeline(problem).incumbent),
});

/** A portfolio of the loosened problem may be better than the stated problem's bound, which then proves it optimal. */
const statedBound = (loosened: Tuning): Stage => ({
  name: "bound without allowances",
  applies: ({ incumbent }) => Boolean(incumbent.portfolio),
  run(pipeline) {
    const solver = pipeline.interiorPointFor(loosened);
    for (const dual of pipeline.certificates) solver.incumbent.boundExactly(pipeline.problem, dual);
    pipeline.keep(solver, []);
  },
});

const RECOVERIES = [feasibilityRestoration, ratioWithCash, dualRefinement, gradientDensity].map(recovery);

/** The first attempt ends at the first of these stages whose result is kept. */
const firstAttempt = ([tuning]: readonly Tuning[]): Stage[] => [
  blockPivoting,
  factorSplitting,
  activeSet,
  interiorPoint(tuning),
];

/** The retries end as soon as the gap is within the tolerance. */
const retries = ([, ...tunings]: readonly Tuning[]): Stage[] => [
  ...RECOVERIES,
  ...tunings.flatMap((tuning) => [interiorPoint(tuning), ...RECOVERIES]),
  ...tunings.slice(-1).map(statedBound),
];

/** One solve. The first attempt is made at once, and the slower retries when the caller asks for them. */
export class Pipeline {
  readonly method: Method;
  /** The problem that the first attempt works on: loosened, if the first tuning says so. */
  readonly firstProblem: StandardForm;
  private readonly tunings: readonly Tuning[];
  private readonly remaining: Stage[];
  /** The method that has come closest, and its bisection steps. */
  private best?: Progress;
  private steps: BisectionStep[] = [];
  /** By whether the problem is loosened. Each solver keeps its incumbent from one tuning to the next. */
  private readonly solvers = new Map<boolean, InteriorPointSolver>();

  constructor(
    readonly problem: StandardForm,
    readonly plan: Plan = {},
  ) {
    const { method = "auto", tunings = TUNINGS } = plan;
    const { name, shape } = problem.objective.measure;
    if (method === "dual" && shape !== "convex") {
      throw new RangeError(`The dual method needs a convex objective, and ${name} is not.`);
    }
    this.method = method !== "auto" ? method : shape === "convex" ? "dual" : "bisection";
    [this.tunings, this.remaining] = [tunings, retries(tunings)];
    this.firstProblem = tunings[0].loosened ? loosen(problem) : problem;
    this.runUntil(firstAttempt(tunings), () => this.best !== undefined);
  }

  retry(): this {
    this.runUntil(this.remaining, () => this.isFinished());
    return this;
  }

  get incumbent(): Incumbent {
    return this.best!.incumbent;
  }

  /** The best certificate of each interior-point solver. */
  get certificates(): Certificate[] {
    return [...this.solvers.values()].flatMap(({ incumbent }) => incumbent.certificate ?? []);
  }

  /** For a neighbouring solve. */
  get start(): Start | undefined {
    const point = this.incumbent.portfolio ?? this.incumbent.latest;
    return this.best!.start ?? (point && { weights: point.weights });
  }

  /** How the incumbent was reached. The steps' levels are risks. */
  get effort(): Pick<Solution, "method" | "iterations" | "steps"> {
    const { method, problem } = this;
    // Steps that only add digits beyond the promised tolerance are no part of the paper's count.
    const steps = this.steps.filter(({ lower, upper }, k) => k === 0 || upper - lower > promisedGap(problem, upper));
    return { method, steps, iterations: method === "dual" ? this.best!.iterations : steps.length };
  }

  isUnique(index: number): boolean {
    return this.best!.isUnique?.(index) ?? false;
  }

  /** Keeps a method's result, unless another has come closer. */
  keep(progress: Progress, steps: BisectionStep[]): void {
    const gapOf = ({ incumbent }: Progress): number => incumbent.upper - incumbent.lower;
    const { best } = this;
    if (progress === best) this.steps = [...this.steps, ...steps];
    else if (!best?.incumbent.portfolio || gapOf(progress) < gapOf(best) || progress.incumbent.unbounded)
      [this.best, this.steps] = [progress, steps];
  }

  /** The interior-point solver for this tuning, told of the best that is known so far. */
  interiorPointFor(tuning: Tuning): InteriorPointSolver {
    const { problem, plan, solvers, best } = this;
    const warmStart = tuning.loosened === this.tunings[0].loosened ? plan.warmStart : undefined;
    const solver =
      solvers.get(tuning.loosened) ??
      new InteriorPointSolver(tuning.loosened ? loosen(problem) : problem, warmStart, plan.reportsPrices);
    solvers.set(tuning.loosened, solver);
    solver.tuning = tuning;
    if (best && best !== solver) solver.incumbent.learn(best.incumbent);
    return solver;
  }

  private runUntil(stages: Stage[], isDone: () => boolean): void {
    while (stages.length > 0 && !isDone()) {
      const stage = stages.shift()!;
      if (!stage.applies(this)) continue;
      stage.run(this);
      traceStage(this.problem, this.plan, stage.name, this.best?.incumbent);
    }
  }

  private isFinished(): boolean {
    const { incumbent, problem, plan } = this;
    if (incumbent.upper - incumbent.lower <= incumbent.tolerance || incumbent.unbounded) return true;
    if (incumbent.portfolio || !incumbent.infeasibility) return shouldStop(incumbent, plan);
    // Limits that are out of reach by less than their allowance can still be met, so the proof must cover loosened ones.
    return certify(loosen(problem), incumbent.infeasibility, 0).infeasible;
  }
}

export function traceStage(
  { objective: { reporting } }: StandardForm,
  { onStage }: Plan,
  stage: string,
  { upper = Infinity, lower = -Infinity }: { upper?: number; lower?: number } = {},
): void {
  const shown = (risk: number): number => (Number.isFinite(risk) ? reporting.value(risk) : risk);
  onStage?.({ stage, value: shown(upper), bound: shown(lower) });
}
