// Where a measure has a value that can be optimised or limited.
import type { Criterion, Limit } from "../../src/model/problem";
import { criterion } from "../problems";
import { largest, type Table } from "../reference/table";
import { viewOf } from "../reference/view";
import type { FeasibleSet } from "./portfolio";
import { MANDATE_ALLOWANCE, NEGLIGIBLE, STRICT_MARGIN } from "./tolerances";

/** Each ratio of a mean, and its value where the mean equals its rate. Below that it is not quasiconcave. */
export const RATIO_BASES: Record<string, number> = { sharpe: 0, sortino: 0, omega: 1, starr: 0, calmar: 0, martin: 0 };

export const needsMean = ({ measure }: Criterion): boolean =>
  measure.name in RATIO_BASES || measure.name === "riskiness";
export const needsWealth = ({ measure }: Criterion): boolean => ["ce_log", "ce_power", "cagr"].includes(measure.name);

export const withLimit = (constraints: FeasibleSet, limit: Limit): FeasibleSet => ({
  mandate: constraints.mandate,
  limits: [...constraints.limits, limit],
});

/** The return, as `mean` and `worst` see it, that this criterion takes for no gain and no loss. */
function breakEven(of: Criterion, table: Table): number {
  return of.active ? 0 : viewOf(of, table).offsets[0];
}

/** The floor on the mean that a ratio or riskiness must exceed. */
export function meanFloor(of: Criterion, table: Table): Limit {
  const rate = of.measure.parameter?.isRate ? viewOf(of, table).parameter : 0;
  return { ...criterion("mean"), active: of.active, bound: breakEven(of, table) + rate };
}

/**
 * The constraints, narrowed to the criterion's domain: a union, so there may be several. A strict inequality is given a
 * margin, or with `margin` 0 is widened to its closure.
 */
export function withinDomain(constraints: FeasibleSet, of: Criterion, table: Table, margin: 0 | 1): FeasibleSet[] {
  const { mandate, limits } = constraints;
  const { name } = of.measure;
  const step = margin * STRICT_MARGIN * table.spread;
  const losingAtMost = (loss: number): FeasibleSet =>
    withLimit(constraints, { ...criterion("worst"), active: of.active, bound: loss - breakEven(of, table) });
  if (needsWealth(of)) return [losingAtMost(viewOf(of, table).stake - step)];
  if (needsMean(of)) {
    const floor = meanFloor(of, table);
    const gaining = withLimit(constraints, { ...floor, bound: floor.bound + step });
    // A portfolio that never loses has a riskiness of 0, even with no gain.
    return name === "riskiness" && margin ? [gaining, losingAtMost(0)] : [gaining];
  }
  if (name === "risk_parity") {
    // Every portfolio is in the closure, so even without the margin a trace of each asset must be held.
    const least = margin ? NEGLIGIBLE : MANDATE_ALLOWANCE;
    const minimum = mandate.minimum.map((floor, i) => (of.riskBudgets?.[i] === 0 ? floor : Math.max(floor, least)));
    return [{ limits, mandate: { ...mandate, minimum } }];
  }
  if (name !== "diversification" || !margin) return [constraints];
  const deviations = table.columns.map((column) => table.deviation(column) / table.spread);
  const scale = Math.max(largest(deviations), NEGLIGIBLE);
  const coefficients = Float64Array.from(deviations, (deviation) => deviation / scale);
  const someRisk = { coefficients, relation: ">=", bound: NEGLIGIBLE / scale } as const;
  return [{ limits, mandate: { ...mandate, rules: [...mandate.rules, someRisk] } }];
}
