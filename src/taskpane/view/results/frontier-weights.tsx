import type { ChartDataset } from "chart.js";
import type { VNode } from "preact";
import { show, showWeight } from "../../../workbook/numbers";
import { largestHoldings } from "../../preview/sweeps";
import { type Axis, Legend, lineOf, MOST_SERIES, Plot, seriesColour } from "../controls/chart";
import { Fold } from "../controls/fields";
import { Table } from "../controls/table";

interface Props {
  readonly names: readonly string[];
  /** In the order of `x`. */
  readonly points: readonly { readonly x: number; readonly weights: Float64Array }[];
  readonly axis: Axis;
  readonly shows: unknown;
}

/** How the weights change along the frontier: stacked, or as lines where some are short and so would overlap. */
export function FrontierWeights({ names, points, axis, shows }: Props): VNode {
  const held = largestHoldings(points.map(({ weights }) => weights));
  const named = held.length > MOST_SERIES ? held.slice(0, MOST_SERIES - 1) : held;
  const bands = named.map((asset) => ({ name: names[asset], assets: [asset] }));
  if (named.length < held.length) bands.push({ name: "Others", assets: held.slice(named.length) });
  const sizes = points.map(({ weights }) =>
    bands.map(({ assets }) => assets.reduce((sum, asset) => sum + weights[asset], 0)),
  );
  const isStacked = sizes.flat().every((size) => size >= 0);
  const heightOf = (point: number, band: number): number =>
    sizes[point].slice(isStacked ? 0 : band, band + 1).reduce((sum, size) => sum + size, 0);
  const top = Math.max(...points.map((_, point) => heightOf(point, bands.length - 1)));
  const datasets = (): ChartDataset[] =>
    bands.map((_, band) => {
      const line = lineOf(
        points.map(({ x }, point) => ({ x, y: heightOf(point, band) })),
        seriesColour(band),
      );
      const area = { fill: band === 0 ? "origin" : "-1", backgroundColor: seriesColour(band), borderWidth: 0 };
      return (isStacked ? { ...line, ...area } : line) as ChartDataset;
    });
  return (
    <>
      <h2>Weights along the frontier</h2>
      <Legend names={bands.map(({ name }) => name)} />
      <Plot
        type="line"
        height={170}
        label="Weights along the frontier. The table below has them."
        x={{ ...axis, min: points[0].x, max: points.at(-1)!.x }}
        y={{ format: (value) => show(value, "percent"), ...(isStacked && { min: 0, max: Number(top.toFixed(6)) }) }}
        shows={[shows]}
        datasets={datasets}
      />
      <Fold look="more" title="Weights as a table">
        <Table
          sideways
          title="Weights along the frontier"
          headings={[axis.title ?? "", ...bands.map(({ name }) => name)]}
          rows={points.map(({ x }, point) => [axis.format(x), ...sizes[point].map(showWeight)])}
        />
      </Fold>
    </>
  );
}
