// Certainty equivalents whose penalty is a minimum over a multiplier λ. Fenchel's inequality makes any admissible λ give
// a valid penalty, so the sheet is given a good one and need not check that it is the best.
import type { Quantity, Term } from "../workings";
import type { Context, DualContext, MeasureAudit } from "./context";
import { admissible, confirmRoot, expMinusOne, firstWhere, losses, lowest, meanOver, numberOf } from "./parts";

const ANY = "Any other would only weaken the bound.";

/** The sign of E[ℓ(L)] − ℓ(m), scaled by exp(−γc) so that nothing overflows. */
function linexValue(context: Context): Term {
  const { sheet, column, expect, parameter: aversion } = context;
  const loss = losses(context);
  const shift = sheet.single("Shift c", `MAX(${loss},0)`, "Taken out before exp.");
  const exponent = column("u = γ(L − c)", `${aversion}*(${loss}-${shift})`);
  const mean = sheet.single("E[exp(u) − 1]", expect(column("exp(u) − 1", expMinusOne(exponent))));
  return confirmRoot(context, (at, name) => {
    const own = sheet.single(`γ(${name} − c)`, `${aversion}*(${at}-${shift})`);
    return `${aversion}*(${expect(loss)}-${at})*EXP(-${aversion}*${shift})+${mean}-${expMinusOne(own)}`;
  });
}

/** α = (ℓ(t) + E[ℓ*(λV)])/λ, with ℓ scaled likewise. λV must be at least k, the least slope of ℓ. */
function linexPenalty(context: DualContext, level: Quantity): Term {
  const { sheet, column, expect, density, mass, parameter: aversion } = context;
  const shift = sheet.single("Shift c", `MAX(${level},0)`, "Taken out before exp.");
  const slope = sheet.single("Least slope k", `EXP(-${aversion}*${shift})`, "ℓ(x) = kx + (exp(γ(x − c)) − 1)/γ");
  const exponent = sheet.single("γ(t − c)", `${aversion}*(${level}-${shift})`);
  const allowed = sheet.single("ℓ(t)", `${slope}*${level}+${expMinusOne(exponent)}/${aversion}`);
  const floor = lowest(context);
  const least = sheet.single("Least λ", `IF(${slope}>0,${slope}/${floor},0)`);

  // The best λ makes E[ℓ(x)] = ℓ(t), for the losses x at which ℓ′(x) = λV.
  const [k, c, gamma, base, low] = [slope, shift, aversion, least, floor].map(numberOf);
  const lossAt = (curve: number): number => k * (c + Math.log(curve) / gamma) + (curve - 1) / gamma;
  const exceeds = (lift: number): boolean =>
    meanOver(context, density, (value) => lossAt(base * (value - low) + Math.exp(lift) * value || 1e-300)) >
    numberOf(allowed);
  const scale = -Math.log(numberOf(mass));
  const extra = sheet.given("λ less its least", Math.exp(firstWhere(exceeds, scale - 200, scale + 50)), ANY);
  context.check("λ is admissible", extra, "at least", "0");

  const curve = column("z = λV − k", `${least}*(${density}-${floor})+${extra}*${density}`);
  const conjugate = column(
    "ℓ*(λV)",
    `${curve}*${shift}+IF(${curve}>0,${curve}*LN(${curve})-(${curve}-1),1)/${aversion}`,
  );
  return `(${allowed}+${expect(conjugate)})/(${least}+${extra})`;
}

/** A concave utility is the lowest of its segments' lines. SUMPRODUCT makes any spreadsheet take each in turn. */
const utilityAt = ({ portfolio: { utility } }: Context, point: Term): string =>
  `SUMPRODUCT(MIN(${utility!.fromUtility}+${utility!.slope}*(${point}-${utility!.from})))`;

function customValue(context: Context): Term {
  const { sheet, column, expect, returns, portfolio } = context;
  const { from, fromUtility, slope } = portfolio.utility!;
  const mean = sheet.single("Expected utility", expect(column("u(Y)", utilityAt(context, returns))));
  return `-SUMPRODUCT(MAX(${from}+(${mean}-${fromUtility})/${slope}))`;
}

/** α = E[max over the points x of λ(u(x) − u(−t)) − Vx], where V/λ lies among the slopes of u. */
function customPenalty(context: DualContext, level: Quantity): Term {
  const { sheet, column, expect, density, portfolio } = context;
  const { from, to, fromUtility, toUtility, slope } = portfolio.utility!;
  const needed = sheet.single("u(−t)", utilityAt(context, `-${level}`));

  // The best λ makes E[u(x)] = u(−t), for the points x that attain the maxima.
  const heights = [fromUtility.values[0], ...toUtility.values];
  const reaches = (price: number): boolean =>
    meanOver(context, density, (value) => heights[slope.values.filter((rise) => price * rise > value).length]) >
    numberOf(needed);
  const least = density.values.reduce((a, b) => Math.max(a, b)) / slope.values[0];
  const most = density.values.reduce((a, b) => Math.min(a, b)) / slope.values.at(-1)!;
  const price = sheet.given(
    "λ",
    Math.exp(firstWhere((power) => reaches(Math.exp(power)), Math.log(least), Math.log(Math.max(least, most)))),
    ANY,
  );
  admissible(context, "max V ≤ λ × the steepest slope", `MAX(${density})`, `${price}*MAX(${slope})`);
  admissible(context, "λ × the gentlest slope ≤ min V", `${price}*MIN(${slope})`, `MIN(${density})`);

  const gain = (point: Quantity, height: Quantity): string => `${price}*(${height}-${needed})-${density}*${point}`;
  return expect(
    column("the most of λ(u − u(−t)) − Vx", `SUMPRODUCT(MAX(${gain(from, fromUtility)},${gain(to, toUtility)}))`),
  );
}

export const equivalents: Record<string, MeasureAudit> = {
  ce_linex: { value: linexValue, penalty: (context) => ({ at: (level) => linexPenalty(context, level) }) },
  ce_custom: { value: customValue, penalty: (context) => ({ at: (level) => customPenalty(context, level) }) },
};
