// Desktop Excel hands over a blank cell as 0. This finds the zeros that are more likely blanks.
import type { NumericTable } from "./numeric-table";
import { SHORT_TABLE } from "../layout/sheet";
import { namesCash } from "../layout/titles";

export interface Run {
  readonly start: number;
  readonly length: number;
}

/** A run less likely than this to be chance is taken for blanks. */
const UNLIKELY = 1e-6;

function runsOfZeros(column: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let step = 0; step < column.length; step++) {
    if (column[step] !== 0) continue;
    const start = step;
    while (step < column.length && column[step] === 0) step++;
    runs.push({ start, length: step - start });
  }
  return runs;
}

/**
 * The runs of zeros that are probably blank cells. A rounded or seldom traded price gives many short runs, whereas a
 * late start or an early end gives a single long one.
 */
function unlikelyRuns(column: Float64Array, zeros: number): Run[] {
  const runs = runsOfZeros(column);
  const chance = runs.length / (column.length - zeros + 2);
  const atAnEnd = ({ start, length }: Run): boolean => start === 0 || start + length === column.length;
  const inner = runs.filter((run) => !atAnEnd(run));
  const longest = inner.reduce((most, { length }) => Math.max(most, length), 0);
  const longOnes = inner.filter(({ length }) => length > 2).length;
  return runs.filter((run) => {
    if (run.length < 3 || (chance ** run.length >= UNLIKELY && (runs.length > 2 || run.length < SHORT_TABLE)))
      return false;
    if (atAnEnd(run)) return inner.length <= 2 || run.length > 3 * longest;
    return run.length >= 5 && (inner.length <= 2 || (longOnes === 1 && run.length >= 20));
  });
}

/** Whether there is a run of three zeros at an end, or may be one of five within. Most columns have neither. */
function mayHaveRun(column: Float64Array): boolean {
  const startsRun = (step: number): boolean => column[step] === 0 && column[step + 1] === 0 && column[step + 2] === 0;
  for (let step = 0; step < column.length; step += 3) if (column[step] === 0 && startsRun(step)) return true;
  return startsRun(column.length - 3);
}

/**
 * Whether an asset is cash. Its name is not enough (Air Liquide matches "liquid"), so its returns must also seldom
 * change sign.
 */
export function isCash(numeric: NumericTable, asset: number): boolean {
  if (!namesCash(numeric.names[asset])) return false;
  const moves = numeric.column(asset).filter((value) => Math.abs(value) > 0);
  const turns = moves.filter((value, step) => value * moves[step - 1] < 0).length;
  return turns <= moves.length / 5;
}

export function suspectZeros(numeric: NumericTable, asset: number): Run[] {
  const { zeros } = numeric.profiles[asset];
  // Where no other cell is exactly 0, two zeros at an end are enough.
  if (
    zeros === 2 &&
    numeric.count >= 30 &&
    !isCash(numeric, asset) &&
    numeric.profiles.filter((other) => other.zeros).length === 1
  )
    return runsOfZeros(numeric.column(asset)).filter(
      ({ start, length }) => length === 2 && (start === 0 || start === numeric.count - 2),
    );
  if (zeros < 3 || numeric.count < SHORT_TABLE || !mayHaveRun(numeric.column(asset)) || isCash(numeric, asset))
    return [];
  return zeros === numeric.count ? [{ start: 0, length: zeros }] : unlikelyRuns(numeric.column(asset), zeros);
}
