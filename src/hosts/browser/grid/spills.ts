import {
  ICommandService,
  ObjectMatrix,
  type ICellData,
  type IRange,
  type Nullable,
  type Worksheet,
} from "@univerjs/presets";
import {
  BaseFunction,
  FormulaDataModel,
  SetTriggerFormulaCalculationStartMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
  type IArrayFormulaRangeType,
} from "@univerjs/preset-sheets-core";
import { MAX_COLUMNS, MAX_ROWS } from "../../../workbook/address";
import type { Spreadsheet } from "./spreadsheet";

/** Room to work in, beyond the last cell in use. */
export const SPARE = { rows: 100, columns: 10 };

export type CellReader = (row: number, column: number) => Nullable<ICellData>;

/** The area that each array formula of a sheet fills or, if it is blocked, would fill. */
export function rangesIn(anchors: IArrayFormulaRangeType, sheet: Worksheet): IRange[] {
  const ranges: IRange[] = [];
  const matrix = new ObjectMatrix<IRange>(anchors[sheet.getUnitId()]?.[sheet.getSheetId()] ?? {});
  matrix.forValue((_row, _column, range) => void ranges.push(range));
  return ranges;
}

function wantedRanges({ injector }: Spreadsheet, sheet: Worksheet): IRange[] {
  return rangesIn(injector.get(FormulaDataModel).getArrayFormulaRange(), sheet);
}

export function spillRanges(spreadsheet: Spreadsheet, sheet: Worksheet): IRange[] {
  return wantedRanges(spreadsheet, sheet).filter(
    (range) => sheet.getCellRaw(range.startRow, range.startColumn)?.v !== "#SPILL!",
  );
}

/** Reads cells with their spilled values. Univer's own readers round those to 12 digits. */
export function cellReader({ injector }: Spreadsheet, sheet: Worksheet): CellReader {
  const spilled = injector.get(FormulaDataModel).getArrayFormulaCellData()[sheet.getUnitId()]?.[sheet.getSheetId()];
  const stored = sheet.getCellMatrix().getMatrix();
  return (row, column) => spilled?.[row]?.[column] ?? stored[row]?.[column];
}

export function recalculate({ injector }: Spreadsheet, sheet: Worksheet, ranges: IRange[]): void {
  const dirtyRanges = ranges.map((range) => ({ unitId: sheet.getUnitId(), sheetId: sheet.getSheetId(), range }));
  injector
    .get(ICommandService)
    .syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
}

/** Lengthens and widens a sheet to hold a range, as far as Excel's grid goes. Returns whether it grew. */
export function growToHold({ injector }: Spreadsheet, sheet: Worksheet, { endRow, endColumn }: IRange): boolean {
  if (endRow >= MAX_ROWS || endColumn >= MAX_COLUMNS) return false;
  const change = (id: string, size: object): boolean =>
    injector
      .get(ICommandService)
      .syncExecuteCommand(id, { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId(), ...size });
  const [short, narrow] = [endRow >= sheet.getRowCount(), endColumn >= sheet.getColumnCount()];
  if (short) change(SetWorksheetRowCountMutation.id, { rowCount: Math.min(endRow + SPARE.rows, MAX_ROWS) });
  if (narrow)
    change(SetWorksheetColumnCountMutation.id, { columnCount: Math.min(endColumn + SPARE.columns, MAX_COLUMNS) });
  return short || narrow;
}

/** Univer's sheets are small, and a result that runs over the edge is #SPILL!. This makes room and tries again. */
export function growForSpills(spreadsheet: Spreadsheet): void {
  // SEQUENCE and RANDARRAY would refuse beforehand.
  const tellSize = BaseFunction.prototype.setSheetRowColumnCount;
  BaseFunction.prototype.setSheetRowColumnCount = function () {
    tellSize.call(this, MAX_ROWS, MAX_COLUMNS);
  };
  spreadsheet.calculation.onResults(() => {
    // After the recalculation has ended, or the change of size would abandon it.
    setTimeout(() => {
      for (const sheet of spreadsheet.model.getSheets()) {
        const ranges = wantedRanges(spreadsheet, sheet);
        const grown = ranges.filter((range) => growToHold(spreadsheet, sheet, range));
        if (grown.length > 0) recalculate(spreadsheet, sheet, ranges);
      }
    });
  });
}
