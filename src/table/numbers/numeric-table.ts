import { badData } from "../../cells/cell-error";
import { otherCell, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import { takeArray } from "../../cells/spare";
import type { DecimalMark } from "../../cells/text/number";
import { spacing } from "../dates/calendar";
import type { Order } from "../dates/order";
import type { Findings } from "../findings";
import { layoutMessages } from "../messages";
import { ABSENT, rowName, type Panel } from "../shapes/panel";
import type { Period } from "../types";
import { profile, type Profile } from "./profile";

/** A panel's numbers, oldest first, as the sheet has them: NaN marks a gap, and no unit is converted yet. */
export class NumericTable {
  readonly notes: string[];
  readonly warnings: string[];
  names: readonly string[];
  readonly count: number;
  readonly values: Float64Array;
  profiles: Profile[] = [];
  /** Oldest first. */
  readonly dates?: Float64Array;
  readonly period?: Period;
  /** The first number in each asset that stood for a missing value. */
  readonly codes = new Map<number, { readonly step: number; readonly value: number }>();
  /** The decimal mark that the table's text proves. */
  mark?: DecimalMark;

  /** `spare` is memory that may be overwritten, though it holds the panel's cells. That saves a copy of the matrix. */
  constructor(
    public panel: Panel,
    readonly order: Order,
    findings: Findings,
    spare?: Float64Array,
  ) {
    const { series, grid } = panel;
    const { dates, oldestFirst } = order;
    [this.notes, this.warnings] = [findings.notes, findings.warnings];
    this.names = series.map(({ name }) => name);
    this.count = oldestFirst?.length ?? panel.count;
    this.dates = dates && oldestFirst ? new Float64Array(oldestFirst.map((position) => dates[position])) : dates;
    this.period = this.dates && spacing(this.dates).period;
    const size = series.length * this.count;
    const canOverwrite = series.every(
      ({ sheet, rows, column }, at) =>
        sheet.range.numbers === spare && rows === grid?.rows && (at === 0 || column > series[at - 1].column),
    );
    this.values = canOverwrite && 2 * size > spare!.length ? spare!.subarray(0, size) : takeArray(size);
    this.gather();
  }

  column(asset: number): Float64Array {
    return this.values.subarray(asset * this.count, (asset + 1) * this.count);
  }

  /** The place among the rows as listed of the row that is `step` from the oldest. */
  position(step: number): number {
    return this.order.oldestFirst?.[step] ?? step;
  }

  /** What a cell holds that is no number. */
  otherCell(asset: number, step: number): Exclude<Value, number> {
    const { sheet, column, rows } = this.panel.series[asset];
    const row = rows[this.position(step)];
    return row === ABSENT ? null : otherCell(sheet.range, column * sheet.rows + row);
  }

  /** Whether every zero of the asset is a real one. */
  hasExactBlanks(asset: number): boolean {
    return this.panel.series[asset].sheet.exactBlanks;
  }

  rowName(step: number, asset = 0): string {
    return rowName(this.panel, this.position(step), this.panel.series[asset]);
  }

  /** The placeholders that name a cell in a message. */
  place(asset: number, step: number): { asset: string; row: string; value: number } {
    return { asset: brief(this.names[asset]), row: this.rowName(step, asset), value: this.column(asset)[step] };
  }

  /** Leaves only these columns. Each has `rows` values by now, which is fewer than `count` if rows were merged. */
  keepColumns(kept: readonly number[], rows: number): void {
    kept.forEach((column, at) => this.values.copyWithin(at * rows, column * rows, (column + 1) * rows));
    const pick = <Item>(items: readonly Item[]): Item[] => kept.map((column) => items[column]);
    [this.names, this.profiles] = [pick(this.names), pick(this.profiles)];
    this.panel = { ...this.panel, series: pick(this.panel.series) };
  }

  private gather(): void {
    const { count, order, panel } = this;
    const { oldestFirst } = order;
    let buffer: Float64Array | undefined;
    panel.series.forEach(({ sheet, column: index, rows }, asset) => {
      const { numbers } = sheet.range;
      const first = index * sheet.rows;
      const column = this.column(asset);
      if (!oldestFirst && rows === panel.grid?.rows && rows[count - 1] - rows[0] === count - 1)
        column.set(numbers.subarray(first + rows[0], first + rows[0] + count));
      else {
        buffer ??= new Float64Array(count);
        for (let step = 0; step < count; step++) {
          const row = rows[oldestFirst ? oldestFirst[step] : step];
          buffer[step] = row === ABSENT ? NaN : numbers[first + row];
        }
        column.set(buffer);
      }
      this.profiles.push(profile(column));
    });
  }
}

/** Closes up, in place, columns of `count` values to those at the `kept` indices. */
export function keepRows(values: Float64Array, columns: number, count: number, kept: readonly number[]): void {
  for (let column = 0, at = 0; column < columns; column++) {
    for (const index of kept) values[at++] = values[column * count + index];
  }
}

/** A row pasted twice would count twice. */
export function refuseCopiedRow(numeric: NumericTable): void {
  const { repeat, oldestFirst } = numeric.order;
  if (!repeat) return;
  const [first, second] = repeat.map((position) => oldestFirst?.indexOf(position) ?? position);
  if (numeric.names.every((_, asset) => Object.is(numeric.column(asset)[first], numeric.column(asset)[second])))
    throw badData(say(layoutMessages.repeatedDate, { row: numeric.rowName(second), other: numeric.rowName(first) }));
}
