// Excel's object model, under the names that Office.js sends. A member that is missing here fails the request.
import type { Area } from "../../../../src/workbook/workbook";
import { charts } from "./charts";
import { HostError, type Book, type Sheet } from "./model";
import { Range, rangeOrNull, shown } from "./range";

function names(book: Book, areas: Map<string, Area | undefined>) {
  const item = (Name: string) => ({
    Name,
    Id: Name,
    get Visible() {
      return !book.hiddenNames.has(Name);
    },
    set Visible(visible) {
      book.hiddenNames[visible ? "delete" : "add"](Name);
    },
    GetRangeOrNullObject: () => rangeOrNull(book, areas.get(Name)),
    Delete: () => void areas.delete(Name),
  });
  function find(wanted: string) {
    const name = [...areas.keys()].find((other) => other.toLowerCase() === wanted.toLowerCase());
    return name === undefined ? null : item(name);
  }
  return {
    items: () => [...areas.keys()].map(item),
    Item: find,
    GetItemOrNullObject: find,
    Add(name: string, { area }: Range) {
      if (find(name)) throw new HostError("ItemAlreadyExists");
      if (!/^[a-z_][\w.]{0,254}$/i.test(name)) throw new HostError("InvalidArgument");
      areas.set(name, area);
      return item(name);
    },
  };
}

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
  Id: sheet.id,
  Name: sheet.name,
  Names: names(book, sheet.names),
  Charts: charts(sheet),
  PageLayout: Object.assign(sheet.page, {
    SetPrintArea: ({ area }: Range) => void (sheet.page.area = area),
  }),
  HorizontalPageBreaks: {
    Add({ area }: Range) {
      sheet.page.breaks.push(area.row);
      return { RowIndex: area.row };
    },
  },
  get Gridlines() {
    return sheet.page.ShowGridlines;
  },
  set Gridlines(shown) {
    sheet.page.ShowGridlines = shown;
  },
  GetRange: (reference: string) => tableColumn(book, reference),
  GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
    new Range(book, { sheet: sheet.name, row, column, rows, columns }),
  GetUsedRangeOrNullObject: () => rangeOrNull(book, sheet.used()),
  Activate: () => void (book.active = sheet.name),
  Delete: () => book.deleteSheet(sheet.name),
});

export const workbook = (book: Book) => ({
  Name: "Fund.xlsx",
  Worksheets: {
    Item: (name: string) => worksheet(book, book.sheets.find(({ id }) => id === name) ?? book.sheet(name)),
    Add: (name: string) => worksheet(book, book.addSheet(name)),
    items: () => book.sheets.map((sheet) => worksheet(book, sheet)),
    _RegisterDataChangedEvent() {},
    _RegisterCalculatedEvent: () => void (book.reportsCalculation = true),
    _RegisterDeletedEvent() {},
  },
  Application: { CalculationMode: book.calculationMode },
  Functions: {
    Date: (year: number, month: number, day: number) => ({
      Value: (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 30)) / 86_400_000 - (book.date1904 ? 1462 : 0),
    }),
  },
  Settings: {
    GetItemOrNullObject: (key: string) => (key in book.settings ? { Value: JSON.parse(book.settings[key]) } : null),
    Add: (key: string, value: unknown) => ((book.settings = { ...book.settings, [key]: JSON.stringify(value) }), {}),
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
