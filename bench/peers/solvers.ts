import { createRequire } from "node:module";
import { resolve } from "node:path";
import { processorTime } from "./clock";
import type { ConicModel } from "./model";

export interface PeerRun {
  /** False where the peer failed or stopped short of its tolerance. */
  readonly solved: boolean;
  /** Whether HiGHS showed that the constraints cannot be met. */
  readonly infeasible?: boolean;
  readonly variables?: number[];
  /** The solve alone, without building the model. */
  readonly milliseconds: number;
  readonly iterations?: number;
}

// The packages' own entry points hide the raw solvers, and come with no types for them.
export const load = createRequire(resolve("package.json"));

export function runClarabel(model: ConicModel, tolerance: number = 1e-8): PeerRun {
  const clarabel = load(resolve("node_modules/cvxjs/wasm/pkg/nodejs/clarabel_wasm.js"));
  const { costs, columnStarts, rowIndices, entries, totals } = model.compile();
  // A large aversion makes the textbook form's constants astronomical, and Clarabel aborts on those.
  if (!totals.every((total) => Math.abs(total) < 1e19)) return { solved: false, milliseconds: 0 };
  const cones = JSON.stringify({
    zero: model.zeros.length,
    nonneg: model.nonNegatives.length,
    soc: model.norms.map((terms) => terms.length),
    exp: model.exponentials.length,
    power: model.powers.map(({ share }) => share),
  });
  const settings = { verbose: false, max_iter: 200, time_limit: 1e9, tol_gap_abs: tolerance, tol_gap_rel: tolerance };
  const noQuadratic = [new Uint32Array(costs.length + 1), new Uint32Array(), new Float64Array()];
  const matrix = [columnStarts, rowIndices, entries, totals, costs.length, totals.length];
  const started = processorTime();
  const result = clarabel.solve(...noQuadratic, costs, ...matrix, cones, JSON.stringify(settings));
  const milliseconds = processorTime() - started;
  const variables = result.x ? Array.from<number>(result.x) : undefined;
  return { solved: result.status === "optimal", variables, milliseconds, iterations: result.iterations };
}

export const HIGHS_OPTIMAL = 7;
const HIGHS_INFEASIBLE = 8;

/** For linear models. */
export type RunHighs = (model: ConicModel, options?: object) => PeerRun;

export async function loadHighs(): Promise<RunHighs> {
  const highs = await load("highs")();
  return (model, options) => {
    const { costs, columnStarts, rowIndices, entries, totals } = model.compile();
    const shape = { numCols: costs.length, numRows: totals.length };
    const binaries = new Set(model.binaries);
    const program = highs.createModel({
      ...shape,
      colCost: costs,
      colLower: costs.map((_, j) => (binaries.has(j) ? 0 : -highs.infinity)),
      colUpper: costs.map((_, j) => (binaries.has(j) ? 1 : highs.infinity)),
      ...(binaries.size > 0 && { integrality: Int32Array.from(costs, (_, j) => +binaries.has(j)) }),
      rowLower: totals.map((total, row) => (row < model.zeros.length ? total : -highs.infinity)),
      rowUpper: totals,
      matrix: {
        ...shape,
        format: "csc",
        starts: Int32Array.from(columnStarts),
        indices: Int32Array.from(rowIndices),
        values: entries,
      },
    });
    program.options.set({
      output_flag: false,
      solver: binaries.size > 0 ? "choose" : "simplex",
      time_limit: 60,
      ...options,
    });
    const started = processorTime();
    program.run();
    const milliseconds = processorTime() - started;
    const status = program.getModelStatus();
    const variables = Array.from<number>(program.getSolution().colValue);
    const iterations = Number(program.info.get("simplex_iteration_count"));
    program.dispose();
    return {
      solved: status === HIGHS_OPTIMAL,
      infeasible: status === HIGHS_INFEASIBLE,
      variables,
      milliseconds,
      iterations,
    };
  };
}
