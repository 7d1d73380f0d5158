import { MOST } from "../capacity";

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** Refusals beyond the stated limits. */
export const sizeMessages = {
  tooManyCells: (rows: number, columns: number) =>
    `A range of ${grouped(rows)} rows by ${grouped(columns)} columns is over the limit of 10 million cells. Select only the cells with data, or use fewer rows.`,
  tooManyAssets: (count: number) =>
    `The data has ${grouped(count)} assets, over the limit of ${grouped(MOST.assets)}. Use fewer columns. If the assets run down the rows, wrap the range in TRANSPOSE.`,
  tooManyLimits: (count: number) => `There are ${grouped(count)} limits, and the most is ${MOST.limits}. Remove some.`,
  tooManyRules: (count: number) =>
    `constraints has ${grouped(count)} rules, and the most is ${grouped(MOST.rules)}. Put bounds on single assets in min_weight and max_weight.`,
  tooManyMeasures: (count: number) =>
    `There are ${grouped(count)} measures, and one formula takes at most ${MOST.measures}. Split the range.`,
  resultTooLarge: (rows: number, columns: number) =>
    `The result, ${grouped(rows)} rows by ${grouped(columns)} columns, is more than Excel takes from one formula. Use fewer rows, assets or points.`,
};
