import type { ICellData, IStyleData, Worksheet } from "@univerjs/presets";
import { FormulaDataModel, IDefinedNamesService } from "@univerjs/preset-sheets-core";
import type { Book, DefinedName, StoredCell, StoredSheet } from "../../../files/book";
import { valueOf } from "../grid/cell-values";
import { chartsOn } from "../grid/charts";
import { attachedTo, extrasOf, printedPart } from "../grid/extras";
import { formatOf, toCharacters } from "../grid/formats";
import { areaOf } from "../grid/ranges";
import { cellReader, spillRanges } from "../grid/spills";
import type { Spreadsheet } from "../grid/spreadsheet";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Formatting that a saved file does not carry. */
const NOT_WRITTEN: Record<string, (style: IStyleData) => unknown> = {
  borders: ({ bd }) => Object.values(bd ?? {}).some(Boolean),
  typefaces: ({ ff }) => ff,
  strikethrough: ({ st }) => st?.s,
  "rotated text": ({ tr }) => tr?.a || tr?.v,
  "vertical alignment": ({ vt }) => vt,
};

/** The workbook as it stands, with each formula's result. `lost` names what a file cannot hold of it. */
export function bookOf(spreadsheet: Spreadsheet): Book {
  const { model, injector } = spreadsheet;
  const lost = new Set<string>();
  const order = model.getSheetOrders();
  const defined = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(model.getUnitId()) ?? {});
  const names = defined.map(({ name, formulaOrRefString, localSheetId = "" }): DefinedName => ({
    name,
    formula: formulaOrRefString.replace(/^=?/, "="),
    sheet: order.includes(localSheetId) ? order.indexOf(localSheetId) : undefined,
  }));
  const sheets = model.getSheets().map((sheet) => sheetOf(spreadsheet, sheet, lost));
  return { sheets, names, settings: extrasOf(model).settings, lost: [...lost] };
}

function sheetOf(spreadsheet: Spreadsheet, sheet: Worksheet, lost: Set<string>): StoredSheet {
  const formulas = spreadsheet.injector.get(FormulaDataModel);
  const computed = cellReader(spreadsheet, sheet);
  const cells: (StoredCell | null)[][] = [];
  function add(row: number, column: number): void {
    const stored: ICellData = sheet.getCellRaw(row, column) || {};
    const style = sheet.getComposedCellStyleByCellData(row, column, stored);
    for (const [feature, isUsed] of Object.entries(NOT_WRITTEN)) if (isUsed(style)) lost.add(feature);
    if (stored.p?.body?.textRuns?.length) lost.add("formatting within a cell's text");
    const formula = formulas.getFormulaStringByCell(row, column, sheet.getSheetId(), sheet.getUnitId()) || undefined;
    (cells[row] ??= [])[column] = { value: valueOf(computed(row, column)) ?? undefined, formula, ...formatOf(style) };
  }

  sheet.getCellMatrix().forValue((row, column) => add(row, column));
  for (const range of spillRanges(spreadsheet, sheet)) {
    const { row, column, rows, columns } = areaOf(sheet, range);
    for (let at = 0; at < rows * columns; at++) add(row + Math.floor(at / columns), column + (at % columns));
    cells[row][column] = { ...cells[row][column], spill: { rows, columns } };
  }

  const { rowData, columnData, freeze } = sheet.getConfig();
  const [rows, columns] = [Object.values(rowData), Object.values(columnData)];
  if ([...rows, ...columns].some((line) => line?.hd)) lost.add("the hiding of rows or columns");
  if (rows.some((row) => row?.h && !row.ia)) lost.add("row heights");
  const width = Object.keys(columnData).reduce((last, column) => Math.max(last, Number(column) + 1), 0);
  const widest = cells.reduce((most, line) => Math.max(most, line.length), width);
  return {
    name: sheet.getName(),
    cells: Array.from(cells, (line = []) => Array.from(line, (cell) => cell ?? null)),
    columnWidths: Array.from({ length: widest }, (_, column) => toCharacters(sheet.getColumnWidth(column))),
    hidden: Boolean(sheet.isSheetHidden()),
    merges: sheet.getMergeData().map((range) => areaOf(sheet, range)),
    frozen: freeze.xSplit || freeze.ySplit ? { rows: freeze.ySplit, columns: freeze.xSplit } : undefined,
    charts: chartsOn(spreadsheet, sheet).map(({ chart }) => chart),
    highlights: attachedTo(spreadsheet.model, sheet, "highlight"),
    ...printedPart(spreadsheet.model, sheet),
  };
}

/** Hands the browser an xlsx file to save. */
export async function download(fileName: string, book: Book): Promise<void> {
  const { writeXlsx } = await import(/* webpackChunkName: "write" */ "../../../files/xlsx-write");
  // A published site writes the id of its add-in into the page.
  const addInId = document.querySelector<HTMLMetaElement>("meta[name=add-in-id]")?.content;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([writeXlsx(book, addInId)], { type: XLSX_TYPE }));
  link.download = fileName.replace(/(\.xlsx)?$/i, ".xlsx");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
