/** The stated limits. */
export const MOST = {
  assets: 2_000,
  cells: 10_000_000,
  /** The columns of a worksheet. */
  columns: 16_384,
  limits: 16,
  rules: 1_000,
  frontierPoints: 200,
  measures: 200,
  /** Beyond this, squares and sums of squares are no longer safe. */
  magnitude: 1e30,
  /** The rows of a worksheet. */
  resultRows: 1_048_576,
  /** Microsoft quotes 5 MB for what a custom function may send. */
  resultCharacters: 4_800_000,
} as const;
