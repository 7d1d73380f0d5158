import type { Grid } from "../../cells/cells";
import type { Call } from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Sweep } from "../preview/sweeps";
import { ALL_PARTS, type Part, PROBLEM_COLUMNS } from "./parts";
import { type Table, tablesOf } from "./tables";

export interface Panel {
  readonly part: Part;
  readonly table: Table;
  /** What its formulas give now. */
  readonly grid: Grid;
  /** Its first, counted from the block's. */
  readonly column: number;
}

/** A block's contents, wherever it goes. */
export interface Plan {
  readonly result: Result;
  readonly sweep: Sweep;
  readonly panels: readonly Panel[];
}

/** Works each table out, so that its size is known and no formula is written that would fail. */
export async function plan(
  result: Result,
  sweep: Sweep,
  parts: readonly Part[],
  calculate: (call: Call) => Promise<Grid>,
): Promise<Plan> {
  const tables = tablesOf(result, sweep);
  const { report, names } = result.portfolio;
  const known: Partial<Record<Part, Grid>> = { report, weights: report.slice(0, names.length) };
  const panels: Panel[] = [];
  let column = PROBLEM_COLUMNS + 1;
  for (const part of ALL_PARTS.filter((part) => known[part] ?? parts.includes(part))) {
    const table = tables[part];
    let grid = known[part] ?? (await calculate(table.calls[0]));
    for (const call of table.calls.slice(1)) {
      const more = await calculate(call);
      grid = grid.map((row, index) => [...row, index === 0 ? call.heading! : more[index][1]]);
    }
    panels.push({ part, table, grid, column });
    column += grid[0].length + 1;
  }
  return { result, sweep, panels };
}
