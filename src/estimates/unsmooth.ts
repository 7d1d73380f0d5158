// Geltner (1993): returns that come from appraisals carry part of each move into the next row, which hides their risk.
import { dot, sum } from "../algebra/vectors";

/** The correlation of each return with the one before. A series that never varies has none. */
export function autocorrelation(returns: Float64Array): number {
  const mean = sum(returns) / returns.length;
  const centred = returns.map((value) => value - mean);
  const spread = dot(centred, centred);
  return spread > 1e-24 * dot(returns, returns) ? dot(centred.subarray(1), centred) / spread : 0;
}

/** The returns with that much carry-over taken out. The first is lost, having none before it. */
export const unsmoothed = (returns: Float64Array, carried: number): Float64Array =>
  returns.subarray(1).map((value, before) => (carried ? (value - carried * returns[before]) / (1 - carried) : value));
