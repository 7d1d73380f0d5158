import type { Axis, Chart, Series } from "../../../workbook/content";
import { seriesColour } from "../../../workbook/looks";
import type { Area, Place } from "../../../workbook/workbook";
import { ask } from "../queue";
import { keyOf, placed, rangeAt, readOnce } from "../requests";
import { once, type Formatting } from "./change";

/** Tells PortOpt's charts from the user's. Saved in workbooks, so it can never change. */
const PREFIX = "PortOpt ";
const TYPES = { bar: "ColumnClustered", line: "Line", scatter: "XYScatterLinesNoMarkers" } as const;

/** A chart, and its name in Excel. */
export type NamedChart = readonly [name: string, chart: Chart];

export const withName = (chart: Chart): NamedChart => [PREFIX + Math.random().toString(36).slice(2, 10), chart];

/** The chart with its data, and then its looks in parts, so that a refusal of one part leaves the others. */
export function addChart(place: Place, named: NamedChart): Formatting[] {
  const [name, { type, title, series, x, y }] = named;
  const looks: ((native: Excel.Chart) => void)[] = [
    (native) => {
      native.title.text = title;
      native.title.format.font.size = 11;
    },
    (native) => {
      native.legend.visible = series.length > 1;
      if (series.length > 1) native.legend.position = "Bottom";
    },
    (native) => drawAxis(native.axes.categoryAxis, x),
    (native) => drawAxis(native.axes.valueAxis, y),
    ...series.map(
      (one, index) => (native: Excel.Chart) =>
        paintSeries(native.series.getItemAt(index), one, type, seriesColour(index)),
    ),
    // Last, since a point may not exist until its cell has been calculated.
    (native) =>
      series.forEach(({ labels = [] }, index) =>
        labels.forEach((label, at) => label && labelPoint(native.series.getItemAt(index).points.getItemAt(at), label)),
      ),
  ];
  return [
    once((context) => plot(context, place, named)),
    ...looks.map(
      (look): Formatting =>
        ({ workbook }) =>
          look(workbook.worksheets.getItem(place.sheet).charts.getItem(name)),
    ),
  ];
}

async function plot(
  context: Excel.RequestContext,
  place: Place,
  [name, { type, over, series }]: NamedChart,
): Promise<void> {
  const { charts } = context.workbook.worksheets.getItem(place.sheet);
  const [frame, last] = [placed(over, place), { row: over.rows - 1, column: over.columns - 1, rows: 1, columns: 1 }];
  try {
    const native = charts.add(TYPES[type], rangeAt(context, placed(series[0].y, place)));
    native.name = name;
    native.setPosition(rangeAt(context, { ...frame, rows: 1, columns: 1 }), rangeAt(context, placed(last, frame)));
    // Excel makes what series it likes of those cells, and perhaps none while they are being calculated.
    native.series.load("items/name");
    await context.sync();
    for (const guessed of [...native.series.items].reverse()) guessed.delete();
    for (const one of series) {
      const added = native.series.add(one.name);
      added.setValues(rangeAt(context, placed(one.y, place)));
      added.setXAxisValues(rangeAt(context, placed(one.x, place)));
    }
    await context.sync();
  } catch (error) {
    // A chart of the wrong cells is worse than none.
    await deleteCharts(context, place.sheet, [name]);
    throw error;
  }
}

function paintSeries(native: Excel.ChartSeries, { marks }: Series, type: string, colour: string): void {
  if (type === "bar") {
    native.format.fill.setSolidColor(colour);
    native.invertIfNegative = false;
  } else if (marks) {
    // The line is hidden after the marks are set, so that a series whose marks are refused can still be seen.
    native.markerStyle = "Circle";
    native.format.line.lineStyle = "None";
    native.markerBackgroundColor = native.markerForegroundColor = colour;
  } else {
    native.format.line.color = colour;
  }
}

function labelPoint(point: Excel.ChartPoint, label: string): void {
  point.hasDataLabel = true;
  point.dataLabel.text = label;
  point.dataLabel.position = "Right";
}

function drawAxis(native: Excel.ChartAxis, { title, minimum, numberFormat }: Axis = {}): void {
  // At the edge, clear of negative values.
  native.tickLabelPosition = "Low";
  if (title) native.title.text = title;
  if (minimum !== undefined) native.minimum = minimum;
  if (numberFormat) native.numberFormat = numberFormat;
}

/** The names of PortOpt's charts whose top left corner lies in the area. */
export function chartsIn(area: Area): Promise<string[]> {
  return ask({
    key: `charts ${keyOf(area)}`,
    prepare(context) {
      const charts = context.workbook.worksheets.getItem(area.sheet).charts.load("items/name,items/top,items/left");
      const range = readOnce(context, area).load("top,left,height,width");
      // A point's grace, since a corner that was put on a cell's edge may have been rounded.
      const within = (offset: number, length: number): boolean => offset + 1 >= 0 && offset + 1 < length;
      return () =>
        charts.items
          .filter(({ name }) => name.startsWith(PREFIX))
          .filter(({ top, left }) => within(top - range.top, range.height) && within(left - range.left, range.width))
          .map(({ name }) => name);
    },
  });
}

/** Passes over any that are gone. */
export async function deleteCharts(
  context: Excel.RequestContext,
  sheet: string,
  names: readonly string[],
): Promise<void> {
  if (names.length === 0) return;
  const { charts } = context.workbook.worksheets.getItem(sheet);
  charts.load("items/name");
  await context.sync();
  for (const chart of charts.items.filter(({ name }) => names.includes(name))) chart.delete();
  await context.sync();
}
