// The cells of the stand-in's workbook. What they do is this project's reading of Microsoft's documentation.
import type { Area } from "../../../../src/workbook/workbook";
import type { StoredChart } from "./charts";

export type Value = number | string | boolean | { code: string; message?: string };

export interface StoredCell {
  value?: Value;
  formula?: string;
  numberFormat?: string;
  /** The key of the cell that spills into this one. */
  parent?: number;
  spill?: Area;
  look?: Record<string, unknown>;
  /** What a cell of a data type such as Stocks shows. Its value is #VALUE!. */
  entity?: string;
}

export class HostError extends Error {
  constructor(readonly code: string) {
    super(`The stand-in host refused: ${code}.`);
  }
}

const COLUMNS = 16_384;
export const keyOf = (row: number, column: number) => row * COLUMNS + column;
export const placeOf = (key: number) => ({ row: Math.floor(key / COLUMNS), column: key % COLUMNS });

let sheetCount = 0;

export class Sheet {
  readonly cells = new Map<number, StoredCell>();
  readonly widths = new Map<number, number>();
  /** An undefined area is a name for a constant. */
  readonly names = new Map<string, Area | undefined>();
  readonly id = `sheet ${++sheetCount}`;
  charts: StoredChart[] = [];
  readonly conditionalFormats: { area: Area }[] = [];
  page = {
    ShowGridlines: true,
    Orientation: "",
    Zoom: {},
    HeadersFooters: { DefaultForAllPages: { CenterFooter: "" } },
    breaks: [] as number[],
    area: undefined as Area | undefined,
  };
  protected = false;

  constructor(public name: string) {}

  /** Makes the cell if it is not there. */
  cell(key: number): StoredCell {
    if (!this.cells.has(key)) this.cells.set(key, {});
    return this.cells.get(key)!;
  }

  map<Item>(area: Area, read: (cell: StoredCell, key: number) => Item): Item[][] {
    return Array.from({ length: area.rows }, (_, down) =>
      Array.from({ length: area.columns }, (_, across) => {
        const key = keyOf(area.row + down, area.column + across);
        return read(this.cells.get(key) ?? {}, key);
      }),
    );
  }

  used(): Area | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const [key, { value }] of this.cells) {
      if (value === undefined) continue;
      const { row, column } = placeOf(key);
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
      [left, right] = [Math.min(left, column), Math.max(right, column)];
    }
    if (bottom < 0) return undefined;
    return { sheet: this.name, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  /** Reads a string as Excel reads what is typed. */
  enter(key: number, entry: Value): void {
    const cell = this.cell(key);
    this.clearSpill(cell);
    Object.assign(cell, {
      formula: undefined,
      parent: undefined,
      entity: undefined,
      value: entry === "" ? undefined : entry,
    });
    if (typeof entry !== "string" || entry === "") return;
    if (entry.startsWith("'")) cell.value = entry.slice(1);
    else if (cell.numberFormat === "@") return;
    else if (Number.isFinite(Number(entry))) cell.value = Number(entry);
    else if (entry === "=NA()") Object.assign(cell, { formula: entry, value: { code: "#N/A" } });
    else if (/^[=+-]/.test(entry)) Object.assign(cell, { formula: entry.replace(/^=?/, "="), value: 0 });
    else if (/^(true|false)$/i.test(entry)) cell.value = entry.toLowerCase() === "true";
    else if (/^#(N\/A|[A-Z/0]+[!?])$/.test(entry)) cell.value = { code: entry };
  }

  spill(key: number, grid: Value[][]): void {
    const anchor = this.cell(key);
    this.clearSpill(anchor);
    const area = { sheet: this.name, ...placeOf(key), rows: grid.length, columns: grid[0].length };
    const blocked = this.map(area, (cell, other) => other !== key && cell.value !== undefined);
    if (blocked.flat().includes(true)) return void (anchor.value = { code: "#SPILL!" });
    const values = grid.flat();
    const keys = this.map(area, (_, other) => other).flat();
    keys.forEach((other, index) => (this.cell(other).value = values[index]));
    if (keys.length === 1) return;
    for (const other of keys) this.cell(other).parent = key;
    anchor.spill = area;
  }

  private clearSpill(anchor: StoredCell): void {
    if (anchor.spill) this.map(anchor.spill, (cell) => (cell.value = cell.parent = undefined));
    anchor.spill = undefined;
  }
}

export class Book {
  sheets = [new Sheet("Sheet1")];
  readonly names = new Map<string, Area | undefined>();
  readonly hiddenNames = new Set<string>();
  /** Each with its header row. */
  readonly tables = new Map<string, Area>();
  selection: Area | undefined = { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 };
  active = "Sheet1";
  date1904 = false;
  reportsCalculation = false;
  /** What a spilled cell gives as its formula. Microsoft's reference says its value, but nobody has checked. */
  spilledFormula: "value" | "empty" = "value";
  calculationMode = "Automatic";
  /** JSON texts by name. They outlast a reload, as they would in the document. */
  get settings(): Record<string, string> {
    return JSON.parse(localStorage.getItem("stand-in settings") ?? "{}");
  }
  set settings(settings) {
    localStorage.setItem("stand-in settings", JSON.stringify(settings));
  }

  /** Called after cells are entered, and after the selection moves. */
  onEntry: (sheet: Sheet, keys: number[]) => void = () => {};
  onSelection = () => {};
  onSheetDeleted = () => {};

  sheet(name: string): Sheet {
    const sheet = this.sheets.find((other) => other.name.toLowerCase() === name.toLowerCase());
    if (!sheet) throw new HostError("ItemNotFound");
    return sheet;
  }

  addSheet(name: string): Sheet {
    if (this.sheets.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      throw new HostError("ItemAlreadyExists");
    }
    if (!/^[^[\]:*?/\\]{1,31}$/.test(name)) throw new HostError("InvalidArgument");
    this.sheets.push(new Sheet(name));
    return this.sheet(name);
  }

  /** Raises no event before Excel API 1.17. */
  renameSheet(from: string, sheet: string): void {
    this.sheet(from).name = sheet;
    this.moveNames(from, (area) => ({ ...area, sheet }));
  }

  deleteSheet(name: string): void {
    this.sheets.splice(this.sheets.indexOf(this.sheet(name)), 1);
    this.moveNames(name, () => undefined);
    this.onSheetDeleted();
  }

  /** Cells and names move down. Formulas are not rewritten. */
  insertRows({ sheet: name, row, rows }: Area): void {
    const sheet = this.sheet(name);
    const below = [...sheet.cells].filter(([key]) => key >= keyOf(row, 0));
    for (const [key] of below) sheet.cells.delete(key);
    for (const [key, cell] of below) sheet.cells.set(key + keyOf(rows, 0), cell);
    this.moveNames(name, (area) => {
      if (row <= area.row) return { ...area, row: area.row + rows };
      return row < area.row + area.rows ? { ...area, rows: area.rows + rows } : area;
    });
    this.onEntry(sheet, []);
  }

  moveNames(sheet: string, move: (area: Area) => Area | undefined): void {
    for (const [name, area] of this.names) if (area?.sheet === sheet) this.names.set(name, move(area));
  }

  /** Null leaves a cell as it is. */
  enter({ sheet: name, row, column }: Area, entries: (Value | null)[][]): void {
    const sheet = this.sheet(name);
    const keys: number[] = [];
    entries.forEach((line, down) =>
      line.forEach((entry, across) => {
        if (entry === null) return;
        keys.push(keyOf(row + down, column + across));
        sheet.enter(keys.at(-1)!, entry);
      }),
    );
    this.onEntry(sheet, keys);
  }

  select(area: Area | undefined): void {
    this.selection = area;
    this.onSelection();
  }
}
