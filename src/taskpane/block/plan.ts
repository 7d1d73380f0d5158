import type { Result } from "../preview/preview";
import type { Sweep } from "../preview/sweeps";
import { ALL_PARTS, type Part } from "./parts";
import type { Table } from "./sheet";
import { type Calculate, tableOf } from "./tables";

/** A block's contents, wherever it goes. */
export interface Plan {
  readonly result: Result;
  readonly sweep: Sweep;
  /** In the order in which they stand. */
  readonly tables: Partial<Record<Part, Table>>;
}

export async function plan(result: Result, sweep: Sweep, parts: readonly Part[], calculate: Calculate): Promise<Plan> {
  const tables: Plan["tables"] = {};
  for (const part of ALL_PARTS.filter((part) => ["weights", "report", ...parts].includes(part))) {
    tables[part] = await tableOf(part, result, sweep, calculate);
  }
  return { result, sweep, tables };
}
