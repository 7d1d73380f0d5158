// PORTOPT.TRADES. It has no data to name the assets, so they come from whichever arguments have names.
import { badInput } from "../../cells/cell-error";
import type { Grid, PackedRange } from "../../cells/cells";
import { firstCell, isUnset, isWord, toRange } from "../../cells/range";
import { brief, say } from "../../cells/say";
import type { Universe } from "../../table";
import { findList, isTotal, keyOf, MOST_LEVERAGE, readPositions } from "../../table/assets";
import type { Call } from "../arguments/bind";
import { perAsset } from "../arguments/per-asset";
import { line, mayHideBlank, oneCell, toNumber } from "../arguments/values";
import { isEqualWeights, readWeights, total, withoutReport } from "../arguments/weights";
import { mandateMessages, optionMessages } from "../messages/arguments";
import { wholeShares } from "./shares";

/** The names in a list that are not among those known. In a plain list of weights, cash is a name like any other. */
export function namesIn(range: PackedRange, field: string, known: readonly string[] = []): string[] {
  const list = findList(range, known);
  if (!list) return [];
  const positions = field === "prices" ? undefined : readPositions(list, { field });
  const found =
    positions && (positions.unit === "money" || list.headings.length > 2)
      ? positions.held
      : list.rows.flatMap(({ label, asset }) => (label && !isTotal(label) ? { name: label, asset } : []));
  const names = found.flatMap(({ name, asset }) => (asset === undefined ? name : []));
  return field !== "weights" ? [...new Map(names.map((name) => [keyOf(name), name])).values()] : names;
}

function countIn(range: PackedRange, field: string): number {
  if (isEqualWeights(range)) return 0;
  const cells = line(range, field);
  return (isWord(cells[0] ?? null) ? cells.slice(1) : cells).length;
}

/** An asset that is held but has no target is sold, so it has a row too. */
function universeOf(target: PackedRange, held: PackedRange, prices: PackedRange): Universe {
  const targeted = namesIn(target, "weights");
  let names = [...targeted, ...namesIn(held, "holdings", targeted)];
  if (names.length === 0) names = namesIn(prices, "prices");
  if (names.length === 0) {
    const count =
      countIn(target, "weights") || (isBlank(held) ? 0 : countIn(held, "holdings")) || countIn(prices, "prices");
    if (count < 2 && isEqualWeights(target)) throw badInput("weights", mandateMessages.noTradeNames);
    names = Array.from({ length: count }, (_, asset) => `Asset ${asset + 1}`);
  }
  return { names, kept: names.map((_, asset) => asset), columns: [], width: 0 };
}

export const isBlank = (range: PackedRange): boolean => range.numbers.length <= 1 && isUnset(firstCell(range));

export function readFractions(range: PackedRange, universe: Universe, field: "weights" | "holdings"): Float64Array {
  const weights = readWeights(range, { universe }, field, field === "holdings");
  const sum = total(weights);
  if (sum > MOST_LEVERAGE) throw badInput(field, say(mandateMessages.weightTotal, { field, total: sum }));
  return weights;
}

function readPrices(range: PackedRange, universe: Universe, target: Float64Array): Float64Array {
  return Float64Array.from(perAsset(range, universe, "prices"), (cell, asset) => {
    const price = toNumber(cell, "prices") ?? 0;
    if (price > 0 || target[asset] === 0) return price;
    throw badInput("prices", say(mandateMessages.badPrice, { asset: brief(universe.names[asset]) }));
  });
}

export function trades({ data, given }: Call): Grid {
  const weights = withoutReport(toRange(data, "weights"), "weights");
  const holdings = withoutReport(toRange(given.holdings, "holdings"), "holdings");
  const prices = toRange(given.prices, "prices");
  const universe = universeOf(weights, holdings, prices);
  const target = readFractions(weights, universe, "weights");
  const current = isBlank(holdings) ? target.map(() => 0) : readFractions(holdings, universe, "holdings");
  const worth = oneCell(given.value, "value");
  const value = mayHideBlank(given.value) ? undefined : toNumber(worth, "value");
  if (value !== undefined && value <= 0)
    throw badInput("value", say(optionMessages.notAllowed, { field: "value", value, wanted: "number above 0" }));
  if (!value && !isBlank(prices)) throw badInput("value", mandateMessages.noTradeValue);
  const change = target.map((weight, asset) => weight - current[asset]);
  const columns: [string, ArrayLike<string | number>][] = [
    ["Asset", universe.names],
    ["Current", current],
    ["Target", target],
    ["Change", change],
  ];
  if (value) columns.push(["Amount", change.map((weight) => weight * value)]);
  if (value && !isBlank(prices))
    columns.push([
      "Shares",
      wholeShares(
        target.map((weight) => weight * value),
        readPrices(prices, universe, target),
      ),
    ]);
  return [
    columns.map(([title]) => title),
    ...universe.names.map((_, asset) => columns.map(([, cells]) => cells[asset])),
  ];
}
