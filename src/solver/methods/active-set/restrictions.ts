import { dot, pick, rescale } from "../../../algebra/vectors";
import { type AssetSum, normaliser, type WeightConstraint, sumAt } from "../../../model/constraints/constraint";
import type { ActiveSetBlock, Curve } from "./block";
import type { Unknowns } from "./frame";
import type { QuadraticProgram } from "./program";

/** factor × (sum − bound) ≤ 0 or = 0, less one further unknown if `allowance` names it. */
export class SumBlock implements ActiveSetBlock {
  readonly hasDenseRow = true;
  readonly curve?: Curve;

  constructor(
    private readonly unknowns: Unknowns,
    private readonly sum: AssetSum,
    private readonly factor: number,
    private readonly bound: number,
    private readonly isEquation: boolean = false,
    private readonly allowance?: number,
  ) {
    if (sum.kind === "squares") this.curve = this.ball();
  }

  write(program: QuadraticProgram, row: number): void {
    const { sum, factor } = this;
    const { assets, nonbasic } = this.unknowns;
    const normal = program.normal(row);
    program.isEquation[row] = Number(this.isEquation);
    if (this.allowance !== undefined) normal[this.allowance] = -1;
    const atZero = nonbasic.slice();
    if (sum.kind === "linear") normal.set(rescale(pick(sum.coefficients, assets), factor));
    if (sum.kind === "absolute") {
      const [centres, rates] = [new Float64Array(program.unknowns).fill(NaN), new Float64Array(program.unknowns)];
      assets.forEach((asset, j) => {
        atZero[asset] = sum.centres[asset];
        if (sum.rates[asset] > 0) [centres[j], rates[j]] = [sum.centres[asset], factor * sum.rates[asset]];
      });
      program.kinks.push({ row, centres, rates });
    }
    program.constants[row] = factor * (sumAt(sum, atZero) - this.bound);
  }

  private ball(): Curve {
    const { factor, allowance } = this;
    const { assets, nonbasic } = this.unknowns;
    const constant = dot(nonbasic, nonbasic) - this.bound;
    return {
      touch(point, normal) {
        let squares = 0;
        for (let j = 0; j < assets.length; j++) {
          squares += point[j] ** 2;
          normal[j] += 2 * factor * point[j];
        }
        if (allowance !== undefined) normal[allowance] -= 1;
        return factor * (squares + constant) - (allowance === undefined ? 0 : point[allowance]);
      },
      addCurvature(matrix, stride, multiplier) {
        for (let j = 0; j < assets.length; j++) matrix[j * (stride + 1)] += 2 * factor * multiplier;
      },
    };
  }
}

export function constraintBlock(unknowns: Unknowns, constraint: WeightConstraint): ActiveSetBlock {
  const { sum, bound, relation, elastic } = constraint;
  const factor = normaliser(constraint);
  if (elastic) unknowns.start[unknowns.margin] = factor * sumAt(sum, unknowns.point.weights);
  return new SumBlock(unknowns, sum, factor, bound, relation === "=", elastic ? unknowns.margin : undefined);
}

/** The budget, and what defines the mean and the costs. */
export function definingBlocks(unknowns: Unknowns): ActiveSetBlock[] {
  const { data, mandate } = unknowns.problem;
  const linear = (coefficients: Float64Array): AssetSum => ({ kind: "linear", coefficients });
  const gains = linear(rescale(data.means.slice(), 1, -data.centre));
  const mean = new SumBlock(unknowns, gains, 1 / data.unit, 0, true, unknowns.mean);
  return [
    new SumBlock(unknowns, linear(new Float64Array(data.assets).fill(1)), 1, mandate.budget, true),
    {
      hasDenseRow: true,
      write(program, row) {
        mean.write(program, row);
        if (unknowns.costs !== undefined) program.normal(row)[unknowns.costs] = -1;
      },
    },
    ...(mandate.costs ? [new SumBlock(unknowns, mandate.costs, 1 / data.unit, 0, false, unknowns.costs)] : []),
  ];
}
