// The option `attributes`: a number for each asset under each heading.
import { pick } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { isWord, textOf, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import type { Table } from "../../table";
import { attributesOf, findList } from "../../table/assets";
import type { Options } from "../arguments/options";
import { markAmong, toNumber } from "../arguments/values";
import { exposureMessages } from "../messages/exposures";
import type { Quantity, Unit } from "./quantity";

const FIELD = "attributes";
const RATE = /%|\b(?:fees?|yield|ytm|ytw|expenses?|ter|ocf|charges?|costs?|coupon|spread|income|dividends?|rate)\b/i;

/** A cell that is formatted as a percentage arrives as a plain number, so the heading has to tell. */
function unitOf(heading: string, cells: readonly Value[], numbers: Float64Array): Unit {
  const isRate = RATE.test(heading) && !numbers.some((value) => Math.abs(value) > 0.25);
  return isRate || cells.some((cell) => textOf(cell).includes("%")) ? "fraction" : "number";
}

export function readAttributes({ attributes: range }: Options, { universe: { names, kept } }: Table): Quantity[] {
  if (!range) return [];
  const list = findList(range, names);
  if (!list?.columns.length || list.columns.some(({ heading }) => !heading))
    throw badInput(FIELD, exposureMessages.attributeShape);
  return attributesOf(list, names, FIELD).map(({ heading: name, cells }) => {
    const numberIn = (cell: Value): number => (isWord(cell) ? NaN : (toNumber(cell, FIELD, markAmong(cells)) ?? NaN));
    const numbers = Float64Array.from(kept, (asset) => numberIn(cells[asset]));
    return {
      ...{ name, kind: "attribute", unit: unitOf(name, cells, numbers) },
      numbers: ({ assets }) => ({ assets: pick(numbers, assets) }),
      lacking: (assets) => badInput(FIELD, say(exposureMessages.noAttribute, { name: brief(name), assets })),
    };
  });
}
