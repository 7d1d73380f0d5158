import { combineColumns, dotColumns } from "../../../algebra/columns";
import { addScaled, dot, multiplied, pick, rescale, sum } from "../../../algebra/vectors";
import { MEAN } from "../../../measures/affine";
import type { PowerCondition } from "../../../measures/conditions";
import { deviation } from "../../../measures/statistics";
import { type ActiveSetBlock, type Curve, priceForm, type Pricing } from "./block";
import { covariance, knownCovariance } from "../../problem/covariance";
import { addForm, type SparseForm, type Frame, valueOf } from "./frame";

/** The covariance of the starting losses with each of the working set's. */
function exposuresOf({ unknowns, term }: Frame, deviations: Float64Array): Float64Array {
  const { problem, assets, point } = unknowns;
  const { data } = problem;
  const whole = !term.offset && knownCovariance(data);
  if (whole) return pick(combineColumns({ count: data.assets, values: whole }, point.weights), assets);
  const masses = multiplied(deviations, data.probabilities);
  const [mass, products] = [sum(masses), dotColumns(data, undefined, masses, assets)];
  return products.map((product, j) => (mass * data.means[assets[j]] - product) / data.unit);
}

/**
 * A two-sided quadratic condition, ‖u‖² ≤ z² + 2z × rhs. Where the scale z may vary, that comes to ‖u‖ ≤ z + rhs, which
 * needs no unknown for z. As ‖u‖² is a variance plus a squared mean, the covariance serves in place of the scenarios.
 */
export class MomentBlock implements ActiveSetBlock, Curve {
  readonly hasDenseRow = true;
  readonly curve = this;
  /** The scale z if it is fixed, and the right-hand side, which includes z if it is not. */
  private readonly fixedScale?: number;
  private readonly rhs: SparseForm;
  /** 1 / z at the point last touched. It is 0 at the tip of the cone, where there is no tangent. */
  private reciprocal = 0;
  /** E[u]. */
  private readonly drift: SparseForm;
  private readonly covariance: Float64Array;
  /** At the start: the losses less their mean, their variance, and their covariance with each asset's. */
  private readonly deviations: Float64Array;
  private readonly variance: number;
  private readonly exposures: Float64Array;
  /** The point last touched, and the slope of ‖u‖ there. */
  private point!: Float64Array;
  private gradient!: Float64Array;

  constructor(
    private readonly frame: Frame,
    condition: PowerCondition,
  ) {
    const { unknowns } = frame;
    const { data } = unknowns.problem;
    const { probabilities } = data;
    const { scale, rhs } = condition;
    if (scale.factors.size === 0) this.fixedScale = scale.constant / data.unit;
    this.rhs = frame.formOf(this.fixedScale === undefined ? rhs.plus(scale) : rhs);
    this.drift = frame.formOf(condition.scale.minus(condition.threshold).minus(MEAN));
    const losses = frame.losses();
    const deviations = (this.deviations = rescale(losses, 1, -dot(losses, probabilities)));
    this.covariance = covariance(data, unknowns.assets);
    this.variance = deviation(deviations, probabilities, 0) ** 2;
    this.exposures = exposuresOf(frame, deviations);
    unknowns.settle(this.drift, 0);
    unknowns.settle(this.rhs, this.lhs(this.variance + valueOf(this.drift, unknowns.start) ** 2));
  }

  private lhs(square: number): number {
    const { fixedScale } = this;
    return fixedScale === undefined ? Math.sqrt(Math.max(square, 0)) : (square - fixedScale ** 2) / (2 * fixedScale);
  }

  write(): void {}

  touch(point: Float64Array, normal: Float64Array): number {
    const { covariance: matrix, exposures } = this;
    const { assets, start } = this.frame.unknowns;
    const size = assets.length;
    const gradient = (this.gradient = new Float64Array(normal.length));
    gradient.set(exposures);
    for (let j = 0; j < size; j++) {
      const move = point[j] - start[j];
      for (let i = 0, at = j * size; move !== 0 && i < size; i++) gradient[i] += move * matrix[at++];
    }
    const drift = valueOf(this.drift, point);
    let square = this.variance + drift ** 2;
    for (let j = 0; j < size; j++) square += (point[j] - start[j]) * (exposures[j] + gradient[j]);
    const scale = this.fixedScale ?? Math.sqrt(square);
    this.reciprocal = scale > 0 ? 1 / scale : 0;
    addForm(normal, -1, this.rhs);
    addForm(gradient, drift, this.drift);
    addScaled(normal, 1, rescale(gradient, this.reciprocal));
    this.point = point.slice();
    return this.lhs(square) - valueOf(this.rhs, point);
  }

  addCurvature(matrix: Float64Array, stride: number, multiplier: number, cautious: boolean): void {
    const { covariance: own, gradient, drift } = this;
    const size = this.frame.unknowns.assets.length;
    const factor = multiplier * this.reciprocal;
    // A norm has no curvature along its own gradient. Leaving that curvature in gives a quadratic that lies above it.
    const straightening = !cautious && this.fixedScale === undefined ? factor : 0;
    for (let j = 0; j < gradient.length; j++) {
      const along = straightening * gradient[j];
      for (let i = 0; j < size && i < size; i++) matrix[j * stride + i] += factor * own[j * size + i];
      for (let i = 0; along !== 0 && i < gradient.length; i++) matrix[j * stride + i] -= along * gradient[i];
    }
    for (const [j, left] of drift.terms)
      for (const [i, right] of drift.terms) matrix[j * stride + i] += factor * left * right;
  }

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    const { point, drift } = this;
    const { unknowns } = this.frame;
    const factor = multipliers[row] * this.reciprocal;
    const losses = addScaled(unknowns.lossesOfMove(point), 1, this.deviations);
    addScaled(pricing.density, factor, rescale(losses, 1, -dot(losses, unknowns.problem.data.probabilities)));
    priceForm(pricing, drift, factor * valueOf(drift, point));
    priceForm(pricing, this.rhs, -multipliers[row]);
  }
}
