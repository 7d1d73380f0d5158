// y, the most that allowed weights earn at given prices. With each restriction charged at a multiplier of the right
// sign, and the budget at any multiplier, it is bounded by one small maximum for each asset.
import type { Solution } from "../../model/solution";
import type { Restriction } from "./mandate";
import type { Portfolio } from "./portfolio";
import type { Quantity, Term } from "./workings";

/** Which weights a proof covers: all that are allowed, or those that hold no other assets than the answer does. */
export type Scope = "all" | "held";

/** A charge on the distance of a weight from a centre. */
interface Kink {
  readonly centre: Term;
  readonly charge: Term;
  readonly name: string;
}

function multiplierOf(
  { sheet }: Portfolio,
  { constraintId, name, relation }: Restriction,
  { multipliers }: Solution,
): Quantity {
  const index = (of: typeof constraintId): number | undefined => ("index" in of ? of.index : undefined);
  const found = multipliers.find(
    (charge) => charge.constraintId.kind === constraintId.kind && index(charge.constraintId) === index(constraintId),
  );
  const multiplier = sheet.given(`${name}: multiplier`, found?.multiplier ?? 0);
  if (relation !== "equals") {
    sheet.check(`${name}: its multiplier's sign`, multiplier, relation === "at most" ? "at least" : "at most", "0");
  }
  return multiplier;
}

/** The least and the most of each weight that the proof covers. */
function range({ sheet, weights, mandate }: Portfolio, scope: Scope): [Quantity, Quantity] {
  const { minimum, maximum, minPosition, budget } = mandate;
  const side = (bound: Quantity, pick: string, sign: string, beyond: string): string =>
    minPosition ? `IF(${weights}${beyond}0,${pick}(${bound},${sign}${minPosition}),${bound})` : `${bound}`;
  const within = (bound: string): string => `IF(${weights}=0,0,${bound})`;
  const low = scope === "all" ? minimum : sheet.each("asset", "Least covered", within(side(minimum, "MAX", "", ">")));
  const cap = scope === "all" ? maximum : within(side(maximum, "MIN", "-", "<"));
  const spare = sheet.single("Budget above the minimums", `MAX(${budget}-SUM(${low}),0)`);
  return [low, sheet.each("asset", "Most covered", `MIN(${cap},${low}+${spare})`)];
}

/** `mass` is the mean of all the densities, and so what a unit of costs is worth. */
export function bestEarnings(
  portfolio: Portfolio,
  prices: Term,
  mass: Term,
  solution: Solution,
  scope: Scope,
): Quantity {
  const { sheet, mandate } = portfolio;
  const { budget, holdings, costs } = mandate;
  const cutoff = sheet.given(
    "Budget: multiplier",
    solution.budgetMultiplier,
    "Other multipliers would only weaken the bound.",
  );
  const charged = mandate.restrictions.map((item) => ({
    ...item,
    multiplier: multiplierOf(portfolio, item, solution),
  }));
  const [turnover, gross, square] = ["turnover", "gross", "effectiveAssets"].map(
    (kind) => charged.find(({ constraintId }) => constraintId.kind === kind)?.multiplier,
  );
  // A row for each rule, since one formula for hundreds would be too long for Excel.
  const net = charged.reduce(
    (left, { name, coefficients, multiplier }) =>
      coefficients ? sheet.each("asset", `Net price after ${name}`, `${left}-${multiplier}*${coefficients}`) : left,
    sheet.each("asset", "Net price", `${prices}-${cutoff}`),
  );
  const kinks: Kink[] = gross ? [{ centre: "0", charge: gross, name: "0" }] : [];
  if (holdings) {
    const parts = [turnover, costs && `${sheet.single("Worth of costs", `MAX(${mass},0)`, "E[ΣV]")}*${costs.rates}`];
    const charge = sheet.each("asset", "Charge for trading", parts.filter(Boolean).join("+"));
    kinks.push({ centre: holdings, charge, name: "its holding" });
  }

  // What a weight earns is concave: its maximum is at an end, at a kink, or at the top of an arc between them.
  const [low, high] = range(portfolio, scope);
  const inRange = (label: string, weight: Term): Quantity =>
    sheet.each("asset", label, `MAX(${low},MIN(${high},${weight}))`);
  const slopes = kinks.reduce(
    (all, { charge }) => all.flatMap((slope) => [`${slope}+${charge}`, `${slope}-${charge}`]),
    [`${net}`],
  );
  const candidates = [
    low,
    high,
    ...kinks.map(({ centre, name }) => inRange(`Weight nearest ${name}`, centre)),
    ...(square
      ? slopes.map((slope, at) => inRange(`Top of arc ${at + 1}`, `IF(${square}>0,(${slope})/(2*${square}),0)`))
      : []),
  ];
  const earned = (weight: Quantity): string =>
    [
      `${net}*${weight}`,
      ...kinks.map(({ centre, charge }) => `${charge}*ABS(${weight}-${centre})`),
      ...(square ? [`${square}*${weight}*${weight}`] : []),
    ].join("-");
  const surplus = sheet.each("asset", "Most it earns after charges", `MAX(${candidates.map(earned).join(",")})`);
  const refunds = charged.reduce(
    (sum, { name, multiplier, bound }) => sheet.single(`Charges, to ${name}`, `${sum}+${multiplier}*${bound}`),
    sheet.single("Charge on the budget", `${cutoff}*${budget}`),
  );
  return sheet.single("y", `${refunds}+SUM(${surplus})`, "No weights covered earn more at the dual prices.");
}
