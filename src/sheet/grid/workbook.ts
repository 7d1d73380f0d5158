import {
  getIntersectRange,
  RANGE_TYPE,
  Rectangle,
  type ICellData,
  type IRange,
  type Worksheet,
} from "@univerjs/presets";
import {
  FormulaDataModel,
  IDefinedNamesService,
  SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
  SetRangeValuesCommand,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";
import { parseAddress } from "../../workbook/address";
import type { Block, CellContent } from "../../workbook/content";
import type { Area, Place, PlacedFormula, Workbook } from "../../workbook/workbook";
import type { Cell } from "../../worksheet/cells";
import { mapInSlices } from "../slices";
import { cellOf, dataReader, valueOf } from "./cell-values";
import { styleOf, toPixels } from "./formats";
import { areaOf, rangeOf, wholeRange } from "./ranges";
import { addSheet, findSheet } from "./sheets";
import type { Extras } from "./snapshot";
import { cellReader, growToHold, spillRanges } from "./spills";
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
    const { api } = this.spreadsheet;
    api.addEvent(api.Event.SelectionChanged, () => listener());
    api.addEvent(api.Event.ActiveSheetChanged, () => listener());
  }

  onCellsChanged(listener: () => void): void {
    this.spreadsheet.onEdit(listener);
  }

  async usedArea(name: string): Promise<Area | undefined> {
    const sheet = await this.settledSheet(name);
    const ranges = spillRanges(this.spreadsheet, sheet);
    const rows = sheet.getCellMatrix().getMatrix();
    await mapInSlices(sheet.getRowCount(), (row) => {
      const columns = Object.keys(rows[row] ?? {}).map(Number);
      const used = (column: number): boolean => isUsed(rows[row][column]);
      const [startColumn, endColumn] = [columns.find(used), columns.reverse().find(used)];
      if (startColumn !== undefined) ranges.push({ startRow: row, endRow: row, startColumn, endColumn: endColumn! });
    });
    return ranges.length > 0
      ? areaOf(
          sheet,
          ranges.reduce((all, range) => Rectangle.union(all, range)),
        )
      : undefined;
  }

  async resolveName(text: string, from: string): Promise<Area | undefined> {
    const [, qualifier = "", name] = /^(.*!)?(.*)$/s.exec(text.trim())!;
    if (name.endsWith("#")) {
      const anchor = parseAddress(text.trim().slice(0, -1), from);
      const spill = anchor && findSheet(this.spreadsheet, anchor.sheet) && (await this.spillAt(anchor));
      return spill && spill.row === anchor.row && spill.column === anchor.column ? spill : undefined;
    }
    const scope = findSheet(this.spreadsheet, parseAddress(`${qualifier}A1`, from)?.sheet ?? "");
    const { injector, model } = this.spreadsheet;
    const named = Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(model.getUnitId()) ?? {}).filter(
      (entry) => entry.name.toLowerCase() === name.toLowerCase(),
    );
    const entry =
      named.find(({ localSheetId }) => localSheetId === scope?.getSheetId()) ??
      named.find(({ localSheetId }) => !localSheetId || localSheetId === SCOPE_WORKBOOK_VALUE_DEFINED_NAME);
    const target = entry?.formulaOrRefString.replace(/^=/, "") ?? "";
    return target.endsWith("#") ? this.resolveName(target, from) : parseAddress(target, from);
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
    const spill = own ? undefined : await this.spillAt(place);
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
    const sheet = await this.settledSheet(area.sheet);
    const range = rangeOf(area);
    let empty = !spillRanges(this.spreadsheet, sheet).some((spill) => Rectangle.intersects(spill, range));
    for (let row = range.startRow; empty && row <= Math.min(range.endRow, sheet.getRowCount()); row++) {
      const cells = Object.entries(sheet.getCellMatrix().getRow(row) ?? {});
      empty = !cells.some(([key, cell]) => +key >= range.startColumn && +key <= range.endColumn && isUsed(cell));
    }
    return empty;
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

  private async spillAt(place: Place): Promise<Area | undefined> {
    const sheet = await this.settledSheet(place.sheet);
    const cell: IRange = rangeOf({ ...place, rows: 1, columns: 1 });
    const spill = spillRanges(this.spreadsheet, sheet).find((range) => Rectangle.contains(range, cell));
    return spill && areaOf(sheet, spill);
  }

  private formulaIn(sheet: Worksheet, row: number, column: number): PlacedFormula | undefined {
    const formulas = this.spreadsheet.injector.get(FormulaDataModel);
    const formula = formulas.getFormulaStringByCell(row, column, sheet.getSheetId(), sheet.getUnitId());
    return formula ? { sheet: sheet.getName(), row, column, formula } : undefined;
  }
}

function isUsed(cell: ICellData | null | undefined | void): boolean {
  return Boolean(cell?.f || cell?.si) || valueOf(cell) !== null;
}

/** Univer keeps what a change leaves out, and clears what it sets to null. */
function changeFor(cell: CellContent): ICellData {
  const s = styleOf(cell);
  const cleared = { f: null, si: null, p: null, v: null, ...(s && { s }) };
  if (cell.formula) return { ...cleared, f: cell.formula };
  return cell.value === undefined ? { s } : { ...cleared, ...cellOf(cell.value) };
}
