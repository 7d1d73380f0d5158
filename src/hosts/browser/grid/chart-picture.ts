import { numfmt } from "@univerjs/presets";
import { Chart as Plot, registerables, type ChartConfiguration, type Plugin } from "chart.js";
import type { Cell } from "../../../cells/cells";
import type { Axis, Chart } from "../../../workbook/content";
import { seriesColour } from "../../../workbook/looks";

Plot.register(...registerables);

const [PAPER, INK, RULE] = ["#FFFFFF", "#404040", "#D9D9D9"];
const FONT = { size: 11 };
/** Sharp on dense screens, and when the sheet is zoomed. */
const PIXEL_RATIO = 2;

/** The values of a series' cells. */
export type Points = Readonly<Record<"x" | "y", readonly Cell[]>>;

const numberIn = (cell: Cell): number => (typeof cell === "number" ? cell : NaN);
const shown = (cell: Cell, axis?: Axis): string =>
  typeof cell === "string"
    ? cell
    : typeof cell === "number"
      ? numfmt.format(axis?.numberFormat ?? "General", cell)
      : "";

/** A white card, as in a file, and the text beside the marks. */
const decoration = ({ series }: Chart): Plugin => ({
  id: "decoration",
  beforeDraw({ ctx, width, height }) {
    Object.assign(ctx, { fillStyle: PAPER, strokeStyle: RULE });
    ctx.fillRect(0, 0, width, height);
    ctx.strokeRect(0.5, 0.5, width - 1, height - 1);
  },
  afterDatasetsDraw(plot) {
    Object.assign(plot.ctx, { fillStyle: INK, font: `${FONT.size}px sans-serif`, textBaseline: "middle" });
    series.forEach(({ labels = [] }, index) =>
      plot.getDatasetMeta(index).data.forEach(({ x, y }, at) => {
        const label = labels[at] ?? "";
        plot.ctx.fillText(label, Math.min(x + 7, plot.width - plot.ctx.measureText(label).width - 2), y);
      }),
    );
  },
});

function configuration(chart: Chart, points: readonly Points[]): ChartConfiguration {
  const { type, title, series } = chart;
  const scale = (axis: Axis | undefined, numeric: boolean, lined: boolean): object => ({
    title: { display: Boolean(axis?.title), text: axis?.title, color: INK, font: FONT },
    min: axis?.minimum,
    grid: { display: lined, color: RULE },
    ticks: {
      color: INK,
      font: FONT,
      ...(numeric && { callback: (value: number) => shown(value, axis) }),
      ...(type === "bar" && !numeric ? { autoSkip: false } : { maxTicksLimit: numeric ? 7 : 4, maxRotation: 0 }),
    },
  });
  const datasets = series.map(({ name, marks }, index) => {
    const { x, y } = points[index];
    return {
      label: name,
      data: y.map((cell, at) => (type === "scatter" ? { x: numberIn(x[at]), y: numberIn(cell) } : numberIn(cell))),
      backgroundColor: seriesColour(index),
      borderColor: seriesColour(index),
      borderWidth: type === "bar" ? 0 : 2,
      pointRadius: marks ? 3.5 : 0,
      showLine: !marks,
    };
  });
  return {
    type,
    data: { labels: type === "scatter" ? [] : points[0].x.map((cell) => shown(cell, chart.x)), datasets },
    options: {
      responsive: false,
      animation: false,
      events: [],
      devicePixelRatio: PIXEL_RATIO,
      layout: { padding: { left: 8, right: 16, bottom: 6 } },
      scales: { x: scale(chart.x, type === "scatter", false), y: scale(chart.y, true, true) },
      plugins: {
        title: { display: true, text: title, color: INK },
        legend: { display: series.length > 1, position: "bottom", labels: { color: INK, font: FONT, boxWidth: 11 } },
      },
    },
    plugins: [decoration(chart)],
  };
}

/** A still picture of a chart. The size is in pixels. */
export function chartPicture(
  chart: Chart,
  points: readonly Points[],
  width: number,
  height: number,
): HTMLCanvasElement {
  const canvas = (scale: number): HTMLCanvasElement =>
    Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  const [plot, picture] = [new Plot(canvas(1), configuration(chart, points)), canvas(PIXEL_RATIO)];
  // Chart.js holds on to a chart until it is destroyed, which wipes its canvas.
  picture.getContext("2d")!.drawImage(plot.canvas, 0, 0);
  plot.destroy();
  return picture;
}
