import type { PowerCondition } from "../../../measures/conditions";
import { addForm, type SparseForm, type Frame, valueOf } from "./frame";

/**
 * The quadratic curve says ‖u‖² ≤ z² + 2z × room, with u taken from the curve's lowest point. Where the scale z may
 * vary, that comes to ‖u‖ ≤ z + room, which needs no unknown for z.
 */
export class Norm {
  readonly cap: SparseForm;
  /** 1 / z at the point last measured. It is 0 at the tip of the cone, where there is no tangent. */
  reciprocal = 0;
  /** The scale, if it is fixed. */
  private readonly fixed?: number;

  constructor(
    private readonly frame: Frame,
    { scale, rhs }: PowerCondition,
  ) {
    if (scale.factors.size === 0) this.fixed = scale.constant / frame.unknowns.problem.data.unit;
    this.cap = frame.formOf(this.fixed === undefined ? rhs.plus(scale) : rhs);
  }

  /** Starts the cap at what this ‖u‖² needs. */
  settle(square: number): void {
    this.frame.unknowns.settle(this.cap, this.used(square));
  }

  /** Returns by how much the cap is exceeded, and adds the cap's part of the gradient. */
  measure(square: number, point: Float64Array, normal?: Float64Array): number {
    const scale = this.fixed ?? Math.sqrt(square);
    this.reciprocal = scale > 0 ? 1 / scale : 0;
    if (normal) addForm(normal, -1, this.cap);
    return this.used(square) - valueOf(this.cap, point);
  }

  /** A norm has no curvature along its own gradient. Leaving that in gives a quadratic that lies above it. */
  isStraight(cautious: boolean): boolean {
    return !cautious && this.fixed === undefined;
  }

  private used(square: number): number {
    const { fixed } = this;
    return fixed === undefined ? Math.sqrt(square) : (square - fixed ** 2) / (2 * fixed);
  }
}
