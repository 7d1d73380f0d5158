import { columnName, formatAddress, MAX_COLUMNS, MAX_ROWS } from "../workbook/address";
import type { Highlight, Span } from "../workbook/content";
import { lookOf, LOOKS, PAGE_NUMBERS } from "../workbook/looks";
import type { StoredCell, StoredSheet } from "./book";
import { FileError } from "./limits";
import { toStoredFormula, worksOnArrays } from "./xlsx-formula";
import type { StyleTable } from "./xlsx-styles";
import { counted, DOCUMENT, element, escapeXml, SPREADSHEET } from "./xml";

/** Excel calls a file damaged if it holds any other error, or longer text. */
const STORED_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
const LONGEST_TEXT = 32_767;
/** What a file adds to a width in characters, for the cell's padding. */
export const WIDTH_PADDING = 5 / 7;

/** The paper size is left to the printer. A height of 0 pages is as many as the breaks make. */
function printXml(breaks: readonly number[]): string {
  const { length: count } = breaks;
  const rows = breaks.map((id) => element("brk", { id, max: MAX_COLUMNS - 1, man: 1 }));
  return [
    element("printOptions", { horizontalCentered: 1 }),
    element("pageMargins", { left: 0.5, right: 0.5, top: 0.5, bottom: count ? 0.7 : 0.5, header: 0.3, footer: 0.3 }),
    element("pageSetup", { orientation: "portrait", fitToWidth: 1, fitToHeight: count ? 0 : 1 }),
    count ? element("headerFooter", {}, element("oddFooter", {}, escapeXml(`&C${PAGE_NUMBERS}`))) : "",
    count ? element("rowBreaks", { count, manualBreakCount: count }, rows) : "",
  ].join("");
}

/** The cell's type attribute and its value element. */
function typedValue({ value, formula }: StoredCell): [string | undefined, string] {
  if (value === undefined) return [undefined, ""];
  if (typeof value === "boolean") return ["b", `<v>${Number(value)}</v>`];
  if (typeof value === "number") return Number.isFinite(value) ? [undefined, `<v>${value}</v>`] : ["e", "<v>#NUM!</v>"];
  if (typeof value === "object") return ["e", `<v>${STORED_ERRORS.includes(value.code) ? value.code : "#VALUE!"}</v>`];
  const text = escapeXml(value.slice(0, LONGEST_TEXT));
  return formula ? ["str", `<v>${text}</v>`] : ["inlineStr", `<is><t xml:space="preserve">${text}</t></is>`];
}

const areaName = (area: Span): string => formatAddress({ ...area, sheet: "" }, { from: "" });

function frozenXml({ rows, columns }: NonNullable<StoredSheet["frozen"]>): string {
  if (rows + columns === 0) return "";
  const activePane = `${rows > 0 ? "bottom" : "top"}${columns > 0 ? "Right" : "Left"}`;
  const splits = { xSplit: columns || undefined, ySplit: rows || undefined };
  return element("pane", { ...splits, topLeftCell: `${columnName(columns)}${rows + 1}`, activePane, state: "frozen" });
}

function highlightXml({ over, startsWith: text, style }: Highlight, priority: number, styles: StyleTable): string {
  const test = `LEFT(${areaName({ ...over, rows: 1, columns: 1 })},${text.length})="${text.replaceAll('"', '""')}"`;
  const rule = { type: "beginsWith", operator: "beginsWith", text, dxfId: styles.overlayOf(LOOKS[style]), priority };
  const content = element("cfRule", rule, element("formula", {}, escapeXml(test)));
  return element("conditionalFormatting", { sqref: areaName(over) }, content);
}

function cellXml(cell: StoredCell, row: number, column: number, styles: StyleTable): string {
  const r = `${columnName(column)}${row + 1}`;
  const [t, value] = typedValue(cell);
  const attributes = { r, s: styles.indexOf(cell), t };
  if (!cell.formula) return element("c", attributes, value);
  const stored = toStoredFormula(cell.formula);
  if (!cell.spill && !worksOnArrays(stored)) return element("c", attributes, [`<f>${escapeXml(stored)}</f>`, value]);
  const ref = areaName({ row, column, rows: 1, columns: 1, ...cell.spill });
  // cm points to the record in xl/metadata.xml that makes an array formula a dynamic one.
  return element("c", { ...attributes, cm: 1 }, [element("f", { t: "array", ref }, escapeXml(stored)), value]);
}

export function sheetXml(sheet: StoredSheet, styles: StyleTable): string {
  const { name, cells, columnWidths = [], merges = [], frozen, charts = [], highlights = [], page } = sheet;
  if (cells.length > MAX_ROWS || cells.some((row) => row.length > MAX_COLUMNS)) {
    throw new FileError(`The sheet "${name}" is larger than Excel's 1,048,576 rows by 16,384 columns. Use less data.`);
  }
  const columns = columnWidths.flatMap((width, at) =>
    width > 0 ? element("col", { min: at + 1, max: at + 1, width: width + WIDTH_PADDING, customWidth: 1 }) : [],
  );
  const rows = cells.map((line, row) => {
    const content = line.map((cell, column) => (cell ? cellXml(cell, row, column, styles) : "")).join("");
    // Not every spreadsheet fits a row to a large font when it opens the file.
    const size = line.reduce((most, cell) => Math.max(most, (cell && (cell.look ?? lookOf(cell))?.size) ?? 0), 0);
    const height = size > 11 && { ht: Math.ceil(1.4 * size), customHeight: 1 };
    return content && element("row", { r: row + 1, ...height }, content);
  });
  const view = { showGridLines: page && 0, workbookViewId: 0 };
  return element("worksheet", { xmlns: SPREADSHEET, "xmlns:r": `${DOCUMENT}/relationships` }, [
    page ? '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>' : "",
    element("sheetViews", {}, element("sheetView", view, frozen && frozenXml(frozen))),
    // Pages are broken by counting rows, so every spreadsheet must give a row the height that Excel does.
    sheet.pageBreaks?.length ? element("sheetFormatPr", { defaultRowHeight: 15, customHeight: 1 }) : "",
    columns.length > 0 ? element("cols", {}, columns) : "",
    element("sheetData", {}, rows),
    merges.length > 0
      ? counted(
          "mergeCells",
          merges.map((area) => element("mergeCell", { ref: areaName(area) })),
        )
      : "",
    ...highlights.map((highlight, at) => highlightXml(highlight, at + 1, styles)),
    page ? printXml(sheet.pageBreaks ?? []) : "",
    charts.length > 0 ? '<drawing r:id="rId1"/>' : "",
  ]);
}
