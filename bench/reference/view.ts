import type { Criterion } from "../../src/model/problem";
import { listOf } from "../simulation";
import type { Table } from "./table";

/** How a criterion sees a portfolio's returns. */
export interface View {
  readonly criterion: Criterion;
  /** What is taken from the return in each scenario: the benchmark, and the capital in a gross return. */
  readonly offsets: number[];
  /** What is added to the rest to give wealth. */
  readonly stake: number;
  /** Per row. */
  readonly parameter: number;
  /** The stated value over the value per row. */
  readonly yearly: number;
}

const WITH_TIME = ["mean", "neg_mean", "variance", "mean_variance", "calmar", "martin"];
const WITH_ROOT_OF_TIME = ["stdev", "semidev", "mad", "sharpe", "sortino"];

/** The power of the rows in a year by which a measure grows; 0 if it has no yearly form. */
export const yearlyPower = (name: string): number =>
  WITH_TIME.includes(name) ? 1 : WITH_ROOT_OF_TIME.includes(name) ? 0.5 : 0;

export const yearlyFactor = ({ measure, annual, periodsPerYear }: Criterion): number =>
  annual ? periodsPerYear! ** yearlyPower(measure.name) : 1;

export function viewOf(criterion: Criterion, table: Table): View {
  const { measure, parameter, annual, active, periodsPerYear } = criterion;
  const net = table.basis === "gross" && (active || measure.needsNetReturns);
  // A gross benchmark takes one unit of capital with it.
  const capital = net ? table.budget - (active ? 1 : 0) : 0;
  return {
    criterion,
    offsets: table.rows.map((_, s) => capital + (active ? table.benchmark![s] : 0)),
    stake: net || table.basis === "simple" ? 1 : 0,
    parameter: annual && ["sharpe", "sortino"].includes(measure.name) ? parameter / periodsPerYear! : parameter,
    yearly: yearlyFactor(criterion),
  };
}

/** The cap on ce_log that says the same as a floor on cagr. */
export function growthCap(floor: number, { criterion, stake }: View): number {
  const growth = Math.log1p(Math.max(floor, -1)) / criterion.periodsPerYear!;
  return stake ? -Math.expm1(growth) : -Math.exp(growth);
}

/**
 * How fast the stated value worsens with the risk per row in which densities are scaled: for cagr that is ce_log, and for
 * diversification its reciprocal.
 */
export function valuePerRisk(criterion: Criterion, value: number): number {
  if (criterion.measure.name === "diversification") return value ** 2;
  if (criterion.measure.name !== "cagr") return yearlyFactor(criterion);
  const periods = criterion.periodsPerYear!;
  return periods * (1 + value) ** (1 - 1 / periods);
}

export const riskBudgetsOf = ({ riskBudgets }: Criterion, assets: number): number[] =>
  listOf(assets, (i) => riskBudgets?.[i] ?? 1 / assets);
