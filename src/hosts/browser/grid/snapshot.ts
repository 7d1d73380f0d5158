import {
  BooleanNumber,
  generateRandomId,
  LocaleType,
  Styles,
  type ICellData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/presets";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME, type IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { Book, StoredCell, StoredSheet } from "../../../files/book";
import { MAX_COLUMNS, MAX_ROWS } from "../../../workbook/address";
import { lookOf } from "../../../workbook/looks";
import { mapInSlices } from "../slices";
import { cellOf } from "./cell-values";
import { attachmentsOf, type Extras, type SheetExtras } from "./extras";
import { styleOf, toPixels } from "./formats";
import { rangeOf } from "./ranges";
import { SPARE } from "./spills";

const LEAST = { rows: 1000, columns: 26 };
/** In pixels. Univer fits a row to its text only after an edit, so wrapped text starts with two lines. */
const [ROW_HEIGHT, WRAPPED_HEIGHT] = [22, 38];

/** A whole workbook in Univer's form. */
export async function workbookData(book: Book, name: string): Promise<Partial<IWorkbookData>> {
  const styles = new Styles();
  const sheets: SheetData[] = [];
  for (const sheet of book.sheets) sheets.push(await sheetData(sheet, styles));
  const names = (book.names ?? []).map(({ name, formula, sheet }): IDefinedNamesServiceParam => ({
    id: generateRandomId(),
    name,
    formulaOrRefString: formula,
    localSheetId: sheet === undefined ? SCOPE_WORKBOOK_VALUE_DEFINED_NAME : sheets[sheet]?.id,
  }));
  const namesById = Object.fromEntries(names.map((entry) => [entry.id, entry]));
  const attachments = book.sheets.map((sheet, at) => attachmentsOf(sheet, sheets[at].id));
  return {
    id: generateRandomId(),
    name,
    locale: LocaleType.EN_US,
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles: styles.toJSON(),
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(namesById) }],
    custom: { settings: book.settings, attachments: Object.assign({}, ...attachments) } satisfies Extras,
  };
}

export type SheetData = Partial<IWorksheetData> & { id: string; name: string };

/** Adds the formats that it needs to `styles`. Unless the sheet is deferred, results are left to be computed here. */
export async function sheetData(sheet: StoredSheet, styles: Styles, deferred = false): Promise<SheetData> {
  const styleIds = new Map<string, string | undefined>();
  function cellData(cell: StoredCell): ICellData {
    const { formula, value } = cell;
    const constant = value === undefined || cell.spilled || (formula && !deferred) ? {} : cellOf(value);
    const data = formula ? { ...constant, f: formula } : constant;
    if (!cell.look && !cell.style && !cell.align && !cell.numberFormat) return data;
    const key = JSON.stringify([cell.look, cell.style, cell.align, cell.numberFormat]);
    if (!styleIds.has(key)) styleIds.set(key, styles.setValue(styleOf(cell)) ?? undefined);
    return { ...data, s: styleIds.get(key) };
  }

  const cells: Record<number, Record<number, ICellData>> = {};
  const rowData: Record<number, { ah: number }> = {};
  let columns = 0;
  await mapInSlices(sheet.cells.length, (row) => {
    columns = Math.max(columns, sheet.cells[row].length);
    sheet.cells[row].forEach((cell, column) => {
      if (!cell) return;
      (cells[row] ??= {})[column] = cellData(cell);
      const { size = 0, wrap } = cell.look ?? lookOf(cell) ?? {};
      const height = wrap ? WRAPPED_HEIGHT : 2 * size;
      if (height > (rowData[row]?.ah ?? ROW_HEIGHT)) rowData[row] = { ah: height };
    });
  });
  const widths = (sheet.columnWidths ?? []).flatMap((width, column) =>
    width ? [[column, { w: toPixels(width) }]] : [],
  );
  return {
    id: generateRandomId(),
    name: sheet.name,
    hidden: sheet.hidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    showGridlines: sheet.page ? BooleanNumber.FALSE : BooleanNumber.TRUE,
    rowCount: Math.min(Math.max(sheet.cells.length + SPARE.rows, LEAST.rows), MAX_ROWS),
    columnCount: Math.min(Math.max(columns + SPARE.columns, LEAST.columns), MAX_COLUMNS),
    defaultRowHeight: ROW_HEIGHT,
    rowData,
    mergeData: sheet.merges?.map(rangeOf),
    freeze: sheet.frozen && {
      ySplit: sheet.frozen.rows,
      xSplit: sheet.frozen.columns,
      startRow: sheet.frozen.rows,
      startColumn: sheet.frozen.columns,
    },
    ...(deferred && { custom: { deferred } satisfies SheetExtras }),
    cellData: cells,
    columnData: Object.fromEntries(widths),
  };
}
