import { greatest } from "../../../../algebra/vectors";
import type { Arena } from "./arena";
import type { Pairs } from "./pairs";
import { INTERIOR_POINT } from "../../../settings";

/** A cone's coupling variables, which link it to the whole problem: a Condition's three scalars, and its multiplier κ. */
export const THRESHOLD_INDEX = 0;
export const SCALE_INDEX = 1;
export const RHS_INDEX = 2;
export const MULTIPLIER_INDEX = 3;
export const COUPLING_COUNT = 4;

/** The sizes of a cone's slacks and of its multiplier at a cold start. */
export interface Scale {
  readonly reach: number;
  readonly price: number;
}

/**
 * One condition's part of the Newton system. A cone sees a vector of losses L and its coupling variables y, keeps every
 * per-scenario unknown to itself, and eliminates them. What is left is linear in the steps dL and dy:
 *
 *     the multipliers of the losses, after the step:     gradient + hessian × dL + Σⱼ columns[j] × dyⱼ
 *     the Lagrangian's slope in coupling variable j, after the step:  couplingGradient[j] + columns[j] · dL + Σₖ coupling[j][k] × dyₖ
 *
 * so its cost is linear in the number of scenarios. docs/internals/algorithms.md has the derivation.
 */
export abstract class Cone {
  /** Whether its equations are linear, apart from complementarity. */
  readonly linear: boolean = true;
  abstract readonly pairs: readonly Pairs[];
  /** The multipliers of the losses: probability × density. */
  abstract readonly multipliers: Float64Array;
  /** The Lagrangian's slope in each coupling variable now. */
  readonly slopes = new Float64Array(COUPLING_COUNT);
  /** Its residuals, each priced by its multiplier. */
  error = 0;
  /**
   * The dual regularisation. A scenario at a kink has a huge Hessian entry, which only drowns the digits of the others.
   * Its equation may be missed by this much per unit of change in its multiplier, which vanishes as the steps do.
   */
  regularisation = 0;

  /** The diagonal of the Hessian in the losses. */
  readonly hessian: Float64Array;
  /** If set, the hessian acts on running totals of dL that decay by these factors. */
  readonly decay?: Float64Array;
  /** One for each coupling variable, and none for a variable that the losses do not depend on. */
  readonly columns: Float64Array[] = [];
  readonly coupling = new Float64Array(COUPLING_COUNT * COUPLING_COUNT);
  readonly gradient: Float64Array;
  readonly couplingGradient = new Float64Array(COUPLING_COUNT);

  constructor(
    readonly arena: Arena,
    readonly size: number,
  ) {
    this.hessian = this.vector();
    this.gradient = this.vector();
  }

  /** Picks a point well inside the cone, at the scale given. It need not meet the equations. */
  abstract start(losses: Float64Array, couplingVariables: Float64Array, scale: Scale): void;
  /** Sets the slopes, error, hessian, columns and coupling at the current point. */
  abstract linearise(losses: Float64Array, couplingVariables: Float64Array): void;
  /** Sets the gradients for the pairs' targets. */
  abstract reduce(): void;
  /** Recovers the steps of its own unknowns. */
  abstract expand(lossSteps: Float64Array, couplingSteps: Float64Array): void;

  /** The multipliers, with 0 for the rows that are clearly slack. */
  bindingMultipliers(): Float64Array {
    const { multipliers } = this;
    const gaps = this.pairs.find(({ dual }) => dual === multipliers);
    if (!gaps) return multipliers;
    const [binding, scale] = [multipliers.slice(), INTERIOR_POINT.clearlySlack * greatest(multipliers)];
    for (let s = 0; s < binding.length; s++) if (binding[s] < scale * gaps.slack[s]) binding[s] = 0;
    return binding;
  }

  advance(primalLength: number, dualLength: number): void {
    for (const pairs of this.pairs) pairs.advance(primalLength, dualLength);
  }

  /** Copies what a warm start needs out of the arena. Nothing else may be asked of the cone afterward. */
  retire(): void {
    for (const pairs of this.pairs) pairs.retire();
  }

  /** A warm start from the same condition's cone in an earlier solve. */
  blend(earlier: this, cold: number): void {
    this.pairs.forEach((pairs, index) => pairs.blend(earlier.pairs[index], cold));
  }

  protected vector(): Float64Array {
    return this.arena.vector(this.size);
  }

  protected couple(first: number, second: number, value: number): void {
    this.coupling[first * COUPLING_COUNT + second] = this.coupling[second * COUPLING_COUNT + first] = value;
  }
}
