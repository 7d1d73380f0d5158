import { addScaled, rescale } from "../../algebra/vectors";
import type { Start } from "../methods/start";

/** The two ends of a frontier. Levels are those of the varied cap, as a risk. */
export interface PathEnds {
  /** The optimum without the cap, and the cap's risk there. */
  readonly free?: Start;
  readonly loosest: number;
  /** The optimum of the cap's own measure, and its risk. */
  readonly strictest?: Start;
  readonly tightest: number;
  /** Whether the risk is a smooth valley around that least value. */
  readonly curved: boolean;
}

interface Waypoint {
  readonly position: number;
  readonly start: Start;
}

/** About how far the returns move from one point to the next, in their standard deviation. */
const STEP = 0.06;

/** The optima passed along a frontier, loose to tight, and the start that they suggest for the next. The last cap varies. */
export class Predictor {
  /** The latest two, the later first. */
  private passed: Waypoint[] = [];

  /** `smooth` says whether the weights follow a smooth path. If not, the last optimum's basis is worth more than a guess. */
  constructor(
    private readonly smooth: boolean,
    private readonly ends?: PathEnds,
  ) {
    if (ends?.free && Number.isFinite(ends.loosest)) this.pass(ends.loosest, ends.free);
  }

  pass(level: number, start: Start): void {
    const position = this.positionOf(level);
    if (position !== this.passed[0]?.position) this.passed = [{ position, start }, ...this.passed.slice(0, 1)];
  }

  /** Along the line through the last two optima; near the tight end, along that to the strictest portfolio. */
  predict(level: number): Start | undefined {
    const [last, older] = this.passed;
    if (!last) return undefined;
    const { ends, smooth } = this;
    const position = this.positionOf(level);
    const share = position / last.position;
    if (ends?.strictest && !ends.curved && share < 1e-6)
      return { weights: ends.strictest.weights, gains: ends.strictest.gains };
    if (!smooth) return { ...last.start, distance: STEP };
    let { weights, termPrices } = last.start;
    if (ends?.strictest && position < (older ?? last).position / 2)
      weights = between(ends.strictest.weights, weights, share);
    else if (older)
      weights = between(weights, older.start.weights, (position - last.position) / (older.position - last.position));
    // Toward a valley the cap's price grows as 1 / position.
    if (ends?.curved && termPrices && older)
      termPrices = [...termPrices.slice(0, -1), termPrices.at(-1)!.map((price) => price / share)];
    return { ...last.start, weights, termPrices, distance: STEP };
  }

  /** Out of a valley, the weights move with the root of the risk that is added. */
  private positionOf(level: number): number {
    const { ends } = this;
    if (!ends) return level;
    return ends.curved ? Math.sqrt(Math.max(level - ends.tightest, 0)) : level - ends.tightest;
  }
}

/** This share of the way from one to another. What is the same in both comes out exactly. */
function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return addScaled(from.slice(), share, addScaled(rescale(from.slice(), -1), 1, to));
}
