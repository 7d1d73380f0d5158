// Exposures and stress results side by side, for the pane, the report and the terminal to format.
import { CellError } from "../../cells/cell-error";
import type { ParsedProblem } from "../arguments/problem";
import { valuer } from "./names";
import type { Quantity, Unit } from "./quantity";
import { attribute, type Attribution } from "./risk-shares";

export interface ComparedQuantity extends Pick<Quantity, "name" | "kind" | "unit" | "description"> {
  /** One for each of `portfolios`: NaN where it has none. */
  readonly values: readonly number[];
  /** Why a portfolio that holds some asset has no value. */
  readonly lacking?: string;
  /** A factor's share of the variance of the optimal portfolio. */
  readonly riskShare?: number;
}

/** Plain data, which a worker can post. */
export interface Exposures {
  readonly portfolios: readonly ("Portfolio" | "Current" | "Benchmark")[];
  /** The groups, attributes and factors. */
  readonly exposures: readonly ComparedQuantity[];
  readonly stress: readonly ComparedQuantity[];
  /** Of the optimal portfolio, where there are factors. `isYearly` and `unit` describe its alpha. */
  readonly regression?: Attribution & { readonly isYearly: boolean; readonly unit: Unit };
}

/** Of the weights, any holdings and any benchmark. One that is a series has loadings and stress results, but no groups. */
export function compareExposures({ table, trading, named }: ParsedProblem, weights: Float64Array): Exposures {
  const { holdings } = trading;
  const fit = table.factorFit?.();
  const attribution = fit && attribute(fit, weights, table.periodsPerYear);
  const compared = named.quantities.map((quantity): ComparedQuantity => {
    const { name, kind, unit, description } = quantity;
    const { numbers, valueOf } = valuer(quantity, table);
    const found = [valueOf(weights)];
    if (holdings) found.push(valueOf(holdings));
    if (named.benchmarkWeights) found.push(valueOf(named.benchmarkWeights));
    else if (table.scenarios.benchmark) found.push(numbers.benchmark ?? NaN);
    return {
      ...{ name, kind, unit, description },
      values: found.map((value) => (value instanceof CellError ? NaN : value)),
      lacking: found.find((value) => value instanceof CellError)?.message,
      riskShare: kind === "factor" ? attribution!.shares[fit!.factors.names.indexOf(name)] : undefined,
    };
  });
  return {
    portfolios: [
      "Portfolio",
      ...(holdings ? (["Current"] as const) : []),
      ...(table.scenarios.benchmark ? (["Benchmark"] as const) : []),
    ],
    exposures: compared.filter(({ kind }) => kind !== "stress"),
    stress: compared.filter(({ kind }) => kind === "stress"),
    regression: attribution && {
      ...attribution,
      isYearly: table.periodsPerYear !== undefined,
      unit: table.input === "pnl" ? "money" : "fraction",
    },
  };
}

/** The optimal portfolio's figures for a program, as far as there are any. */
export function figuresByName(compared: Exposures): Partial<Record<"exposures" | "stress", Record<string, number>>> {
  const known = (quantities: readonly ComparedQuantity[]): Record<string, number> =>
    Object.fromEntries(quantities.flatMap(({ name, values: [value] }) => (Number.isNaN(value) ? [] : [[name, value]])));
  const given = (["exposures", "stress"] as const).filter((key) => compared[key].length > 0);
  return Object.fromEntries(given.map((key) => [key, known(compared[key])]));
}
