import { dot, indicesWhere, pick, rescale } from "../../../algebra/vectors";
import { type Divisor, divisorAt, tangentOf } from "../../problem/divisor";
import { PowerCone } from "./cones/power";
import type { Form } from "./program";
import { constantForm, type ProgramBuilder } from "./program-builder";
import { weightSource } from "./sources";

/** An unknown that, times `size`, is at most a term's divisor G(w). */
export class DivisorBlock {
  readonly index: number;
  readonly size: number;
  private readonly geometric?: { readonly cone: PowerCone; readonly assets: Int32Array };

  /** `nonbasic` has the weights of the assets outside `assets`, and `price` is the unknown's at a cold start. */
  constructor(
    builder: ProgramBuilder,
    private readonly divisor: Divisor,
    assets: Int32Array,
    nonbasic: Float64Array,
    price: (size: number) => number,
  ) {
    this.size =
      divisorAt(
        divisor,
        nonbasic.map(() => 1 / nonbasic.length),
      ) || 1;
    if (divisor.kind === "linear") {
      const coefficients = rescale(divisor.coefficients.slice(), 1 / this.size);
      this.index = builder.defined(pick(coefficients, assets), dot(coefficients, nonbasic));
      return;
    }
    // With a scale of z and a threshold of −z, the logarithmic cone says that E[log(w / (budget × size × z))] ≥ 0.
    this.index = builder.unknown(1);
    const budgeted = indicesWhere(nonbasic.length, (i) => divisor.budgets[i] > 0);
    const budgets = pick(divisor.budgets, budgeted);
    const factors = budgets.map((budget) => -1 / (budget * this.size));
    const constants = factors.map((factor, j) => factor * nonbasic[budgeted[j]]);
    const places = new Map(Array.from(assets, (asset, position) => [asset, position]));
    const source = weightSource(
      budgeted.map((asset) => places.get(asset) ?? 0),
      factors.map((factor, j) => (places.has(budgeted[j]) ? factor : 0)),
      constants,
    );
    const cone = new PowerCone(builder.arena, budgets, 0, false, true);
    const own = (factor: number): Form => ({ constant: 0, indices: [this.index], factors: [factor] });
    builder.block(cone, source, [own(-1), own(1), constantForm(0)], { reach: 1, price: price(this.size) }, true);
    this.geometric = { cone, assets: budgeted };
  }

  /** The divisor's slopes as the multipliers have them. */
  slopes(): Float64Array {
    if (this.divisor.kind === "linear") return this.divisor.coefficients;
    const [{ budgets }, { cone, assets }] = [this.divisor, this.geometric!];
    const guess = new Float64Array(budgets.length);
    assets.forEach((asset, j) => (guess[asset] = cone.multipliers[j] / budgets[asset]));
    return tangentOf(this.divisor, guess).slopes;
  }
}
