// No API undoes a change, so the pane's Undo puts back a copy of the cells.
import type { Area } from "../../../workbook/workbook";
import { forEachTile, inTiles, load, rangeAt, type Runner } from "../requests";
import { entryOf } from "./write";

const LOOK = {
  font: { bold: true, italic: true, size: true, color: true, name: true },
  fill: { color: true, pattern: true },
  horizontalAlignment: true,
  wrapText: true,
};

/** Returns what puts the area's contents, formats and column widths back as they are now. */
export async function snapshot(area: Area): Promise<(run: Runner) => Promise<void>> {
  const tiles: Copy[] = [];
  for await (const tile of inTiles(area, copy)) tiles.push(tile);
  return async (run) => {
    for (const { tile, entries, formats, looks, widths } of tiles) {
      const restore = async (range: Excel.Range, { row, column, rows, columns }: Area): Promise<void> => {
        const [top, left] = [row - tile.row, column - tile.column];
        const part = <Item>(all: Item[][]): Item[][] =>
          all.slice(top, top + rows).map((line) => line.slice(left, left + columns));
        range.setCellProperties(part(looks));
        range.numberFormat = part(formats);
        range.formulas = part(entries);
      };
      await forEachTile(tile, restore, run);
      await run(async (context) => columnsOf(context, tile).forEach((format, at) => (format.columnWidth = widths[at])));
    }
  };
}

const columnsOf = (context: Excel.RequestContext, { sheet, row, column, columns }: Area): Excel.RangeFormat[] =>
  Array.from({ length: columns }, (_, across) => rangeAt(context, { sheet, row, column: column + across }).format);

interface Copy {
  readonly tile: Area;
  readonly entries: unknown[][];
  readonly formats: string[][];
  readonly looks: Excel.SettableCellProperties[][];
  readonly widths: number[];
}

async function copy(range: Excel.Range, tile: Area): Promise<Copy> {
  const [properties, columns] = [range.getCellProperties({ format: LOOK }), columnsOf(range.context, tile)];
  for (const format of columns) format.load("columnWidth");
  range.load("formulas,values,valueTypes,numberFormat");
  await range.context.sync();
  const { formulas, values, valueTypes, numberFormat } = range;
  const entries = formulas.map((line, down) =>
    line.map((formula, across) =>
      valueTypes[down][across] === "String" && formula === values[down][across] ? entryOf({ value: formula }) : formula,
    ),
  );
  // A cell with no fill says that it is white, and painting it so would hide its gridlines.
  const looks = properties.value.map((line) =>
    line.map(({ format }) => ({
      format: { ...format, ...(format?.fill?.pattern === "None" && { fill: { pattern: "None" as const } }) },
    })),
  );
  return { tile, entries, formats: numberFormat, looks, widths: columns.map(({ columnWidth }) => columnWidth) };
}

/** Text that changes when anything is typed in the areas, but not when their formulas calculate or spill. */
export async function fingerprint(areas: readonly Area[]): Promise<string> {
  const entries: string[] = [];
  for (const area of areas) {
    await forEachTile(area, async (range, { row, column }) => {
      (await load(range, "formulas")).forEach((line, down) =>
        line.forEach((entry, across) => entry !== "" && entries.push(`${row + down} ${column + across} ${entry}`)),
      );
    });
  }
  return entries.sort().join("\n");
}
