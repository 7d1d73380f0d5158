import { CONSTRAINT_KINDS, type KindName } from "../../model/constraints/registry";
import type { ConstraintId } from "../../model/solution";
import type { Mandate } from "../../model/problem";
import { ROUNDING, type Quantity, type Relation, type Term, type Workings } from "./workings";

const RULE_RELATIONS: Record<string, Relation> = { "<=": "at most", ">=": "at least", "=": "equals" };
/** For the sums that a solver keeps less exactly than bounds. */
const LOOSE = "1E-09";

/** A constraint on a convex sum over the weights, which has a multiplier in the proof. */
export interface Restriction {
  readonly constraintId: ConstraintId;
  readonly name: string;
  readonly relation: Relation;
  readonly bound: Term;
  /** A rule's. */
  readonly coefficients?: Quantity;
}

export interface MandateCells {
  readonly budget: Quantity;
  readonly minimum: Quantity;
  readonly maximum: Quantity;
  readonly holdings?: Quantity;
  readonly costs?: { readonly rates: Quantity; readonly total: Quantity };
  readonly minPosition?: Quantity;
  readonly restrictions: readonly Restriction[];
}

function checkPositions(sheet: Workings, weights: Quantity, { maxAssets, minPosition }: Mandate): Quantity | undefined {
  if (maxAssets !== undefined) {
    const held = sheet.each("asset", "Held", `IF(${weights}=0,0,1)`);
    sheet.check("Assets held", `SUM(${held})`, "at most", sheet.given("Most assets", maxAssets));
  }
  if (!minPosition) return undefined;
  const least = sheet.givenEach("asset", "Least position", minPosition);
  const short = sheet.each(
    "asset",
    "Short of the least position",
    `IF(${weights}=0,0,MAX(${least}-ABS(${weights}),0))`,
  );
  sheet.check("No position is too small", `MAX(${short})`, "at most", "0", ROUNDING);
  return least;
}

/** States the mandate, and checks that the weights keep it. */
export function auditMandate(
  sheet: Workings,
  weights: Quantity,
  mandate: Mandate,
  ruleNames: readonly string[],
): MandateCells {
  const { rules, turnover, costs } = mandate;
  const budget = sheet.given("Budget", mandate.budget ?? 1);
  const spare = mandate.minimum.reduce((left, least) => left - least, budget.values[0]);
  // An asset with no cap can still have no more than the others' minimums leave.
  const caps = mandate.maximum.map((cap, asset) => (cap < Infinity ? cap : mandate.minimum[asset] + spare));
  const minimum = sheet.givenEach("asset", "Minimum weight", mandate.minimum);
  const maximum = sheet.givenEach("asset", "Maximum weight", caps);
  const outside = sheet.each(
    "asset",
    "Distance outside its bounds",
    `MAX(${minimum}-${weights},${weights}-${maximum},0)`,
  );
  sheet.check("The weights sum to the budget", `SUM(${weights})`, "equals", budget, ROUNDING);
  sheet.check("No weight is outside its bounds", `MAX(${outside})`, "at most", "0", ROUNDING);

  const restrictions: Restriction[] = [];
  function restrict(restriction: Restriction, sum: string, allowance = LOOSE): void {
    sheet.check(restriction.name, sum, restriction.relation, restriction.bound, allowance);
    restrictions.push(restriction);
  }

  rules.forEach((rule, index) => {
    const name = ruleNames[index];
    const coefficients = sheet.givenEach("asset", `${name}: coefficient`, rule.coefficients);
    const bound = sheet.given(`${name}: bound`, rule.bound);
    restrict(
      { constraintId: { kind: "rule", index }, name, relation: RULE_RELATIONS[rule.relation], bound, coefficients },
      `SUMPRODUCT(${coefficients},${weights})`,
      `${LOOSE}*MAX(MAX(${coefficients}),-MIN(${coefficients}))`,
    );
  });
  const held = (turnover ?? costs)?.holdings;
  const holdings = held && sheet.givenEach("asset", "Holding", held);
  const trades = holdings && sheet.each("asset", "Trade", `ABS(${weights}-${holdings})`);
  // The audit restates each kind's sum in cells of its own, so that it does not take the solver's word.
  const inCells: Record<KindName, (stated: number) => [name: string, sum: string, bound: Term]> = {
    turnover: (cap) => ["Turnover", `SUM(${trades})`, sheet.given("Turnover cap", cap)],
    gross(cap) {
      const sizes = sheet.each("asset", "Size of the weight", `ABS(${weights})`);
      return ["Gross exposure", `SUM(${sizes})`, sheet.given("Gross exposure cap", cap)];
    },
    effectiveAssets: (least) => [
      "Effective assets, as Σw²",
      `SUMSQ(${weights})`,
      `1/${sheet.given("Least effective assets", least)}`,
    ],
  };
  for (const { kind, statedIn } of CONSTRAINT_KINDS) {
    const stated = statedIn(mandate);
    if (stated === undefined) continue;
    const [name, sum, bound] = inCells[kind](stated);
    restrict({ constraintId: { kind }, name, relation: "at most", bound }, sum);
  }
  const rates = costs && sheet.givenEach("asset", "Cost of a trade, per row", costs.rates);
  return {
    budget,
    minimum,
    maximum,
    holdings,
    costs: rates && { rates, total: sheet.single("Costs per row", `SUMPRODUCT(${rates},${trades})`, "Taken from Y.") },
    minPosition: checkPositions(sheet, weights, mandate),
    restrictions,
  };
}
