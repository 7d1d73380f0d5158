import type { Span } from "../../workbook/content";
import type { Area, Place } from "../../workbook/workbook";

/** About 1.5 MB of numbers. Excel on the web refuses a request or a reply over 5 MB. */
const TILE_CELLS = 50_000;
/** Excel gives no values for a range that spans whole rows. */
const TILE_COLUMNS = 8192;

/** Sends the calls that `batch` queues. */
export type Runner = <Result>(batch: (context: Excel.RequestContext) => Promise<Result>) => Promise<Result>;

/** Fails while a cell is being edited. */
export const atOnce: Runner = (batch) => Excel.run(batch);
/** Waits until the cell that is being edited has been entered. */
export const patiently: Runner = (batch) => Excel.run({ delayForCellEdit: true }, batch);

/** Before Excel API 1.20, any change by an add-in empties the user's undo history. */
export const keepsUndoHistory = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.20");

/** Makes one step of the undo history from all that `work` sends. */
export function asOneStep<Result>(work: (run: Runner) => Promise<Result>): Promise<Result> {
  return Excel.run({ mergeUndoGroup: true }, (context) =>
    work(async (batch) => {
      const result = await batch(context);
      await context.sync();
      return result;
    }),
  );
}

/** Where a part of a block lies, given the block's first cell. */
export const placed = (span: Span, { sheet, row, column }: Place): Area => ({
  ...span,
  sheet,
  row: row + span.row,
  column: column + span.column,
});

export function rangeAt(context: Excel.RequestContext, area: Place | Area): Excel.Range {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...area };
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export async function load<Property extends "values" | "valueTypes" | "text" | "formulas" | "numberFormat">(
  range: Excel.Range,
  property: Property,
): Promise<Excel.Range[Property]> {
  range.load(property);
  await range.context.sync();
  return range[property];
}

/** A cell of a data type such as Stocks has #VALUE! for its value, but shows a name. A true error shows itself. */
export const nameShown = (text: string): string | undefined => (/^[^#]/.test(text) ? text : undefined);

/** Where a range lies; undefined for one of Excel's null objects. */
export async function locate(range: Excel.Range): Promise<Area | undefined> {
  range.load("rowIndex,columnIndex,rowCount,columnCount,worksheet/name");
  await range.context.sync();
  if (range.isNullObject) return undefined;
  const { worksheet, rowIndex, columnIndex, rowCount, columnCount } = range;
  return { sheet: worksheet.name, row: rowIndex, column: columnIndex, rows: rowCount, columns: columnCount };
}

export function usedArea(sheet: string, run = atOnce): Promise<Area | undefined> {
  return run((context) => locate(context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true)));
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
  run = atOnce,
): AsyncGenerator<Result> {
  if (area.rows * area.columns <= TILE_CELLS && area.columns <= TILE_COLUMNS) {
    try {
      yield await run((context) => visit(rangeAt(context, area), area));
      return;
    } catch (error) {
      if (!errorCode(error)?.endsWith("PayloadSizeLimitExceeded") || area.rows * area.columns === 1) throw error;
    }
  }
  for (const half of halves(area)) yield* inTiles(half, visit, run);
}

export async function forEachTile(
  area: Area,
  visit: (range: Excel.Range, tile: Area) => Promise<void>,
  run = atOnce,
): Promise<void> {
  const tiles = inTiles(area, visit, run);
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
