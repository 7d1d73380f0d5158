import { Rectangle, type ICellData, type IRange, type Nullable, type Worksheet } from "@univerjs/presets";
import { IDefinedNamesService, SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/preset-sheets-core";
import { parseAddress } from "../../../workbook/address";
import type { Area, Place } from "../../../workbook/workbook";
import { mapInSlices } from "../slices";
import { valueOf } from "./cell-values";
import { areaOf, rangeOf } from "./ranges";
import { findSheet } from "./sheets";
import { spillRanges } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

const isUsed = (cell: Nullable<ICellData>): boolean => Boolean(cell?.f || cell?.si) || valueOf(cell) !== null;

export async function usedArea(spreadsheet: Spreadsheet, sheet: Worksheet): Promise<Area | undefined> {
  const ranges = spillRanges(spreadsheet, sheet);
  const rows = sheet.getCellMatrix().getMatrix();
  await mapInSlices(sheet.getRowCount(), (row) => {
    const columns = Object.keys(rows[row] ?? {}).map(Number);
    const used = (column: number): boolean => isUsed(rows[row][column]);
    const [startColumn, endColumn] = [columns.find(used), columns.reverse().find(used)];
    if (startColumn !== undefined) ranges.push({ startRow: row, endRow: row, startColumn, endColumn: endColumn! });
  });
  if (ranges.length === 0) return undefined;
  const whole = ranges.reduce((all, range) => Rectangle.union(all, range));
  return areaOf(sheet, whole);
}

export function isEmpty(spreadsheet: Spreadsheet, sheet: Worksheet, range: IRange): boolean {
  for (let row = range.startRow; row <= Math.min(range.endRow, sheet.getRowCount()); row++) {
    const cells = Object.entries(sheet.getCellMatrix().getRow(row) ?? {});
    if (cells.some(([key, cell]) => +key >= range.startColumn && +key <= range.endColumn && isUsed(cell))) return false;
  }
  return !spillRanges(spreadsheet, sheet).some((spill) => Rectangle.intersects(spill, range));
}

/** The spill that covers a cell. */
export function spillAt(spreadsheet: Spreadsheet, sheet: Worksheet, place: Place): Area | undefined {
  const cell = rangeOf({ ...place, rows: 1, columns: 1 });
  const spill = spillRanges(spreadsheet, sheet).find((range) => Rectangle.contains(range, cell));
  return spill && areaOf(sheet, spill);
}

/** The area of A1#, or of a defined name that stands for an address or a spill, as seen from the sheet `from`. */
export function resolveName(spreadsheet: Spreadsheet, text: string, from: string): Area | undefined {
  const target = text.endsWith("#") ? text : definitionOf(spreadsheet, text, from);
  if (!target.endsWith("#")) return parseAddress(target, from);
  const anchor = parseAddress(target.slice(0, -1), from);
  const sheet = anchor && findSheet(spreadsheet, anchor.sheet);
  const spill = sheet && spillAt(spreadsheet, sheet, anchor);
  return spill && spill.row === anchor.row && spill.column === anchor.column ? spill : undefined;
}

/** Empty for an unknown name. A sheet's own name hides the workbook's. */
function definitionOf(spreadsheet: Spreadsheet, text: string, from: string): string {
  const [, qualifier = "", name] = /^(.*!)?(.*)$/s.exec(text)!;
  const scope = findSheet(spreadsheet, parseAddress(`${qualifier}A1`, from)?.sheet ?? "");
  const defined = spreadsheet.injector.get(IDefinedNamesService).getDefinedNameMap(spreadsheet.model.getUnitId());
  const named = Object.values(defined ?? {}).filter((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const entry =
    named.find(({ localSheetId }) => localSheetId === scope?.getSheetId()) ??
    named.find(({ localSheetId }) => !localSheetId || localSheetId === SCOPE_WORKBOOK_VALUE_DEFINED_NAME);
  return entry?.formulaOrRefString.replace(/^=/, "") ?? "";
}
