import { worksheet } from "../../src";
import type { Argument } from "../../src/cells/cells";
import { listOf, Random, simulateReturns } from "../simulation";

/** A problem on simulated daily returns. */
export interface Workload {
  readonly scenarios: number;
  readonly assets: number;
  readonly objective: string;
  readonly parameter?: number;
  readonly limit?: string;
  /** Set by `withBound`. */
  readonly bound?: number;
  readonly method?: string;
}

export function nameOf({ scenarios, assets, objective, limit }: Workload): string {
  return `${objective}${limit ? ` under ${limit}` : ""}, ${scenarios.toLocaleString("en")} × ${assets.toLocaleString("en")}`;
}

export function rowsOf({ scenarios, assets }: Pick<Workload, "scenarios" | "assets">): number[][] {
  return simulateReturns(new Random(assets), scenarios, assets);
}

export function cellsOf(rows: number[][]): Argument {
  return [listOf(rows[0].length, (i) => `Asset ${i + 1}`), ...rows];
}

export function argumentsOf({ objective, parameter, limit, bound, method }: Workload, cells: Argument): Argument[] {
  return [cells, objective, parameter, limit, bound, "method", method ?? "auto"];
}

/** Puts the limit in the middle of the range where it binds. */
export async function withBound(workload: Workload): Promise<Workload> {
  const { objective, parameter, limit } = workload;
  if (!limit) return workload;
  const range = await worksheet["PORTOPT.LIMITS"](cellsOf(rowsOf(workload)), objective, parameter, limit);
  return { ...workload, bound: (Number(range[0][1]) + Number(range[1][1])) / 2 };
}
