import type { Quantity, Term } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import { admissible, losses, shortfall } from "./parts";
import { tailMean } from "./tails";

const meanOf = ({ sheet, expect, returns }: Context): Quantity => sheet.single("Mean", expect(returns), "E[Y]");

function variance(context: Context, mean = meanOf(context)): string {
  const deviation = context.column("Y − mean", `${context.returns}-${mean}`);
  return context.expect(deviation, deviation);
}

function constantDensity(context: DualContext): Penalty {
  admissible(context, "V is constant", `MAX(${context.density})`, `MIN(${context.density})`);
  return { slope: context.mass };
}

/** A gain at no risk meets any floor; a vast number stands for infinity. */
function ratio({ sheet }: Context, gain: Term, risk: Term): string {
  const [above, below] = [sheet.single("Gain", gain), sheet.single("Risk", risk)];
  return `IF(${below}>0,${above}/${below},IF(${above}<0,-1E+100,1E+100))`;
}

export const moments: Record<string, MeasureAudit> = {
  neg_mean: { value: ({ expect, returns }) => `-${expect(returns)}`, penalty: constantDensity },
  mean: { value: ({ expect, returns }) => expect(returns), penalty: constantDensity },
  variance: { value: (context) => variance(context) },
  stdev: { value: (context) => `SQRT(${variance(context)})` },
  semidev: { value: (context) => shortfall(context, meanOf(context), "mean") },
  mad: {
    value: (context) => context.expect(context.column("|Y − mean|", `ABS(${context.returns}-${meanOf(context)})`)),
  },
  sharpe: {
    value(context) {
      const mean = meanOf(context);
      return ratio(context, `${mean}-${context.parameter}`, `SQRT(${variance(context, mean)})`);
    },
  },
  sortino: {
    value: (context) =>
      ratio(context, `${meanOf(context)}-${context.parameter}`, shortfall(context, context.parameter, "θ")),
  },
  omega: {
    value(context) {
      const { column, expect, returns, parameter: target } = context;
      const gains = column("(Y − θ)⁺", `MAX(${returns}-${target},0)`);
      return ratio(context, expect(gains), expect(column("(θ − Y)⁺", `MAX(${target}-${returns},0)`)));
    },
  },
  starr: { value: (context) => ratio(context, meanOf(context), tailMean(context, losses(context))) },
};
