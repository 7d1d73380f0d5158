import { addForm, type SparseForm } from "./frame";
import type { QuadraticProgram } from "./program";

/** What a block's multipliers say about its term. */
export interface Pricing {
  readonly density: Float64Array;
  /** Minus the Lagrangian's slope in the term's mean, and in its margin. */
  mean: number;
  margin: number;
}

/** One condition or weight constraint, as rows of a program. */
export interface ActiveSetBlock {
  /** Its scenarios' rows, which join the program as they come near their kinks. */
  readonly tail?: Tail;
  readonly hasDenseRow: boolean;
  readonly curve?: Curve;
  /** `row` is its dense row, if it has one. */
  write(program: QuadraticProgram, row: number): void;
  price?(multipliers: Float64Array, row: number, pricing: Pricing): void;
}

/** Rows that each keep to one side of a threshold, of which the program holds those nearest to it. */
export interface Tail {
  /** For each row, its entry in the program; or 0. */
  readonly entries: Int32Array;
  /** For each row that is not in the program: −1 if it counts as above the threshold, else 1. */
  readonly sides: Float64Array;
  /** About the share of the rows that are above it or near it. */
  readonly share: number;
  excessesAt(point: Float64Array): Float64Array;
  /** Writes these rows at their entries. */
  bring(rows: Int32Array): void;
}

/** A smooth convex function of the unknowns, which a dense row stands for by its tangent. */
export interface Curve {
  /** Returns its value, and adds its gradient to `normal`. */
  touch(point: Float64Array, normal: Float64Array): number;
  /**
   * Adds `multiplier` × its second derivatives at the point last touched. If `cautious`, adds those of a quadratic
   * that lies above it, where it has one.
   */
  addCurvature(matrix: Float64Array, stride: number, multiplier: number, cautious: boolean): void;
}

/** Allows for a form that enters the Lagrangian with this slope. */
export function priceForm(pricing: Pricing, { source }: SparseForm, slope: number): void {
  pricing.mean -= slope * source.factorOf("mean");
  pricing.margin -= slope * source.factorOf("margin");
}

/** rhs ≥ 0. */
export class LinearBlock implements ActiveSetBlock {
  readonly hasDenseRow = true;

  constructor(private readonly rhs: SparseForm) {}

  write(program: QuadraticProgram, row: number): void {
    addForm(program.normal(row), -1, this.rhs);
    program.constants[row] -= this.rhs.constant;
  }

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    priceForm(pricing, this.rhs, -multipliers[row]);
  }
}
