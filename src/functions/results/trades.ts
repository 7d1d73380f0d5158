// PORTOPT.TRADES. It has no data to name the assets, so they come from whichever arguments have names.
import { badInput } from "../../cells/cell-error";
import type { Grid, PackedRange } from "../../cells/cells";
import { columnOf, firstCell, isUnset, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import type { Universe } from "../../table";
import type { Call } from "../arguments/bind";
import { keyOf, perAsset } from "../arguments/per-asset";
import { line, mayHideBlank, oneCell, toNumber } from "../arguments/values";
import { isEqualWeights, readWeights, total, withoutReport } from "../arguments/weights";
import { mandateMessages, optionMessages } from "../messages/arguments";
import { wholeShares } from "./shares";

/** Weights that sum to more are percentages or money. */
const MOST_LEVERAGE = 10;

/** The names in the first of two columns or two rows, less a heading. */
function namesIn(range: PackedRange): string[] {
  const isDown =
    range.columns === 2 && (range.rows !== 2 || !rowOf(range, 0).every(isWord) || isWord(columnOf(range, 0)[1]));
  if (!isDown && range.rows !== 2) return [];
  const [labels, values] = [0, 1].map((at) => (isDown ? columnOf : rowOf)(range, at));
  // Two cells are a name and a value, or else a column of two numbers.
  if (labels.length === 1 && !isWord(labels[0])) return [];
  return labels.filter((label, at) => !isUnset(label) && !(at === 0 && isWord(values[0]))).map(textOf);
}

function countIn(range: PackedRange, field: string): number {
  if (isEqualWeights(range)) return 0;
  const cells = line(range, field);
  return (isWord(cells[0] ?? null) ? cells.slice(1) : cells).length;
}

/** An asset that is held but has no target is sold, so it has a row too. */
function universeOf(target: PackedRange, held: PackedRange, prices: PackedRange): Universe {
  const [targeted, owned] = [namesIn(target), namesIn(held)];
  const known = new Set(targeted.map(keyOf));
  let names = [...targeted, ...owned.filter((name) => !known.has(keyOf(name)))];
  if (names.length === 0) names = namesIn(prices);
  if (names.length === 0) {
    const count =
      countIn(target, "weights") || (isBlank(held) ? 0 : countIn(held, "holdings")) || countIn(prices, "prices");
    if (count < 2 && isEqualWeights(target)) throw badInput("weights", mandateMessages.noTradeNames);
    names = Array.from({ length: count }, (_, asset) => `Asset ${asset + 1}`);
  }
  return { names, kept: names.map((_, asset) => asset), columns: [], width: 0 };
}

const isBlank = (range: PackedRange): boolean => range.numbers.length <= 1 && isUnset(firstCell(range));

function readFractions(range: PackedRange, universe: Universe, field: "weights" | "holdings"): Float64Array {
  const weights = readWeights(range, { universe }, field, field === "holdings");
  const sum = total(weights);
  if (sum > MOST_LEVERAGE) throw badInput(field, say(mandateMessages.weightTotal, { field, total: sum }));
  return weights;
}

/** A list of prices by name may cover a wider market. */
function readPrices(range: PackedRange, universe: Universe, target: Float64Array): Float64Array {
  const known = new Set(universe.names.map(keyOf));
  const others = namesIn(range).filter((name) => !known.has(keyOf(name)));
  const cells: Value[] = perAsset(range, { ...universe, names: [...universe.names, ...others] }, "prices");
  return Float64Array.from(cells, (cell, asset) => {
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
