// The dual prices, y and the reduced costs must all follow from the densities and multipliers that were verified.
import assert from "node:assert/strict";
import type { Problem } from "../../src/model/problem";
import type { Solution } from "../../src/model/solution";
import { leverage, priceCeiling } from "../reference/mandate";
import { inner, largest, type Table, total } from "../reference/table";
import { chargesOf } from "./proof";

/** Figures on the scale of the densities must agree to this share of the terms that they are sums of. */
const AGREEMENT = 1e-9;

export function checkDuals({ mandate }: Problem, table: Table, solution: Solution): void {
  const { weights, densities, tangents = [], dualPrices, budgetMultiplier, reducedCosts } = solution;
  const { minimum, maximum, rules, turnover, maxGross, costs } = mandate;
  const charges = chargesOf(solution);
  const combined = table.kept.map((s) => densities.reduce((sum, density) => sum + density[s], 0));
  const prices = table.prices(combined).map((price, i) => price + total(tangents.map((tangent) => tangent?.[i] ?? 0)));
  const mass = Math.max(table.mean(combined), 0);
  const size = total([
    table.rootMeanSquare * total(densities.map((density) => table.norm(table.kept.map((s) => density[s])))),
    ...rules.map(({ coefficients }, j) => Math.abs(charges.rules[j]) * largest([...coefficients.map(Math.abs)])),
    largest(prices.map(Math.abs)) + charges.turnover + charges.gross + charges.squares,
  ]);
  const expect = (name: string, reported: number, value: number, scale: number = 1): void =>
    assert.ok(Math.abs(reported - value) <= AGREEMENT * size * scale, `${name} is ${value}, not ${reported}`);
  prices.forEach((price, i) => expect(`the dual price of asset ${i}`, dualPrices[i], price));
  expect("y", solution.y, priceCeiling(mandate, prices, mass, charges), Math.max(leverage(mandate), 1));

  weights.forEach((weight, i) => {
    const kinks = [
      { at: maxGross === undefined ? NaN : 0, charge: charges.gross },
      { at: turnover?.holdings[i], charge: charges.turnover },
      { at: costs?.holdings[i], charge: mass * (costs?.rates[i] ?? 0) },
    ];
    const exposures = rules.map(({ coefficients }) => coefficients[i]);
    const smooth = budgetMultiplier - prices[i] + inner(charges.rules, exposures) + 2 * charges.squares * weight;
    /** By how much the asset's price falls short of what it is charged, as its weight rises (1) or falls (−1). */
    const shortfall = (side: number): number =>
      smooth + total(kinks.map(({ at = 0, charge }) => charge * (Math.sign(weight - at) || side) || 0));
    const isCapped = weight === maximum[i] && weight > minimum[i];
    const isResting = weight === minimum[i] || kinks.some(({ at }) => at === weight);
    const cost = isCapped ? Math.min(shortfall(-1), 0) : isResting ? shortfall(1) : 0;
    expect(`the reduced cost of asset ${i}`, reducedCosts[i], cost);
  });
}
