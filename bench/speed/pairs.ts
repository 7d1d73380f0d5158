import { worksheet } from "../../src";
import { measures } from "../../src/measures/registry";
import { median } from "./job";
import { cellsOf, rowsOf } from "./workload";

export interface FrontierCost {
  readonly pair: string;
  readonly solves: number;
}

const NAMES = measures
  .filter(({ duality, name, needs }) => duality && !needs && !["neg_mean", "diversification"].includes(name))
  .map(({ name }) => name);
const PAIRS = NAMES.flatMap((objective) =>
  NAMES.filter((name) => name !== objective).map((limit) => [objective, limit]),
);

/** A 20-point frontier's time over one solve's, for every `stride`th pair whose limit binds. Cheapest first. */
export async function frontierCosts(
  scenarios: number,
  assets: number,
  minimum: number,
  stride: number,
): Promise<FrontierCost[]> {
  const rows = rowsOf({ scenarios, assets });
  const cells = cellsOf(rows);
  const costs: FrontierCost[] = [];
  for (const [objective, limit] of PAIRS.filter((_, index) => index % stride === 0)) {
    const range = await worksheet["PORTOPT.LIMITS"](cells, objective, undefined, limit, "min_weight", minimum);
    const [tightest, loosest] = range.map(([, value]) => Number(value));
    if (!(Math.abs(loosest - tightest) > 1e-9)) continue;
    const time = async (name: "PORTOPT" | "PORTOPT.FRONTIER", last: number): Promise<number> => {
      rows[0][0] += 1e-9;
      const started = performance.now();
      await worksheet[name](cells, objective, undefined, limit, last, "min_weight", minimum);
      return performance.now() - started;
    };
    // In turns, so that both see the machine in the same state.
    const [singles, frontiers]: number[][] = [[], []];
    for (let turn = 0; turn < 3; turn++) {
      singles.push(await time("PORTOPT", (tightest + loosest) / 2));
      frontiers.push(await time("PORTOPT.FRONTIER", 20));
    }
    costs.push({ pair: `${objective} under ${limit}`, solves: median(frontiers) / median(singles) });
  }
  return costs.sort((left, right) => left.solves - right.solves);
}
