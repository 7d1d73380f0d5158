// Solving a task from a forecast of its optimum, by the active-set method.
import { weightedQuantile } from "../../algebra/quantile";
import { dot, pick } from "../../algebra/vectors";
import { withWorkspace } from "../../algebra/workspace";
import { SYMBOLS } from "../../measures/affine";
import { MOST_UNKNOWNS, solveByActiveSet } from "./method";
import type { Certificate } from "../proof/certificate";
import { HingeCone } from "../interior-point/cones/hinge";
import { type Footing, footingOf, type Forecast } from "./footing";
import { Formulation } from "../interior-point/formulation";
import type { Incumbent } from "../proof/incumbent";
import { leverage } from "../mandate/mandate";
import type { Market } from "../problem/market";
import type { Block } from "../interior-point/program";
import { read } from "../interior-point/iterate";
import type { Search } from "../interior-point/search";
import { conditionsAt } from "../problem/task";
import { setNear, type WorkingSet } from "../interior-point/working-set";

/** Another is needed when the proof shows a missing asset or scenario, or a quasiconvex objective's level is off. */
const MOST_PROGRAMS = { convex: 4, quasiconvex: 6 };

interface Ending {
  readonly footing: Footing;
  readonly certificate: Certificate;
}

/** Returns where it ended, if the search's incumbent then proves the optimum and holds its shadow prices. */
export function follow(search: Search, forecast: Forecast): Footing | undefined {
  const { task, incumbent } = search;
  const { measure, duality, sample } = task.objective;
  const convex = measure.shape === "convex";
  let level = convex ? search.scaling.level : Math.min(forecast.risk, duality.highest ?? Infinity);
  let set: WorkingSet | undefined;
  for (let tries = 0; tries < MOST_PROGRAMS[convex ? "convex" : "quasiconvex"]; tries++) {
    set = setNear(task, forecast, set);
    const ending = set.assets.length < MOST_UNKNOWNS && solveFrom(search, forecast, set, level, tries);
    // A measure's own floor bounds it without the multipliers, and so does not vouch for them.
    if (!ending || incumbent.upper - incumbent.tolerance <= (duality.lowest?.(sample) ?? -Infinity)) return undefined;
    const closed = incumbent.upper - incumbent.lower <= (tries === 0 ? incumbent.aim : incumbent.tolerance);
    if (closed && (convex || pricesHold(incumbent, ending, level))) return ending.footing;
    // As in bisection, a level just beyond the best portfolio either proves it optimal or yields a much better one.
    if (!convex && incumbent.portfolio)
      level = Math.min(incumbent.upper - incumbent.aim / 2, duality.highest ?? Infinity);
    forecast = { ...ending.footing, neighbour: ending.footing.weights };
  }
  return undefined;
}

/**
 * Whether the last program's multipliers price a quasiconvex optimum. They must be the ones that prove it, and it
 * must have ended at the best portfolio: with cash at a ratio's hurdle it may end in cash, where prices are 0/0.
 */
function pricesHold({ task, portfolio, certificate }: Incumbent, ending: Ending, level: number): boolean {
  const { duality, sample } = task.objective;
  const worth = (returns: Float64Array): number => duality.marginPerLevel?.(level, returns, sample) ?? 1;
  return (
    ending.certificate === certificate && Math.abs(worth(ending.footing.returns) / worth(portfolio!.returns) - 1) < 1e-3
  );
}

function solveFrom(
  search: Search,
  forecast: Forecast,
  set: WorkingSet,
  level: number,
  tries: number,
): Ending | undefined {
  const { task, incumbent, settings, scaling } = search;
  return withWorkspace((workspace) => {
    const formulation = new Formulation(task, conditionsAt(task, level), set, scaling.spreads, settings, workspace);
    standOn(formulation, forecast, task.market);
    const prices = new Map<Block, number>();
    formulation.parts.forEach((own, k) =>
      own.forEach(({ block }, index) => prices.set(block, forecast.terms[k].prices[index] ?? 0)),
    );
    const hints = { neighbour: pick(forecast.neighbour, set.assets), prices, breadth: 1 + tries };
    // The bound loses the error in the prices once for each unit of leverage.
    const accuracy = search.accuracy(level) / leverage(task.mandate) / (tries === 0 ? 2 : 50);
    const rounds = solveByActiveSet(formulation.program, hints, accuracy);
    if (!rounds) return undefined;
    search.iterations += rounds;
    const certificate = incumbent.offer(read(formulation, task.market), level);
    return { footing: footingOf(formulation, incumbent), certificate };
  });
}

/** Sets the starting unknowns. */
function standOn({ program, symbols, parts, set }: Formulation, footing: Footing, market: Market): void {
  const { unknowns } = program;
  const { probabilities, centre, unit } = market;
  const { weights, returns, terms } = footing;
  unknowns.set(pick(weights, set.assets));
  symbols.forEach((own, k) => {
    const values = { ...terms[k].symbols, mean: (dot(market.means, weights) - centre) / unit };
    for (const { block, rows, tail } of parts[k]) {
      if (!(block.cone instanceof HingeCone) || own.threshold === undefined) continue;
      // A tail's edge is known from the returns, and every row that starts on the wrong side of it costs a pivot.
      const among = (all: Float64Array): Float64Array => (rows ? pick(all, rows) : all);
      values.threshold = (centre - weightedQuantile(among(returns), among(probabilities), tail)) / unit;
    }
    for (const symbol of SYMBOLS) {
      const index = own[symbol];
      if (index !== undefined) unknowns[index] = values[symbol] ?? unknowns[index];
    }
  });
}
