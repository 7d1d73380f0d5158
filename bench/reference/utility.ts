import type { Criterion } from "../../src/model/problem";
import { smallest } from "./table";

interface Lines {
  readonly points: number[];
  /** Between each point and the next. */
  readonly slopes: number[];
  readonly at: (value: number) => number;
}

/** A concave utility is the lowest of the lines through its neighbouring points. */
export function utilityOf({ utility }: Criterion): Lines {
  const [points, heights] = [[...utility!.returns], [...utility!.utilities]];
  const slopes = points.slice(1).map((next, j) => (heights[j + 1] - heights[j]) / (next - points[j]));
  return {
    points,
    slopes,
    at: (value) => smallest(slopes.map((slope, j) => heights[j] + slope * (value - points[j]))),
  };
}
