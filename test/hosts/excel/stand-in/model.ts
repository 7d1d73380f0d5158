// The cells of the stand-in's workbook. What they do is this project's reading of Microsoft's documentation.
import type { Area } from "../../../../src/workbook/workbook";

export type Value = number | string | boolean | { code: string; message?: string };

export interface StoredCell {
  value?: Value;
  formula?: string;
  numberFormat?: string;
  /** The key of the cell that spills into this one. */
  parent?: number;
  spill?: Area;
  look?: Record<string, unknown>;
}

export class HostError extends Error {
  constructor(readonly code: string) {
    super(`The stand-in host refused: ${code}.`);
  }
}

const COLUMNS = 16_384;
export const keyOf = (row: number, column: number) => row * COLUMNS + column;
export const placeOf = (key: number) => ({ row: Math.floor(key / COLUMNS), column: key % COLUMNS });

export class Sheet {
  readonly cells = new Map<number, StoredCell>();
  readonly widths = new Map<number, number>();
  /** An undefined area is a name for a constant. */
  readonly names = new Map<string, Area | undefined>();
  protected = false;

  constructor(readonly name: string) {}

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
    Object.assign(cell, { formula: undefined, parent: undefined, value: entry === "" ? undefined : entry });
    if (typeof entry !== "string" || entry === "") return;
    if (entry.startsWith("'")) cell.value = entry.slice(1);
    else if (cell.numberFormat === "@") return;
    else if (Number.isFinite(Number(entry))) cell.value = Number(entry);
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
  /** Each with its header row. */
  readonly tables = new Map<string, Area>();
  selection: Area | undefined = { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 };
  active = "Sheet1";

  /** Called after cells are entered, and after the selection moves. */
  onEntry: (sheet: Sheet, keys: number[]) => void = () => {};
  onSelection = () => {};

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
