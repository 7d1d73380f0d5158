// A worker takes one flat list of arguments, and a report has a list for each portfolio. Each list follows its length.
import type { Argument } from "../../cells/cells";
import { toRange } from "../../cells/range";
import { today } from "../../cells/text/date";
import { readYears } from "../../functions/outlook/wealth-plan";
import { type PackRequest, packSheets } from "../../reports";
import type { SheetContent } from "../../workbook/content";
import type { ProgressListener } from "../../worker/messages";

export interface Request extends Omit<PackRequest, "date" | "years"> {
  /** As it was typed, and so perhaps no number. */
  readonly years?: Argument;
}

export function packArguments({ args, options = [], years, portfolios = [] }: Request): Argument[] {
  const entries = portfolios.map(({ name, args = [], weights, isFitted = false }): Argument[] => [
    ...[name, weights ? [[...weights]] : null, isFitted],
    ...args,
  ]);
  return [args, options, years === undefined ? [] : [years], ...entries].flatMap((list) => [list.length, ...list]);
}

/** Takes what `packArguments` gives. */
export function share(flat: Argument[], onProgress?: ProgressListener): SheetContent[] {
  const lists: Argument[][] = [];
  for (let at = 0; at < flat.length; at += Number(flat[at]) + 1)
    lists.push(flat.slice(at + 1, at + 1 + Number(flat[at])));
  const [args, options, [years], ...entries] = lists;
  const portfolios = entries.map(([name, weights, isFitted, ...own]) => ({
    name: String(name),
    args: own.length > 0 ? own : undefined,
    weights: weights ? toRange(weights, "weights").numbers : undefined,
    isFitted: Boolean(isFitted),
  }));
  const settings = { date: today(), options, years: years === undefined ? undefined : readYears(years) };
  return packSheets({ ...settings, args, portfolios: portfolios.length > 0 ? portfolios : undefined }, onProgress);
}
