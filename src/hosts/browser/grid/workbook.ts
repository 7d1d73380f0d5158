import { getIntersectRange, RANGE_TYPE, Rectangle, type ICellData, type Worksheet } from "@univerjs/presets";
import { FormulaDataModel, SetRangeValuesCommand, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import type { Block, CellContent } from "../../../workbook/content";
import type { Area, Place, PlacedFormula, Workbook } from "../../../workbook/workbook";
import type { Cell } from "../../../cells/cells";
import { mapInSlices } from "../slices";
import { cellOf, dataReader } from "./cell-values";
import { styleOf, toPixels } from "./formats";
import { isEmpty, resolveName, spillAt, usedArea } from "./lookup";
import { areaOf, rangeOf, wholeRange } from "./ranges";
import { addSheet, findSheet } from "./sheets";
import type { Extras } from "./snapshot";
import { cellReader, growToHold } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** The task pane's view of the browser sheet. Whatever reads cells first waits for the recalculation to end. */
export class SheetWorkbook implements Workbook {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly onSettingsChanged: () => void,
  ) {}

  async selection(): Promise<Area> {
    const { model, injector } = this.spreadsheet;
    const sheet = model.getActiveSheet();
    const selected = injector.get(SheetsSelectionsService).getCurrentLastSelection()?.range;
    return areaOf(sheet, selected ?? rangeOf({ row: 0, column: 0, rows: 1, columns: 1 }));
  }

  async select(area: Area): Promise<void> {
    const { book, model } = this.spreadsheet;
    const sheet = this.sheet(area.sheet);
    growToHold(this.spreadsheet, sheet, rangeOf({ ...area, rows: 1, columns: 1 }));
    const view = book.getSheetBySheetId(sheet.getSheetId())!;
    if (view.isSheetHidden()) view.showSheet();
    const visible = sheet === model.getActiveSheet() && view.getVisibleRange();
    book.setActiveSheet(view);
    const range = getIntersectRange(rangeOf(area), wholeRange(sheet))!;
    view.getRange({ ...range, rangeType: RANGE_TYPE.NORMAL }).activate();
    const corner = rangeOf({ ...area, rows: Math.min(area.rows, 12) + 1, columns: Math.min(area.columns, 2) + 1 });
    if (!visible || !Rectangle.contains(visible, corner)) {
      view.scrollToCell(area.row < 12 ? 0 : area.row - 1, area.column < 4 ? 0 : area.column - 1);
    }
  }

  onSelectionChanged(listener: () => void): void {
    // The events of Univer's facade only start some seconds after the page has opened.
    const { injector, model } = this.spreadsheet;
    injector.get(SheetsSelectionsService).selectionChanged$.subscribe(() => listener());
    model.activeSheet$.subscribe(() => listener());
  }

  onCellsChanged(listener: () => void): void {
    this.spreadsheet.onEdit(listener);
  }

  async usedArea(sheet: string): Promise<Area | undefined> {
    return usedArea(this.spreadsheet, await this.settledSheet(sheet));
  }

  async resolveName(name: string, sheet: string): Promise<Area | undefined> {
    await this.spreadsheet.calculation.settled();
    return resolveName(this.spreadsheet, name.trim(), sheet);
  }

  async read({ sheet, row, column, rows, columns }: Area): Promise<Cell[][]> {
    const cellAt = cellReader(this.spreadsheet, await this.settledSheet(sheet));
    const read = dataReader(this.spreadsheet.model.getStyles());
    return mapInSlices(rows, (down) =>
      Array.from({ length: columns }, (_, across) => read(cellAt(row + down, column + across))),
    );
  }

  async formulaAt(place: Place): Promise<PlacedFormula | undefined> {
    const sheet = this.sheet(place.sheet);
    const own = this.formulaIn(sheet, place.row, place.column);
    const spill = own ? undefined : spillAt(this.spreadsheet, await this.settledSheet(place.sheet), place);
    return spill ? this.formulaIn(sheet, spill.row, spill.column) : own;
  }

  async findFormulas(pattern: RegExp): Promise<PlacedFormula[]> {
    const found: PlacedFormula[] = [];
    for (const sheet of this.spreadsheet.model.getSheets()) {
      sheet.getCellMatrix().forValue((row, column, cell) => {
        const placed = cell?.f || cell?.si ? this.formulaIn(sheet, row, column) : undefined;
        if (placed && placed.formula.search(pattern) >= 0) found.push(placed);
      });
    }
    return found;
  }

  async isEmpty(area: Area): Promise<boolean> {
    return isEmpty(this.spreadsheet, await this.settledSheet(area.sheet), rangeOf(area));
  }

  async write(place: Place, cells: Block): Promise<void> {
    const sheet = this.sheet(place.sheet);
    const value: Record<number, Record<number, ICellData>> = {};
    let columns = 0;
    cells.forEach((line, down) => {
      columns = Math.max(columns, line.length);
      line.forEach((cell, across) => {
        if (cell) (value[place.row + down] ??= {})[place.column + across] = changeFor(cell);
      });
    });
    if (Object.keys(value).length === 0) return;
    const range = rangeOf({ ...place, rows: cells.length, columns });
    growToHold(this.spreadsheet, sheet, range);
    const target = { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId() };
    if (!this.spreadsheet.api.syncExecuteCommand(SetRangeValuesCommand.id, { ...target, range, value })) {
      throw new Error(`The cells on ${place.sheet} could not be written.`);
    }
  }

  async widenColumns(place: Place, widths: readonly number[]): Promise<void> {
    const sheet = this.sheet(place.sheet);
    growToHold(this.spreadsheet, sheet, rangeOf({ ...place, rows: 1, columns: widths.length }));
    const view = this.spreadsheet.book.getSheetBySheetId(sheet.getSheetId())!;
    widths.map(toPixels).forEach((width, across) => {
      if (width > sheet.getColumnWidth(place.column + across)) view.setColumnWidth(place.column + across, width);
    });
  }

  addSheet: Workbook["addSheet"] = (content) => addSheet(this.spreadsheet, content);

  async loadSettings(): Promise<string | undefined> {
    return (this.spreadsheet.model.getCustomMetadata() as Extras | undefined)?.settings;
  }

  async saveSettings(settings: string): Promise<void> {
    const { model } = this.spreadsheet;
    const extras = model.getCustomMetadata() as Extras | undefined;
    if (extras?.settings === settings) return;
    model.setCustomMetadata({ ...extras, settings });
    this.onSettingsChanged();
  }

  private sheet(name: string): Worksheet {
    const sheet = findSheet(this.spreadsheet, name);
    if (!sheet) throw new Error(`There is no sheet named ${name}.`);
    return sheet;
  }

  private async settledSheet(name: string): Promise<Worksheet> {
    await this.spreadsheet.calculation.settled();
    return this.sheet(name);
  }

  private formulaIn(sheet: Worksheet, row: number, column: number): PlacedFormula | undefined {
    const formulas = this.spreadsheet.injector.get(FormulaDataModel);
    const formula = formulas.getFormulaStringByCell(row, column, sheet.getSheetId(), sheet.getUnitId());
    return formula ? { sheet: sheet.getName(), row, column, formula } : undefined;
  }
}

/** Univer keeps what a change leaves out, and clears what it sets to null. */
function changeFor(cell: CellContent): ICellData {
  const s = styleOf(cell);
  const cleared = { f: null, si: null, p: null, v: null, ...(s && { s }) };
  if (cell.formula) return { ...cleared, f: cell.formula };
  return cell.value === undefined ? { s } : { ...cleared, ...cellOf(cell.value) };
}
