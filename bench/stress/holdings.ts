import type { Mandate } from "../../src/model/problem";

export const isSearch = ({ maxAssets, minPosition }: Mandate): boolean => maxAssets !== undefined || !!minPosition;

/** Convex mandates that together allow the same weights: one for each choice of assets to hold, and of their signs. */
export function everyChoice({ maxAssets = Infinity, minPosition, ...mandate }: Mandate): Mandate[] {
  const assets = mandate.minimum.length;
  let choices = [{ held: 0, ranges: [] as number[][] }];
  mandate.minimum.forEach((low, i) => {
    const [high, least] = [mandate.maximum[i], minPosition?.[i] ?? 0];
    const sides =
      least > 0
        ? [
            [Math.max(low, least), high],
            [low, Math.min(high, -least)],
          ]
        : [[low, high]];
    const options = sides.filter(([from, to]) => from <= to).map((range) => ({ range, count: 1 }));
    if (low <= 0 && high >= 0) options.push({ range: [0, 0], count: 0 });
    choices = choices
      .flatMap(({ held, ranges }) =>
        options.map(({ range, count }) => ({ held: held + count, ranges: [...ranges, range] })),
      )
      .filter(({ held }) => held <= maxAssets);
  });
  // Without least positions, a choice of fewer assets is part of a choice of more.
  return choices
    .filter(({ held }) => minPosition || held === Math.min(maxAssets, assets))
    .map(({ ranges }) => within(mandate, ranges));
}

/** The convex mandate that holds the same assets as these weights, with the same signs where positions have a least size. */
export function chosenIn(search: Mandate, weights: Float64Array): Mandate {
  const { maxAssets = Infinity, minPosition, ...mandate } = search;
  const isFull = maxAssets < weights.length;
  const ranges = Array.from(weights, (weight, i) => {
    const [low, high, least] = [mandate.minimum[i], mandate.maximum[i], minPosition?.[i] ?? 0];
    if (weight === 0 && (isFull || least > 0)) return [0, 0];
    if (least === 0) return [low, high];
    return weight > 0 ? [Math.max(low, least), high] : [low, Math.min(high, -least)];
  });
  return within(mandate, ranges);
}

const within = (mandate: Mandate, ranges: number[][]): Mandate => ({
  ...mandate,
  minimum: Float64Array.from(ranges, ([low]) => low),
  maximum: Float64Array.from(ranges, ([, high]) => high),
});
