import { addScaled, dot, pick, rescale } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import { type Affine, type Unknown, ZERO } from "../../../measures/affine";
import { type Condition, isDrawdown } from "../../../measures/conditions";
import { breakEven } from "../../../measures/sample";
import type { Tuning } from "../../settings";
import { Arena } from "./cones/arena";
import { CeilingCone } from "./cones/ceiling";
import { type Cone, type Scale, THRESHOLD_INDEX } from "./cones/cone";
import { DrawdownCone } from "./cones/drawdown";
import { HingeCone } from "./cones/hinge";
import { LinearCone } from "./cones/linear";
import { PiecewiseCone } from "./cones/piecewise";
import { PowerCone } from "./cones/power";
import { DivisorBlock } from "./divisor-block";
import { hingesOf } from "./pieces";
import { memoryNeeded } from "./memory";
import { MandateBlocks } from "./mandate-blocks";
import { applyForm, type ConeBlock, type ConicProgram } from "./program";
import { ProgramBuilder } from "./program-builder";
import { ScenarioSources } from "./scenario-sources";
import { NO_SOURCE, repeatedSource, type Source } from "./sources";
import type { StandardForm } from "../../problem/standard-form";
import { centreOf, originOf } from "../../problem/origins";
import type { Term } from "../../problem/term";
import type { WorkingSet } from "./working-set";
import { INTERIOR_POINT } from "../../settings";

/** One condition of one term, as the solver holds it. */
export interface Part {
  readonly block: ConeBlock;
  readonly condition: Condition;
  /** The condition's threshold, scale and rhs. */
  readonly couplingVariables: readonly Affine[];
  /** The scenario of each of its losses; undefined if it has them all, once each. */
  readonly rows?: Int32Array;
  /** The return that its losses are measured from. */
  readonly origin: number;
}

/** The program's unknowns that one of a condition's stands for, each with its multiple. */
type Resolver = (unknown: Unknown) => Iterable<readonly [index: number, multiple: number]>;

/** The slacks at a cold start, in a term's spread. A condition with kinks takes fewer steps from a start far from them. */
function reachOf(condition: Condition, isLimit: boolean): number {
  if (!isDrawdown(condition) && (condition.kind === "power" || condition.kind === "linear")) return 1;
  // Slacks add up over the scenarios, and a limit's large slacks would outweigh the objective in the first steps.
  if (isLimit) return 0.3;
  return isDrawdown(condition) ? 5 : 2;
}

/**
 * The program "minimise the margin by which the objective misses its level", on a working set.
 * Returns are measured from the data's centre in its unit, so that every problem has the same scale.
 */
export class Formulation {
  readonly program: ConicProgram;
  readonly mandate: MandateBlocks;
  /** For the objective, then for each limit. */
  readonly parts: Part[][];
  readonly levels: readonly number[];
  /** With a hole for each term that has no divisor. */
  readonly divisors: (DivisorBlock | undefined)[] = [];
  private readonly builder: ProgramBuilder;
  private readonly mean: number;
  private readonly sources: ScenarioSources;

  /** `conditions` are those of the objective at `level`, then of each limit. */
  constructor(
    private readonly problem: StandardForm,
    conditions: readonly (readonly Condition[])[],
    level: number,
    readonly set: WorkingSet,
    spreads: readonly number[],
    private readonly tuning: Tuning,
    workspace: Workspace,
  ) {
    const { data, mandate, objective, limits } = problem;
    const { multiplierScale } = tuning;
    workspace.reserve(memoryNeeded(problem, conditions, set));
    const builder = (this.builder = new ProgramBuilder(new Arena(workspace)));
    this.mandate = new MandateBlocks(builder, mandate, set, 0.3 * multiplierScale * spreads[0], data.unit);
    const { margin, costs } = this.mandate;
    this.sources = new ScenarioSources(data, set, costs !== undefined, workspace);

    const means = data.means.map((mean) => (mean - data.centre) / data.unit);
    const columns = set.assets.length + Number(costs !== undefined);
    const coefficients = new Float64Array(columns).fill(-1);
    coefficients.set(pick(means, set.assets));
    this.mean = builder.defined(coefficients, dot(means, this.mandate.nonbasic));

    this.levels = [level, ...limits.map((limit) => limit.level)];
    this.parts = [objective, ...limits].map((term, k) => {
      const price = (k > 0 ? multiplierScale : 1) * spreads[0];
      const margins = new Map(k === 0 ? [[margin, 1]] : []);
      if (term.divisor) {
        const worth = (size: number): number => (Math.max(this.levels[k], 0) * size) / data.unit;
        const start = (size: number): number => (price / spreads[k]) * Math.max(worth(size), 0.01);
        const block = new DivisorBlock(builder, term.divisor, set.assets, this.mandate.nonbasic, start);
        this.divisors[k] = block;
        margins.set(block.index, worth(block.size));
      }
      const own = new Map<Unknown, number>();
      const resolve: Resolver = (unknown) => {
        if (unknown.kind === "mean") return [[this.mean, 1]];
        if (unknown.kind === "margin") return margins;
        if (!own.has(unknown)) own.set(unknown, builder.unknown(unknown.kind === "spread" ? 1 : 0));
        return [[own.get(unknown)!, 1]];
      };
      return conditions[k].map((condition, index) => {
        // A term's later conditions bound a plain deviation, whatever the spread of the term itself.
        const spread = index === 0 ? spreads[k] : 1;
        const scale = { reach: spread * reachOf(condition, k > 0), price: price / spread };
        return this.place(condition, term, resolve, k, scale);
      });
    });
    this.program = builder.finish(columns, margin, conditions.slice(1).flat().some(isDrawdown));
  }

  /** The cones of each limit, and then of each weight constraint. */
  constraintCones(): Cone[][] {
    return [...this.parts.slice(1).map((own) => own.map(({ block }) => block.cone)), ...this.mandate.constraintCones()];
  }

  /** Whether this has the same blocks and scalars as an earlier one, and so can start where that ended. */
  resembles({ program }: Formulation): boolean {
    const scalars = ({ unknowns, weightCount }: ConicProgram): number => unknowns.length - weightCount;
    const kinds = ({ blocks }: ConicProgram): string => blocks.map(({ cone }) => cone.pairs.length).join();
    return scalars(program) === scalars(this.program) && kinds(program) === kinds(this.program);
  }

  /** Moves the unknowns to an earlier solve's, all but the share `cold`, and returns what does so for the cones. */
  warmFrom(earlier: Formulation, cold: number): () => void {
    const { unknowns, blocks } = this.program;
    const weights = earlier.mandate.weights(earlier.program.unknowns);
    const before = new Float64Array(unknowns.length);
    before.set(pick(weights, this.set.assets));
    before.set(earlier.program.unknowns.subarray(earlier.set.assets.length), this.set.assets.length);
    addScaled(rescale(unknowns, cold), 1 - cold, before);
    return () => blocks.forEach(({ cone }, index) => cone.blend(earlier.program.blocks[index].cone, cold));
  }

  /** Copies the point out of the workspace, after which it can only be started from. */
  retire(): void {
    for (const { cone } of this.program.blocks) cone.retire();
  }

  /** The return below which a scenario now counts toward this part's tail. */
  edgeOf({ block, origin }: Part): number {
    const form = block.forms[THRESHOLD_INDEX];
    return origin - this.problem.data.unit * (form.constant + applyForm(form, this.program.unknowns));
  }

  private place(condition: Condition, term: Term, resolve: Resolver, k: number, scale: Scale): Part {
    const { builder } = this;
    const { unit } = this.problem.data;
    const centre = centreOf(this.problem, term);
    const couplingVariables = [
      // The losses are measured from the centre, and so must their threshold be.
      condition.kind === "linear" ? ZERO : condition.threshold.plus(isDrawdown(condition) ? 0 : centre),
      condition.kind === "power" ? condition.scale : ZERO,
      condition.kind === "ceiling" ? ZERO : condition.rhs,
    ];
    const forms = couplingVariables.map(({ constant, factors }) => {
      const form = { constant, indices: [] as number[], factors: [] as number[] };
      for (const [unknown, factor] of factors) {
        if (factor === 0) continue;
        form.constant += factor * originOf(unknown, term, centre);
        for (const [index, multiple] of resolve(unknown)) {
          form.indices.push(index);
          form.factors.push(factor * multiple);
        }
      }
      form.constant /= unit;
      return form;
    });
    const placed = this.coneOf(condition, term, k, forms[1].indices.length > 0);
    let { cone } = placed;
    if (isDrawdown(condition)) cone = new DrawdownCone(cone, (breakEven(term.sample.basis) - centre) / unit);
    cone.regularisation = this.tuning.regularisation;
    // A riskiness of at most 0 has no scale at all, and is met in the limit of a vanishing one.
    if (condition.kind === "power" && forms[1].indices.length === 0) {
      forms[1].constant = Math.max(forms[1].constant, INTERIOR_POINT.leastScale);
    }
    const block = builder.block(cone, placed.source, forms, scale, condition.kind !== "ceiling");
    return { block, condition, couplingVariables, rows: placed.rows, origin: centre };
  }

  private coneOf(
    condition: Condition,
    term: Term,
    k: number,
    scaleVaries: boolean,
  ): { cone: Cone; source: Source; rows?: Int32Array } {
    const { arena } = this.builder;
    const { probabilities, unit } = this.problem.data;
    if (condition.kind === "linear") return { cone: new LinearCone(arena, 0), source: NO_SOURCE };
    if (condition.kind === "piecewise") {
      const pieces = this.set.pieces[k]!;
      const { rows, places, slopes } = hingesOf(condition, pieces);
      const masses = slopes.map((slope, j) => (slope * probabilities[rows[j]]) / 2);
      const source = repeatedSource(this.sources.of(undefined, term), rows, rescale(places, 1 / unit));
      return { cone: new PiecewiseCone(arena, masses, 0.5), source, rows };
    }
    const rows = this.set.scenarios[k];
    const [masses, source] = [rows ? pick(probabilities, rows) : probabilities, this.sources.of(rows, term)];
    if (condition.kind === "ceiling") return { cone: new CeilingCone(arena, masses.length, rows), source, rows };
    if (condition.kind === "hinge") return { cone: new HingeCone(arena, masses, condition.tail, rows), source, rows };
    return { cone: new PowerCone(arena, masses, condition.exponent, condition.twoSided ?? false, scaleVaries), source };
  }
}
