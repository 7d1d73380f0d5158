// Reads one portfolio, or several side by side.
import { sum } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { columnOf, firstCell, isUnset, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { say } from "../../cells/say";
import type { Table, Universe } from "../../table";
import { isEqualWeights, readWeights, withoutReport } from "../arguments/weights";
import { mandateMessages } from "../messages/arguments";
import { factMessages } from "../messages/estimates";

const FIELD = "weights";

export interface NamedWeights {
  readonly name: string;
  readonly weights: Float64Array;
}

/** Each portfolio's first cell, which may be its name, and its weights beside any names of assets. */
function split(range: PackedRange, { names, kept, benchmark }: Universe): [top: Value, cells: PackedRange][] {
  if (range.rows <= 1 || range.columns <= 1) return [[firstCell(range), range]];
  const known = new Set(names.map((name) => name.toLowerCase()));
  const hits = (cells: Value[]): number => cells.filter((cell) => known.has(textOf(cell).toLowerCase())).length;
  const [down, across] = [hits(columnOf(range, 0)), hits(rowOf(range, 0))];
  const counts = [names.length, kept.length, names.length - Number(benchmark !== undefined)];
  const fitsDown = counts.some((count) => range.rows === count || range.rows === count + 1);
  // A portfolio may be named after an asset, but not every one is likely to be.
  const isRowEach = across > down && (down > 0 || !fitsDown || across === names.length);
  const [count, lineOf] = isRowEach || !(down || fitsDown) ? [range.rows, rowOf] : [range.columns, columnOf];
  if (count > MOST.measures + 1) throw badInput(FIELD, say(factMessages.tooManyPortfolios, { count }));
  const lines = Array.from({ length: count }, (_, at) => lineOf(range, at));
  const labels = isRowEach || down ? lines.shift() : undefined;
  return lines
    .filter((cells, at) => at === 0 || !cells.every(isUnset))
    .map((cells) => {
      const rows = cells.map((cell, at) => (labels ? [labels[at], cell] : [cell]));
      return [cells[0], packRange(rows, range.exactBlanks)];
    });
}

export function readPortfolios(argument: Argument, table: Table): NamedWeights[] {
  const parts = split(withoutReport(toRange(argument, FIELD), FIELD), table.universe);
  return parts.map(([top, cells], at) => {
    const weights = readWeights(cells, table, FIELD);
    const total = sum(weights);
    if (table.input !== "pnl" && Math.abs(total - 100) < 1)
      throw badInput(FIELD, say(mandateMessages.weightTotal, { field: FIELD, total }));
    if (isEqualWeights(cells)) return { name: "Equal weights", weights };
    return { name: isWord(top) ? textOf(top) : parts.length > 1 ? `Portfolio ${at + 1}` : "Portfolio", weights };
  });
}
