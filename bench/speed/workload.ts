import type { Argument } from "../../src/cells/cells";
import { limitRange } from "../../src/solver";
import type { Mandate, Problem, Rule } from "../../src/model/problem";
import { criterion, problemOf, scenariosOf } from "../problems";
import { listOf, Random, simulateReturns } from "../simulation";

/** A problem on simulated daily returns. */
export interface Workload {
  readonly scenarios: number;
  readonly assets: number;
  readonly objective: string;
  /** For risk parity, the name of a measure. */
  readonly parameter?: number | string;
  readonly limits?: string[];
  /** Set by `withBounds`. */
  readonly bounds?: number[];
  readonly method?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  /** Whether each of ten sectors is held between 7% and 13%. */
  readonly sectors?: boolean;
  /** A cap, from equal weights. */
  readonly turnover?: number;
  readonly maxGross?: number;
  readonly maxAssets?: number;
  readonly riskModel?: string;
  /** Whether the benchmark is equal weights. */
  readonly tracks?: boolean;
  /** For a backtest. */
  readonly window?: number;
  readonly rebalance?: number;
}

export function nameOf(workload: Workload): string {
  const { scenarios, assets, objective, limits, minimum = 0, sectors, turnover, maxGross, maxAssets } = workload;
  return [
    objective + (limits ? ` under ${limits.join(" and ")}` : ""),
    `${scenarios.toLocaleString("en")} × ${assets.toLocaleString("en")}`,
    sectors && "sector rules",
    turnover && "turnover cap",
    maxGross ? `${50 * (maxGross + 1)}/${Math.round(50 * (maxGross - 1))}` : minimum < 0 && "short sales",
    maxAssets && `${maxAssets} held`,
    workload.riskModel,
  ]
    .filter(Boolean)
    .join(", ");
}

export function rowsOf({ scenarios, assets }: Pick<Workload, "scenarios" | "assets">): number[][] {
  return simulateReturns(new Random(assets), scenarios, assets);
}

export function cellsOf(rows: number[][]): Argument {
  return [listOf(rows[0].length, (i) => `Asset ${i + 1}`), ...rows];
}

function mandateOf({
  assets,
  minimum = 0,
  maximum = Infinity,
  sectors,
  turnover,
  maxGross,
  maxAssets,
}: Workload): Mandate {
  const each = (value: number): Float64Array => new Float64Array(assets).fill(value);
  const rules = listOf(sectors ? 10 : 0, (k) => each(0).map((_, i) => +(i % 10 === k))).flatMap(
    (coefficients): Rule[] => [
      { coefficients, relation: ">=", bound: 0.07 },
      { coefficients, relation: "<=", bound: 0.13 },
    ],
  );
  const trading = turnover === undefined ? undefined : { holdings: each(1 / assets), cap: turnover };
  return { minimum: each(minimum), maximum: each(maximum), rules, turnover: trading, maxGross, maxAssets };
}

/** As the solver and the peers take it. Not for risk parity. */
export function posed(workload: Workload): Problem {
  const { objective, parameter, limits = [], bounds = [] } = workload;
  const placed = bounds.map((bound, k) => ({ ...criterion(limits[k]), bound }));
  return problemOf(
    scenariosOf(rowsOf(workload)),
    criterion(objective, parameter as number),
    placed,
    mandateOf(workload),
  );
}

/** As a formula states it. */
export function argumentsOf(workload: Workload, cells: Argument): Argument[] {
  const { objective, parameter, limits, bounds, method, window, rebalance } = workload;
  const { rules, turnover } = mandateOf(workload);
  const options = {
    method,
    min_weight: workload.minimum,
    max_weight: workload.maximum,
    constraints: rules[0] && rules.map(({ coefficients, relation, bound }) => [...coefficients, relation, bound]),
    holdings: turnover && [[...turnover.holdings]],
    max_turnover: turnover?.cap,
    max_gross: workload.maxGross,
    max_assets: workload.maxAssets,
    risk_model: workload.riskModel,
    benchmark_weights: workload.tracks ? "equal" : undefined,
    window,
    rebalance,
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return [cells, objective, parameter, limits && [limits], bounds && [bounds], ...given.flat()];
}

/**
 * Puts each limit in the middle of the range where it binds, given those before it. The last is put `share` of the way
 * from its tightest value, and so is out of reach if that is negative.
 */
export function withBounds(workload: Workload, share: number = 0.5): Workload {
  const { limits = [] } = workload;
  const bounds: number[] = [];
  limits.forEach((name, k) => {
    const range = limitRange(posed({ ...workload, bounds }), criterion(name));
    if (range.status === "none") throw new Error(`${nameOf(workload)} has no range for ${name}.`);
    bounds.push(range.tightest + (k === limits.length - 1 ? share : 0.5) * (range.stopsBinding - range.tightest));
  });
  return { ...workload, bounds: workload.limits && bounds };
}
