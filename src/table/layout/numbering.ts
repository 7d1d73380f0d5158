// Decides whether a column of numbers holds dates, row numbers or an asset.
import { calendarOf, direction, serials, spacing } from "../dates/calendar";
import { share, SHORT_TABLE } from "./sheet";

/** What the heading says of a column of numbers; "corner" is the empty heading beside named assets. */
export type Hint = "rows" | "maybe rows" | "corner" | "no header" | "asset";

/** A column's numbers, and what might show that they label the rows. */
interface Pattern {
  readonly values: readonly number[];
  readonly hint: Hint;
  /** Whether the column is to the left of every asset. */
  readonly leading: boolean;
  readonly whole: boolean;
  readonly distinct: boolean;
  /** Always rising, or always falling. */
  readonly ordered: boolean;
}

/** A column that rises or falls for this many rows in succession is taken not to be a price. */
const LONG_RUN = 20;

const isSuspected = ({ hint, leading, values }: Pattern): boolean =>
  hint === "corner" ? leading : hint === "maybe rows" && values.length >= SHORT_TABLE;

function areDates(pattern: Pattern): boolean {
  const { values, hint, leading, whole, ordered } = pattern;
  const calendar = calendarOf(values);
  if (!calendar) return false;
  if (hint === "rows" || (isSuspected(pattern) && ordered)) return true;
  const count = values.length;
  const areSerials = calendar === serials;
  const withinDays = areSerials && Math.abs(values[count - 1] - values[0]) < count / 2;
  if (leading && ordered && count >= LONG_RUN && areSerials && (whole || withinDays)) return true;
  const atOneTime = whole || !areSerials || values.every((value) => Math.abs((value - values[0]) % 1) < 1e-6);
  return atOneTime && count >= (ordered && whole ? 3 : 12) && spacing(values.map(calendar)).regular;
}

function areRowNumbers(pattern: Pattern): boolean {
  const { values, hint, leading, whole, distinct, ordered } = pattern;
  const count = values.length;
  const least = Math.min(...values);
  if (hint === "rows") return (whole && least >= 0) || (ordered && count >= SHORT_TABLE);
  if (hint === "maybe rows" && ordered && count >= LONG_RUN) return true;
  if (!whole || least < 0) return false;
  if (isSuspected(pattern) && (ordered || (hint === "corner" && distinct))) return true;
  if (!ordered || share(values.slice(1), (value, before) => Math.abs(value - values[before]) === 1) < 0.8) return false;
  if (!leading) return least <= 2 && count >= LONG_RUN;
  return count >= LONG_RUN || (least <= 2 && (hint !== "asset" || count >= SHORT_TABLE));
}

export function axisOf(values: readonly number[], hint: Hint, leading: boolean): "dates" | "counter" | undefined {
  const distinct = new Set(values).size === values.length;
  const [whole, ordered] = [share(values, Number.isInteger) >= 0.9, distinct && direction(values) !== 0];
  const pattern = { values, hint, leading, whole, distinct, ordered };
  return areDates(pattern) ? "dates" : areRowNumbers(pattern) ? "counter" : undefined;
}
