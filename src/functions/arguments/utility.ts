// Reads the option `utility`: the points of a rising, concave function of the return.
import { greatest, least } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { columnOf, isUnset, isWord, rowOf } from "../../cells/range";
import { plain, say } from "../../cells/say";
import type { Utility } from "../../measures/sample";
import type { Criterion } from "../../model/problem";
import type { Table } from "../../table";
import { measureMessages, warningMessages } from "../messages/arguments";
import { markForUnits, toNumber } from "./values";

const FIELD = "utility";
const MOST_POINTS = 200;
/** Points on one line, computed in a sheet, have slopes that differ by rounding. */
const SLOPE_NOISE = 1e-9;

interface Point {
  /** Its place in the range, from 1. */
  readonly point: number;
  readonly value: number;
  readonly utility: number;
}

/** In two columns or two rows, with or without a heading. */
function readPoints(range: PackedRange, table: Table): Point[] {
  const isDown = range.columns === 2;
  const length = isDown ? range.rows : range.rows === 2 ? range.columns : 0;
  const lines = Array.from({ length }, (_, at) => (isDown ? rowOf : columnOf)(range, at)).filter(
    (cells, at) => cells.some((cell) => cell !== null) && !(at === 0 && cells.some(isWord)),
  );
  // Blanks past the end may come as zeros. A last point of (0, 0) is real if it continues the order of the returns.
  const step = (at: number): number => Math.sign(Number(lines[at][0]) - Number(lines[at - 1][0]));
  const isSpare = (at: number): boolean => !range.exactBlanks && lines[at].every(isUnset) && step(at) !== step(1);
  while (lines.length > 2 && isSpare(lines.length - 1)) lines.pop();
  if (lines.length < 2 || lines.length > MOST_POINTS || lines.some((cells) => cells.includes(null)))
    throw badInput(FIELD, measureMessages.utilityShape);
  return lines.map(([value, utility], at) => ({
    point: at + 1,
    value: toNumber(value, FIELD, markForUnits(table))!,
    utility: toNumber(utility, FIELD)!,
  }));
}

/** A table of net returns beside gross ones, say, leaves only the mean to be maximised. */
function warnIfStraight(points: readonly Point[], { scenarios, warnings }: Table, { active }: Criterion): void {
  // Against a benchmark the returns are differences, which the data does not show.
  if (points.length < 3 || active) return;
  const [low, high] = [least(scenarios.values), greatest(scenarios.values)];
  if (!points.slice(1, -1).some(({ value }) => value > low && value < high))
    warnings.push(say(warningMessages.straightUtility, { low: plain(low, 3), high: plain(high, 3) }));
}

export function readUtility(range: PackedRange, table: Table, criterion: Criterion): Utility {
  const points = readPoints(range, table).sort((first, second) => first.value - second.value);
  let before = Infinity;
  for (let at = 1; at < points.length; at++) {
    const [last, next] = [points[at - 1], points[at]];
    if (next.value === last.value) throw badInput(FIELD, say(measureMessages.utilityOrder, next));
    if (next.utility <= last.utility) throw badInput(FIELD, say(measureMessages.utilityFalls, next));
    const after = (next.utility - last.utility) / (next.value - last.value);
    if (after > before * (1 + SLOPE_NOISE))
      throw badInput(FIELD, say(measureMessages.utilityConvex, { ...last, before, after }));
    before = after;
  }
  warnIfStraight(points, table, criterion);
  return {
    returns: Float64Array.from(points, ({ value }) => value),
    utilities: Float64Array.from(points, ({ utility }) => utility),
  };
}
