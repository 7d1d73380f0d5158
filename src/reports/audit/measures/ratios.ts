// A ratio's penalty is the same at every level. What depends on the level is whether the density is admissible.
import { ROUNDING, type Quantity, type Term } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import { losses, lowest, meanOf, shortfall, spread, variance } from "./parts";
import { tailMean } from "./tails";

/** A gain at no risk meets any floor; a vast number stands for infinity. */
export function ratio({ sheet }: Context, gain: Term, risk: Term): string {
  const [above, below] = [sheet.single("Gain", gain), sheet.single("Risk", risk)];
  return `IF(${below}>0,${above}/${below},IF(${above}<0,-1E+100,1E+100))`;
}

/** The proof of a ratio can have no margin at all, as where cash earns exactly the hurdle. */
export function checkExposure(
  { check, expect, density, portfolio }: DualContext,
  exposure: Quantity,
  penalty: Term,
): void {
  const rounding = `1E-11*SQRT(${expect(density, density)})*${portfolio.size}`;
  check("the least E[−V1 Y] reaches α", exposure, "at least", penalty, rounding);
}

/** The density is admissible at a ratio of base + q where need ≤ q × per. */
interface Balance {
  readonly need: Term;
  readonly per: Term;
}

export function ratioPenalty(
  context: DualContext,
  balances: readonly Balance[],
  hurdle: Term = "0",
  base = "0",
): Penalty {
  const { sheet, check, expect, density, mass } = context;
  const sides = balances.map((balance) => ({
    need: sheet.single(
      "Need",
      balance.need,
      `V is admissible at a ratio R if need ≤ (R − ${base}) × room.`.replace("(R − 0)", "R"),
    ),
    per: sheet.single("Room", balance.per),
  }));
  const penalty = sheet.single("α", `-${hurdle}*${mass}`, "−θm");
  return {
    at(level) {
      for (const { need, per } of sides) {
        const rounding = `${ROUNDING}*SQRT(${expect(density, density)})*(1+${level})`;
        check("density: it is admissible at the floor", need, "at most", `(${level}-${base})*${per}`, rounding);
      }
      return penalty;
    },
    inverse(exposure) {
      checkExposure(context, exposure, penalty);
      return `${base}+MAX(${sides.map(({ need, per }) => `IF(${per}>0,${need}/${per},1E+100)`).join(",")})`;
    },
  };
}

export const ratios: Record<string, MeasureAudit> = {
  sharpe: {
    value(context) {
      const mean = meanOf(context);
      return ratio(context, `${mean}-${context.parameter}`, `SQRT(${variance(context, mean)})`);
    },
    penalty: (context) =>
      ratioPenalty(context, [{ need: spread(context, context.mass, "m"), per: context.mass }], context.parameter),
    signed: true,
  },
  sortino: {
    value: (context) =>
      ratio(context, `${meanOf(context)}-${context.parameter}`, shortfall(context, context.parameter, "θ")),
    penalty(context) {
      const per = lowest(context);
      return ratioPenalty(context, [{ need: spread(context, per, "min V"), per }], context.parameter);
    },
  },
  omega: {
    value(context) {
      const { column, expect, returns, parameter: target } = context;
      const gains = column("(Y − θ)⁺", `MAX(${returns}-${target},0)`);
      return ratio(context, expect(gains), expect(column("(θ − Y)⁺", `MAX(${target}-${returns},0)`)));
    },
    penalty(context) {
      const per = lowest(context);
      return ratioPenalty(context, [{ need: `MAX(${context.density})-${per}`, per }], context.parameter, "1");
    },
  },
  starr: {
    value: (context) => ratio(context, meanOf(context), tailMean(context, losses(context))),
    // V is a constant c, plus a density of cvar whose mean is c times the ratio.
    penalty(context) {
      const { density, mass, parameter: level } = context;
      return ratioPenalty(context, [
        { need: `${mass}-MIN(${density})`, per: `MIN(${density})` },
        { need: `MAX(${density})-${mass}`, per: `${mass}/(1-${level})-MAX(${density})` },
      ]);
    },
  },
};
