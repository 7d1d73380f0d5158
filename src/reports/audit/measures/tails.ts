import { ROUNDING, type Quantity } from "../workings";
import type { Context, DualContext, MeasureAudit, Penalty } from "./context";
import { admissible, entropy, firstWhere, linear, losses, numberOf } from "./parts";

function quantile(loss: Float64Array, probabilities: Float64Array, level: number): number {
  const worstFirst = [...loss.keys()].sort((a, b) => loss[b] - loss[a]);
  let tail = 0;
  return loss[worstFirst.find((row) => (tail += probabilities[row]) >= 1 - level) ?? worstFirst[loss.length - 1]];
}

/** min over z of z + E[(loss − z)⁺]/(1 − β). A z is the minimiser exactly when it is a β-quantile of the loss. */
export function tailMean(context: Context, loss: Quantity): string {
  const { sheet, column, check, expect, portfolio, parameter: level, allowance } = context;
  const z = sheet.given(
    "Threshold z",
    quantile(loss.values, portfolio.probability.values, numberOf(level)),
    "The checks confirm that it is the minimiser.",
  );
  // Losses tie at an optimum, and rounding must not decide their side.
  const tie = `${allowance}/1000`;
  check("chance of a loss above z", expect(`(${loss}>${z}+${tie})*1`), "at most", `1-${level}`, ROUNDING);
  check("chance of a loss of z or more", expect(`(${loss}>=${z}-${tie})*1`), "at least", `1-${level}`, ROUNDING);
  return `${z}+${expect(column("excess over z", `MAX(${loss}-${z},0)`))}/(1-${level})`;
}

/** The z at which the two bounds on EVaR are `apart`: z × (budget − entropy of exp(loss/z)) = apart. */
function evarScale(loss: Float64Array, probabilities: Float64Array, budget: number, apart: number): number {
  const worst = loss.reduce((a, b) => Math.max(a, b));
  const distance = (z: number): number => {
    let [total, tilted] = [0, 0];
    loss.forEach((value, row) => {
      const weight = probabilities[row] * Math.exp((value - worst) / z);
      total += weight;
      tilted += weight * (value - worst);
    });
    return z * (budget + Math.log(total)) - tilted / total;
  };
  return Math.exp(firstWhere((power) => distance(Math.exp(power)) > apart, -100, 100));
}

/** Any z bounds the infimum from above, and the mean loss under any density within the entropy budget from below. */
export function entropicTail(context: Context, loss: Quantity): Quantity {
  const { sheet, column, check, expect, portfolio, parameter: level, allowance } = context;
  const budget = sheet.single("Entropy budget", `-LN(1-${level})`, "−log(1 − β)");
  const scale = evarScale(loss.values, portfolio.probability.values, budget.values[0], allowance.values[0] / 20);
  const z = sheet.given("Scale z", scale, "The checks confirm that no other z gives a lower value.");
  const worst = sheet.single("Worst loss", `MAX(${loss})`);
  const tilt = column("Q = exp((L − worst)/z)", `EXP((${loss}-${worst})/${z})`);
  const total = sheet.single("E[Q]", expect(tilt));
  const upper = sheet.single("Upper bound", `${worst}+${z}*(LN(${total})+${budget})`, "z log(E[exp(L/z)]/(1 − β))");
  const lower = sheet.single("Lower bound", `${expect(tilt, loss)}/${total}`, "E[QL]/E[Q]");
  check(
    "Q is within the entropy budget",
    `${expect(tilt, `${loss}-${worst}`)}/${total}/${z}-LN(${total})`,
    "at most",
    budget,
  );
  check("its two bounds meet", upper, "equals", lower, `${allowance}/2`);
  return upper;
}

export function entropicTailPenalty(context: DualContext): Penalty {
  admissible(context, "H ≤ −m log(1 − β)", entropy(context), `${context.mass}*LN(1/(1-${context.parameter}))`);
  return linear(context, context.mass);
}

export const tails: Record<string, MeasureAudit> = {
  cvar: {
    value: (context) => tailMean(context, losses(context)),
    penalty(context) {
      admissible(context, "max V ≤ m/(1 − β)", `MAX(${context.density})`, `${context.mass}/(1-${context.parameter})`);
      return linear(context, context.mass);
    },
  },
  evar: { value: (context) => entropicTail(context, losses(context)), penalty: entropicTailPenalty },
  worst: { value: ({ returns }) => `-MIN(${returns})`, penalty: (context) => linear(context, context.mass) },
  lpm: {
    value: ({ expect, column, returns, parameter }) => expect(column("(θ − Y)⁺", `MAX(${parameter}-${returns},0)`)),
    penalty: (context) => linear(context, `MAX(${context.density})`, `-${context.parameter}*${context.mass}`),
    least: () => "0",
  },
};
