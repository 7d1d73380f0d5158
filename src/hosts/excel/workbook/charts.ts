import type { Axis, Chart, Series } from "../../../workbook/content";
import { seriesColour } from "../../../workbook/looks";
import type { Area, Place } from "../../../workbook/workbook";
import { placed, rangeAt, type Runner } from "../requests";

/** Tells PortOpt's charts from the user's. Saved in workbooks, so it can never change. */
const PREFIX = "PortOpt ";
const TYPES = { bar: "ColumnClustered", line: "Line", scatter: "XYScatterLinesNoMarkers" } as const;

/** A chart, and its name in Excel. */
export type NamedChart = readonly [name: string, chart: Chart];

export const withName = (chart: Chart): NamedChart => [PREFIX + Math.random().toString(36).slice(2, 10), chart];

export async function addChart(run: Runner, place: Place, [name, chart]: NamedChart): Promise<void> {
  const { type, title, over, series } = chart;
  await run(async (context) => {
    const { charts } = context.workbook.worksheets.getItem(place.sheet);
    const native = charts.add(TYPES[type], rangeAt(context, placed(series[0].y, place)));
    const [frame, last] = [placed(over, place), { row: over.rows - 1, column: over.columns - 1, rows: 1, columns: 1 }];
    native.name = name;
    native.setPosition(rangeAt(context, { ...frame, rows: 1, columns: 1 }), rangeAt(context, placed(last, frame)));
    // Excel makes what series it likes of those cells, and perhaps none while they are being calculated.
    native.series.load("items/name");
    await context.sync();
    for (const guessed of [...native.series.items].reverse()) guessed.delete();
    series.forEach((one, index) => drawSeries(native.series.add(one.name), one, place, type, seriesColour(index)));
    native.title.text = title;
    native.title.format.font.size = 11;
    native.legend.visible = series.length > 1;
    if (series.length > 1) native.legend.position = "Bottom";
    drawAxis(native.axes.categoryAxis, chart.x);
    drawAxis(native.axes.valueAxis, chart.y);
  });
  if (!series.some(({ labels }) => labels)) return;
  // A point may not exist until its cell has been calculated, and the chart is still right without its labels.
  await run(async (context) => {
    const native = context.workbook.worksheets.getItem(place.sheet).charts.getItem(name);
    series.forEach(({ labels = [] }, index) => {
      const { points } = native.series.getItemAt(index);
      labels.forEach((label, at) => labelPoint(points.getItemAt(at), label));
    });
  }).catch(() => {});
}

function drawSeries(
  native: Excel.ChartSeries,
  { x, y, marks }: Series,
  place: Place,
  type: string,
  colour: string,
): void {
  native.setValues(rangeAt(native.context, placed(y, place)));
  native.setXAxisValues(rangeAt(native.context, placed(x, place)));
  if (type === "bar") {
    native.format.fill.setSolidColor(colour);
    native.invertIfNegative = false;
  } else if (marks) {
    native.format.line.lineStyle = "None";
    native.markerStyle = "Circle";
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
  return Excel.run(async (context) => {
    const [{ charts }, range] = [context.workbook.worksheets.getItem(area.sheet), rangeAt(context, area)];
    charts.load("items/name,items/top,items/left");
    range.load("top,left,height,width");
    await context.sync();
    // A point's grace, since a corner that was put on a cell's edge may have been rounded.
    const within = (offset: number, length: number): boolean => offset + 1 >= 0 && offset + 1 < length;
    return charts.items
      .filter(({ name }) => name.startsWith(PREFIX))
      .filter(({ top, left }) => within(top - range.top, range.height) && within(left - range.left, range.width))
      .map(({ name }) => name);
  });
}

/** Passes over any that are gone. */
export function deleteCharts(run: Runner, sheet: string, names: readonly string[]): Promise<void> {
  return run(async (context) => {
    const { charts } = context.workbook.worksheets.getItem(sheet);
    charts.load("items/name");
    await context.sync();
    for (const chart of charts.items.filter(({ name }) => names.includes(name))) chart.delete();
  });
}
