// A plain table whose columns fill different rows, as when series with their own closing times were merged.
import type { Findings } from "../findings";
import { sequence, share, spread } from "../layout/sheet";
import { joinByDate, type Dated } from "./join";
import { ABSENT, type Panel, type Series } from "./panel";

type Columns = Pick<Panel, "series" | "count" | "axis" | "grid">;

const SAMPLE = 12;

/** Whether more dates fall on one day with another than a few slips would explain. */
const sharesDays = (dates: ArrayLike<number>): boolean =>
  new Set(Array.from(dates, Math.floor)).size < 0.98 * dates.length - 1;

function hasValue({ sheet, rows, column }: Series, position: number): boolean {
  const kind = rows[position] === ABSENT ? "blank" : sheet.kind(rows[position], column);
  return kind === "number" || kind === "text";
}

/** Joins the rows of one day, where each exchange has a row of its own at its closing hour. */
export function joinInterleaved(table: Columns, findings: Findings): Columns {
  const { series, count, axis, grid } = table;
  const dates = axis?.kind === "dates" && axis.dating?.isFirm ? axis.dating.dates : undefined;
  if (!dates || dates.some(Number.isNaN)) return table;
  const sample = spread(1, count, SAMPLE);
  // Two rows running are sampled, since a column may fill every other row.
  const isSparse = (one: Series): boolean => share(sample, (at) => hasValue(one, at) && hasValue(one, at - 1)) < 0.5;
  if (!series.some(isSparse) || grid?.probabilities !== undefined || !sharesDays(dates)) return table;
  const all = series.map((one): Dated => {
    const filled = sequence(0, count).filter((position) => hasValue(one, position));
    const pick = <Item>(items: ArrayLike<Item>): Item[] => filled.map((position) => items[position]);
    return { ...one, rows: pick(one.rows), dates: pick(dates), labels: pick(axis!.labels) };
  });
  if (all.some((one) => sharesDays(one.dates))) return table;
  const result = joinByDate(all, axis!.title, findings);
  findings.notes.push(
    `Joined the rows of each day, which hold different assets: ${count} rows became ${result.count}.`,
  );
  return result;
}
