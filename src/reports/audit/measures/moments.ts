import { ROUNDING, type Term } from "../workings";
import type { DualContext, MeasureAudit, Penalty } from "./context";
import { admissible, linear, lowest, meanOf, norm, shortfall, spread, variance } from "./parts";

function constantDensity(context: DualContext): Penalty {
  admissible(context, "V is constant", `MAX(${context.density})`, `MIN(${context.density})`);
  return linear(context, context.mass);
}

/** A deviation ignores a shift of the returns, so its density must too. */
export function checkCentred({ check, mass, density }: DualContext): void {
  check("density: m = 0", mass, "equals", "0", `${ROUNDING}*MAX(${density})`);
}

const deviation = (value: MeasureAudit["value"], slope: (context: DualContext) => Term): MeasureAudit => ({
  value,
  penalty(context) {
    checkCentred(context);
    return linear(context, slope(context));
  },
  signed: true,
  least: () => "0",
});

export const moments: Record<string, MeasureAudit> = {
  neg_mean: { value: ({ expect, returns }) => `-${expect(returns)}`, penalty: constantDensity },
  mean: { value: ({ expect, returns }) => expect(returns), penalty: constantDensity },
  stdev: deviation((context) => `SQRT(${variance(context)})`, norm),
  semidev: deviation(
    (context) => shortfall(context, meanOf(context), "mean"),
    (context) => spread(context, lowest(context), "min V"),
  ),
  mad: deviation(
    (context) => context.expect(context.column("|Y − mean|", `ABS(${context.returns}-${meanOf(context)})`)),
    ({ density }) => `(MAX(${density})-MIN(${density}))/2`,
  ),
  variance: {
    value: (context) => variance(context),
    penalty(context) {
      checkCentred(context);
      const size = norm(context);
      return {
        at: (level) => `${size}*SQRT(MAX(${level},0))`,
        inverse: (exposure) => `${exposure}/${size}*ABS(${exposure})/${size}`,
      };
    },
    signed: true,
    least: () => "0",
  },
  mean_variance: {
    value(context) {
      const mean = meanOf(context);
      return `${mean}-${context.parameter}/2*${variance(context, mean)}`;
    },
    penalty(context) {
      const { check, mass, parameter: aversion } = context;
      check("density: m > 0", mass, "above", "0");
      const size = spread(context, mass, "m");
      return linear(context, mass, `${size}*${size}/(2*${aversion}*${mass})`);
    },
    signed: true,
  },
};
