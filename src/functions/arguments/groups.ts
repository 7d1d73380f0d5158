// Reads the option `groups`: a row per asset, with its name and then its groups.
import { badInput } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { termKey, Terms, type Group } from "../../cells/rules";
import { brief, say } from "../../cells/say";
import type { Universe } from "../../table";
import { mandateMessages } from "../messages/arguments";
import type { Options } from "./options";
import { unknownAsset } from "./per-asset";
import { refuseError } from "./values";

const FIELD = "groups";
const ASSET_HEADING = /^(?:|assets?|names?|tickers?|symbols?|funds?|security|securities|stocks?|instruments?)$/i;

/** The rows that name an asset. They may stand across, under a row of the assets' names. */
function linesOf(range: PackedRange, isAsset: (cell: Value) => boolean): Value[][] {
  const rows = Array.from({ length: range.rows }, (_, row) => rowOf(range, row));
  const isAcross = rows[0].filter(isAsset).length > Math.max(rows.filter(([name]) => isAsset(name)).length, 1);
  const lines = isAcross && rows.length > 1 ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
  return lines.filter((line, at) => !line.every(isUnset) && (at > 0 || isAsset(line[0]) || !isHeading(line, lines)));
}

/** A heading's words are no groups of the lines below it, where a misspelt asset's would be. */
function isHeading([name, ...titles]: Value[], lines: Value[][]): boolean {
  const isShared = (title: Value, at: number): boolean =>
    !isUnset(title) && lines.slice(1).some((line) => line[at + 1] === title);
  return isUnset(name) || ASSET_HEADING.test(textOf(name)) || (lines.length > 1 && !titles.some(isShared));
}

export function readGroups({ groups: range }: Options, { names, kept }: Universe): Group[] {
  if (!range) return [];
  const assets = new Map<string, number[]>();
  names.forEach((name, asset) => assets.set(termKey(name), [...(assets.get(termKey(name)) ?? []), asset]));
  const assetsIn = (cell: Value): number[] | undefined => assets.get(termKey(textOf(cell)));
  const groups = new Map<string, { name: string; members: Set<number> }>();
  const lines = linesOf(range, (cell) => assetsIn(cell) !== undefined);
  // With every asset listed, another name is no slip: the range covers a wider market.
  const listed = new Set(lines.flatMap(([asset]) => assetsIn(asset) ?? []));
  const isComplete = kept.every((asset) => listed.has(asset));
  for (const [asset, ...cells] of lines) {
    for (const cell of [asset, ...cells]) refuseError(cell, FIELD);
    if (cells.length === 0) throw badInput(FIELD, say(mandateMessages.groupShape, { asset: brief(names[0]) }));
    const members = assetsIn(asset);
    if (!members && !isComplete) throw unknownAsset(asset, names, FIELD);
    for (const name of cells.filter(isWord).map(textOf)) {
      const group = groups.get(termKey(name)) ?? { name, members: new Set() };
      for (const member of members ?? []) group.members.add(member);
      groups.set(termKey(name), group);
    }
  }
  return [...groups.values()].map(({ name, members }) => ({ name, members: [...members] }));
}

/** The assets and groups that rules and views may name. */
export const readTerms = (options: Options, universe: Universe): Terms =>
  new Terms(universe, readGroups(options, universe));
