// Reads one portfolio, or several side by side.
import { sum } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { columnOf, firstCell, isUnset, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import { describesPositions, findList, type AssetList } from "../../table/assets";
import { weightsOfList } from "../arguments/positions";
import { isEqualWeights, readWeights, requireSome, withoutReport } from "../arguments/weights";
import { mandateMessages } from "../messages/arguments";
import { factMessages } from "../messages/estimates";

const FIELD = "weights";

export interface NamedWeights {
  readonly name: string;
  readonly weights: Float64Array;
}

/** A portfolio with whatever stands at its head, which is its name if it is a word. */
type Headed = readonly [top: Value, weights: Float64Array];

function requireFew(count: number): void {
  if (count > MOST.measures + 1) throw badInput(FIELD, say(factMessages.tooManyPortfolios, { count }));
}

/** Beside the assets' names, each column is a portfolio, unless together they describe one list of positions. */
function fromList(list: AssetList, table: Table): Headed[] {
  const { columns } = list;
  if (columns.length === 0 || (table.input !== "pnl" && describesPositions(list)))
    return [[null, weightsOfList(list, table, FIELD)]];
  requireFew(columns.length);
  return columns
    .filter(({ numbers, heading }, at) => at === 0 || heading || numbers.some(Boolean))
    .map((column) => [column.heading || null, weightsOfList({ ...list, columns: [column] }, table, FIELD)]);
}

function readEach(range: PackedRange, table: Table): Headed[] {
  if (range.rows <= 1 || range.columns <= 1) return [[firstCell(range), readWeights(range, table, FIELD)]];
  const { names, kept, benchmark } = table.universe;
  const counts = [names.length, kept.length, names.length - Number(benchmark !== undefined)];
  const fitsDown = counts.some((count) => range.rows === count || range.rows === count + 1);
  const list = findList(range, names);
  const named = new Set(list?.rows.flatMap(({ asset }) => asset ?? [])).size;
  // A portfolio may be named after an asset, but not every one is likely to be.
  const namesPortfolios =
    list?.isAcross && fitsDown && named < names.length && !columnOf(range, 0).slice(1).some(isWord);
  if (list && (named > 0 ? !namesPortfolios : list.headings[list.nameColumn] && list.columns.length < kept.length))
    return fromList(list, table);
  const [count, lineOf] = fitsDown ? [range.columns, columnOf] : [range.rows, rowOf];
  requireFew(count);
  return Array.from({ length: count }, (_, at) => lineOf(range, at))
    .filter((cells, at) => at === 0 || !cells.every(isUnset))
    .map((cells) => [
      cells[0],
      readWeights(
        packRange(
          cells.map((cell) => [cell]),
          range.exactBlanks,
        ),
        table,
        FIELD,
      ),
    ]);
}

export function readPortfolios(argument: Argument, table: Table): NamedWeights[] {
  const range = withoutReport(toRange(argument, FIELD), FIELD);
  const portfolios = readEach(range, table);
  return portfolios.map(([top, weights], at) => {
    const total = sum(requireSome(weights, FIELD));
    if (table.input !== "pnl" && Math.abs(total - 100) < 1)
      throw badInput(FIELD, say(mandateMessages.weightTotal, { field: FIELD, total }));
    if (isEqualWeights(range)) return { name: "Equal weights", weights };
    return { name: isWord(top) ? textOf(top) : portfolios.length > 1 ? `Portfolio ${at + 1}` : "Portfolio", weights };
  });
}
