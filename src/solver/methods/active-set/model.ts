import { dot, rescale } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import { type Condition } from "../../../measures/conditions";
import { standardDeviation } from "../../../measures/statistics";
import { activeBoundOf } from "../../problem/bounds";
import { normaliser, sumAt } from "../../../model/constraints/constraint";
import type { StandardForm } from "../../problem/standard-form";
import { type Point, seenBy } from "../../problem/term";
import type { Candidate } from "../../certificate/candidate";
import { Basis } from "./basis";
import { type ActiveSetBlock, LinearBlock, type Pricing } from "./block";
import { MomentBlock } from "./moments";
import type { Start } from "../start";
import { Frame, Unknowns } from "./frame";
import { type Ending, ParametricMethod } from "./method";
import { QuadraticProgram } from "./program";
import { BASIC, PARKED } from "./ratio-test";
import { definingBlocks, constraintBlock } from "./restrictions";
import { Sqp, type Tangent } from "./sqp";
import { mostRows, NearestRows } from "./screen";
import { TailBlock } from "./tails";
import { ACTIVE_SET } from "../../settings";

/** The part of a problem that a model holds, and what is expected of the optimum. */
export interface Setup {
  readonly point: Point;
  /** The working set. The other assets keep their weights. */
  readonly assets: Int32Array;
  /** For the objective, then each limit. */
  readonly conditions: readonly (readonly Condition[])[];
  /** About how far the losses have to move, as a share of their standard deviation. */
  readonly distance: number;
  /** The range, about its value at the start, beyond which the margin is of no interest. */
  readonly margins: readonly [number, number];
  readonly hints?: Start;
  /** Where the hints do not say: about what a unit of each limit's margin is worth to the objective. */
  readonly limitPrices: () => readonly number[];
}

/** The program "minimise the margin by which the objective misses its level", on a working set. */
export class Model {
  readonly method: ParametricMethod;
  private readonly unknowns: Unknowns;
  private readonly frames: Frame[];
  /** For the objective, then each limit. */
  private readonly terms: ActiveSetBlock[][];
  private readonly constraints: ActiveSetBlock[];
  private readonly rows = new Map<ActiveSetBlock, number>();
  private readonly program: QuadraticProgram;
  private readonly tangents: Tangent[] = [];

  constructor(
    private readonly problem: StandardForm,
    private readonly setup: Setup,
    workspace: Workspace,
  ) {
    const { mandate, objective, limits } = problem;
    const { point, assets, conditions } = setup;
    const paid = mandate.costs ? sumAt(mandate.costs, point.weights) : 0;
    const unknowns = (this.unknowns = new Unknowns(problem, assets, point, paid));
    this.frames = [objective, ...limits].map((term) => new Frame(unknowns, term));
    this.terms = this.frames.map((frame, k) => conditions[k].map((condition) => this.blockOf(frame, condition)));
    this.constraints = mandate.constraints.map((constraint) => constraintBlock(unknowns, constraint));
    const blocks = [...definingBlocks(unknowns), ...this.terms.flat(), ...this.constraints];

    const size = unknowns.start.length;
    const total = (count: (block: ActiveSetBlock) => number): number =>
      blocks.reduce((all, block) => all + count(block), 0);
    const tails = blocks.flatMap((block) => block.tail ?? []);
    const [scenarios, denseRows] = [mostRows(tails, size), total((block) => Number(block.hasDenseRow))];
    const curved = blocks.some(({ curve }) => curve);
    const capacity = Math.min(size + Math.min(size, scenarios + denseRows) + 2, ACTIVE_SET.largestBasis);
    workspace.reserve(QuadraticProgram.memory(size, scenarios, denseRows, curved) + Basis.memory(capacity));
    const program = new QuadraticProgram(workspace, size, scenarios, denseRows, unknowns.margin, curved);
    this.program = program;
    assets.forEach(
      (asset, j) => ([program.lower[j], program.upper[j]] = [mandate.minimum[asset], mandate.maximum[asset]]),
    );
    let row = program.firstRow;
    for (const block of blocks) {
      this.rows.set(block, row);
      block.write(program, row);
      if (block.curve) this.tangents.push({ curve: block.curve, row, multiplier: 0 });
      row += Number(block.hasDenseRow);
    }
    this.method = new ParametricMethod(workspace, program, capacity, new NearestRows(program, tails));
  }

  prices(): Pick<Start, "termPrices" | "mandatePrices"> {
    const priceOf = (block: ActiveSetBlock): number =>
      block.hasDenseRow ? this.method.current.values[this.rowOf(block)] : 0;
    return {
      termPrices: this.terms.map((blocks) => blocks.map(priceOf)),
      mandatePrices: this.constraints.map(priceOf),
    };
  }

  /** The net price at which the working set's weights are bought and sold: the budget's multiplier. */
  budgetMultiplier(ending: Ending): number {
    const { data } = this.problem;
    const { values } = ending === "infeasible" ? this.method.ray : this.method.current;
    return data.unit * values[this.program.firstRow];
  }

  solve(accuracy: number, mostWork: number): Ending {
    const { program, method, tangents, setup } = this;
    program.origin.set(this.unknowns.start.map((value) => value || 0));
    const { goal, origin } = program;
    [program.lower[goal], program.upper[goal]] = setup.margins.map((margin) => origin[goal] + margin);
    origin[goal] = Math.min(origin[goal], program.upper[goal]);
    const earlier = this.earlierPrices();
    const expected = new Set(this.terms[0].flatMap((block) => (block.hasDenseRow ? this.rowOf(block) : [])));
    if (!setup.hints) for (const { row } of program.kinks) expected.add(row);
    for (const [row, price] of earlier) if (price > 0) expected.add(row);
    const sqp = new Sqp(program, method, tangents);
    if (tangents.length > 0) {
      if (!sqp.touch()) return "failed";
      for (const tangent of tangents) {
        const isSlack =
          earlier.get(tangent.row) === 0 &&
          dot(program.normal(tangent.row), program.origin) + program.constants[tangent.row] < 0;
        tangent.multiplier = isSlack ? 0 : earlier.get(tangent.row) || this.firstPrice(tangent);
      }
      sqp.bend(earlier.size === 0);
    }
    method.begin(program.origin, expected);
    const { data, objective } = this.problem;
    const spread =
      program.length > program.firstScenario
        ? standardDeviation(seenBy(objective, setup.point.returns), data.probabilities)
        : 0;
    const clearance = setup.distance * Math.max(spread / data.unit, 0.01);
    return tangents.length > 0 ? sqp.solve(clearance, accuracy, mostWork) : method.solve(clearance, mostWork);
  }

  /** The point reached, with its multipliers or, if the program is infeasible, those that show it. */
  candidate(ending: Ending): Candidate {
    const { problem, method, unknowns } = this;
    const { data, mandate } = problem;
    const { values } = method.current;
    const duals = ending === "infeasible" ? method.ray.values : values;
    const [weights, activeBounds] = [unknowns.nonbasic.slice(), unknowns.nonbasic.slice()];
    unknowns.assets.forEach((asset, j) => {
      weights[asset] = values[j];
      const isFree = method.states[j] === BASIC || method.states[j] === PARKED;
      activeBounds[asset] = isFree ? activeBoundOf(values[j], this.program.from[j], this.program.to[j]) : values[j];
    });
    const pricings = this.terms.map((blocks) => {
      const pricing: Pricing = { density: new Float64Array(data.count), mean: 0, margin: 0 };
      for (const block of blocks) block.price?.(duals, this.rowOf(block), pricing);
      return pricing;
    });
    const densities = pricings.map(({ density, mean }) => (mean === 0 ? density : rescale(density, 1, mean)));
    const multipliers = Float64Array.from(this.constraints, (block, j) => {
      const multiplier = duals[this.rowOf(block)];
      return Math.abs(multiplier) < ACTIVE_SET.leastMultiplier
        ? 0
        : normaliser(mandate.constraints[j]) * data.unit * multiplier;
    });
    return {
      weights,
      activeBounds: ending !== "infeasible" ? activeBounds : undefined,
      densities,
      multipliers,
      limitPrices: pricings.slice(1).map(({ margin }) => margin),
    };
  }

  private blockOf(frame: Frame, condition: Condition): ActiveSetBlock {
    if (condition.kind === "linear") return new LinearBlock(frame.formOf(condition.rhs));
    if (condition.kind === "power") return new MomentBlock(frame, condition);
    if (condition.kind === "piecewise") throw new RangeError("The active-set method takes no piecewise loss.");
    const threshold = frame.formOf(condition.threshold.plus(frame.centre));
    if (condition.kind === "ceiling") return new TailBlock(frame, threshold);
    return new TailBlock(frame, threshold, frame.formOf(condition.rhs), condition.tail);
  }

  /** The hinted multipliers, by dense row. */
  private earlierPrices(): Map<number, number> {
    const { termPrices = [], mandatePrices } = this.setup.hints ?? {};
    const prices = new Map<number, number>();
    const take = (blocks: ActiveSetBlock[], hinted?: readonly number[]): void => {
      if (hinted?.length === blocks.length)
        blocks.forEach((block, j) => block.hasDenseRow && prices.set(this.rowOf(block), hinted[j]));
    };
    this.terms.forEach((blocks, k) => take(blocks, termPrices[k]));
    take(this.constraints, mandatePrices);
    return prices;
  }

  private rowOf(block: ActiveSetBlock): number {
    return this.rows.get(block)!;
  }

  private firstPrice({ row }: Tangent): number {
    const k = this.terms.findIndex((blocks) => blocks.some((block) => block.hasDenseRow && this.rowOf(block) === row));
    const price = k < 0 ? 0.01 : k === 0 ? 1 : this.setup.limitPrices()[k - 1];
    if (k < 0 || this.terms[k].length === 1) return price;
    // A ratio's denominator is priced through the linear row before it.
    const [own, linear] = [row, this.rowOf(this.terms[k][0])].map((at) =>
      this.program.normal(at).subarray(this.unknowns.mean + 1),
    );
    return price * (Math.abs(dot(own, linear)) || 1);
  }
}
