// How many solves a section may make. It goes by size and never by the clock, so that the same inputs give the same report.
import type { Analysis } from "../../functions/analysis";
import type { Problem } from "../../model/problem";

/** Each section's share, in the units of `workOf`: a few seconds. */
const WORK_PER_SECTION = 1.5e8;
/** What the smallest solve costs. */
const OVERHEAD = 1e5;
/** What a multiplication of matrices costs per term, in the kernels. */
const PRODUCT = 1 / 6;
/** What a row costs a measure that needs every row, beside the products of its assets. */
const WORK_PER_ROW = 600;
/** A drawdown ties each row to the one before. */
const PATH_FACTOR = 3;
/** Where a search for the assets to hold starts afresh, it is taken to need at least this many nodes. */
const FEWEST_NODES = 10;

export const TOO_LARGE = "The problem is too large to be solved so many times for a report.";

/** Roughly the work of one solve on this many rows. A unit takes some ten nanoseconds. */
export function workOf({ scenarios: { assets }, objective, limits }: Problem, rows: number): number {
  const measures = [objective, ...limits].map(({ measure, inner }) => inner?.measure ?? measure);
  const products = PRODUCT * rows * assets * Math.min(assets, rows);
  const byRow = measures.filter(({ moments }) => !moments);
  if (byRow.length === 0) return OVERHEAD + products / 2 + PRODUCT * assets ** 3;
  const factor = byRow.some(({ pathDependent }) => pathDependent) ? PATH_FACTOR : 1;
  return OVERHEAD + factor * (products + rows * WORK_PER_ROW * byRow.length);
}

export const solvesWithin = (work: number): number => Math.floor(WORK_PER_SECTION / work);

/** How often all these problems can be solved again, each on `rows` rows or else on as many as it has. */
export function affordableSolves(analyses: readonly Analysis[], rows?: number): number {
  const each = analyses.map(({ problem, solution }) => {
    const isSearch = problem.mandate.maxAssets !== undefined || problem.mandate.minPosition;
    const nodes = isSearch ? Math.max(solution.method === "branch" ? solution.iterations : 0, FEWEST_NODES) : 1;
    return nodes * workOf(problem, rows ?? problem.scenarios.count);
  });
  return solvesWithin(each.reduce((total, work) => total + work, 0));
}
