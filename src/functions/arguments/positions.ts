// Turns a list of positions into a weight for each asset in use.
import { sum } from "../../algebra/vectors";
import { badInput, type CellError } from "../../cells/cell-error";
import { brief, counted, listed, plain, quoted, say } from "../../cells/say";
import type { Table } from "../../table";
import {
  likelyAsset,
  listMessages,
  readPositions,
  WEIGHT_ROUNDING,
  type AssetList,
  type Position,
  type Positions,
} from "../../table/assets";
import { mandateMessages } from "../messages/arguments";

/** What a portfolio is read against. A formula with no data has only the names. */
export type Assets = Pick<Table, "universe"> &
  Partial<Pick<Table, "input" | "lastPrices" | "others" | "notes" | "warnings">>;

export const namesOf = (positions: readonly Pick<Position, "name">[]): string =>
  listed(positions.map(({ name }) => quoted(name)));

const worthOf = (positions: readonly Position[]): number => positions.reduce((total, { size }) => total + size, 0);

/** The data's last price of every asset that it lists: NaN where there is none. */
export function listedPrices({ universe: { names, kept }, lastPrices }: Assets): Float64Array {
  const prices = new Float64Array(names.length).fill(NaN);
  lastPrices?.forEach((price, at) => (prices[kept[at]] = price));
  return prices;
}

/** One list may be read for several purposes, but is described once. */
function addOnce(remarks: string[] | undefined, added: readonly string[]): void {
  remarks?.push(...added.filter((remark) => !remarks.includes(remark)));
}

/** Without that asset's returns, it would be some other portfolio that is measured, tracked or traded from. */
export function leftOut(name: string, field: string): CellError {
  const message = field === "weights" ? mandateMessages.weightLeftOut : mandateMessages.optionLeftOut;
  return badInput(field, say(message, { field, asset: brief(name) }));
}

/** Empty where some position has no price. */
function shareOf(part: readonly Position[], { held, cash, unit }: Positions): string {
  const listedWorth = worthOf(held) + cash;
  const share = worthOf(part) / (unit === "weight" ? Math.max(listedWorth, 1) : listedWorth);
  return Number.isFinite(share) ? `, ${plain(100 * share, 3)}% of the whole` : "";
}

function refuseOthers(others: readonly Position[], positions: Positions, { universe }: Assets, field: string): never {
  const unknown = others.filter(({ asset }) => asset === undefined);
  if (unknown.length === 0) throw leftOut(others[0].name, field);
  const free = universe.names.filter((_, place) => !positions.held.some(({ asset }) => asset === place));
  const meant = unknown.length === 1 && likelyAsset(unknown[0].name, free);
  const words = { field, count: counted(unknown.length, "position"), share: shareOf(unknown, positions) };
  const hint = meant ? `Did you mean ${quoted(meant)}? ` : "";
  throw badInput(field, say(listMessages.others, { ...words, names: namesOf(unknown), hint }));
}

/** What the sizes are divided by. Weights stand as they are, but for making up for those that are ignored. */
function divisorOf({ unit, held, cash }: Positions, ignored: readonly Position[]): number {
  const rest = worthOf(held.filter((position) => !ignored.includes(position))) + cash;
  if (unit === "money") return rest;
  if (ignored.length === 0) return 1;
  // Printed weights miss 100% by their rounding, which must not all fall on the few that are left.
  const whole = rest + worthOf(ignored);
  if (Math.abs(whole - 1) <= WEIGHT_ROUNDING.sum) return rest;
  return whole > 1 ? rest / whole : 1 - worthOf(ignored);
}

export function weightsOfList(list: AssetList, table: Assets, field: string): Float64Array {
  const { kept } = table.universe;
  const isPerContract = table.input === "pnl";
  const positions = readPositions(list, { field, lastPrices: listedPrices(table), isPerContract });
  const places = new Map(kept.map((asset, at) => [asset, at]));
  const inUse = positions.held.filter(({ asset }) => places.has(asset!));
  const others = positions.held.filter(({ asset, size }) => !places.has(asset!) && size !== 0);
  const { others: policy = "error" } = table;
  const isMisnamed = others.length > 1 && positions.held.every(({ asset }) => asset === undefined);
  // A client who holds none of the assets yet may sell everything.
  if (isMisnamed && field !== "holdings")
    throw badInput(field, say(listMessages.onlyOthers, { field, names: namesOf(others) }));
  if (others.length > 0 && policy === "error") refuseOthers(others, positions, table, field);
  const unpriced = [...inUse, ...(policy === "sell" ? others : [])].filter(({ size }) => Number.isNaN(size));
  if (unpriced.length > 0) throw badInput(field, say(listMessages.noPrice, { field, names: namesOf(unpriced) }));
  const sizes = new Float64Array(kept.length);
  for (const { asset, size } of inUse) sizes[places.get(asset!)!] = size;
  const divisor = divisorOf(positions, policy === "ignore" && !isPerContract ? others : []);
  // The long and short positions of a market-neutral book cancel, but for rounding.
  if (!(divisor > 1e-9 * sum(sizes.map(Math.abs))))
    throw badInput(field, say(listMessages.noWorth, { field, total: divisor }));
  addOnce(table.notes, positions.notes);
  addOnce(table.warnings, positions.warnings);
  if (others.length > 0)
    addOnce(table.notes, [
      `${policy === "sell" ? "Counted as cash" : "Ignored"} in ${field}: ${counted(others.length, "other position")} (${namesOf(others)})${shareOf(others, positions)}.`,
    ]);
  return sizes.map((size) => size / divisor);
}
