import { badData } from "../cells/cell-error";
import type { Argument, PackedRange } from "../cells/cells";
import { layoutMessages } from "./messages";
import { brief, say } from "../cells/say";
import { columnOf, textOf, toRange, type Value } from "../cells/range";
import { takeArray } from "../cells/spare";
import { isoDate } from "../cells/text/date";
import type { DecimalMark } from "../cells/text/number";
import { serials } from "./calendar";
import type { Layout } from "./layout";
import { findOrder, readLabels, type Order } from "./order";
import { profile, type Profile } from "./profile";

/** The assets' numbers, oldest first, as the sheet has them: NaN marks a gap, and no unit is converted yet. */
export class Listing {
  readonly notes: string[] = [];
  readonly layout: Layout;
  readonly order: Order;
  /** As listed. */
  readonly labels?: readonly Value[];
  /** The table's own column of probabilities, whole. */
  readonly probabilityCells?: readonly Value[];
  readonly count: number;
  readonly values: Float64Array;
  readonly profiles: Profile[] = [];
  /** The decimal mark that the table's text proves. */
  mark?: DecimalMark;

  constructor(data: Argument, locate: (range: PackedRange, notes: string[]) => Layout) {
    const range = toRange(data, "returns", takeArray);
    this.layout = locate(range, this.notes);
    const { assets, columns, rows } = this.layout;
    this.count = rows.length;
    this.labels = readLabels(this.layout);
    this.order = findOrder(this.layout, this.labels, (position) => this.listedName(position));
    const probabilities = columns.find(({ role }) => role === "probabilities");
    this.probabilityCells = probabilities && columnOf(range, probabilities.index);
    // A range packed here is overwritten, which saves a copy of the matrix; the caller's own is never touched.
    const size = assets.length * rows.length;
    const reusable = range !== data && 2 * size > range.numbers.length;
    this.values = reusable ? range.numbers.subarray(0, size) : takeArray(size);
    this.gather(range.numbers, range.rows);
    this.checkUndated();
    this.noteOrder();
  }

  get names(): readonly string[] {
    return this.layout.names;
  }

  column(asset: number): Float64Array {
    return this.values.subarray(asset * this.count, (asset + 1) * this.count);
  }

  /** The place among the rows as listed of the row that is `step` from the oldest. */
  position(step: number): number {
    return this.order.oldestFirst?.[step] ?? step;
  }

  /** The position of a cell in the range, which is its key in `others`. */
  source(asset: number, step: number): number {
    return this.layout.assets[asset] * this.layout.sheet.rows + this.layout.rows[this.position(step)];
  }

  rowName(step: number): string {
    return this.listedName(this.position(step));
  }

  /** The placeholders that name a cell in a message. */
  place(asset: number, step: number): { asset: string; row: string; value: number } {
    return { asset: brief(this.names[asset]), row: this.rowName(step), value: this.column(asset)[step] };
  }

  private listedName(position: number): string {
    const label = this.labels?.[position] ?? null;
    const isSerial = this.layout.label?.role === "dates" && typeof label === "number" && serials(label);
    const text = isSerial ? isoDate(label) : brief(textOf(label));
    return `row ${this.layout.rows[position] + 1}${text && this.layout.label?.role !== "counter" ? ` (${text})` : ""}`;
  }

  private gather(numbers: Float64Array, stride: number): void {
    const { assets, rows } = this.layout;
    const inOnePiece = !this.order.oldestFirst && rows[this.count - 1] - rows[0] === this.count - 1;
    const sources = inOnePiece ? [] : (this.order.oldestFirst?.map((position) => rows[position]) ?? rows);
    const spare = new Float64Array(sources.length);
    assets.forEach((index, asset) => {
      const start = index * stride;
      for (let step = 0; step < sources.length; step++) spare[step] = numbers[start + sources[step]];
      const column = this.column(asset);
      column.set(inOnePiece ? numbers.subarray(start + rows[0], start + rows[0] + this.count) : spare);
      this.profiles.push(profile(column));
    });
  }

  /** A number that is no date, among dates, starts another table: years below months, say. */
  private checkUndated(): void {
    const position = this.order.dates?.findIndex(Number.isNaN) ?? -1;
    if (position < 0) return;
    const { rows, label } = this.layout;
    const isNumber = (at: number): boolean => Number.isNaN(this.order.dates![at]) && Number(this.labels![at]) > 0;
    const stray = label?.role === "dates" ? rows.findIndex((_, at) => isNumber(at)) : -1;
    if (stray >= 0)
      throw badData(say(layoutMessages.notADate, { row: rows[stray] + 1, text: brief(textOf(this.labels![stray])) }));
    this.notes.push(`Found no date in ${this.listedName(position)}, and left it in its place.`);
  }

  private noteOrder(): void {
    const { oldestFirst, newestFirst, repeat, doubt } = this.order;
    if (newestFirst) this.notes.push("The rows run newest first, and were reversed.");
    else if (oldestFirst) this.notes.push("The rows were out of order, and were sorted by date.");
    if (repeat) this.notes.push(`The date of ${this.listedName(repeat[1])} is repeated.`);
    else if (doubt) this.notes.push("The dates are in no clear order, so the rows were taken as listed.");
  }
}

/** A row pasted twice would count twice. */
export function refuseCopiedRow(listing: Listing): void {
  const { repeat, oldestFirst } = listing.order;
  if (!repeat) return;
  const [first, second] = repeat.map((position) => oldestFirst?.indexOf(position) ?? position);
  if (listing.names.every((_, asset) => Object.is(listing.column(asset)[first], listing.column(asset)[second])))
    throw badData(say(layoutMessages.repeatedDate, { row: listing.rowName(second), other: listing.rowName(first) }));
}
