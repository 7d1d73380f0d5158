// What every shape is turned into: named series on one axis, as references to the cells that hold them.
import { textOf } from "../../cells/range";
import { brief } from "../../cells/say";
import { isoDate } from "../../cells/text/date";
import { earlySerials } from "../dates/calendar";
import type { Axis } from "../dates/order";
import type { Sheet } from "../layout/sheet";

export interface Series {
  readonly name: string;
  readonly sheet: Sheet;
  readonly column: number;
  /** Its row at each position on the axis, or ABSENT. */
  readonly rows: readonly number[];
}

export const ABSENT = -1;

export interface Panel {
  readonly series: readonly Series[];
  /** How many positions the axis has. */
  readonly count: number;
  readonly axis?: Axis;
  readonly hasHeader: boolean;
  /** The headings of the columns that became no series. */
  readonly unused: readonly string[];
  /** Where the series share their rows, as the columns of a plain table do. */
  readonly grid?: {
    readonly sheet: Sheet;
    readonly rows: readonly number[];
    /** The first row below the headings. */
    readonly top: number;
    /** The column of probabilities. */
    readonly probabilities?: number;
  };
  /** Where only some positions are left: the panel as it was read, and the position there of each. */
  readonly whole?: { readonly panel: Panel; readonly positions: readonly number[] };
}

/** Whether the series has only the name that the reader gave it. */
export const isUnnamed = ({ name }: Series): boolean => /^Asset \d+$/.test(name);

export const numberAt = ({ sheet, column, rows }: Series, position: number): number =>
  rows[position] === ABSENT ? NaN : sheet.number(rows[position], column);

/** The panel with only these positions. */
export function pickPositions(panel: Panel, positions: readonly number[]): Panel {
  if (positions.length === panel.count) return panel;
  const { series, axis, grid, whole } = panel;
  const pick = <Item>(items: ArrayLike<Item>): Item[] => positions.map((position) => items[position]);
  const rows = grid && pick(grid.rows);
  const dating = axis?.dating && { ...axis.dating, dates: Float64Array.from(pick(axis.dating.dates)) };
  return {
    ...panel,
    series: series.map((one) => ({ ...one, rows: one.rows === grid?.rows ? rows! : pick(one.rows) })),
    count: positions.length,
    axis: axis && { ...axis, labels: pick(axis.labels), dating },
    grid: grid && { ...grid, rows: rows! },
    whole: whole ? { ...whole, positions: pick(whole.positions) } : { panel, positions },
  };
}

/** "row 42 (2020-10-07)", in the rows of the given series or else the first. */
export function rowName({ axis, series }: Panel, position: number, { sheet, rows } = series[0]): string {
  const label = axis && axis.kind !== "counter" ? axis.labels[position] : null;
  const date = typeof label === "number" && earlySerials(label) && axis?.dating?.dates[position];
  const text = date ? isoDate(date) : brief(textOf(label));
  if (rows[position] === ABSENT) return text ? `the row for ${text}` : `row ${position + 1} of the data`;
  return `row ${sheet.line(rows[position])}${text && ` (${text})`}`;
}
