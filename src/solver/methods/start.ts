/** Where a solve ended, for a neighbouring one to start from. Only the weights are needed; the rest are hints. */
export interface Start {
  readonly weights: Float64Array;
  /** What each asset would have gained by moving: the nearer to 0, the likelier it is to move next. */
  readonly gains?: Float64Array;
  /** The multiplier of each condition of the objective, then of each limit. */
  readonly termPrices?: readonly (readonly number[])[];
  /** Likewise for the mandate's weight constraints. */
  readonly mandatePrices?: readonly number[];
  /** About how far the returns have to move from here, as a share of their standard deviation. */
  readonly distance?: number;
}
