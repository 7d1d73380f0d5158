import { combineColumns } from "../../algebra/columns";
import { dot, rescale } from "../../algebra/vectors";
import { sense } from "../../measures/measure";
import type { Certificate } from "./certificate";
import type { Portfolio } from "./incumbent";
import { turnoverOf } from "../mandate/mandate";
import type { Minimisation } from "../drivers/minimise";
import type { BisectionStep, Solution } from "../problem/outcome";
import type { Mandate } from "../problem/problem";
import { defaultTolerance, fineTolerance } from "../problem/task";

/** Adding 0 turns −0 into 0. */
const signed = (sign: number, value: number): number => sign * value + 0;

/** Reports a minimisation in the measures' natural signs. */
export function solutionOf(work: Minimisation, portfolio: Portfolio, certificate: Certificate): Solution {
  const { market, objective, caps, mandate, tolerance } = work.task;
  const { weights, risk } = portfolio;
  const { sensitivities } = work.incumbent;
  const sign = sense(objective.measure);
  // Rounding can leave the bound a hair above the risk, and any lower number is a bound too.
  const bound = Math.min(work.incumbent.lower, risk);
  const rawFactor = sensitivities?.factor ?? 1;
  // A certificate proves the same at any positive scale.
  const factor = rawFactor > 0 && rawFactor < Infinity ? rawFactor : 1;
  // A tolerance of 1e-8 × a sum of money would pass any ratio at all.
  const widest = tolerance ?? Math.min(defaultTolerance(market, risk), 100 * fineTolerance(market, objective, risk));
  const price = (charge: number = 0): number => (charge === 0 ? 0 : signed(-sign, charge * rawFactor));
  const natural = ({ lower, upper, level, feasible }: BisectionStep): BisectionStep =>
    sign > 0 ? { lower, upper, level, feasible } : { lower: -upper, upper: -lower, level: -level, feasible };

  return {
    status: risk - bound <= widest ? "optimal" : "approximate",
    method: work.method,
    iterations: work.method === "dual" ? work.search.iterations : work.steps.length,
    weights,
    returns: market.count === market.scenarios.count ? portfolio.returns : combineColumns(market.scenarios, weights),
    value: signed(sign, risk),
    bound: signed(sign, bound),
    gap: risk - bound,
    limits: caps.map(({ measure }, k) => ({
      value: signed(sense(measure), portfolio.capRisks[k]),
      shadowPrice: signed(-sign * sense(measure), sensitivities?.caps[k] ?? 0),
    })),
    rules: mandate.rules.map(({ coefficients }, j) => ({
      value: dot(coefficients, weights),
      shadowPrice: price(sensitivities?.charges.rules[j]),
    })),
    turnover: mandate.turnover && {
      value: turnoverOf(weights, mandate.turnover.holdings),
      shadowPrice: price(sensitivities?.charges.turnover),
    },
    densities: certificate.densities.map((density) => market.onAllRows(rescale(density.slice(), factor))),
    dualPrices: rescale(certificate.prices.slice(), factor),
    y: factor * certificate.y,
    reducedCosts: rescale(reducedCosts(mandate, weights, certificate), factor),
    steps: work.steps.map(natural),
  };
}

function reducedCosts(mandate: Mandate, weights: Float64Array, certificate: Certificate): Float64Array {
  const { minimum, maximum, turnover } = mandate;
  const { netPrices, cutoff, charges } = certificate;
  return weights.map((weight, i) => {
    const held = turnover?.holdings[i] ?? NaN;
    const toBuy = cutoff - netPrices[i] + (weight >= held ? charges.turnover : -charges.turnover);
    const toSell = cutoff - netPrices[i] + (weight > held ? charges.turnover : -charges.turnover);
    if (weight === maximum[i] && weight > minimum[i]) return Math.min(toSell, 0);
    return weight === minimum[i] || weight === held ? toBuy : 0;
  });
}
