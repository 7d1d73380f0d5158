/** Refusals beyond the stated limits. */
export const sizeMessages = {
  tooManyCells:
    "A range of {rows} rows by {columns} columns is over the limit of 10 million cells. Select only the cells with data, or use fewer rows.",
  tooManyAssets:
    "The data has {count} assets, over the limit of 2,000. Use fewer columns. If the assets run down the rows, wrap the range in TRANSPOSE.",
  tooManyLimits: "There are {count} limits, and the most is 16. Remove some.",
  tooManyRules:
    "constraints has {count} rules, and the most is 1,000. Put bounds on single assets in min_weight and max_weight.",
  tooManyMeasures: "There are {count} measures, and one formula takes at most 200. Split the range.",
  badPoints: "points is {value}. Give a whole number from 2 to 200, or a range of up to 200 limits.",
  resultTooLarge:
    "The result, {rows} rows by {columns} columns, is more than Excel takes from one formula. Use fewer rows, assets or points.",
} as const;
