// Lays a row of panels out as cells: live formulas with their spills formatted beforehand, or their values.
import type { Grid } from "../../cells/cells";
import { formatAddress } from "../../workbook/address";
import type { CellContent, Chart, SheetContent, Span } from "../../workbook/content";
import type { Place } from "../../workbook/workbook";
import type { Operand } from "../cells/references";
import type { Inputs, OptionInput } from "../form/inputs";
import { labelOf } from "../form/options";
import type { Call, Term } from "../formula/calls";
import { CHART_ROWS, JOINED_TITLE, PROBLEM_COLUMNS } from "./parts";
import { headings, type Live, type ProblemPanel, type Row, shownValue } from "./problem-panel";
import { Speller } from "./speller";

/** What a table's formulas are written with. */
export interface Writer {
  readonly spell: (call: Call) => string;
  readonly term: (term: Term) => string;
  /** The spill of the PORTOPT formula that solves these inputs. */
  readonly solved: (inputs: Inputs) => string;
  /** The address of cells of this table, counted in its grid. */
  readonly own: (row: number, column: number, rows?: number, columns?: number) => string;
  /** Likewise in another table. */
  readonly other: (table: Table, row: number, column: number, rows?: number, columns?: number) => string;
}

export interface Table {
  readonly title: string;
  readonly note: string;
  /** A formula for the note, where that follows the results. */
  liveNote?(writer: Writer): string;
  /** What its cells hold now. */
  readonly grid: Grid;
  readonly calls: readonly Call[];
  /** Set where the grid has no heading of its own: the heading to write above it, which may be empty. */
  readonly heading?: readonly string[];
  /** The inputs whose PORTOPT formula it holds. */
  readonly solves?: Inputs;
  /** Rows formatted beforehand under a table that grows with the data. */
  readonly spareRows?: number;
  /** The number format of a cell, by its column and the cells of its row. */
  format(column: number, row: Grid[number]): string | undefined;
  /** Whether a cell is written as it is in a live block too. */
  isConstant?(row: number, column: number): boolean;
  /** The formula of any other cell. By default the first call spills over the whole table. */
  formula?(row: number, column: number, writer: Writer): string | undefined;
}

export interface Layout extends SheetContent {
  readonly size: Pick<Span, "rows" | "columns">;
}

export type Drawing = Omit<Chart, "over">;

/** The row of a table's grid: under its title, its note and any heading that is written for it. */
const topOf = ({ heading }: Table): number => (heading?.length ? 3 : 2);

/** The cells of one table among those that stand in a row, counted in its grid. */
export function spanIn(
  tables: readonly Table[],
  table: Table,
  row: number,
  column: number,
  rows = 1,
  columns = 1,
): Span {
  const before = tables.slice(0, tables.indexOf(table));
  const first = before.reduce((sum, { grid }) => sum + grid[0].length + 1, PROBLEM_COLUMNS + 1);
  return { row: topOf(table) + row, column: first + column, rows, columns };
}

export function liveAt(place: Place): Live {
  const { sheet } = place;
  const address = (span: Span): string =>
    formatAddress(
      { ...span, sheet, row: place.row + span.row, column: place.column + span.column },
      { from: sheet, absolute: true },
    );
  return { sheet, address };
}

/** Every option that some formula of these tables reads. */
export const optionsUsed = (tables: readonly Table[]): Set<OptionInput> =>
  new Set(
    tables
      .flatMap(({ calls }) => calls)
      .flatMap(({ terms, options }) => [
        ...options,
        ...terms.flatMap(({ of }) => (of && "name" in of ? (of as OptionInput) : [])),
      ])
      .filter(({ isConstant, standsFor }) => !isConstant && !standsFor),
  );

/** The formula that joins two columns is long, so it is written once, in a panel whose spill the others read. */
function joinedTables(tables: readonly Table[], live: Live): Map<Operand, Table> {
  const joined = new Map<Operand, Table>();
  for (const { name, source } of optionsUsed(tables)) {
    if (!source?.isPair || joined.has(source)) continue;
    joined.set(source, {
      title: JOINED_TITLE,
      note: labelOf(name),
      grid: source.cells as Grid,
      calls: [],
      heading: [],
      format: (column) => (name === "benchmark" && column === 0 ? "yyyy-mm-dd" : undefined),
      formula: (row, column) => (row + column === 0 ? source.textOn(live.sheet) : undefined),
    });
  }
  return joined;
}

function widthsOf({ grid, heading }: Table): number[] {
  const longest = (column: number, rows: Grid): number =>
    Math.max(...rows.map((row) => (typeof row[column] === "string" ? row[column].length : 0)));
  return grid[0].map((_, column) => {
    const text = longest(column, column === 0 ? grid.slice(0, 500) : grid.slice(0, heading ? 0 : 1));
    // Sums of money are largest in the first rows or the last.
    const sizes = [...grid.slice(0, 20), grid.at(-1)!].map((row) => Math.abs(Number(row[column])) || 0);
    const digits = Math.round(Math.max(...sizes)).toLocaleString("en-US").length;
    return Math.min(30, Math.max(column === 0 ? 14 : 11, text + 3, digits + 3));
  });
}

/** A table's rows of cells, from its title down. */
function cellsOf(table: Table, writer?: Writer): Row[] {
  const { title, note, grid, heading, calls, spareRows = 0 } = table;
  const aligned = (cells: Row): Row => cells.map((cell, at) => ({ ...cell, align: at > 0 ? "right" : undefined }));
  function content(row: number, column: number): CellContent {
    if (!writer || table.isConstant?.(row, column))
      return { value: grid[row][column] === "" ? undefined : shownValue(grid[row][column]) };
    const formula = table.formula ? table.formula(row, column, writer) : row + column === 0 && writer.spell(calls[0]);
    return { formula: formula ? `=${formula}` : undefined };
  }
  const body = [...grid, ...Array<Grid[number]>(writer ? spareRows : 0).fill(grid.at(-1)!)].map((cells, row) =>
    row === 0 && !heading
      ? aligned(cells.map((_, column) => ({ ...content(row, column), style: "heading" })))
      : cells.map((_, column): CellContent => {
          const numberFormat = table.format(column, cells);
          // A word or a dash among figures lines up with them.
          const align = numberFormat && column > 0 && table.isConstant ? "right" : undefined;
          return { ...content(row, column), numberFormat, align };
        }),
  );
  const noted = writer && table.liveNote ? { formula: `=${table.liveNote(writer)}` } : note && { value: note };
  return [
    [{ value: title, style: "title" }],
    noted ? [{ ...noted, style: "note" }] : [],
    ...(heading?.length ? [aligned(headings(...heading))] : []),
    ...body,
  ];
}

/** The inputs, with the charts one under the other beneath them, and then each table. */
export function layOutPanels(
  name: string,
  problem: ProblemPanel,
  given: readonly Table[],
  drawings: readonly Drawing[],
  live?: Live,
): Layout {
  const joined = live ? joinedTables(given, live) : new Map<Operand, Table>();
  const tables = [...given, ...joined.values()];
  function writerFor(table: Table, live: Live): Writer {
    const other: Writer["other"] = (...cells) => live.address(spanIn(tables, ...cells));
    const spills = new Map<object, string>([
      ...[...joined].map(([source, table]) => [source, `${other(table, 0, 0)}#`] as const),
      ...tables.flatMap((table) => (table.solves ? [[table.solves, `${other(table, 0, 0)}#`] as const] : [])),
    ]);
    const speller = new Speller(live, problem.spans, spills);
    return {
      spell: (call) => speller.spell(call),
      term: (term) => speller.term(term),
      solved: (inputs) => spills.get(inputs)!,
      other,
      own: (...cells) => other(table, ...cells),
    };
  }

  const cells: Row[] = problem.cells.map((row) => [...row]);
  const widest = (column: number, least: number): number =>
    Math.min(
      40,
      Math.max(
        least,
        ...cells.slice(2).map((row) => (typeof row[column]?.value === "string" ? row[column].value.length + 2 : 0)),
      ),
    );
  const columnWidths = [widest(0, 20), widest(1, 21), 11];
  for (const table of tables) {
    const { column } = spanIn(tables, table, 0, 0);
    for (const [row, contents] of cellsOf(table, live && writerFor(table, live)).entries()) {
      cells[row] ??= [];
      cells[row].push(...Array<null>(column - cells[row].length).fill(null), ...contents);
    }
    columnWidths.push(2, ...widthsOf(table));
  }

  const charts = drawings.map((chart, index) => ({
    ...chart,
    over: {
      row: problem.cells.length + 1 + index * (CHART_ROWS + 1),
      column: 0,
      rows: CHART_ROWS,
      columns: PROBLEM_COLUMNS,
    },
  }));
  const rows = Math.max(cells.length, ...charts.map(({ over }) => over.row + over.rows));
  return { name, cells, columnWidths, charts, size: { rows, columns: columnWidths.length } };
}
