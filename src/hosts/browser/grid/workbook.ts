import { getIntersectRange, RANGE_TYPE, Rectangle, type Worksheet } from "@univerjs/presets";
import { FormulaDataModel, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import type { Block, SheetContent } from "../../../workbook/content";
import type { Area, Insertion, Place, PlacedFormula, Target, Workbook } from "../../../workbook/workbook";
import type { Cell } from "../../../cells/cells";
import { mapInSlices } from "../slices";
import { dataReader } from "./cell-values";
import { isWorthDeferring } from "./deferred-sheets";
import { attach, changeExtras, extrasOf, keyed } from "./extras";
import { insertAsSheet, insertAt, writeCells } from "./insert";
import { isEmpty, resolveName, spillAt, usedArea } from "./lookup";
import { areaOf, rangeOf, wholeRange } from "./ranges";
import { requireSheet } from "./sheets";
import { cellReader, growToHold } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** The task pane's view of the browser sheet. Whatever reads cells first waits for the recalculation to end. */
export class SheetWorkbook implements Workbook {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly onExtrasChanged: () => void,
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
    this.spreadsheet.calculation.onResults(listener);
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
    writeCells(this.spreadsheet, this.sheet(place.sheet), place, cells);
  }

  async addSheet(content: SheetContent): Promise<string> {
    return (await insertAsSheet(this.spreadsheet, content, isWorthDeferring(content))).place.sheet;
  }

  insert(content: SheetContent, target?: Target): Promise<Insertion> {
    return target ? insertAt(this.spreadsheet, content, target) : insertAsSheet(this.spreadsheet, content);
  }

  async bind(id: string, area: Area | null): Promise<void> {
    const { model } = this.spreadsheet;
    const earlier = Object.entries(extrasOf(model).attachments).find(
      ([, item]) => item.kind === "binding" && item.id === id,
    );
    if (area) {
      const { sheet, ...over } = area;
      attach(model, keyed([{ kind: "binding", id, sheetId: this.sheet(sheet).getSheetId(), over }]));
    }
    if (earlier) attach(model, { [earlier[0]]: null });
    this.onExtrasChanged();
  }

  async bindings(): Promise<Record<string, Area | null>> {
    const { model } = this.spreadsheet;
    const entries = Object.values(extrasOf(model).attachments).flatMap((item) => {
      if (item.kind !== "binding") return [];
      const sheet = model.getSheetBySheetId(item.sheetId)?.getName();
      return [[item.id, sheet !== undefined && item.over.rows > 0 ? { sheet, ...item.over } : null]];
    });
    return Object.fromEntries(entries);
  }

  async loadSettings(): Promise<string | undefined> {
    return extrasOf(this.spreadsheet.model).settings;
  }

  async saveSettings(settings: string): Promise<void> {
    if (extrasOf(this.spreadsheet.model).settings === settings) return;
    changeExtras(this.spreadsheet.model, { settings });
    this.onExtrasChanged();
  }

  private sheet(name: string): Worksheet {
    return requireSheet(this.spreadsheet, name);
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
