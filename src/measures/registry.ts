import { averageDrawdown } from "./catalogue/avg-drawdown";
import { cagr } from "./catalogue/cagr";
import { calmar } from "./catalogue/calmar";
import { conditionalDrawdownAtRisk } from "./catalogue/cdar";
import { customEquivalent } from "./catalogue/ce-custom";
import { linexEquivalent } from "./catalogue/ce-linex";
import { logarithmicEquivalent } from "./catalogue/ce-log";
import { powerEquivalent } from "./catalogue/ce-power";
import { quadraticEquivalent } from "./catalogue/ce-quad";
import { conditionalValueAtRisk } from "./catalogue/cvar";
import { diversification } from "./catalogue/diversification";
import { entropicDrawdownAtRisk } from "./catalogue/edar";
import { entropic } from "./catalogue/entropic";
import { entropicValueAtRisk } from "./catalogue/evar";
import { expectile } from "./catalogue/expectile";
import { lowerPartialMoment } from "./catalogue/lpm";
import { meanAbsoluteDeviation } from "./catalogue/mad";
import { martin } from "./catalogue/martin";
import { maximumDrawdown } from "./catalogue/max-drawdown";
import { mean } from "./catalogue/mean";
import { meanVariance } from "./catalogue/mean-variance";
import { negativeMean } from "./catalogue/neg-mean";
import { omega } from "./catalogue/omega";
import { riskParity } from "./catalogue/risk-parity";
import { riskiness } from "./catalogue/riskiness";
import { semideviation } from "./catalogue/semidev";
import { sharpe } from "./catalogue/sharpe";
import { sortino } from "./catalogue/sortino";
import { starr } from "./catalogue/starr";
import { volatility } from "./catalogue/stdev";
import { utilityShortfall } from "./catalogue/ubsr";
import { ulcerIndex } from "./catalogue/ulcer";
import { valueAtRisk } from "./catalogue/var";
import { variance } from "./catalogue/variance";
import { worstLoss } from "./catalogue/worst";
import type { Measure } from "./measure";

/** Every measure, in the order of PORTOPT.MEASURES. A new one goes last, so that no saved formula's rows move. */
export const measures: readonly Measure[] = [
  negativeMean,
  conditionalValueAtRisk,
  entropic,
  quadraticEquivalent,
  logarithmicEquivalent,
  powerEquivalent,
  linexEquivalent,
  utilityShortfall,
  expectile,
  riskiness,
  entropicValueAtRisk,
  worstLoss,
  variance,
  volatility,
  semideviation,
  meanAbsoluteDeviation,
  maximumDrawdown,
  conditionalDrawdownAtRisk,
  mean,
  sharpe,
  sortino,
  omega,
  starr,
  valueAtRisk,
  averageDrawdown,
  ulcerIndex,
  entropicDrawdownAtRisk,
  lowerPartialMoment,
  customEquivalent,
  meanVariance,
  cagr,
  calmar,
  martin,
  diversification,
  riskParity,
];
