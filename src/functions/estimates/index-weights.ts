// Weights that stand for a whole market: `market_weights` and `benchmark_weights`.
import { pick, rescale, sum } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { plain, say } from "../../cells/say";
import { withBenchmarkWeights } from "../../estimates/benchmark";
import type { Scenarios } from "../../model/problem";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";
import { readWeights } from "../arguments/weights";
import { mandateMessages } from "../messages/arguments";

export function readIndexWeights(
  options: Options,
  field: "market_weights" | "benchmark_weights",
  table: Table,
): Float64Array | undefined {
  if (!options[field]) return undefined;
  const weights = readWeights(options[field], table, field);
  const total = sum(weights);
  if (table.input === "pnl") return weights;
  if (total > 2) throw badInput(field, say(mandateMessages.weightTotal, { field, total }));
  if (Math.abs(total - 1) > 0.005) table.warnings.push(`${field} sums to ${plain(total)}, and was taken as it stands.`);
  return weights;
}

/** The weights of some of the assets, scaled up so that they also stand in for the others. */
export function weightsAmong(weights: Float64Array, assets?: readonly number[]): Float64Array {
  if (!assets || assets.length === weights.length) return weights;
  const part = pick(weights, assets);
  const scale = sum(weights) / sum(part);
  return scale > 0 && scale < Infinity ? rescale(part, scale) : part;
}

/** `assets` has the place among the table's assets of each column, unless they are all there. */
export type WithBenchmark = (scenarios: Scenarios, assets?: readonly number[]) => Scenarios;

export function readBenchmarkWeights(options: Options, table: Table): WithBenchmark {
  const weights = readIndexWeights(options, "benchmark_weights", table);
  return (scenarios, assets) => (weights ? withBenchmarkWeights(scenarios, weightsAmong(weights, assets)) : scenarios);
}
