// The reads of ranges that the functions and the pane share.
import { intersect } from "../../workbook/address";
import type { Span } from "../../workbook/content";
import type { Area, Place } from "../../workbook/workbook";
import { recall } from "./prefetch";
import { errorCode, REQUEST_CELLS, type Asker, type Question } from "./queue";

/** Excel gives no values for a range that spans whole rows. */
const TILE_COLUMNS = 8192;

type Property = "values" | "valueTypes" | "text" | "formulas" | "numberFormat";
export type Loaded<Name extends Property> = Pick<Excel.Range, Name>;

/** Where a part of a block lies, given the block's first cell. */
export const placed = (span: Span, { sheet, row, column }: Place): Area => ({
  ...span,
  sheet,
  row: row + span.row,
  column: column + span.column,
});

export const cellAt = ({ sheet, row, column }: Place): Area => ({ sheet, row, column, rows: 1, columns: 1 });

export const keyOf = ({ sheet, row, column, rows, columns }: Area): string =>
  `${row} ${column} ${rows} ${columns} ${sheet}`;

export function rangeAt(context: Excel.RequestContext, area: Place | Area): Excel.Range {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...area };
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

/** A range that is read only once. Office.js would otherwise send a second request, to release it. */
export const readOnce = (context: Excel.RequestContext, area: Place | Area): Excel.Range =>
  rangeAt(context, area).untrack();

/** Asks for properties of each cell of an area that fits in one request. */
export const contentsOf = <Name extends Property>(area: Area, ...names: Name[]): Question<Loaded<Name>> => ({
  key: `${names} ${keyOf(area)}`,
  cells: area.rows * area.columns * names.length,
  prepare(context) {
    const range = readOnce(context, area).load(names);
    return () => Object.fromEntries(names.map((name) => [name, range[name]])) as Loaded<Name>;
  },
});

/** Asks where a range lies. The answer is undefined for one of Excel's null objects. */
export const locationOf = (
  key: string,
  find: (context: Excel.RequestContext) => Excel.Range,
): Question<Area | undefined> => ({
  key,
  prepare(context) {
    const range = find(context).untrack().load("rowIndex,columnIndex,rowCount,columnCount,worksheet/name");
    return () => {
      if (range.isNullObject) return undefined;
      const { worksheet, rowIndex, columnIndex, rowCount, columnCount } = range;
      return { sheet: worksheet.name, row: rowIndex, column: columnIndex, rows: rowCount, columns: columnCount };
    };
  },
});

export const spillOf = (place: Place): Question<Area | undefined> =>
  locationOf(`spill ${keyOf(cellAt(place))}`, (context) =>
    readOnce(context, cellAt(place)).getSpillingToRangeOrNullObject(),
  );

/** A cell of a data type such as Stocks has #VALUE! for its value, but shows a name. A true error shows itself. */
export const nameShown = (text: string): string | undefined => (/^[^#]/.test(text) ? text : undefined);

export function usedArea(sheet: string, ask: Asker = recall): Promise<Area | undefined> {
  return ask(
    locationOf(`used ${sheet}`, ({ workbook }) => workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true)),
  );
}

const fitsOneRequest = ({ rows, columns }: Area): boolean => rows * columns <= REQUEST_CELLS && columns <= TILE_COLUMNS;

/** The part of an area that may hold anything. A small area is not worth the round trip that would cut it down. */
export async function filledPart(area: Area, ask: Asker = recall): Promise<Area | undefined> {
  if (fitsOneRequest(area)) return area;
  const used = await usedArea(area.sheet, ask);
  return used && intersect(area, used);
}

/** The names of the workbook's sheets, or its defined names. */
export const namesIn = (collection: "worksheets" | "names"): Question<string[]> => ({
  key: collection,
  prepare({ workbook }) {
    const all = workbook[collection].load("items/name");
    return () => all.items.map(({ name }) => name);
  },
});

/**
 * Visits an area in tiles that each fit in a request, one after another. A tile that is still too large for Excel
 * (long texts or formulas) is halved, so `visit` must be safe to repeat.
 */
export async function forEachTile(area: Area, visit: (tile: Area) => Promise<void>): Promise<void> {
  if (fitsOneRequest(area)) {
    try {
      return await visit(area);
    } catch (error) {
      if (!errorCode(error)?.endsWith("PayloadSizeLimitExceeded") || area.rows * area.columns === 1) throw error;
    }
  }
  for (const half of halves(area)) await forEachTile(half, visit);
}

function halves(area: Area): Area[] {
  const [start, length] =
    area.rows > 1 && area.columns <= TILE_COLUMNS ? (["row", "rows"] as const) : (["column", "columns"] as const);
  const half = Math.ceil(area[length] / 2);
  return [
    { ...area, [length]: half },
    { ...area, [start]: area[start] + half, [length]: area[length] - half },
  ];
}
