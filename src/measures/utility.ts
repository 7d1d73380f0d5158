import { countUpTo } from "../algebra/sorted";
import type { Utility } from "./sample";

/** A bend of less than this share of the slope is rounding in the user's table. */
const STRAIGHT = 1e-13;

/** A rising, concave utility that is linear between its corners and beyond the ends. */
export class UtilityCurve {
  /** The first point, then each point at which the slope falls. Piece j starts at point j; piece 0 has no start. */
  readonly points: Float64Array;
  readonly heights: Float64Array;
  readonly slopes: Float64Array;
  /** Minus the slopes, so that they rise. */
  private readonly falls: Float64Array;

  constructor({ returns, utilities }: Utility) {
    const slopeOf = (from: number, to: number): number =>
      (utilities[to] - utilities[from]) / (returns[to] - returns[from]);
    const corners = [0];
    for (let j = 1; j < returns.length; j++) {
      const straight = (): boolean =>
        slopeOf(corners.at(-1)!, j) >= slopeOf(corners.at(-2)!, corners.at(-1)!) * (1 - STRAIGHT);
      while (corners.length > 1 && straight()) corners.pop();
      corners.push(j);
    }
    const starts = corners.slice(0, -1);
    this.points = Float64Array.from(starts, (j) => returns[j]);
    this.heights = Float64Array.from(starts, (j) => utilities[j] - utilities[0]);
    this.slopes = Float64Array.from(starts, (j, piece) => slopeOf(j, corners[piece + 1]));
    this.falls = this.slopes.map((slope) => -slope);
  }

  slope(value: number): number {
    return this.slopes[pieceAt(this.points, value)];
  }

  at(value: number): number {
    const piece = pieceAt(this.points, value);
    return this.heights[piece] + this.slopes[piece] * (value - this.points[piece]);
  }

  inverse(height: number): number {
    const piece = pieceAt(this.heights, height);
    return this.points[piece] + (height - this.heights[piece]) / this.slopes[piece];
  }

  /** The point at which a line of this slope touches the curve. The slope must be within the curve's own. */
  touching(slope: number): number {
    return Math.min(pieceAt(this.falls, -slope) + 1, this.points.length - 1);
  }
}

const pieceAt = (starts: Float64Array, value: number): number => Math.max(countUpTo(starts, value) - 1, 0);
