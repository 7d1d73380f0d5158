import {
  BarController,
  BarElement,
  Chart,
  type ChartDataset,
  type ChartOptions,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  type Plugin,
  PointElement,
} from "chart.js";
import { createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";

Chart.register(BarController, BarElement, Filler, LinearScale, LineController, LineElement, PointElement);

/** Changes whenever the colours do, so that the charts are drawn again. */
export const Palette = createContext("");

const COLOURS = ["background", "text", "quiet", "line", "brand", "loss", "second"] as const;
export type Colours = Record<(typeof COLOURS)[number], string>;

export interface Axis {
  readonly title?: string;
  readonly format: (value: number) => string;
  readonly min?: number;
  readonly max?: number;
  /** The distance between ticks, where not any will do. */
  readonly step?: number;
  /** In pixels, so that charts line up. */
  readonly width?: number;
}

interface PlotProps {
  readonly type: "line" | "bar";
  /** What a screen reader says of it. */
  readonly label: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly datasets: (colours: Colours) => ChartDataset[];
  /** It is drawn again only when one of these changes. */
  readonly shows: readonly unknown[];
  /** In pixels. */
  readonly height: number;
  /** Called with the position on the axes, on a click or a drag. */
  readonly onPick?: (x: number, y: number) => void;
}

function optionsFor({ x, y }: PlotProps, colours: Colours, family: string): ChartOptions {
  const font = { family, size: 11 };
  const scale = ({ title, format, min, max, step, width }: Axis, lined: boolean): object => ({
    type: "linear",
    min,
    max,
    offset: false,
    afterFit: (axis: { width: number }) => void (width && (axis.width = width)),
    title: { display: Boolean(title), text: title, color: colours.quiet, font, padding: 2 },
    ticks: {
      color: colours.quiet,
      font,
      maxTicksLimit: lined ? 6 : 8,
      maxRotation: 0,
      includeBounds: false,
      stepSize: step,
      callback: format,
    },
    grid: { color: colours.line, offset: false, drawOnChartArea: lined, tickLength: 4 },
    border: { color: colours.line, display: !lined },
  });
  return {
    animation: false,
    maintainAspectRatio: false,
    events: [],
    // A host that draws charts of its own may have registered these for every chart.
    plugins: { legend: { display: false }, tooltip: { enabled: false } },
    layout: { padding: { top: 8, right: 8 } },
    scales: { x: scale(x, false), y: scale(y, true) },
  };
}

/** Writes each point's `name` beside it, wherever that covers no other name or point. Earlier datasets choose first. */
const pointNames: Plugin = {
  id: "pointNames",
  afterDatasetsDraw(chart) {
    const { ctx, chartArea } = chart;
    const points = chart.data.datasets.flatMap(({ data }, index) =>
      chart.getDatasetMeta(index).data.map(({ x, y }, at) => ({ x, y, name: (data[at] as { name?: string }).name })),
    );
    const taken = points.map(({ x, y }) => ({ left: x - 4, right: x + 4, y }));
    const style = getComputedStyle(chart.canvas);
    Object.assign(ctx, { font: `11px ${style.fontFamily}`, fillStyle: style.color, textBaseline: "middle" });
    for (const { name, x, y } of points) {
      if (!name) continue;
      const { width } = ctx.measureText(name);
      const spots = [
        [x + 8, y],
        [x - 8 - width, y],
        [x - width / 2, y + 13],
        [x - width / 2, y - 13],
        [x - width, y + 13],
        [x - width, y - 13],
      ];
      const free = spots
        .map(([left, y]) => ({ left, right: left + width, y }))
        .filter(({ left, right, y }) => left >= chartArea.left && right <= chart.width && y > 5 && y < chartArea.bottom)
        .find((spot) =>
          taken.every(({ left, right, y }) => right < spot.left || left > spot.right || Math.abs(y - spot.y) > 10),
        );
      if (!free) continue;
      ctx.fillText(name, free.left, free.y);
      taken.push(free);
    }
  },
};

export function Plot(props: PlotProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart | undefined>(undefined);
  const palette = useContext(Palette);

  useLayoutEffect(() => () => chart.current?.destroy(), []);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const style = getComputedStyle(canvas.current);
    const colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Colours;
    chart.current ??= new Chart(canvas.current, { type: props.type, data: { datasets: [] }, plugins: [pointNames] });
    chart.current.data.datasets = props.datasets(colours);
    chart.current.options = optionsFor(props, colours, style.fontFamily);
    chart.current.update();
  }, [palette, ...props.shows]);

  function pick(event: PointerEvent): void {
    const scales = event.buttons === 1 ? chart.current?.scales : undefined;
    if (scales) props.onPick?.(scales.x.getValueForPixel(event.offsetX)!, scales.y.getValueForPixel(event.offsetY)!);
  }
  return (
    <div class={props.onPick ? "plot pickable" : "plot"} style={{ height: `${props.height}px` }}>
      <canvas ref={canvas} role="img" aria-label={props.label} onPointerDown={pick} onPointerMove={pick} />
    </div>
  );
}

/** Series are told apart by these, in order. Each stands out from both themes' backgrounds. */
const SERIES = ["#2f7fd1", "#e08a1e", "#2e9a6b", "#a06cc9", "#d1574d", "#3aa8b8", "#a68b4b", "#8a8f98"];
export const MOST_SERIES = SERIES.length;
export const seriesColour = (index: number): string => SERIES[index % SERIES.length];

export function Legend({ names }: { readonly names: readonly string[] }): VNode {
  return (
    <ul class="legend swatches">
      {names.map((name, at) => (
        <li key={at} style={{ "--swatch": seriesColour(at) }}>
          {name}
        </li>
      ))}
    </ul>
  );
}

/** Marks with no line between them. */
export const dotsOf = (data: object[], style: object): ChartDataset =>
  ({ data, showLine: false, clip: false, ...style }) as ChartDataset;

/** A line through points, with no marks. */
export const lineOf = (data: readonly { x: number; y: number }[], colour: string, dashed = false): ChartDataset =>
  ({
    data,
    borderColor: colour,
    borderWidth: dashed ? 1.5 : 2,
    borderDash: dashed ? [4, 3] : [],
    pointRadius: 0,
  }) as ChartDataset;
