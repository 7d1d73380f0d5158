// The least CVaR as its dual linear program. That has a row for each asset, where the textbook form has one for each
// scenario, and a general solver takes several times less over it.
import { spawnSync } from "node:child_process";
import { processorTime } from "./clock";
import { HIGHS_OPTIMAL, load } from "./solvers";

/** Minimise costs · x, with x within its bounds and matrix × x = totals. The matrix is in compressed columns. */
type LinearProgram = Record<"costs" | "lower" | "upper" | "totals" | "starts" | "indices" | "values", number[]>;

interface DualRun {
  readonly solved: boolean;
  /** Minus the least CVaR. */
  readonly cost: number;
  readonly iterations: number;
  /** The solve alone. */
  readonly milliseconds: number;
}

/**
 * The unknowns are a mass for each scenario, of at most 1 / (tail × scenarios) and 1 in all, and the multipliers of the
 * budget and of each bound. Each asset's expected loss under those masses must equal its net multiplier.
 */
export function dualOfCvar(rows: number[][], tail: number, minimum: number, maximum: number): LinearProgram {
  const assets = rows[0].map((_, asset) => asset);
  const totals = [...assets.map(() => 0), 1];
  const program: LinearProgram = { costs: [], lower: [], upper: [], totals, starts: [0], indices: [], values: [] };
  const add = (cost: number, lower: number, upper: number, indices: number[], values: number[]): void => {
    program.costs.push(cost);
    program.lower.push(lower);
    program.upper.push(upper);
    program.indices.push(...indices);
    program.starts.push(program.values.push(...values));
  };
  for (const returns of rows) add(0, 0, 1 / (tail * rows.length), [...assets, assets.length], [...returns, 1]);
  add(-1, -Infinity, Infinity, assets, Array(assets.length).fill(1));
  for (const asset of assets) {
    add(-minimum, 0, Infinity, [asset], [1]);
    add(maximum, 0, Infinity, [asset], [-1]);
  }
  return program;
}

export const hasScipy = (): boolean => spawnSync("python3", ["-c", "import scipy.optimize"]).status === 0;

export function runNative(program: LinearProgram): DualRun {
  const { stdout, stderr, status } = spawnSync("python3", ["bench/peers/highs.py"], { input: JSON.stringify(program) });
  if (status !== 0) throw new Error(`Native HiGHS failed: ${stderr}`);
  return JSON.parse(stdout.toString());
}

/** By the simplex method. The first of two runs lets the engine compile the code. */
export async function runWebAssembly(program: LinearProgram): Promise<DualRun> {
  const highs = await load("highs")();
  const { costs, lower, upper, totals, starts, indices, values } = program;
  const shape = { numCols: costs.length, numRows: totals.length };
  const run = (): DualRun => {
    const model = highs.createModel({
      ...shape,
      ...{ colCost: costs, colLower: lower, colUpper: upper, rowLower: totals, rowUpper: totals },
      matrix: { ...shape, format: "csc", starts: Int32Array.from(starts), indices: Int32Array.from(indices), values },
    });
    model.options.set({ output_flag: false, solver: "simplex", presolve: "off" });
    const started = processorTime();
    model.run();
    const milliseconds = processorTime() - started;
    const [cost, iterations] = ["objective_function_value", "simplex_iteration_count"].map((name) =>
      Number(model.info.get(name)),
    );
    const solved = model.getModelStatus() === HIGHS_OPTIMAL;
    model.dispose();
    return { solved, cost, iterations, milliseconds };
  };
  run();
  return run();
}
