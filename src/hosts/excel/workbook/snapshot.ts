// No API undoes a change, so the pane's Undo puts back a copy of the cells.
import { intersect } from "../../../workbook/address";
import type { Area, Place } from "../../../workbook/workbook";
import { ask, type Question, type Runner } from "../queue";
import { contentsOf, forEachTile, keyOf, rangeAt, readOnce, spillOf } from "../requests";
import type { Formatting } from "./change";
import { isFormula } from "./read";
import { entryOf } from "./write";

const LOOK = {
  font: { bold: true, italic: true, size: true, color: true, name: true },
  fill: { color: true, pattern: true, tintAndShade: true },
  horizontalAlignment: true,
  wrapText: true,
};
/** A cell's look takes about as much of a reply as this many numbers. */
const CELLS_PER_LOOK = 10;

/** What would have to be typed into each cell to make it what it is now. */
export async function entriesIn(area: Area): Promise<unknown[][]> {
  const entries = Array.from({ length: area.rows }, () => new Array<unknown>(area.columns));
  const anchors: Place[] = [];
  await forEachTile(area, async (tile) => {
    const { formulas, values, valueTypes } = await ask(contentsOf(tile, "formulas", "values", "valueTypes"));
    formulas.forEach((line, down) =>
      line.forEach((entry, across) => {
        const [row, column] = [tile.row + down, tile.column + across];
        const isText = valueTypes[down][across] === "String" && entry === values[down][across];
        entries[row - area.row][column - area.column] = isText ? entryOf({ value: entry }) : entry;
        if (isFormula(entry, values[down][across])) anchors.push({ sheet: area.sheet, row, column });
      }),
    );
  });
  // Excel may list a spilled cell's value as its formula. Typed in again, that value would block the spill.
  for (const spill of await Promise.all(anchors.map((anchor) => ask(spillOf(anchor))))) {
    const part = spill && intersect(spill, area);
    if (!part) continue;
    const [top, left] = [part.row - area.row, part.column - area.column];
    for (let down = 0; down < part.rows; down++)
      entries[top + down].fill("", down ? left : left + 1, left + part.columns);
  }
  return entries;
}

/** Returns what puts the area's contents back as they are now, and then gives its formats and column widths. */
export async function snapshot(area: Area): Promise<(run: Runner) => Promise<Formatting[]>> {
  const formats: [Area, string[][]][] = [];
  const formatting: Formatting[] = [];
  const [entries] = await Promise.all([
    entriesIn(area),
    forEachTile(
      area,
      async (tile) => void formats.push([tile, (await ask(contentsOf(tile, "numberFormat"))).numberFormat]),
    ),
    // Looks that cannot be read cannot be put back, which is no reason to refuse an insertion.
    forEachTile(area, async (tile) => void formatting.push(...(await ask(looksOf(tile))))).catch(() => {}),
  ]);
  const within = <Item>(all: Item[][], whole: Area, { row, column, rows, columns }: Area): Item[][] =>
    all
      .slice(row - whole.row, row - whole.row + rows)
      .map((line) => line.slice(column - whole.column, column - whole.column + columns));
  return async (run) => {
    for (const [tile, numberFormat] of formats) {
      await forEachTile(tile, (part) =>
        run(async (context) => {
          const range = rangeAt(context, part);
          range.numberFormat = within(numberFormat, tile, part);
          range.formulas = within(entries, area, part);
        }),
      );
    }
    return formatting;
  };
}

const columnsOf = (context: Excel.RequestContext, { sheet, row, column, columns }: Area): Excel.RangeFormat[] =>
  Array.from({ length: columns }, (_, across) => readOnce(context, { sheet, row, column: column + across }).format);

/** Asks for a tile's looks and column widths. The answer is what sets them again. */
const looksOf = (tile: Area): Question<Formatting[]> => ({
  key: `looks ${keyOf(tile)}`,
  cells: tile.rows * tile.columns * CELLS_PER_LOOK,
  prepare(context) {
    const properties = readOnce(context, tile).getCellProperties({ format: LOOK });
    const columns = columnsOf(context, tile).map((format) => format.load("columnWidth"));
    return () => {
      const looks = properties.value.map((line) =>
        line.map(({ format }) => ({ format: { ...format, fill: settable(format?.fill) } })),
      );
      const widths = columns.map(({ columnWidth }) => columnWidth);
      return [
        (later) => rangeAt(later, tile).setCellProperties(looks),
        (later) => columnsOf(later, tile).forEach((format, at) => (format.columnWidth = widths[at])),
      ];
    };
  },
});

/**
 * A cell with no fill says that it is white, and painting it so would hide its gridlines. Excel is reported to give a
 * null pattern with or without a fill, and a null tint only without.
 */
function settable({ color, pattern, tintAndShade }: Excel.CellPropertiesFill = {}): Excel.CellPropertiesFill {
  const isUnfilled = pattern === "None" || (color === "#FFFFFF" && !pattern && typeof tintAndShade !== "number");
  return isUnfilled ? { pattern: "None" } : { color, pattern: pattern ?? "Solid" };
}

/** Text that changes when anything is typed in the areas, but not when their formulas calculate or spill. */
export async function fingerprint(areas: readonly Area[]): Promise<string> {
  const lines = await Promise.all(
    areas.map(async (area) =>
      (await entriesIn(area)).flatMap((line, down) =>
        line.flatMap((entry, across) => (entry === "" ? [] : `${area.row + down} ${area.column + across} ${entry}`)),
      ),
    ),
  );
  return lines.flat().join("\n");
}
