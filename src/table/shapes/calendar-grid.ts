// A fact sheet's grid, with years one way and months or quarters the other. It holds one asset, not twelve.
import { badData } from "../../cells/cell-error";
import { years } from "../dates/calendar";
import { numberIn } from "../dates/readings";
import type { Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { monthNamed } from "../layout/titles";
import { shapeMessages } from "../messages";

const MOST_ROWS = 30;

/** Whether the labels count through the months or the quarters, by name or by number, with a total or two beside. */
function arePartsOfYear(labels: readonly string[]): boolean {
  const partOf = (text: string): number => monthNamed(text) || Number(/^[mqt]?(\d\d?)[月월qt]?$/i.exec(text)?.[1]);
  const parts = labels.map(partOf).filter((part) => part > 0);
  const isQuarterly = parts.length === 4 && labels.some((text) => /^(?:q1|1q)$/i.test(text));
  const follow = parts.every((part, at) => at === 0 || part === (parts[at - 1] % 12) + 1);
  const isNamed = parts.length >= 6 && labels.some(monthNamed);
  return (
    (follow && (isQuarterly || isNamed || parts.length === 12)) ||
    /j f m a m j j a s o n d|i ii iii iv v vi vii viii ix x xi xii/i.test(labels.join(" "))
  );
}

const areYears = (labels: readonly string[]): boolean =>
  share(labels.filter(Boolean), (text) => !Number.isNaN(years(numberIn(text)))) >= 0.3;

export function refuseCalendarGrid({ sheet, header, columns, assets, top, end }: Frame): void {
  if (header.names === undefined || (assets.length > 16 && end - top > 16)) return;
  const across = assets.map(({ title }) => title);
  const rows = sequence(top, Math.min(end, top + MOST_ROWS));
  const downs = columns.slice(0, assets[0].index + 1).map(
    ({ index }) =>
      () =>
        rows.map((row) => sheet.text(row, index)),
  );
  const isGrid =
    (across.length <= 16 && arePartsOfYear(across) && downs.some((down) => areYears(down()))) ||
    (areYears(across) && end - top <= 16 && downs.some((down) => arePartsOfYear(down())));
  if (isGrid) throw badData(shapeMessages.calendarGrid);
}
