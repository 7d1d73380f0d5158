// A chart of wealth through time.
import { dateCell, headings } from "../cells";
import { column, number, type Plot } from "./grid";

const MOST_POINTS = 250;

export interface Timeline {
  readonly labels: readonly (string | number)[];
  readonly dates?: Float64Array;
}

/** Each path has the wealth after every row. A long one is plotted at even steps back from its last row. */
export function growthPlot(
  title: string,
  { labels, dates }: Timeline,
  paths: readonly { name: string; wealth: Float64Array }[],
  numberFormat = "#,##0.0#",
): Plot {
  const stride = Math.ceil(labels.length / MOST_POINTS);
  const rows = [...labels.keys()].filter((row) => (labels.length - 1 - row) % stride === 0);
  const isDated = dates !== undefined && rows.every((row) => Number.isInteger(dates[row]));
  return {
    figures: [
      headings([title, ...paths.map(({ name }) => name)]),
      ...rows.map((row) => [
        { ...(isDated ? dateCell(dates[row]) : { value: labels[row] }), align: "left" as const },
        ...paths.map(({ wealth }) => number(wealth[row], "#,##0.000")),
      ]),
    ],
    chart: (top) => ({
      type: "line",
      title,
      series: paths.map(({ name }, at) => ({
        name,
        x: column(0, top + 1, rows.length),
        y: column(at + 1, top + 1, rows.length),
      })),
      x: { numberFormat: isDated ? "mmm yyyy" : "General" },
      y: { numberFormat },
    }),
  };
}
