// Excel's object model, under the names that Office.js sends. A member that is missing here fails the request.
import { MAX_COLUMNS, MAX_ROWS } from "../../../../src/workbook/address";
import type { Area } from "../../../../src/workbook/workbook";
import { HostError, keyOf, type Book, type Sheet, type StoredCell, type Value } from "./model";

const DEFAULT_WIDTH = 48;
const TYPES: Record<string, string> = {
  undefined: "Empty",
  number: "Double",
  string: "String",
  boolean: "Boolean",
  object: "Error",
};

const shown = ({ value = "" }: StoredCell) => (typeof value === "object" ? value.code : value);

export class Range {
  private readonly sheet: Sheet;

  constructor(
    private readonly book: Book,
    private readonly area: Area,
  ) {
    this.sheet = book.sheet(area.sheet);
    const { row, column, rows, columns } = area;
    if (Math.min(row, column, rows - 1, columns - 1) < 0 || row + rows > MAX_ROWS || column + columns > MAX_COLUMNS) {
      throw new HostError("InvalidArgument");
    }
    Object.assign(this, { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns });
  }

  get Worksheet() {
    return worksheet(this.book, this.sheet);
  }
  get Values() {
    return this.read(shown);
  }
  get ValueTypes() {
    return this.read(({ value }) => TYPES[typeof value]);
  }
  get Formulas() {
    return this.read((cell) => cell.formula ?? (cell.parent === undefined ? shown(cell) : ""));
  }
  set Formulas(entries: (Value | null)[][]) {
    this.checkWrite(entries);
    this.book.enter(this.area, entries);
  }
  get NumberFormat() {
    return this.read((cell) => cell.numberFormat ?? "General");
  }
  set NumberFormat(formats: (string | null)[][]) {
    this.checkWrite(formats);
    const flat = formats.flat();
    this.keys().forEach((key, index) => flat[index] !== null && (this.sheet.cell(key).numberFormat = flat[index]));
  }
  get Format() {
    const { sheet, area } = this;
    const painter = (prefix: string, members: object) =>
      new Proxy(members, {
        set: (_, name: string, value) => {
          if (name === "ColumnWidth") sheet.widths.set(area.column, value);
          else for (const key of this.keys()) (sheet.cell(key).look ??= {})[prefix + name] = value;
          return true;
        },
      });
    return painter("", {
      ColumnWidth: sheet.widths.get(area.column) ?? DEFAULT_WIDTH,
      HorizontalAlignment: "General",
      Font: painter("Font", { Bold: false, Italic: false, Size: 11, Color: "#000000" }),
      Fill: painter("Fill", { Color: "#FFFFFF" }),
    });
  }

  Select = () => this.book.select(this.area);
  GetRow = (index: number) => new Range(this.book, { ...this.area, row: this.area.row + index, rows: 1 });
  GetBoundingRect = ({ area }: Range) => new Range(this.book, { ...this.area, rows: area.row - this.area.row + 1 });
  GetSpillingToRangeOrNullObject = () => rangeOrNull(this.book, this.first()?.spill);
  GetSpillParentOrNullObject = () => {
    const spill = this.sheet.cells.get(this.first()?.parent ?? -1)?.spill;
    return rangeOrNull(this.book, spill && { ...spill, rows: 1, columns: 1 });
  };
  _KeepReference() {}
  _ValidateArraySize(rows: number, columns: number) {
    if (rows !== this.area.rows || columns !== this.area.columns) throw new HostError("InvalidArgument");
  }

  private first = () => this.sheet.cells.get(keyOf(this.area.row, this.area.column));
  private keys = () => this.sheet.map(this.area, (_, key) => key).flat();

  /** Whole rows and whole columns have no values. */
  private read<Item>(item: (cell: StoredCell) => Item): Item[][] {
    return this.area.rows === MAX_ROWS || this.area.columns === MAX_COLUMNS ? null! : this.sheet.map(this.area, item);
  }

  private checkWrite(rows: unknown[][]): void {
    if (this.sheet.protected) throw new HostError("AccessDenied");
    for (const row of rows) this._ValidateArraySize(rows.length, row.length);
  }
}

const rangeOrNull = (book: Book, area: Area | undefined) => (area ? new Range(book, area) : null);

const names = (book: Book, areas: Map<string, Area | undefined>) => ({
  GetItemOrNullObject: (name: string) =>
    areas.has(name.toLowerCase())
      ? { GetRangeOrNullObject: () => rangeOrNull(book, areas.get(name.toLowerCase())) }
      : null,
});

/** Of the structured references, only Table[Column] is understood. */
function tableColumn(book: Book, reference: string): Range {
  const [name, heading] = reference.split(/[[\]]/);
  const table = book.tables.get(name.toLowerCase())!;
  const index = book.sheet(table.sheet).map(table, shown)[0].indexOf(heading);
  if (index < 0) throw new HostError("InvalidArgument");
  return new Range(book, { ...body(table), column: table.column + index, columns: 1 });
}

const body = (table: Area) => ({ ...table, row: table.row + 1, rows: table.rows - 1 });

const worksheet = (book: Book, sheet: Sheet) => ({
  Id: sheet.name,
  Name: sheet.name,
  Names: names(book, sheet.names),
  GetRange: (reference: string) => tableColumn(book, reference),
  GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
    new Range(book, { sheet: sheet.name, row, column, rows, columns }),
  GetUsedRangeOrNullObject: () => rangeOrNull(book, sheet.used()),
  Activate: () => void (book.active = sheet.name),
  Delete: () => void (book.sheets = book.sheets.filter((other) => other !== sheet)),
});

export const workbook = (book: Book) => ({
  Worksheets: {
    Item: (name: string) => worksheet(book, book.sheet(name)),
    Add: (name: string) => worksheet(book, book.addSheet(name)),
    items: () => book.sheets.map((sheet) => worksheet(book, sheet)),
    _RegisterDataChangedEvent() {},
  },
  Names: names(book, book.names),
  Tables: {
    GetItemOrNullObject(name: string) {
      const table = book.tables.get(name.toLowerCase());
      if (!table) return null;
      return {
        Worksheet: worksheet(book, book.sheet(table.sheet)),
        GetRange: () => new Range(book, table),
        GetDataBodyRange: () => new Range(book, body(table)),
      };
    },
  },
  GetSelectedRange() {
    if (!book.selection) throw new HostError("InvalidSelection");
    return new Range(book, book.selection);
  },
  _RemoveReference() {},
});
