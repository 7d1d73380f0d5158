import type { Measure } from "../measure";
import { logarithmicEquivalent } from "./ce-log";

/** Solved as ce_log, of which it is a falling function. */
export const cagr: Measure = {
  ...logarithmicEquivalent,
  name: "cagr",
  aliases: [],
  title: "Compound annual growth rate",
  meaning: "The yearly rate at which wealth compounds.",
  advice: "It gives the same portfolios as ce_log, in the terms of a fact sheet. Pair it with a limit on risk.",
  definition: "exp(N·E[log(1+Y)]) − 1, for N rows in a year",
  kind: "reward",
  needsNetReturns: true,
  needs: "periodsPerYear",
  reporting({ basis, periodsPerYear }) {
    const [periods, simple] = [periodsPerYear!, basis === "simple"];
    const growth = (risk: number): number => (simple ? Math.log1p(-risk) : Math.log(-risk));
    return {
      value: (risk) => (risk === Infinity ? -Infinity : Math.expm1(periods * growth(risk))),
      risk(value) {
        const perRow = Math.log1p(Math.max(value, -1)) / periods;
        return simple ? -Math.expm1(perRow) : -Math.exp(perRow);
      },
      slope: (risk) => -periods * Math.exp((periods - 1) * growth(risk)),
    };
  },
};
