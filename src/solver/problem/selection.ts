import type { Mandate } from "../../model/problem";

/** The part of a mandate that is not convex: which assets are held. */
export interface Selection {
  /** The most weights that are not 0; Infinity for any number. */
  readonly most: number;
  /** Each weight is 0 or at least this in size. */
  readonly least: Float64Array;
}

export function selectionOf({ maxAssets, minPosition, minimum }: Mandate): Selection | undefined {
  if (maxAssets === undefined && !minPosition) return undefined;
  return { most: maxAssets ?? Infinity, least: minPosition ?? new Float64Array(minimum.length) };
}

export function countHeld(weights: Float64Array): number {
  let count = 0;
  for (let i = 0; i < weights.length; i++) count += +(weights[i] !== 0);
  return count;
}

export function isSelected({ most, least }: Selection, weights: Float64Array): boolean {
  return countHeld(weights) <= most && weights.every((weight, i) => weight === 0 || Math.abs(weight) >= least[i]);
}
