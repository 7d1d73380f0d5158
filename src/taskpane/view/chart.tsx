import {
  BarController,
  BarElement,
  Chart,
  type ChartConfiguration,
  type ChartOptions,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
} from "chart.js";
import { createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";

Chart.register(BarController, BarElement, LinearScale, LineController, LineElement, PointElement);

/** Changes whenever the colours do, so that the charts are drawn again. */
export const Palette = createContext("");

export type Colours = Record<"background" | "text" | "quiet" | "line" | "brand" | "loss", string>;

export interface Axis {
  readonly title: string;
  readonly format: (value: number) => string;
  readonly min?: number;
  readonly max?: number;
}

interface PlotProps {
  readonly type: "line" | "bar";
  /** What a screen reader says of it. */
  readonly label: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly datasets: (colours: Colours) => ChartConfiguration["data"]["datasets"];
  /** It is drawn again only when one of these changes. */
  readonly shows: readonly unknown[];
  /** Called with the position along the x axis, on a click or a drag. */
  readonly onPick?: (x: number) => void;
}

function optionsFor({ x, y }: PlotProps, colours: Colours, family: string): ChartOptions {
  const font = { family, size: 11 };
  const scale = ({ title, format, min, max }: Axis, lined: boolean): object => ({
    type: "linear",
    min,
    max,
    offset: false,
    title: { display: true, text: title, color: colours.quiet, font, padding: 2 },
    ticks: {
      color: colours.quiet,
      font,
      maxTicksLimit: lined ? 6 : 8,
      maxRotation: 0,
      includeBounds: false,
      callback: format,
    },
    grid: { color: colours.line, offset: false, drawOnChartArea: lined, tickLength: 4 },
    border: { color: colours.line, display: !lined },
  });
  return {
    animation: false,
    maintainAspectRatio: false,
    events: [],
    layout: { padding: { top: 8, right: 8 } },
    scales: { x: scale(x, false), y: scale(y, true) },
  };
}

export function Plot(props: PlotProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart | undefined>(undefined);
  const palette = useContext(Palette);

  useLayoutEffect(() => () => chart.current?.destroy(), []);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const style = getComputedStyle(canvas.current);
    const names = ["background", "text", "quiet", "line", "brand", "loss"];
    const colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Colours;
    chart.current ??= new Chart(canvas.current, { type: props.type, data: { datasets: [] } });
    chart.current.data.datasets = props.datasets(colours);
    chart.current.options = optionsFor(props, colours, style.fontFamily);
    chart.current.update();
  }, [palette, ...props.shows]);

  function pick(event: PointerEvent): void {
    const x = event.buttons === 1 ? chart.current?.scales.x.getValueForPixel(event.offsetX) : undefined;
    if (x !== undefined) props.onPick?.(x);
  }
  return (
    <div class={props.onPick ? "plot pickable" : "plot"}>
      <canvas ref={canvas} role="img" aria-label={props.label} onPointerDown={pick} onPointerMove={pick} />
    </div>
  );
}

interface TableProps {
  readonly title: string;
  readonly headings: readonly [string, string];
  readonly rows: readonly (readonly [string, string])[];
}

/** A chart's numbers, for those who cannot see it or want them exactly. */
export function PlotTable({ title, headings, rows }: TableProps): VNode {
  return (
    <details class="more">
      <summary>{title} as a table</summary>
      <table aria-label={title}>
        <thead>
          <tr>
            <th scope="col">{headings[0]}</th>
            <th scope="col">{headings[1]}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, value], index) => (
            <tr key={index}>
              <th scope="row">{name}</th>
              <td>{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
