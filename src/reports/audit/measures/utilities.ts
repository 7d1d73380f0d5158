import type { Quantity, Term } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import {
  admissible,
  confirmRoot,
  entropy,
  expMinusOne,
  exponentialMean,
  linear,
  losses,
  norm,
  logPowerMean,
  relativeDensity,
  shortfall,
  spread,
} from "./parts";

const stake = ({ basis }: Context): string => (basis === "simple" ? "1" : "0");

/** The logarithm of the sure wealth that is as good. */
function logWealth(context: Context, power: Term): Quantity {
  const { sheet, basis, returns, check, allowance } = context;
  const wealth = basis === "simple" ? context.column("wealth W", `1+${returns}`) : returns;
  check("wealth is never negative", `MIN(${wealth})`, "at least", "0", allowance);
  return sheet.single("Log of the equivalent wealth", logPowerMean(context, wealth, power, "W"));
}

const powerValue = (context: Context, power: Term): string => `${stake(context)}-EXP(${logWealth(context, power)})`;

/** α = m − (1 − t)G, where G = E[V^q]^(1/q); or tG where the data are wealth already. */
function powerPenalty(context: DualContext, power: Term): ReturnType<typeof linear> {
  const { sheet, expect, mass, basis } = context;
  const ratio = relativeDensity(context);
  const logarithm = sheet.single(
    "log(G/m)",
    logPowerMean(context, ratio, power, "r"),
    "G = E[V^q]^(1/q), or exp E[log V] at q = 0.",
  );
  const intercept = basis === "simple" ? `${mass}*(${expect(`${ratio}-1`)}-${expMinusOne(logarithm)})` : undefined;
  return linear(context, `${mass}*EXP(${logarithm})`, intercept);
}

/** No more than everything can be lost, so a looser level allows nothing more. */
function lossPenalty(context: DualContext, power: Term): Penalty {
  const { at, inverse } = powerPenalty(context, power);
  return {
    at: (level) => at(context.sheet.single("The most that is lost", `MIN(${level},${stake(context)})`)),
    inverse,
  };
}

/** α = (b + t)√E[V²] − bm. */
function quadraticPenalty(context: DualContext): Penalty {
  const { sheet, mass, parameter: bliss } = context;
  const [slope, departure] = [norm(context), spread(context, mass, "m")];
  const excess = sheet.single("Norm less mass", `${departure}*${departure}/(${slope}+${mass})`, "√E[V²] − m");
  return linear(context, slope, `${bliss}*${excess}`);
}

const rowsInYear = ({ sheet, criterion }: Context): Quantity =>
  sheet.given("Rows in a year N", criterion.periodsPerYear!);

/** A yearly growth g is a ce_log of 1 − (1 + g)^(1/N), without the 1 where the data are wealth already. */
function growthPenalty(context: DualContext): Penalty {
  const { sheet } = context;
  const [{ at, inverse }, one, rows] = [powerPenalty(context, "0"), stake(context), rowsInYear(context)];
  return {
    at: (growth) => at(sheet.single("That growth in a row", `EXP(LN(1+${growth})/${rows})-${one}`)),
    inverse: (exposure) => `EXP(${rows}*LN(${one}+${sheet.single("The most growth in a row", inverse(exposure))}))-1`,
  };
}

function expectileValue(context: Context): Term {
  const { column, expect, returns, parameter: level } = context;
  return confirmRoot(context, (at, name) =>
    expect(column(`balance at ${name}`, `${level}*MAX(-${returns}-${at},0)-(1-${level})*MAX(${returns}+${at},0)`)),
  );
}

/** Riskiness is never negative, so it lies above any R < 0. The exponent stops short of overflow. */
function riskinessValue(context: Context): Term {
  const { column, expect, returns } = context;
  return confirmRoot(context, (at, name) => {
    const exponent = column(`u = −Y/${name}`, `IF(${at}>0,MIN(-${returns}/${at},700),1)`);
    return expect(column(`exp(u) − 1 at ${name}`, expMinusOne(exponent)));
  });
}

export const utilities: Record<string, MeasureAudit> = {
  entropic: {
    value: (context) => exponentialMean(context, losses(context), context.parameter, "loss"),
    penalty: (context) => linear(context, context.mass, `${entropy(context)}/${context.parameter}`),
  },
  ce_quad: {
    value: (context) => `${shortfall(context, context.parameter, "b")}-${context.parameter}`,
    penalty: quadraticPenalty,
    least: ({ parameter }) => `-${parameter}`,
  },
  ce_log: { value: (context) => powerValue(context, "0"), penalty: (context) => lossPenalty(context, "0") },
  ce_power: {
    value: (context) => powerValue(context, context.sheet.single("Power", `1-${context.parameter}`, "1 − η")),
    penalty: (context) =>
      lossPenalty(context, context.sheet.single("Dual power q", `1-1/${context.parameter}`, "1 − 1/η")),
  },
  cagr: {
    value: (context) => `EXP(${rowsInYear(context)}*${logWealth(context, "0")})-1`,
    penalty: growthPenalty,
  },
  ubsr: {
    value: (context) =>
      confirmRoot(context, (at, name) => `${shortfall(context, `-${at}`, `−${name}`)}-${context.parameter}`),
    penalty: (context) => linear(context, context.mass, `${context.parameter}*${norm(context)}`),
  },
  expectile: {
    value: expectileValue,
    penalty(context) {
      const { density, parameter: level } = context;
      admissible(context, "max V ≤ min V × τ/(1 − τ)", `MAX(${density})`, `MIN(${density})*${level}/(1-${level})`);
      return linear(context, context.mass);
    },
  },
  riskiness: {
    value: riskinessValue,
    penalty: (context) => linear(context, entropy(context)),
    least: () => "0",
  },
};
