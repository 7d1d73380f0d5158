import type { Grid } from "../../cells/cells";
import type { Analysis } from "../../functions/analysis";
import { hasQuantities } from "../../functions/arguments/trading";
import { compareExposures, type Exposures } from "../../functions/exposures/compare";
import { compare, type Compared } from "../../functions/results/comparison";
import { hasMaterialGap } from "../../functions/results/notes";
import { pastOf } from "../../functions/results/past";
import { mandatePrices, type PricedRule } from "../../functions/results/prices";
import { volatility } from "../../measures/catalogue/stdev";
import { type Basis, breakEven } from "../../measures/sample";
import { contributions } from "../../solver";
import type { Priced, Solution } from "../../model/solution";
import { titleOf } from "../../workbook/titles";
import { type Distribution, distributionOf, mostWeighed, type WeighedScenario } from "./scenarios";

type Carried = "status" | "method" | "iterations" | "weights" | "value" | "bound" | "gap" | "limits";

/** What the pane shows of a solution. */
export interface Portfolio extends Pick<Solution, Carried>, Pick<Analysis, "names" | "notes" | "warnings"> {
  readonly basis: Basis;
  readonly periodsPerYear?: number;
  readonly isDated: boolean;
  /** False for assumptions. */
  readonly hasHistory: boolean;
  /** Whether the user's tolerance let the solver stop at a gap that must be stated. */
  readonly hasMaterialGap: boolean;
  /** In words: each estimate and view that made the scenarios differ from the history. */
  readonly steps: readonly string[];
  /** "from 2013-01-31 to 2022-12-28": the dates of the figures that are history. */
  readonly span?: string;
  readonly holdings?: Float64Array;
  /** Whether the holdings are numbers of shares, from which orders can be made. */
  readonly hasQuantities: boolean;
  readonly report: Grid;
  readonly columns: readonly Compared[];
  readonly exposures: Exposures;
  /** Each asset's share of a risk. NaN where the portfolio has none of it. */
  readonly risk: { readonly title: string; readonly shares: Float64Array };
  readonly rules: readonly PricedRule[];
  /** By the name of the option. */
  readonly caps: Readonly<Record<string, Priced | undefined>>;
  /** The assets that stand at a bound other than 0, by the name of the bound's option. */
  readonly atBounds: Readonly<Record<string, readonly string[]>>;
  /** Whether as many assets are held as `max_assets` allows. */
  readonly isFull: boolean;
  /** Per row: what the fact sheet's ratios are over. */
  readonly riskFree: number;
  /** Of trading from the holdings, as a share of wealth. */
  readonly tradingCost?: number;
  /** Absent where the rows are made up, and only their means and covariance mean anything. */
  readonly distribution?: Distribution;
  /** Empty where the densities weigh every scenario by its probability alone. */
  readonly scenarios: readonly WeighedScenario[];
}

/** Of the risk that the problem minimises or shares out, where that adds up over the assets; else of volatility. */
function riskShares({ problem, solution }: Analysis): Portfolio["risk"] {
  const own = problem.objective.inner ?? problem.objective;
  const { kind, homogeneous, name } = own.measure;
  const isShared = kind === "risk" && homogeneous && name !== "neg_mean" && !own.active;
  const criterion = isShared ? own : { measure: volatility, parameter: 0 };
  // Where a risk has a kink, only risk parity itself knows the slopes that give each asset its share.
  const parts = contributions(
    problem.scenarios,
    solution.weights,
    isShared ? problem.objective : criterion,
    problem.objective.inner && problem.mandate.costs,
  ).contributions;
  const total = parts.reduce((sum, part) => sum + part, 0);
  return { title: titleOf(criterion), shares: parts.map((part) => (total > 0 ? part / total : NaN)) };
}

export function portfolioOf(analysis: Analysis): Portfolio {
  const { names, notes, warnings, report, problem, solution, table, trading } = analysis;
  const { status, method, iterations, weights, value, bound, gap, limits } = solution;
  const { mandate, scenarios } = problem;
  const { basis } = scenarios;
  const prices = mandatePrices(solution, mandate);
  const { costs, holdings } = trading;
  const standingAt = (bounds?: Float64Array, sizes = weights): string[] =>
    names.filter((_, asset) => bounds?.[asset] && Math.abs(sizes[asset] - bounds[asset]) <= 1e-9);
  return {
    ...{ status, method, iterations, weights, value, bound, gap, limits, names, notes, warnings, basis, report },
    periodsPerYear: table.periodsPerYear,
    hasMaterialGap: hasMaterialGap(solution, problem),
    steps: table.steps.map(({ sentence }) => sentence),
    span: pastOf(table)?.span,
    hasHistory: Boolean(table.history),
    holdings,
    hasQuantities: hasQuantities(analysis.options, table),
    isDated: Boolean(table.dates),
    columns: compare(table, weights, holdings, mandate.costs),
    exposures: compareExposures(analysis, weights),
    risk: riskShares(analysis),
    rules: analysis.rules.slice(0, mandate.rules.length),
    caps: {
      max_turnover: prices.turnover,
      budget: prices.budget,
      max_gross: prices.gross,
      min_effective_assets: prices.effectiveAssets,
    },
    atBounds: {
      max_weight: standingAt(mandate.maximum),
      min_weight: standingAt(mandate.minimum),
      min_position: standingAt(mandate.minPosition, weights.map(Math.abs)),
    },
    isFull: weights.filter(Boolean).length === mandate.maxAssets,
    riskFree: table.riskFree,
    tradingCost: costs?.reduce((sum, cost, at) => sum + cost * Math.abs(weights[at] - (holdings?.[at] ?? 0)), 0),
    distribution:
      table.rows === "moments"
        ? undefined
        : distributionOf(solution.returns, scenarios.probabilities, breakEven(basis)),
    scenarios: table.rows === "history" ? mostWeighed(analysis) : [],
  };
}
