import type { Term } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import {
  admissible,
  confirmRoot,
  entropy,
  expMinusOne,
  exponentialMean,
  losses,
  norm,
  logPowerMean,
  relativeDensity,
  shortfall,
} from "./parts";

function powerValue(context: Context, power: Term): string {
  const { basis, returns, check, allowance } = context;
  const one = basis === "simple" ? "1" : "0";
  const wealth = basis === "simple" ? context.column("wealth W", `1+${returns}`) : returns;
  check("wealth is never negative", `MIN(${wealth})`, "at least", "0", allowance);
  return `${one}-EXP(${logPowerMean(context, wealth, power, "W")})`;
}

/** α = m − (1 − t)G, where G = E[V^q]^(1/q); or tG where the data are wealth already. */
function powerPenalty(context: DualContext, power: Term): Penalty {
  const { sheet, expect, mass, basis } = context;
  const ratio = relativeDensity(context);
  const logarithm = sheet.single(
    "log(G/m)",
    logPowerMean(context, ratio, power, "r"),
    "G = E[V^q]^(1/q), or exp E[log V] at q = 0.",
  );
  const intercept = basis === "simple" ? `${mass}*(${expect(`${ratio}-1`)}-${expMinusOne(logarithm)})` : undefined;
  return { slope: `${mass}*EXP(${logarithm})`, intercept };
}

/** α = (b + t)√E[V²] − bm. */
function quadraticPenalty(context: DualContext): Penalty {
  const { sheet, column, expect, density, mass, parameter: bliss } = context;
  const slope = norm(context);
  const departure = column("V − m", `${density}-${mass}`);
  const excess = sheet.single("Norm less mass", `${expect(departure, departure)}/(${slope}+${mass})`, "√E[V²] − m");
  return { slope, intercept: `${bliss}*${excess}` };
}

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
    penalty: (context) => ({ slope: context.mass, intercept: `${entropy(context)}/${context.parameter}` }),
  },
  ce_quad: {
    value: (context) => `${shortfall(context, context.parameter, "b")}-${context.parameter}`,
    penalty: quadraticPenalty,
    least: ({ parameter }) => `-${parameter}`,
  },
  ce_log: { value: (context) => powerValue(context, "0"), penalty: (context) => powerPenalty(context, "0") },
  ce_power: {
    value: (context) => powerValue(context, context.sheet.single("Power", `1-${context.parameter}`, "1 − η")),
    penalty: (context) =>
      powerPenalty(context, context.sheet.single("Dual power q", `1-1/${context.parameter}`, "1 − 1/η")),
  },
  ce_linex: { value: linexValue },
  ubsr: {
    value: (context) =>
      confirmRoot(context, (at, name) => `${shortfall(context, `-${at}`, `−${name}`)}-${context.parameter}`),
    penalty: (context) => ({ slope: context.mass, intercept: `${context.parameter}*${norm(context)}` }),
  },
  expectile: {
    value: expectileValue,
    penalty(context) {
      const { density, parameter: level } = context;
      admissible(context, "max V ≤ min V × τ/(1 − τ)", `MAX(${density})`, `MIN(${density})*${level}/(1-${level})`);
      return { slope: context.mass };
    },
  },
  riskiness: {
    value: riskinessValue,
    penalty: (context) => ({
      slope: entropy(context),
      intercept: context.basis === "gross" ? `-${context.mass}` : undefined,
    }),
    least: () => "0",
  },
};
