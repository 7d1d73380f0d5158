import type { Outcome } from "../solver/outcome";
import type { Criterion, Problem } from "../solver/problem";

/** A problem as words and arrays, which two problems share only if they are the same. */
interface Identity {
  readonly words: string;
  readonly arrays: readonly Float64Array[];
}

interface Entry extends Identity {
  readonly bytes: number;
  readonly outcome: Outcome;
}

const MOST_ENTRIES = 32;
/** Enough for one table of the largest size. */
const MOST_BYTES = 112 * 2 ** 20;

function identify({ scenarios, objective, limits, mandate, method, tolerance }: Problem): Identity {
  const { minimum, maximum, rules, turnover } = mandate;
  const named = ({ measure, parameter }: Criterion): unknown => [measure.name, parameter];
  return {
    words: JSON.stringify([
      [scenarios.count, scenarios.basis, named(objective), tolerance, turnover?.cap],
      method !== "auto" ? method : objective.measure.shape === "convex" ? "dual" : "bisection",
      limits.map((limit) => [named(limit), limit.bound]),
      rules.map(({ relation, bound }) => [relation, bound]),
    ]),
    arrays: [
      minimum,
      maximum,
      ...rules.map(({ coefficients }) => coefficients),
      ...(turnover ? [turnover.holdings] : []),
      scenarios.values,
      scenarios.probabilities,
    ],
  };
}

function equal(left: Float64Array, right: Float64Array): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}

/**
 * Lets the functions with the same arguments share one solve. There is no hash to collide: problems are compared in
 * full, which for different ones ends at the first difference. The cache keeps the problem's arrays and hands out the
 * outcome itself, so neither may reach code that could change them.
 */
export class SolveCache {
  /** The most recently used comes last. */
  private entries: Entry[] = [];

  constructor(
    private readonly solver: (problem: Problem) => Outcome,
    private readonly mostEntries = MOST_ENTRIES,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  solve(problem: Problem): Outcome {
    const { words, arrays } = identify(problem);
    const found = this.entries.find(
      (entry) => entry.words === words && entry.arrays.every((array, at) => equal(array, arrays[at])),
    );
    if (found) {
      this.entries = [...this.entries.filter((entry) => entry !== found), found];
      return found.outcome;
    }
    const { count, assets } = problem.scenarios;
    const outcomeBytes = 8 * (count * (problem.limits.length + 2) + 3 * assets);
    const bytes = arrays.reduce((sum, array) => sum + array.buffer.byteLength, outcomeBytes);
    // Room is made first, so that the old matrices are free during the solve.
    const held = (): number => this.entries.reduce((sum, entry) => sum + entry.bytes, bytes);
    while (this.entries.length && (this.entries.length >= this.mostEntries || held() > this.mostBytes))
      this.entries.shift();
    const outcome = this.solver(problem);
    if (bytes <= this.mostBytes) this.entries.push({ words, arrays, bytes, outcome });
    return outcome;
  }
}
