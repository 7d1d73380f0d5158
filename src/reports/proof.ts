// For any allowed portfolio Y = Xw that meets the limits, and admissible densities V₁, V₂, ...:
//   α₁(V₁, its risk) ≥ E[−V₁Y] = −Σₖ E[VₖY] + Σₖ₌₂ E[VₖY] ≥ −y − Σₖ₌₂ αₖ(Vₖ, limit k).
// α₁ rises in a straight line with the risk, so solving for the risk bounds every such portfolio.
import type { Solution } from "../solver/problem/outcome";
import type { Problem } from "../solver/problem/problem";
import { spelledOut } from "../functions/arguments/criteria";
import type { Audited } from "./criteria";
import { AUDITS } from "./measures";
import type { Penalty } from "./measures/context";
import { ROUNDING } from "./measures/parts";
import { pick, type Portfolio } from "./portfolio";
import type { Quantity } from "./workings";

/** Why the sheet cannot prove optimality, if it cannot. */
export function obstacle({ objective, limits, mandate }: Problem, { status }: Solution): string | undefined {
  const beyond = [objective, ...limits].find(({ measure }) => !AUDITS[measure.name].penalty);
  if (beyond) return `the sheet has no closed form for the dual of ${spelledOut(beyond)}`;
  if (mandate.rules.length > 0 || mandate.turnover) return "the sheet's proof does not cover rules or turnover";
  return status === "optimal" ? undefined : "the solver did not reach its tolerance";
}

/** Turns a reward into a risk, and back. */
const signOf = ({ criterion }: Audited): string => (criterion.measure.kind === "reward" ? "-" : "");

/** Undefined for a density of zeros, whose penalty is 0. */
function penaltyOf({ role, criterion, context }: Audited, density: Quantity): Penalty | undefined {
  const { sheet, check, expect } = context;
  if (density.values.every((value) => value === 0)) {
    check(`${density.label} is zero throughout`, `MAX(MAX(${density}),-MIN(${density}))`, "at most", "0");
    return undefined;
  }
  sheet.section = `${role}: the penalty α of its density ${density.label}`;
  check(`${density.label} is never negative`, `MIN(${density})`, "at least", "0");
  const mass = sheet.single("Mass m", expect(density), "E[V]");
  const { slope, intercept = "0" } = AUDITS[criterion.measure.name].penalty!({ ...context, density, mass });
  const line = "At a risk of t or less, E[−VY] ≤ α = slope × t + intercept.";
  return { slope: sheet.single("Slope", slope, line), intercept: sheet.single("Intercept", intercept) };
}

/** The price of the last asset bought when the dearest are filled first. */
function marginalPrice(prices: Float64Array, minimum: Float64Array, maximum: Float64Array): number {
  let spare = minimum.reduce((left, least) => left - least, 1);
  const dearestFirst = [...prices.keys()].sort((a, b) => prices[b] - prices[a]);
  return prices[dearestFirst.find((asset) => (spare -= maximum[asset] - minimum[asset]) <= 0) ?? dearestFirst.at(-1)!];
}

/** y, the most that allowed weights earn at the dual prices. Any θ gives a valid y, so θ needs no check. */
function bestEarnings({ sheet, minimum, maximum }: Portfolio, prices: Quantity): Quantity {
  const price = marginalPrice(prices.values, minimum.values, maximum.values);
  const theta = sheet.given("Marginal price θ", price, "Any other θ would only weaken the bound.");
  const surplus = sheet.each(
    "asset",
    "Most it earns above θ",
    `MAX(${minimum}*(${prices}-${theta}),${maximum}*(${prices}-${theta}))`,
  );
  return sheet.single("y", `${theta}+SUM(${surplus})`, "No allowed weights earn more at the dual prices.");
}

function dualPrices(portfolio: Portfolio, densities: readonly Quantity[], solution: Solution): Quantity {
  const { sheet, table, probability, size } = portfolio;
  const mass = sheet.each("scenario", "Probability × ΣV", `${probability}*(${densities.join("+")})`);
  const prices = sheet.each("asset", "Dual price Σ E[VX]", `SUMPRODUCT(${mass},${table})`);
  const reported = sheet.givenEach("asset", "Reported dual price", solution.dualPrices);
  const difference = sheet.each("asset", "Difference in price", `ABS(${prices}-${reported})`);
  sheet.check(
    "The dual prices are as reported",
    `MAX(${difference})`,
    "at most",
    "0",
    `${ROUNDING}*${size}*SUM(${mass})`,
  );
  return prices;
}

/** Adds the dual bound and the gap. */
export function proveOptimality(
  portfolio: Portfolio,
  audited: readonly Audited[],
  problem: Problem,
  solution: Solution,
): void {
  const { sheet, rows } = portfolio;
  const [objective, ...limits] = audited;
  const densities = solution.densities.map((density, index) =>
    sheet.givenEach("scenario", `V${index + 1}`, pick(density, rows)),
  );
  const own = penaltyOf(objective, densities[0]);
  const costs = limits.flatMap((limit, index) => {
    const penalty = penaltyOf(limit, densities[index + 1]);
    return penalty
      ? sheet.single("α at the limit", `${signOf(limit)}${penalty.slope}*${limit.bound}+${penalty.intercept}`)
      : [];
  });
  sheet.section = "Proof of optimality, by duality";
  const y = bestEarnings(portfolio, dualPrices(portfolio, densities, solution));
  const forced = sheet.single(
    "Least E[−V1 Y]",
    `-${[y, ...costs].join("-")}`,
    "−y less each limit's α, whatever the allowed weights.",
  );
  const sign = signOf(objective);
  const least = AUDITS[objective.criterion.measure.name].least?.(objective.context) ?? "-1E+100";
  const risk = own ? `IF(${own.slope}>0,MAX(${least},(${forced}-${own.intercept})/${own.slope}),${least})` : least;
  const bound = sheet.single(
    "Dual bound",
    `${sign}${risk}`,
    "Where the objective's α equals that. Nothing allowed does better.",
  );
  const gap = sheet.single(
    "Duality gap",
    sign ? `${bound}-${objective.value}` : `${objective.value}-${bound}`,
    "The most by which other weights could do better.",
  );
  const { allowance } = objective.context;
  const tolerance = problem.tolerance === undefined ? allowance : sheet.given("Tolerance asked for", problem.tolerance);
  const reported = sheet.given("Reported dual bound", solution.bound);
  sheet.check("The reported dual bound holds", bound, sign ? "at most" : "at least", reported, allowance);
  sheet.check("The duality gap is within the tolerance", gap, "at most", tolerance, `${allowance}/10`);
}
