// Pieces of formula that several measures share.
import { type Quantity, ROUNDING, type Term } from "../workings";
import type { Context, DualContext, Penalty } from "./context";

/** exp(x) − 1. Spreadsheets have no function that keeps its digits for a small x, so a series does. */
export const expMinusOne = (x: Term): string => `IF(ABS(${x})<0.001,${x}*(1+${x}/2*(1+${x}/3*(1+${x}/4))),EXP(${x})-1)`;

const logOnePlus = (x: Term): string => `IF(ABS(${x})<0.001,${x}*(1-${x}*(1/2-${x}*(1/3-${x}/4))),LN(1+${x}))`;

export const meanOf = ({ sheet, expect, returns }: Context): Quantity => sheet.single("Mean", expect(returns), "E[Y]");

export function variance(context: Context, mean = meanOf(context)): string {
  const deviation = context.column("Y − mean", `${context.returns}-${mean}`);
  return context.expect(deviation, deviation);
}

export const losses = ({ column, returns }: Context): Quantity => column("loss L", `-${returns}`);

/** √E[((level − Y)⁺)²] */
export function shortfall({ column, expect, returns }: Context, level: Term, name: string): string {
  const below = column(`(${name} − Y)⁺`, `MAX(${level}-${returns},0)`);
  return `SQRT(${expect(below, below)})`;
}

/** log E[exp(rate × x)] / rate, which is E[x] at a rate of 0. Measured from the extreme x, so nothing overflows. */
export function exponentialMean({ sheet, column, expect }: Context, x: Quantity, rate: Term, name: string): string {
  const extreme = sheet.single(`Extreme ${name}`, `IF(${rate}>0,MAX(${x}),MIN(${x}))`, "Taken out before exp.");
  const exponent = column(`u of ${name}`, `${rate}*(${x}-${extreme})`);
  // Both forms are exact, but each loses digits where the other does not.
  const logarithm = exponent.values.every((u) => u > -0.1)
    ? logOnePlus(sheet.single("E[exp(u) − 1]", expect(column("exp(u) − 1", expMinusOne(exponent)))))
    : `LN(${expect(column("exp(u)", `EXP(${exponent})`))})`;
  return `IF(${rate}=0,${expect(x)},${extreme}+${logarithm}/${rate})`;
}

/** The logarithm of E[x^power]^(1/power), for an x ≥ 0; E[log x] at a power of 0. */
export function logPowerMean(context: Context, x: Term, power: Term, name: string): string {
  // A vast negative number stands for log 0.
  const logarithm = context.column(`log ${name}`, `IF(${x}>0,LN(${x}),-1E+100)`);
  return exponentialMean(context, logarithm, power, `log ${name}`);
}

/**
 * Confirms a value that is defined as a root. `excess` is positive exactly where its argument lies below the root, so
 * its signs on the two sides of the reported value trap the true one.
 */
export function confirmRoot(context: Context, excess: (at: Quantity, name: string) => string): Term {
  const { sheet, reported, allowance, check } = context;
  const below = sheet.single("Just below the reported value (lo)", `${reported}-${allowance}/2`);
  const above = sheet.single("Just above the reported value (hi)", `${reported}+${allowance}/2`);
  check("the true value is above lo", excess(below, "lo"), "above", "0");
  check("the true value is not above hi", excess(above, "hi"), "at most", "0");
  return `(${below}+${above})/2`;
}

/** Beside a tight limit V is huge and nearly constant, so penalties are written in its departure from its mean. */
export const relativeDensity = ({ column, density, mass }: DualContext): Quantity =>
  column("r = V/m", `${density}/${mass}`);

/** H = E[V log(V/m)] */
export function entropy(context: DualContext): Quantity {
  const { sheet, column, expect, mass } = context;
  const ratio = relativeDensity(context);
  const terms = column("r log r − r + 1", `IF(${ratio}>0,${ratio}*LN(${ratio})-(${ratio}-1),1)`);
  return sheet.single("Entropy H", `${mass}*${expect(terms)}`, "E[V log(V/m)]");
}

export const norm = ({ sheet, expect, density }: DualContext): Quantity =>
  sheet.single("Norm of the density", `SQRT(${expect(density, density)})`, "√E[V²]");

/** √E[(V − about)²] */
export function spread({ sheet, column, expect, density }: DualContext, about: Term, name: string): Quantity {
  const departure = column(`V − ${name}`, `${density}-${about}`);
  return sheet.single(`‖V − ${name}‖`, `SQRT(${expect(departure, departure)})`, "A root mean square.");
}

export const lowest = ({ sheet, density }: DualContext): Quantity => sheet.single("min V", `MIN(${density})`);

/** α = slope × t + intercept, where t is the risk, or minus the reward. */
export function linear(
  { sheet, criterion }: DualContext,
  slopeFormula: Term,
  interceptFormula: Term = "0",
): Required<Omit<Penalty, "prices">> {
  const sign = criterion.measure.kind === "reward" ? "-" : "";
  const slope = sheet.single(
    "Slope",
    slopeFormula,
    `At a value of t or better, E[−VY] ≤ α = ${sign && "−"}slope × t + intercept.`,
  );
  const intercept = sheet.single("Intercept", interceptFormula);
  return {
    at: (level) => `${sign}${slope}*${level}+${intercept}`,
    inverse: (exposure) => `${sign}IF(${slope}>0,(${exposure}-${intercept})/${slope},-1E+100)`,
  };
}

/** The least number in a range at which a test that stays true has become true. The sheet checks what it is given. */
export function firstWhere(holds: (point: number) => boolean, low: number, high: number): number {
  for (let round = 0; round < 64; round++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export const numberOf = (term: Term): number => (typeof term === "string" ? Number(term) : term.values[0]);

/** E[f(V)], outside the sheet. */
export const meanOver = (
  { portfolio }: Context,
  { values }: Pick<Quantity, "values">,
  term: (value: number) => number,
): number => values.reduce((sum, value, row) => sum + portfolio.probability.values[row] * term(value), 0);

/** Checks the condition under which a penalty is finite. */
export function admissible({ check }: DualContext, condition: string, size: Term, cap: Term): void {
  check(`density: ${condition}`, size, "at most", cap, `${ROUNDING}*${cap}`);
}
