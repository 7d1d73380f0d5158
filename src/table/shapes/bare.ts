// Reads a matrix passed by a program. It has no layout to find: every row is data, every column is an asset, and no
// zero is a blank.
import { badData, badInput } from "../../cells/cell-error";
import { generalMessages } from "../../cells/messages";
import { textOf, type Value } from "../../cells/range";
import { brief, counted, say } from "../../cells/say";
import type { Axis } from "../dates/order";
import { readDates } from "../dates/readings";
import { sequence, type Sheet } from "../layout/sheet";
import { layoutMessages, selectionMessages } from "../messages";
import type { Panel } from "./panel";

function axisOf(labels: readonly Value[], rows: number): Axis {
  if (labels.length !== rows)
    throw badInput(
      "dates",
      say(selectionMessages.dateCount, { count: counted(labels.length, "date"), rows: counted(rows, "row") }),
    );
  const dating = readDates(labels, 0);
  const unread = dating ? dating.dates.findIndex(Number.isNaN) : 0;
  if (unread >= 0)
    throw badInput("dates", say(layoutMessages.notADate, { row: unread + 1, text: brief(textOf(labels[unread])) }));
  return { kind: "dates", title: "Date", labels, dating };
}

export function readBare(sheet: Sheet, names: readonly string[], dates?: readonly Value[]): Panel {
  if (sheet.rows * sheet.columns === 0) throw badData(layoutMessages.noData);
  if (names.length && names.length !== sheet.columns) {
    const counts = { count: counted(names.length, "name"), assets: counted(sheet.columns, "asset") };
    throw badInput("names", say(generalMessages.assetCount, { field: "names", ...counts }));
  }
  const rows = sequence(0, sheet.rows);
  const series = sequence(0, sheet.columns).map((column) => ({
    name: String(names[column] ?? `Asset ${column + 1}`),
    sheet,
    column,
    rows,
  }));
  const axis = dates && axisOf(dates, sheet.rows);
  return { series, count: rows.length, axis, hasHeader: false, unused: [], grid: { sheet, rows, top: 0 } };
}
