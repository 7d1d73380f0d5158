import type { Outcome } from "../model/solution";
import type { Problem, SolveControls } from "../model/problem";
import { releaseArray } from "../cells/spare";

interface Entry {
  /** What is compared. */
  readonly problem: object;
  /** Entries with equal matrices hold the same array. */
  readonly matrix: Float64Array;
  /** Without the matrix. */
  readonly bytes: number;
  readonly milliseconds: number;
  readonly outcome: Outcome;
}

export interface CacheBounds {
  readonly entries: number;
  readonly bytes: number;
}

/** Room for one table of the largest size. */
const BOUNDS: CacheBounds = { entries: 64, bytes: 112 * 2 ** 20 };
const NO_MATRIX = new Float64Array(0);
const LARGE_MATRIX = 16_384;
const QUICK_MILLISECONDS = 250;

function equal(left: Float64Array, right: Float64Array): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}

/** Compares every field of two problems, whatever fields a problem gains. An undefined field is no field. */
function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  if (left instanceof Float64Array) return right instanceof Float64Array && equal(left, right);
  const [first, second] = [left, right] as Record<string, unknown>[];
  return Object.keys({ ...first, ...second }).every((key) => isSame(first[key], second[key]));
}

/** "auto" is the method that it stands for. */
const methodOf = ({ method, objective }: Problem): Problem["method"] =>
  method !== "auto" ? method : objective.measure.shape === "convex" ? "dual" : "bisection";

/** About what a problem and its solution take besides the matrix: some numbers per row and per asset. */
const bytesBesides = ({ scenarios: { count, assets, factored }, limits, mandate }: Problem): number =>
  8 * (count * (limits.length + 4) + assets * (mandate.rules.length + (factored?.loadings.length ?? 0) + 8));

const bytesOf = (arrays: Iterable<Float64Array>): number =>
  [...arrays].reduce((sum, { buffer }) => sum + buffer.byteLength, 0);

/**
 * Lets the functions with the same arguments share one solve. There is no hash to collide: problems are compared in
 * full, which for different ones ends at the first difference. The cache takes over the problem's arrays and hands out
 * the outcome itself, so neither may reach code that could keep or change them.
 */
export class SolveCache {
  /** The most recently used comes last. */
  private entries: Entry[] = [];

  constructor(
    private readonly solver: (problem: Problem, controls?: SolveControls) => Outcome,
    private readonly bounds = BOUNDS,
  ) {}

  solve(problem: Problem, controls?: SolveControls): Outcome {
    const { factored, basis, benchmark } = problem.scenarios;
    // Rows in factored form are compared by their model, and their matrix is never asked for.
    const matrix = factored ? NO_MATRIX : this.share(problem.scenarios.values);
    const scenarios = factored ? problem.scenarios : { ...problem.scenarios, values: matrix };
    const identity = {
      ...problem,
      scenarios: factored ? { factored, basis, benchmark } : scenarios,
      method: methodOf(problem),
    };
    const found = this.entries.find((entry) => entry.matrix === matrix && isSame(entry.problem, identity));
    if (found) {
      this.entries = [...this.entries.filter((entry) => entry !== found), found];
      return found.outcome;
    }
    const bytes = bytesBesides(problem);
    // Room is made first, so that old matrices are free during the solve.
    const fits = this.makeRoom(matrix, bytes);
    const start = Date.now();
    const outcome = this.solver({ ...problem, scenarios }, controls);
    if (fits) this.entries.push({ problem: identity, matrix, bytes, milliseconds: Date.now() - start, outcome });
    return outcome;
  }

  /** The matrix already held that equals this one, or else this one. */
  private share(values: Float64Array): Float64Array {
    const alike = [...new Set(this.entries.map(({ matrix }) => matrix))].filter(
      ({ length }) => length === values.length,
    );
    const held = alike.find((matrix) => equal(matrix, values));
    if (held) {
      if (held !== values) releaseArray(values);
      return held;
    }
    // A large table of the same size is most likely this one before an edit. Unless it was slow to solve, its memory
    // is worth more than its answers.
    const isQuick = (matrix: Float64Array): boolean =>
      this.entries.every((entry) => entry.matrix !== matrix || entry.milliseconds < QUICK_MILLISECONDS);
    const superseded = values.length >= LARGE_MATRIX && alike.find(isQuick);
    if (superseded) {
      this.entries = this.entries.filter(({ matrix }) => matrix !== superseded);
      releaseArray(superseded);
    }
    return values;
  }

  private makeRoom(matrix: Float64Array, bytes: number): boolean {
    const isOver = (): boolean => {
      const matrices = new Set([matrix, ...this.entries.map((entry) => entry.matrix)]);
      const total = this.entries.reduce((sum, entry) => sum + entry.bytes, bytes + bytesOf(matrices));
      return this.entries.length >= this.bounds.entries || total > this.bounds.bytes;
    };
    while (this.entries.length && isOver()) {
      const { matrix: dropped } = this.entries.shift()!;
      if (dropped !== matrix && this.entries.every((entry) => entry.matrix !== dropped)) releaseArray(dropped);
    }
    return !isOver();
  }
}
