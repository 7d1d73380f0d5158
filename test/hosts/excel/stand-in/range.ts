// Excel's Range, under the names that Office.js sends.
import { MAX_COLUMNS, MAX_ROWS } from "../../../../src/workbook/address";
import type { Area } from "../../../../src/workbook/workbook";
import { HostError, keyOf, type Book, type Sheet, type StoredCell, type Value } from "./model";

const DEFAULT_WIDTH = 48;
const ROW_HEIGHT = 15;
/** How a cell with no format of its own looks. */
const PLAIN: Record<string, unknown> = {
  HorizontalAlignment: "General",
  WrapText: false,
  FontBold: false,
  FontItalic: false,
  FontSize: 11,
  FontColor: "#000000",
  FontName: "Calibri",
  FillColor: "#FFFFFF",
};
const capital = (name: string) => name[0].toUpperCase() + name.slice(1);
const TYPES: Record<string, string> = {
  undefined: "Empty",
  number: "Double",
  string: "String",
  boolean: "Boolean",
  object: "Error",
};

export const shown = ({ value = "" }: StoredCell) => (typeof value === "object" ? value.code : value);

export class Range {
  private readonly sheet: Sheet;

  constructor(
    private readonly book: Book,
    readonly area: Area,
  ) {
    this.sheet = book.sheet(area.sheet);
    const { row, column, rows, columns } = area;
    if (Math.min(row, column, rows - 1, columns - 1) < 0 || row + rows > MAX_ROWS || column + columns > MAX_COLUMNS) {
      throw new HostError("InvalidArgument");
    }
    Object.assign(this, { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns });
  }

  get Worksheet() {
    return { Id: this.sheet.id, Name: this.sheet.name };
  }
  get Values() {
    return this.read(shown);
  }
  get ValueTypes() {
    return this.read(({ value, entity }) => (entity ? "RichValue" : TYPES[typeof value]));
  }
  get Text() {
    return this.read((cell) => {
      if (cell.numberFormat !== "yyyy-mm-dd" || typeof cell.value !== "number")
        return cell.entity ?? String(shown(cell));
      const days = cell.value + (this.book.date1904 ? 1462 : 0);
      return new Date(Date.UTC(1899, 11, 30 + days)).toISOString().slice(0, 10);
    });
  }
  get Top() {
    return this.area.row * ROW_HEIGHT;
  }
  get Height() {
    return this.area.rows * ROW_HEIGHT;
  }
  get Left() {
    return this.edge(this.area.column);
  }
  get Width() {
    return this.edge(this.area.column + this.area.columns) - this.Left;
  }
  get Formulas() {
    const isHidden = (cell: StoredCell) => cell.parent !== undefined && this.book.spilledFormula === "empty";
    return this.read((cell) => cell.formula ?? (isHidden(cell) ? "" : shown(cell)));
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
      WrapText: false,
      Font: painter("Font", { Bold: false, Italic: false, Size: 11, Color: "#000000" }),
      Fill: painter("Fill", { Color: "#FFFFFF" }),
    });
  }

  ConditionalFormats = {
    Add: (Type: string) => {
      const Format = { Font: { Bold: null, Italic: null, Color: null }, Fill: { Color: null } };
      const format = { area: this.area, Type, TextComparison: { Rule: null, Format } };
      this.sheet.conditionalFormats.push(format);
      return format;
    },
  };

  /** A cell with no fill is reported as white. Its pattern is null, as a white cell's is, but so is its tint. */
  GetCellProperties = ({ format }: { format: object }) =>
    this.read(({ look = {} }) => {
      const now: Record<string, unknown> = {
        ...PLAIN,
        FillPattern: null,
        FillTintAndShade: look.FillColor ? 0 : null,
        ...look,
      };
      const pick = (wanted: object, prefix = ""): object =>
        Object.fromEntries(
          Object.entries(wanted).map(([name, inner]) => [
            name,
            inner === true ? now[prefix + capital(name)] : pick(inner, capital(name)),
          ]),
        );
      return { format: pick(format) };
    });
  SetCellProperties = (rows: { format: object }[][]) => {
    this.checkWrite(rows);
    const flatten = (group: object, prefix = ""): [string, unknown][] =>
      Object.entries(group).flatMap(([name, value]) =>
        value instanceof Object ? flatten(value, capital(name)) : [[prefix + capital(name), value]],
      );
    const given = rows.flat();
    this.keys().forEach((key, index) => {
      const cell = this.sheet.cell(key);
      const { FillPattern, ...look } = { ...cell.look, ...Object.fromEntries(flatten(given[index].format)) };
      if (FillPattern === "None") delete look.FillColor;
      const own = Object.entries(look).filter(([name, value]) => name === "FillColor" || value !== PLAIN[name]);
      cell.look = own.length > 0 ? Object.fromEntries(own) : undefined;
    });
  };
  Clear = () => {
    this.Formulas = this.read(() => "");
    for (const key of this.keys()) this.sheet.cells.delete(key);
  };
  GetEntireRow = () => this;
  Insert = () => (this.book.insertRows(this.area), this);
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

  private edge = (column: number) =>
    Array.from({ length: column }, (_, at) => this.sheet.widths.get(at) ?? DEFAULT_WIDTH).reduce((a, b) => a + b, 0);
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

export const rangeOrNull = (book: Book, area: Area | undefined) => (area ? new Range(book, area) : null);
