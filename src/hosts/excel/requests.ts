import type { Area, Place } from "../../workbook/workbook";

/** About 1.5 MB of numbers. Excel on the web refuses a request or a reply over 5 MB. */
const TILE_CELLS = 50_000;
/** Excel gives no values for a range that spans whole rows. */
const TILE_COLUMNS = 8192;

export function rangeAt(context: Excel.RequestContext, area: Place | Area): Excel.Range {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...area };
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export async function load<Property extends "values" | "valueTypes" | "formulas" | "numberFormat">(
  range: Excel.Range,
  property: Property,
): Promise<Excel.Range[Property]> {
  range.load(property);
  await range.context.sync();
  return range[property];
}

/** Where a range lies; undefined for one of Excel's null objects. */
export async function locate(range: Excel.Range): Promise<Area | undefined> {
  range.load("rowIndex,columnIndex,rowCount,columnCount,worksheet/name");
  await range.context.sync();
  if (range.isNullObject) return undefined;
  const { worksheet, rowIndex, columnIndex, rowCount, columnCount } = range;
  return { sheet: worksheet.name, row: rowIndex, column: columnIndex, rows: rowCount, columns: columnCount };
}

export function usedArea(sheet: string, options: Excel.RunOptions = {}): Promise<Area | undefined> {
  return Excel.run(options, (context) =>
    locate(context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true)),
  );
}

export function sheetNames(): Promise<string[]> {
  return Excel.run(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load("items/name");
    await context.sync();
    return worksheets.items.map(({ name }) => name);
  });
}

export function errorCode(error: unknown): string | undefined {
  return (error as Partial<OfficeExtension.Error> | undefined)?.code;
}

/**
 * Visits an area tile by tile, each in a request of its own, and yields what `visit` returns. A tile that is still
 * too large for Excel (long texts or formulas) is halved, so `visit` must be safe to repeat.
 */
export async function* inTiles<Result>(
  area: Area,
  visit: (range: Excel.Range, tile: Area) => Promise<Result>,
  options: Excel.RunOptions = {},
): AsyncGenerator<Result> {
  if (area.rows * area.columns <= TILE_CELLS && area.columns <= TILE_COLUMNS) {
    try {
      yield await Excel.run(options, (context) => visit(rangeAt(context, area), area));
      return;
    } catch (error) {
      if (!errorCode(error)?.endsWith("PayloadSizeLimitExceeded") || area.rows * area.columns === 1) throw error;
    }
  }
  for (const half of halves(area)) yield* inTiles(half, visit, options);
}

export async function forEachTile(area: Area, visit: (range: Excel.Range, tile: Area) => Promise<void>): Promise<void> {
  const tiles = inTiles(area, visit);
  while (!(await tiles.next()).done);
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
