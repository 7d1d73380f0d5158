// The primal half of an answer: its weights, and every value that follows from them.
import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import type { Criterion, Limit, Mandate, Problem } from "../../src/model/problem";
import type { Priced, Solution } from "../../src/model/solution";
import { breach } from "../reference/mandate";
import { inner, type Table, total } from "../reference/table";
import { referenceValue, roundingOfValue } from "../reference/values";
import { allowanceOf, MANDATE_ALLOWANCE, toleranceOf, WEIGHT_ROUNDING } from "./tolerances";

export type FeasibleSet = Pick<Problem, "mandate" | "limits">;

export const valueAt = (criterion: Criterion, table: Table, weights: Float64Array): number =>
  referenceValue(criterion, table.returns(weights), table, weights);

/** Positive where the limit is broken. */
export const excessOf = (limit: Limit, table: Table, weights: Float64Array): number =>
  sense(limit.measure) * (valueAt(limit, table, weights) - limit.bound);

function isInvested({ minimum, maximum, budget = 1 }: Mandate, weights: Float64Array, slack: number): boolean {
  const isInside = weights.every((weight, i) => weight >= minimum[i] - slack && weight <= maximum[i] + slack);
  return isInside && Math.abs(total(weights) - budget) <= 1e-12;
}

export function meetsExactly({ mandate, limits }: FeasibleSet, table: Table, weights: Float64Array): boolean {
  const isAllowed = isInvested(mandate, weights, WEIGHT_ROUNDING) && breach(mandate, weights) <= WEIGHT_ROUNDING;
  return isAllowed && limits.every((limit) => excessOf(limit, table, weights) <= 0);
}

export function meetsWithinAllowances({ mandate, limits }: FeasibleSet, table: Table, weights: Float64Array): boolean {
  const isAllowed = isInvested(mandate, weights, WEIGHT_ROUNDING) && breach(mandate, weights) <= MANDATE_ALLOWANCE;
  return isAllowed && limits.every((limit) => excessOf(limit, table, weights) <= allowanceOf(limit, table));
}

export function checkPortfolio({ objective, limits, mandate }: Problem, table: Table, solution: Solution): void {
  const { weights, value } = solution;
  assert.ok(isInvested(mandate, weights, 0), "a bound or the budget is broken");
  assert.ok(breach(mandate, weights) <= MANDATE_ALLOWANCE, "the mandate is broken");
  const returns = table.returns(weights);
  assert.ok(
    table.kept.every((row, s) => Math.abs(solution.returns[row] - returns[s]) <= 1e-11 * table.rootMeanSquare),
    "the returns are not those of the weights",
  );
  const recomputed = valueAt(objective, table, weights);
  // An answer that is not called optimal may lack digits that the arithmetic does not have, if its gap says so.
  const lacking =
    solution.status === "optimal" ? 0 : Math.min(solution.gap / 10, roundingOfValue(objective, table, weights));
  assert.ok(
    Math.abs(recomputed - value) <= Math.max(toleranceOf(objective, value, table) / 10, lacking),
    `the value is ${recomputed}, not ${value}`,
  );
  assert.equal(solution.limits.length, limits.length, "a limit is not reported");
  limits.forEach((limit, k) => checkLimit(limit, table, weights, solution.limits[k].value));
  checkMandateValues(mandate, solution);
}

function checkLimit(limit: Limit, table: Table, weights: Float64Array, reported: number): void {
  const { name } = limit.measure;
  const [value, excess] = [valueAt(limit, table, weights), excessOf(limit, table, weights)];
  assert.ok(excess <= allowanceOf(limit, table), `${name} misses its limit by ${excess}`);
  const error = Math.abs(value - reported);
  if (value === reported || (Number.isFinite(value) && error <= toleranceOf(limit, value, table) / 10)) return;
  // A slack floor on a ratio may have a denominator of rounding, and then few digits or none.
  const isRounding = error <= 10 * roundingOfValue(limit, table, weights);
  assert.ok(isRounding && sense(limit.measure) * (reported - limit.bound) <= 0, `${name} is ${value}, not ${reported}`);
}

function checkMandateValues(mandate: Mandate, solution: Solution): void {
  const { weights } = solution;
  const expect = (name: string, priced: Priced | undefined, value: number, size: number = value): void =>
    assert.ok(
      priced && (priced.value === value || Math.abs(priced.value - value) <= 1e-11 * Math.max(size, 1)),
      `${name} is ${value}, not ${priced?.value}`,
    );
  const sizes = weights.map(Math.abs);
  assert.equal(solution.rules.length, mandate.rules.length, "a rule is not reported");
  mandate.rules.forEach(({ coefficients }, j) =>
    expect(`rule ${j + 1}`, solution.rules[j], inner(coefficients, weights), inner(coefficients.map(Math.abs), sizes)),
  );
  expect("the budget", solution.budget, mandate.budget ?? 1);
  const holdings = mandate.turnover?.holdings;
  if (holdings)
    expect("turnover", solution.turnover, total(weights.map((weight, i) => Math.abs(weight - holdings[i]))));
  if (mandate.maxGross !== undefined) expect("gross exposure", solution.gross, total(sizes));
  if (mandate.minEffectiveAssets) expect("effective assets", solution.effectiveAssets, 1 / inner(weights, weights));
}

/**
 * What an answer may have gained by breaking constraints within their allowances. Near a curved constraint's tightest the gain
 * goes with the root of the excess, and so is twice what its price says.
 */
export function gainFromAllowances({ mandate, limits }: FeasibleSet, table: Table, solution: Solution): number {
  const { rules, turnover, gross, effectiveAssets, weights } = solution;
  // Reading a price may cost the product a further solve, so only those of broken constraints are read.
  const ofLimits = limits.map((limit, k) => {
    const excess = excessOf(limit, table, weights);
    return excess > 0 ? excess * Math.abs(solution.limits[k].shadowPrice) : 0;
  });
  if (breach(mandate, weights) === 0) return 2 * total(ofLimits);
  const priced = [
    ...rules.map((rule, j) => [rule, mandate.rules[j].bound] as const),
    [turnover, mandate.turnover?.cap] as const,
    [gross, mandate.maxGross] as const,
    [effectiveAssets, mandate.minEffectiveAssets] as const,
  ];
  const ofMandate = priced.map(([own, bound]) => (own ? Math.abs(own.shadowPrice * (own.value - bound!)) : 0));
  return 2 * (total(ofLimits) + total(ofMandate));
}
