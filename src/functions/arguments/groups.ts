// Reads the option `groups`: a row per asset, with its name and its groups.
import { badInput } from "../../cells/cell-error";
import { isUnset, isWord, textOf } from "../../cells/range";
import { termKey, Terms, type Group } from "../../cells/rules";
import { brief, say } from "../../cells/say";
import type { Universe } from "../../table";
import { assetFinder, findList, isTotal, namesDescription, unknownAsset, type AssetList } from "../../table/assets";
import { mandateMessages } from "../messages/arguments";
import type { Options } from "./options";
import { refuseError } from "./values";

const FIELD = "groups";

/** Refuses a row that puts an unknown name in a group. With every asset listed, it is no slip: the list is of a wider market. */
function refuseUnknown({ rows }: AssetList, columns: readonly number[], { names, kept }: Universe): void {
  const listed = new Set(rows.flatMap(({ asset }) => (asset === undefined ? [] : names[asset])));
  if (kept.every((asset) => listed.has(names[asset]))) return;
  const unknown = rows.find(
    ({ asset, label, cells }) =>
      asset === undefined && label && !isTotal(label) && columns.some((column) => !isUnset(cells[column])),
  );
  if (unknown) throw unknownAsset(unknown.label, names, FIELD);
}

export function readGroups({ groups: range }: Options, universe: Universe): Group[] {
  if (!range) return [];
  const { names } = universe;
  const list = findList(range, names, "words");
  if (!list) throw badInput(FIELD, say(mandateMessages.groupShape, { asset: brief(names[0]) }));
  const { headings, nameColumn, rows } = list;
  const columns = [...headings.keys()].filter(
    (column) => column !== nameColumn && (headings.length === 2 || !namesDescription(headings[column])),
  );
  for (const { cells } of rows) for (const cell of cells) refuseError(cell, FIELD);
  refuseUnknown(list, columns, universe);
  const find = assetFinder(names);
  const groups = new Map<string, { name: string; members: Set<number> }>();
  for (const { label, cells } of rows) {
    for (const name of columns
      .map((column) => cells[column])
      .filter(isWord)
      .map(textOf)) {
      const group = groups.get(termKey(name)) ?? { name, members: new Set() };
      for (const member of find(label)) group.members.add(member);
      groups.set(termKey(name), group);
    }
  }
  return [...groups.values()].map(({ name, members }) => ({ name, members: [...members] }));
}

/** The assets and groups that rules and views may name. */
export const readTerms = (options: Options, universe: Universe): Terms =>
  new Terms(universe, readGroups(options, universe));
