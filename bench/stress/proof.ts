import type { ConstraintId, Solution } from "../../src/model/solution";
import type { Limit, Mandate, Problem } from "../../src/model/problem";
import { PortfolioModel } from "../peers/formulation";
import { runClarabel, type RunHighs } from "../peers/solvers";
import { type Charges, leverage, priceCeiling } from "../reference/mandate";
import { referencePenalty } from "../reference/penalties";
import { inner, largest, smallest, type Table, total } from "../reference/table";
import { riskBudgetsOf } from "../reference/view";

/** Rounding is allowed for in densities up to this many times the objective's. Larger ones could hide a false bound in it. */
const LARGEST_MULTIPLIER = 1e6;

/** Why the reported densities do not show that no allowed portfolio beats `level`, or undefined if they do. */
export function proofFault(
  problem: Problem,
  table: Table,
  solution: Solution,
  level: number,
  runHighs: RunHighs,
): string | undefined {
  const { mandate } = problem;
  const densities = solution.densities.map((density) => table.kept.map((s) => density[s]));
  // Long weights have a diversification of 1 or more, so a floor of 0 or less says no more than that.
  const isIdle = ({ measure, bound }: Limit): boolean =>
    measure.name === "diversification" && bound <= 0 && smallest([...mandate.minimum]) >= 0;
  const limits = problem.limits.map((limit) => (isIdle(limit) ? { ...limit, bound: 1 } : limit));
  const terms = [{ ...problem.objective, bound: level }, ...limits];
  // The objective's own tangent is for its dual bound, and only a diversification as high as `level` is to be ruled out.
  const tangents = terms.map(({ measure }, k) =>
    k === 0 && measure.name === "diversification" ? undefined : solution.tangents?.[k],
  );
  const bounds = terms.map((term, k) => lossBound(term, densities[k], table, tangents[k]));
  const penalties = bounds.map(({ penalty }) => penalty);
  if (penalties[0] === -Infinity) return undefined;
  const combined = table.rows.map((_, s) => densities.reduce((sum, density) => sum + density[s], 0));
  const prices = table.prices(combined).map((price, i) => price + total(bounds.map(({ slopes }) => slopes?.[i] ?? 0)));
  const mass = Math.max(table.mean(combined), 0);
  const norms = densities.map((density) => table.norm(density));
  // Once for what the solver allows a proof, once for its rounding, and once for ours.
  const allowance = 3 * Math.min(total(norms), LARGEST_MULTIPLIER * norms[0]) * priceRounding(table, mandate);
  const most = allowance - total(penalties);
  // Densities of 0 meet the inequality with equality, whatever the level.
  const holds = (y: number): boolean => (norms[0] > 0 ? y <= most : y < most);
  if (holds(priceCeiling(mandate, prices, mass, chargesOf(solution)))) return undefined;
  const y = bestPrice(mandate, prices, mass, runHighs);
  if (holds(y)) return undefined;
  return `the densities fall short of ${level} by ${y - most}, allowing ${allowance}, with penalties ${penalties}`;
}

/** The rounding in y for a density of norm 1: each price is a sum of T products, and y weighs them by up to Σ|w|. */
function priceRounding(table: Table, mandate: Mandate): number {
  const widest = largest([...table.columns, table.benchmark ?? []].map((column) => table.norm(column)));
  return (16 + 4 * Math.sqrt(table.rows.length)) * Number.EPSILON * widest * leverage(mandate);
}

/** Every portfolio within the limit has E[−VY] ≤ penalty + slopes · w. */
function lossBound(
  limit: Limit,
  density: number[],
  table: Table,
  tangent?: Float64Array,
): { penalty: number; slopes?: number[] } {
  const { measure, bound } = limit;
  if (measure.name === "diversification") {
    const size = table.norm(density);
    const centred = Math.abs(table.mean(density)) <= 1e-12 * (largest(density) - smallest(density));
    // Within the floor Σ wσ is positive, so any larger multiple of it is a bound too. Short sales may need one.
    const deviations = table.columns.map((column) => table.deviation(column));
    const multiple = size && Math.max(size / bound, (tangent && total([...tangent]) / total(deviations)) || 0);
    const slopes = deviations.map((deviation) => multiple * deviation);
    return { penalty: size === 0 || (centred && bound > 0 && !limit.active) ? 0 : Infinity, slopes };
  }
  if (measure.name !== "risk_parity") return { penalty: referencePenalty(limit, density, table, bound) };
  const penaltyAt = (risk: number): number => referencePenalty(limit.inner!, density, table, risk);
  // A tangent lies above the geometric mean, which is the wrong side for a negative level.
  if (bound < 0) return { penalty: penaltyAt(bound) === -Infinity ? -Infinity : Infinity };
  if (!tangent) return { penalty: Infinity };
  // Scaled so that Π slope ^ budget is 1, any positive slopes are a tangent.
  const scale = Math.exp(inner(riskBudgetsOf(limit, tangent.length), tangent.map(Math.log)));
  const penalty = penaltyAt(0);
  const reach = penaltyAt(bound) - penalty;
  return { penalty, slopes: Array.from(tangent, (slope) => (reach * slope) / scale) };
}

/** The solver's multipliers are only a first guess, which spares a call to a peer. Any would give a valid bound. */
export function chargesOf({ multipliers }: Solution): Charges {
  const of = (kind: ConstraintId["kind"]): number[] =>
    multipliers.filter(({ constraintId }) => constraintId.kind === kind).map(({ multiplier }) => multiplier);
  const onCap = (kind: ConstraintId["kind"]): number => Math.max(0, ...of(kind));
  return { rules: of("rule"), turnover: onCap("turnover"), gross: onCap("gross"), squares: onCap("effectiveAssets") };
}

/** The largest value of prices · w − mass × costs over the allowed weights, by a peer. */
function bestPrice(mandate: Mandate, prices: number[], mass: number, runHighs: RunHighs): number {
  const high = largest(prices);
  const model = new PortfolioModel(mandate);
  const shortfall = model.weighted(prices.map((price) => high - price)).plus(model.paid.times(mass));
  model.cost = shortfall.times((model.linear ? 1e4 : 1) / (largest(shortfall.factors) || 1));
  const { solved, variables } = model.linear
    ? runHighs(model, { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 })
    : runClarabel(model, 1e-12);
  // Clarabel often stops just short of so fine a tolerance.
  if (!variables || (!solved && model.linear)) return Infinity;
  return (
    high * (mandate.budget ?? 1) -
    inner(
      shortfall.factors,
      shortfall.variables.map((j) => variables[j]),
    )
  );
}
