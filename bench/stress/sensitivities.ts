// Shadow prices and reduced costs, against differences of optima that the check has verified.
import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import type { Limit, Problem } from "../../src/model/problem";
import type { ConstraintId, Priced, Solution } from "../../src/model/solution";
import type { Table } from "../reference/table";
import { valuePerRisk } from "../reference/view";
import { boundOf, restated } from "./constraint-bounds";
import { toleranceOf, unitOf } from "./tolerances";

/** The optimal value, as a risk, and how far the true optimum may lie from it. */
export interface Optimum {
  readonly risk: number;
  readonly error: number;
}

/** A claim that the optimal risk changes at `slope` as one number in the problem rises. */
export interface Sensitivity {
  readonly name: string;
  /** Absent for a reduced cost. */
  readonly constraintId?: ConstraintId;
  readonly slope: number;
  /** The size of a large change in the number. */
  readonly unit: number;
  /** Which way the number moves to loosen its constraint. Absent for an equation, and for a reduced cost. */
  readonly loosening?: 1 | -1;
  /** Whether the optimal risk is known to be convex in the number. */
  readonly isConvex?: boolean;
  moved(change: number): Problem | undefined;
}

/** A constraint with more room than this share of its unit is slack. */
const SLACK = 1e-3;
/** Steps, as shares of the unit. The last is a hundred times the allowance on a constraint. */
const STEPS = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7];
/** A corner that is nearer to the bound than this share of the unit counts as lying at it. */
const AT_CORNER = 1e-6;
/** How closely a price must match a difference. */
const AGREEMENT = 0.02;
/** Two differences that agree to this share lie on one straight line. */
const STRAIGHT = 0.1;
/** A difference is resolved if it is this many times its error. */
const RESOLVED = 5;

function largeChangeIn(limit: Limit, table: Table): number {
  const { measure, bound } = limit;
  const unit = unitOf(limit, table);
  // A growth rate compounds, so a typical return can move it by many times its own size.
  if (measure.name === "cagr") return unit * Math.max(valuePerRisk(limit, Math.max(bound, -1)), 1);
  // A limit on gross returns is near 1, which says nothing of how far it can move.
  return measure.units === "return" ? unit : Math.max(unit, Math.abs(bound));
}

/** A growth rate and the effective assets are each stated as a curved function of what is convex. */
function isConvexIn({ objective, limits }: Problem, constraintId: ConstraintId): boolean {
  const terms = constraintId.kind === "limit" ? [objective, limits[constraintId.index]] : [objective];
  const areConvex = terms.every(({ measure }) => measure.shape === "convex" && measure.name !== "cagr");
  return areConvex && constraintId.kind !== "effectiveAssets";
}

/** Checks what needs no further solve, and returns the prices that do. */
export function shadowPricesOf(problem: Problem, table: Table, solution: Solution): Sensitivity[] {
  const { objective, limits, mandate } = problem;
  const claims: Sensitivity[] = [];
  const add = (constraintId: ConstraintId, priced: Priced, bound: number, unit: number, loosening?: 1 | -1): void => {
    const name = `the shadow price ${priced.shadowPrice} of ${JSON.stringify(constraintId)}`;
    const slope = sense(objective.measure) * priced.shadowPrice;
    // A variance of 0 is truly priced without bound: its root, and so the weights, move infinitely faster.
    const isRoot =
      constraintId.kind === "limit" && limits[constraintId.index].measure.name === "variance" && bound <= 0;
    assert.ok(Number.isFinite(slope) || (isRoot && slope === -Infinity), `${name} is not finite`);
    if (solution.status !== "optimal" || !Number.isFinite(slope)) return;
    const isNil = Math.abs(slope) * unit <= toleranceOf(objective, solution.value, table);
    assert.ok(!loosening || isNil || slope * loosening < 0, `${name} says that loosening does harm`);
    const moved = (change: number): Problem => restated(problem, constraintId, bound + change);
    const isSlack = loosening && loosening * (bound - priced.value) > SLACK * unit;
    if (isSlack) assert.ok(slope === 0, `${name} is not 0, though the constraint is slack`);
    else
      claims.push({ name, constraintId, slope, unit, loosening, moved, isConvex: isConvexIn(problem, constraintId) });
  };
  const ofMandate = (constraintId: ConstraintId, priced: Priced | undefined, loosening?: 1 | -1): void => {
    const bound = boundOf(mandate, constraintId);
    if (bound) add(constraintId, priced!, bound.value, Math.max(Math.abs(bound.value), bound.unit), loosening);
  };
  limits.forEach((limit, index) => {
    const [unit, loosening] = [largeChangeIn(limit, table), sense(limit.measure) > 0 ? 1 : -1] as const;
    add({ kind: "limit", index }, solution.limits[index], limit.bound, unit, loosening);
  });
  mandate.rules.forEach(({ relation }, index) =>
    ofMandate(
      { kind: "rule", index },
      solution.rules[index],
      ({ "<=": 1, ">=": -1, "=": undefined } as const)[relation],
    ),
  );
  ofMandate({ kind: "turnover" }, solution.turnover, 1);
  ofMandate({ kind: "gross" }, solution.gross, 1);
  ofMandate({ kind: "effectiveAssets" }, solution.effectiveAssets, -1);
  ofMandate({ kind: "budget" }, solution.budget);
  assert.ok(Number.isFinite(solution.budget.shadowPrice), "the budget's shadow price is not finite");
  return claims;
}

/** The largest reduced cost of an asset at a bound: the slope of the optimal risk as that bound moves. */
export function reducedCostOf(problem: Problem, table: Table, solution: Solution): Sensitivity[] {
  const { objective, mandate } = problem;
  const { weights, reducedCosts } = solution;
  const sizes = reducedCosts.map((cost, i) =>
    (weights[i] === mandate.minimum[i]) !== (weights[i] === mandate.maximum[i]) ? Math.abs(cost) : 0,
  );
  const asset = sizes.indexOf(Math.max(...sizes));
  // Where bets of any size have the same ratio, the densities have no one scale, and so nor do the reduced costs.
  // Cash leaves a diversification unchanged too, though no tie is reported.
  const holdsCash = table.columns.some((column, i) => weights[i] > 0 && column.every((value) => value === column[0]));
  const hasAnySize = solution.tie === "cash" || (objective.measure.name === "diversification" && holdsCash);
  if (!(sizes[asset] > 0) || hasAnySize) return [];
  const side = weights[asset] === mandate.minimum[asset] ? "minimum" : "maximum";
  const moved = (change: number): Problem | undefined => {
    const bounds = mandate[side].map((bound, i) => (i === asset ? bound + change : bound));
    // Diversification and risk parity are not defined with short sales.
    if (bounds[asset] < 0 && weights[asset] >= 0) return undefined;
    return { ...problem, mandate: { ...mandate, [side]: bounds } };
  };
  const slope = reducedCosts[asset] * valuePerRisk(objective, solution.value);
  return [{ name: `the reduced cost ${reducedCosts[asset]} of asset ${asset}`, slope, unit: 1, moved }];
}

interface Difference {
  /** The step, as a share of the unit. */
  readonly share: number;
  readonly slope: number;
  readonly error: number;
}

type Solve = (problem: Problem) => Optimum | undefined;

function optimumAt({ unit, moved }: Sensitivity, share: number, solve: Solve): Optimum | undefined {
  const neighbour = moved(share * unit);
  return neighbour && solve(neighbour);
}

function differenceBetween(start: Optimum, end: Optimum, side: number, share: number, unit: number): Difference {
  const step = share * unit;
  return { share, slope: (end.risk - start.risk) / (side * step), error: (end.error + start.error) / step };
}

const matches = ({ slope }: Sensitivity, difference: Difference): boolean =>
  Math.abs(difference.slope - slope) <= AGREEMENT * Math.abs(slope) + difference.error;

/**
 * Whether differences settle the claim; a false one throws. An inequality's price must be the slope on its loosening
 * side. Any other may lie anywhere between the slopes on the two sides of a corner.
 */
export function checkSensitivity(claim: Sensitivity, base: Optimum, solve: Solve): boolean {
  const { name, slope, loosening, isConvex } = claim;
  let isSettled = false;
  for (const side of loosening ? [loosening, -loosening] : [1, -1]) {
    const found = slopeOnSide(claim, side, base, solve);
    if (found === "matched") return !loosening || side === loosening;
    if (!found && loosening) return false;
    if (!found) continue;
    // A convex corner explains a slope that is worse than the claim. On the loosening side it must lie beyond the bound,
    // at a distance that no step has resolved, and the claim must then still hold on the other side.
    const isWorse = side * (found.slope - slope) > 0;
    if (!isWorse && !loosening && !isConvex) {
      // Where bets of many sizes have the best ratio, the smallest gains most from a change and the largest loses
      // least. That corner is concave, so a price between its slopes is bettered on both sides.
      const other = slopeOnSide(claim, -side, base, solve);
      if (other === "matched" || (other && side * (other.slope - slope) > 0)) return true;
    }
    if (!isWorse && side === loosening && holdsPastCorner(claim, side, solve)) return true;
    const mayBeCorner = isWorse && (side !== loosening || found.share > AT_CORNER);
    assert.ok(mayBeCorner, `${name} gives the risk a slope of ${slope}, not ${found.slope}`);
    isSettled = !loosening;
  }
  return isSettled;
}

/**
 * Whether the claim is the slope of a straight line that starts within `AT_CORNER` of the bound. What is gained before
 * such a corner is in every difference from the bound itself, so these differences start past it.
 */
function holdsPastCorner(claim: Sensitivity, side: number, solve: Solve): boolean {
  const start = optimumAt(claim, side * AT_CORNER, solve);
  return STEPS.slice(0, 2).every((share) => {
    const end = start && optimumAt(claim, side * (AT_CORNER + share), solve);
    return end && matches(claim, differenceBetween(start, end, side, share, claim.unit));
  });
}

/**
 * Whether the difference over some step matches the claim. If not, the shortest resolved difference if the last ones
 * lie on a straight line, or undefined if they lie on none, as near the tightest value of a curved limit.
 */
function slopeOnSide(
  claim: Sensitivity,
  side: number,
  base: Optimum,
  solve: Solve,
): Difference | "matched" | undefined {
  const { slope, unit, isConvex } = claim;
  const differenceAt = (share: number): Difference | undefined => {
    const optimum = optimumAt(claim, side * share, solve);
    return optimum && differenceBetween(base, optimum, side, share, unit);
  };
  const differences: Difference[] = [];
  for (const share of STEPS) {
    const own = differenceAt(share);
    if (!own) return undefined;
    // A step so short that its error would cover the last disagreement can confirm nothing.
    if (differences.length > 0 && Math.abs(differences.at(-1)!.slope - slope) < RESOLVED * own.error) break;
    if (matches(claim, own)) return "matched";
    // Differences are continuous in the step, so one between these two steps matches.
    if (differences.length > 0 && (own.slope - slope) * (differences.at(-1)!.slope - slope) < 0) return "matched";
    // A convex curve never falls below its tangent, however sharply it bends.
    if (isConvex && differences.length === 0 && side * (own.slope - slope) < 0) return own;
    differences.push(own);
  }
  const longer = differences.length === 1 && differenceAt(10 * STEPS[0]);
  if (longer) differences.unshift(longer);
  const last = differences.length - 1;
  if (last < 1) return undefined;
  const agrees = (j: number, scale: number): boolean =>
    Math.abs(differences[j].slope - differences[j - 1].slope) <= STRAIGHT * Math.abs(scale) + differences[j].error;
  // Beside a huge price any two differences are close, so those that can be told from 0 must also agree among themselves.
  const resolved = Math.max(differences.filter((own) => Math.abs(own.slope) >= RESOLVED * own.error).length - 1, 1);
  const found = differences[last].slope;
  return agrees(last, found - slope) && agrees(resolved, differences[resolved - 1].slope)
    ? differences[last]
    : undefined;
}
