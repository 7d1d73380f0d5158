import { dot, pick, rescale } from "../../algebra/vectors";
import { type AssetSum, normaliser, type Restriction, sumAt } from "../problem/mandate/restriction";
import type { Block, Curve } from "./block";
import type { Unknowns } from "./frame";
import type { Program } from "./program";

/** factor × (sum − bound) ≤ 0 or = 0, less one further unknown if `allowance` names it. */
export class SumBlock implements Block {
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

  write(program: Program, row: number): void {
    const { sum, factor } = this;
    const { assets, resting } = this.unknowns;
    const normal = program.normal(row);
    program.isEquation[row] = Number(this.isEquation);
    if (this.allowance !== undefined) normal[this.allowance] = -1;
    const atZero = resting.slice();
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
    const { assets, resting } = this.unknowns;
    const constant = dot(resting, resting) - this.bound;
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

export function restrictionBlock(unknowns: Unknowns, restriction: Restriction): Block {
  const { sum, bound, relation, elastic } = restriction;
  const factor = normaliser(restriction);
  if (elastic) unknowns.start[unknowns.margin] = factor * sumAt(sum, unknowns.point.weights);
  return new SumBlock(unknowns, sum, factor, bound, relation === "=", elastic ? unknowns.margin : undefined);
}

/** The budget, and what defines the mean and the costs. */
export function definingBlocks(unknowns: Unknowns): Block[] {
  const { market, mandate } = unknowns.task;
  const linear = (coefficients: Float64Array): AssetSum => ({ kind: "linear", coefficients });
  const gains = linear(rescale(market.means.slice(), 1, -market.centre));
  const mean = new SumBlock(unknowns, gains, 1 / market.unit, 0, true, unknowns.mean);
  return [
    new SumBlock(unknowns, linear(new Float64Array(market.assets).fill(1)), 1, mandate.budget, true),
    {
      hasDenseRow: true,
      write(program, row) {
        mean.write(program, row);
        if (unknowns.costs !== undefined) program.normal(row)[unknowns.costs] = -1;
      },
    },
    ...(mandate.costs ? [new SumBlock(unknowns, mandate.costs, 1 / market.unit, 0, false, unknowns.costs)] : []),
  ];
}
