// Lines up the cells of a table about assets with the assets: one column of it, or every column under its heading.
import { badInput, type CellError } from "../../cells/cell-error";
import { isUnset, textOf, type Value } from "../../cells/range";
import { brief, listed, say } from "../../cells/say";
import { nameKey, Vocabulary } from "../../cells/text/names";
import { columnName, isText, type AssetList, type NumberColumn } from "./list";
import { listMessages } from "./messages";
import { keyOf } from "./names";
import { nameOf } from "./row-kinds";
import { isTotal } from "./words";

/** The asset that a text is likely a misspelling of. */
export function likelyAsset(text: string, names: readonly string[]): string | undefined {
  const suggestion = new Vocabulary(names.map((name) => [name, [name]] as const)).suggest(text);
  return suggestion && keyOf(suggestion) !== keyOf(text) ? suggestion : undefined;
}

export function unknownAsset(label: Value, names: readonly string[], field: string): CellError {
  const [text, asset] = [brief(textOf(label)), likelyAsset(textOf(label), names)];
  return badInput(
    field,
    asset
      ? say(listMessages.misspeltAsset, { field, text, asset: brief(asset) })
      : say(listMessages.unknownAsset, { field, text }),
  );
}

/** The only column of numbers, or the one whose heading is the field's name or else fits the pattern. */
export function chooseColumn({ columns }: AssetList, field: string, pattern?: RegExp): NumberColumn {
  const found = [
    columns,
    columns.filter(({ heading }) => nameKey(heading) === nameKey(field)),
    columns.filter(({ heading }) => pattern?.test(heading)),
  ].find(({ length }) => length === 1);
  if (found) return found[0];
  const message = columns.length ? listMessages.whichColumn : listMessages.noNumbers;
  throw badInput(field, say(message, { field, columns: listed(columns.map(columnName)) }));
}

/**
 * A column's cell for each of the names that the list was found with: null where it has none. A row for any other name
 * is refused as a slip, unless the list `mayBeWider` than the assets.
 */
export function cellsByAsset(
  { rows }: AssetList,
  { index }: Pick<NumberColumn, "index">,
  names: readonly string[],
  field: string,
  mayBeWider = false,
): Value[] {
  const found: Value[] = names.map(() => null);
  for (const row of rows) {
    const { asset, label } = row;
    const cell = row.cells[index];
    if (asset === undefined) {
      if (!mayBeWider && !isUnset(cell) && !isTotal(label) && (label || !isText(cell)))
        throw unknownAsset(nameOf(row), names, field);
    } else if (found[asset] === null) found[asset] = cell;
    else if (cell !== null && textOf(cell) !== textOf(found[asset]))
      throw badInput(field, say(listMessages.twoValues, { field, name: brief(label) }));
  }
  return found;
}

/** A column of numbers under its heading. */
export interface Attribute {
  readonly heading: string;
  /** One for each of the names: null where the list has no row for it, or a blank. */
  readonly cells: readonly Value[];
}

/** Every column of numbers, lined up with the names that the list was found with. Rows for other names are passed over. */
export const attributesOf = (list: AssetList, names: readonly string[], field: string): Attribute[] =>
  list.columns.map((column) => ({ heading: column.heading, cells: cellsByAsset(list, column, names, field, true) }));
