// Term k measures Yₖ = Y − Bₖ. For any allowed portfolio that meets the limits, and admissible densities V₁, V₂, ...:
//   α₁(V₁, its value) ≥ E[−V₁Y₁] = −Σₖ E[VₖY] + Σₖ E[VₖBₖ] + Σₖ₌₂ E[VₖYₖ] ≥ −y + Σₖ E[VₖBₖ] − Σₖ₌₂ αₖ(Vₖ, limit k).
// α₁ rises as the value worsens, so solving for the value bounds every such portfolio.
import type { Solution } from "../../model/solution";
import type { Problem } from "../../model/problem";
import { perRow, type Audited } from "./criteria";
import { bestEarnings, type Scope } from "./earnings";
import { auditOf } from "./measures";
import type { Context, Penalty } from "./measures/context";
import { pick, type Portfolio } from "./portfolio";
import { ROUNDING, type Quantity, type Term } from "./workings";

const sectionOf = ({ role }: Context): string => `${role}: the penalty α of its density`;
const isReward = ({ criterion }: Context): boolean => criterion.measure.kind === "reward";

/** Undefined for a density of zeros, whose penalty is 0. */
function penaltyOf(context: Context, density: Quantity, tangent?: Float64Array): Penalty | undefined {
  const { sheet, check, expect, criterion } = context;
  const audit = auditOf(criterion);
  if (density.values.every((value) => value === 0)) {
    check(`${density.label} is zero throughout`, `MAX(MAX(${density}),-MIN(${density}))`, "at most", "0");
    return undefined;
  }
  sheet.section = sectionOf(context);
  if (!audit.signed) check(`${density.label} is never negative`, `MIN(${density})`, "at least", "0");
  return audit.penalty({
    ...context,
    density,
    tangent,
    mass: sheet.single("Mass m", expect(density), `E[${density.label}]`),
  });
}

/** Each asset's price, Σ E[VX] and what is added to it, and the mean of all the densities. */
function dualPrices(
  portfolio: Portfolio,
  densities: readonly Quantity[],
  added: readonly Quantity[],
  solution: Solution,
): [Quantity, Term] {
  const { sheet, table, probability, size } = portfolio;
  const masses = sheet.each("scenario", "Probability × ΣV", `${probability}*(${densities.join("+")})`);
  const prices = sheet.each("asset", "Dual price", [`SUMPRODUCT(${masses},${table})`, ...added].join("+"));
  const reported = sheet.givenEach("asset", "Reported dual price", solution.dualPrices);
  const difference = sheet.each("asset", "Difference in price", `ABS(${prices}-${reported})`);
  const norms = densities.map((density) => `SQRT(SUMPRODUCT(${probability},${density},${density}))`);
  const rounding = `${ROUNDING}*${size}*(${norms.join("+")})`;
  sheet.check("The dual prices are as reported", `MAX(${difference})`, "at most", "0", rounding);
  return [prices, `SUM(${masses})`];
}

/** Per row. Where α cannot be inverted, the sheet tries a level a hair beyond the solver's own bound. */
function bestValue(
  { context, yearly }: Audited,
  penalty: Penalty | undefined,
  exposure: Quantity,
  claim: Quantity,
): Term {
  const { sheet, criterion, allowance, check } = context;
  const least = auditOf(criterion).least?.(context);
  if (!penalty) return least ?? (isReward(context) ? "1E+100" : "-1E+100");
  if (penalty.inverse) return least ? `MAX(${least},${penalty.inverse(exposure)})` : penalty.inverse(exposure);
  const level = sheet.single(
    "Level t tried",
    `${perRow(context, claim, yearly)}${isReward(context) ? "+" : "-"}${allowance}/20`,
  );
  check("the least E[−V1 Y] reaches α at t", exposure, "at least", sheet.single("α at t", penalty.at(level)));
  return level;
}

/** Adds the dual bound and the gap. */
export function proveOptimality(
  portfolio: Portfolio,
  audited: readonly Audited[],
  problem: Problem,
  solution: Solution,
  scope: Scope,
): void {
  const { sheet, rows } = portfolio;
  const densities = solution.densities.map((density, index) =>
    sheet.givenEach("scenario", `V${index + 1}`, pick(density, rows)),
  );
  const terms = audited.map(({ context, bound, yearly }, index) => {
    const penalty = penaltyOf(context, densities[index], solution.tangents?.[index]);
    const { offset, expect } = context;
    const credit = penalty && offset ? `+${sheet.single("E[V × offset]", expect(densities[index], offset))}` : "";
    const cost =
      penalty && bound ? `-${sheet.single("α at the limit", penalty.at(perRow(context, bound, yearly)))}` : "";
    return { penalty, part: credit + cost };
  });

  sheet.section = "Proof of optimality, by duality";
  const added = terms.flatMap(({ penalty }) => penalty?.prices ?? []);
  const [prices, mass] = dualPrices(portfolio, densities, added, solution);
  const y = bestEarnings(portfolio, prices, mass, solution, scope);
  const exposure = sheet.single(
    "Least E[−V1 Y]",
    `-${y}${terms.map(({ part }) => part).join("")}`,
    "−y less each limit's α, whatever the weights covered.",
  );

  const { context, value, allowance, yearly } = audited[0];
  const tolerance = problem.tolerance === undefined ? allowance : sheet.given("Tolerance asked for", problem.tolerance);
  // Branch and bound reports the bound of its whole search, which the densities do not prove.
  const searched = solution.method === "branch";
  const claim = searched
    ? sheet.single("Bound to prove", `${value}${isReward(context) ? "+" : "-"}${tolerance}`)
    : sheet.given("Reported dual bound", solution.bound);
  const best = bestValue(audited[0], terms[0].penalty, exposure, claim);
  const bound = sheet.single("Dual bound", yearly ? `${yearly}*(${best})` : best, "No weights covered do better.");
  const gap = sheet.single(
    "Duality gap",
    isReward(context) ? `${bound}-${value}` : `${value}-${bound}`,
    "The most by which other weights could do better.",
  );
  if (!searched) {
    sheet.check("The reported dual bound holds", bound, isReward(context) ? "at most" : "at least", claim, allowance);
  }
  sheet.check("The duality gap is within the tolerance", gap, "at most", tolerance, `${allowance}/10`);
}
