import { standardDeviation } from "../../measures/statistics";
import { between, type Footing, type Forecast, type TermFooting } from "../active-set/footing";
import type { Market } from "../problem/market";

/** The two ends of a frontier. Levels are those of the varied cap, as a risk. */
export interface CourseEnds {
  /** The optimum without the cap, and the cap's risk there. */
  readonly free?: Footing;
  readonly loosest: number;
  /** The optimum of the cap's own measure, and its risk. */
  readonly strictest?: Footing;
  readonly tightest: number;
  /** The risk's shape around that least value: a sharp point, a bowl of many facets, or a smooth valley. */
  readonly bottom: "point" | "facets" | "valley";
}

interface Waypoint {
  readonly position: number;
  readonly footing: Footing;
}

/** The optima passed along a frontier, loose to tight, and what they suggest for the next. The last cap varies. */
export class Predictor {
  /** The latest two, the later first. */
  private passed: Waypoint[] = [];
  /** The free optimum, as a first waypoint. */
  private readonly start?: Waypoint;

  constructor(
    market: Market,
    private readonly ends?: CourseEnds,
  ) {
    if (!ends?.free || !ends.strictest || !Number.isFinite(ends.loosest)) return;
    const [varied] = ends.strictest.terms;
    // Only the strictest solve has the cap's symbols. A spread grows with the returns', a threshold with the risk.
    const { spread, threshold } = varied.symbols;
    const [wide, narrow] = [ends.free, ends.strictest].map(({ returns }) =>
      standardDeviation(returns, market.probabilities),
    );
    const symbols = {
      spread: spread && narrow > 1e-6 * wide ? (spread * wide) / narrow : wide / market.unit,
      threshold: (threshold ?? 0) + (ends.loosest - ends.tightest) / market.unit,
    };
    const slack = { ...varied, symbols, prices: varied.prices.map(() => 0) };
    this.pass(ends.loosest, { ...ends.free, terms: [...ends.free.terms, slack] });
    [this.start] = this.passed;
  }

  pass(level: number, footing: Footing): void {
    const position = this.positionOf(level);
    let [last] = this.passed;
    if (position === last?.position) return;
    // A line through the guess at the free optimum's symbols would point the wrong way.
    if (last && last === this.start)
      last = { ...last, footing: withVaried(last.footing, { symbols: variedOf(footing).symbols }) };
    this.passed = [{ position, footing: this.repriced(footing, position) }, ...(last ? [last] : [])];
  }

  /** Along the line through the last two optima; near the tight end, along that to the strictest portfolio. */
  forecast(level: number): Forecast | undefined {
    const [last, older] = this.passed;
    if (!last) return undefined;
    const position = this.positionOf(level);
    const shareOf = (other: number): number => (position - last.position) / (other - last.position);
    let footing = older ? between(last.footing, older.footing, shareOf(older.position)) : last.footing;
    let neighbour = last.footing.weights;
    const strictest = this.ends?.strictest;
    if (strictest && position < (older ?? last).position / 2) {
      // Of the objective and the prices, the strictest portfolio says nothing.
      const goal = withVaried(
        { ...last.footing, weights: strictest.weights, returns: strictest.returns },
        { symbols: strictest.terms[0].symbols },
      );
      const near = between(goal, last.footing, position / last.position);
      footing = withVaried(
        { ...footing, weights: near.weights, returns: near.returns },
        { symbols: variedOf(near).symbols },
      );
      if (position < last.position / 2) neighbour = strictest.weights;
    }
    return { ...this.repriced(footing, 1 / position), neighbour };
  }

  /** Out of a bowl or a valley, the weights move with the root of the risk that is added. */
  private positionOf(level: number): number {
    const { ends } = this;
    if (!ends) return level;
    return ends.bottom === "point" ? level - ends.tightest : Math.sqrt(level - ends.tightest);
  }

  /** Toward a valley the cap's price grows as 1 / position, so it is their product that runs straight. */
  private repriced(footing: Footing, factor: number): Footing {
    if (this.ends?.bottom !== "valley") return footing;
    return withVaried(footing, { prices: variedOf(footing).prices.map((price) => factor * price) });
  }
}

function variedOf({ terms }: Footing): TermFooting {
  return terms[terms.length - 1];
}

function withVaried(footing: Footing, change: Partial<TermFooting>): Footing {
  return { ...footing, terms: [...footing.terms.slice(0, -1), { ...variedOf(footing), ...change }] };
}
