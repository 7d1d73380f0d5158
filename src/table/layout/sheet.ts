import type { Cell, PackedRange } from "../../cells/cells";
import { cellAt, columnOf, textOf, type Value } from "../../cells/range";
import { readDate, readIsoDate } from "../../cells/text/date";
import { meansNoValue, readNumber, spell } from "../../cells/text/number";

/** "zero" is a 0 that may be a blank cell; "gap" is an error or the likes of n/a. */
export type Kind = "blank" | "zero" | "number" | "gap" | "date" | "text";

/** A table with fewer rows than this is too short for any test of a pattern in its numbers. */
export const SHORT_TABLE = 8;

/** A month and year such as 01.2020, which would otherwise be read as a decimal number. */
const MONTH_DOT_YEAR = /^0\d\.(?:19|20)\d\d$/;

/** Headings, tickers and dates are looked at many times, so the kinds of up to this many texts are remembered. */
const MOST_REMEMBERED = 50_000;
const LONG_COLUMN = 1000;

function kindOfText(text: string): Kind {
  if (spell(text) && !MONTH_DOT_YEAR.test(text)) return "number";
  return meansNoValue(text) ? "gap" : readDate(text) ? "date" : "text";
}

/** A range of cells, with the questions that the search for its layout asks of them. */
export class Sheet {
  readonly rows: number;
  readonly columns: number;
  private readonly unpacked: (Value[] | undefined)[] = [];
  private readonly kinds = new Map<string, Kind>();

  constructor(
    readonly range: PackedRange,
    readonly exactBlanks = range.exactBlanks ?? false,
    /** Where each row is in the user's range, if this is a part of it. */
    private readonly origins?: readonly number[],
  ) {
    this.rows = range.rows;
    this.columns = range.columns;
  }

  /** The row's number in a message. */
  line(row: number): number {
    return (this.origins?.[row] ?? row) + 1;
  }

  /** A copy of some of the rows. */
  pick(rows: readonly number[]): Sheet {
    const numbers = new Float64Array(rows.length * this.columns);
    const others = new Map<number, Cell>();
    for (let column = 0, at = 0; column < this.columns; column++) {
      for (const row of rows) {
        const source = column * this.rows + row;
        numbers[at] = this.range.numbers[source];
        if (Number.isNaN(numbers[at]) && this.range.others.has(source)) others.set(at, this.range.others.get(source)!);
        at++;
      }
    }
    return new Sheet({ ...this.range, rows: rows.length, numbers, others }, this.exactBlanks, rows);
  }

  cell(row: number, column: number): Value {
    const cells = this.unpacked[column];
    return cells && row >= 0 && row < this.rows ? cells[row] : cellAt(this.range, row, column);
  }

  /** A whole column, for the labels that are gone through more than once. */
  cells(column: number): readonly Value[] {
    return (this.unpacked[column] ??= columnOf(this.range, column));
  }

  kind(row: number, column: number): Kind {
    const value = this.range.numbers[column * this.rows + row];
    if (Number.isFinite(value)) return value !== 0 || this.exactBlanks ? "number" : "zero";
    const cell = this.cell(row, column);
    if (typeof cell !== "string") return cell === null ? "blank" : "gap";
    if (readIsoDate(cell)) return "date";
    const known = this.kinds.get(cell);
    if (known) return known;
    const kind = kindOfText(cell);
    if (this.kinds.size < MOST_REMEMBERED) this.kinds.set(cell, kind);
    return kind;
  }

  /** The number in a cell, or NaN. Text is read with a guessed decimal mark, which will do for finding the layout. */
  number(row: number, column: number): number {
    const value = this.range.numbers[column * this.rows + row];
    if (Number.isFinite(value)) return value;
    const cell = this.cell(row, column);
    return typeof cell === "string" ? (readNumber(cell) ?? NaN) : NaN;
  }

  /** Empty for a blank, and for a 0 that may be one. */
  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    return cell === 0 && !this.exactBlanks ? "" : textOf(cell);
  }

  isEmpty(row: number, column: number): boolean {
    const kind = this.kind(row, column);
    return kind === "blank" || kind === "zero";
  }

  hasNumber(row: number, columns: readonly number[]): boolean {
    for (const column of columns) if (this.kind(row, column) === "number") return true;
    return false;
  }

  /** Up to `most` numbers down a column, from row `top` to just above `end`. */
  numbers(column: number, top: number, end: number, most: number): number[] {
    const found: number[] = [];
    for (let row = top; row < end && found.length < most; row++) {
      const kind = this.kind(row, column);
      if (kind === "number") found.push(this.number(row, column));
      // A long column of words holds tickers, which will be read again, so it is unpacked once.
      else if (kind === "text" && row === top + LONG_COLUMN) this.cells(column);
    }
    return found;
  }
}

export const share = <Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number =>
  items.length ? items.filter(test).length / items.length : 0;

export function sequence(start: number, end: number): number[] {
  const numbers = new Array<number>(Math.max(end - start, 0));
  for (let index = 0; index < numbers.length; index++) numbers[index] = start + index;
  return numbers;
}

/** Up to `most` whole numbers from `start` to just below `end`, evenly spread. */
export function spread(start: number, end: number, most: number): number[] {
  const count = Math.min(most, end - start);
  return sequence(0, count).map((index) => start + Math.floor((index * (end - start)) / count));
}
