import { breakEven, type Sample } from "./sample";

/** Minus the depth below the running peak after each row, so that the measures of returns apply to it. */
export function underwater(returns: Float64Array, { basis }: Sample): Float64Array {
  const path = new Float64Array(returns.length);
  for (let s = 0, level = 0, flat = breakEven(basis); s < returns.length; s++) {
    path[s] = level = Math.min(level + (returns[s] - flat), 0);
  }
  return path;
}

/** Turns a density on the depths into one on the returns: a row counts for each later depth of its drawdown. */
export function traceBack(path: Float64Array, density: Float64Array, { probabilities }: Sample): Float64Array {
  for (let s = path.length - 1, carried = 0; s >= 0; s--) {
    carried = path[s] < 0 ? carried + probabilities[s] * density[s] : 0;
    density[s] = carried / probabilities[s];
  }
  return density;
}

/** The least density on the depths from which `density` can be traced back: its mass and its peak. */
export function depthDensity(density: Float64Array, { probabilities }: Sample): { mass: number; peak: number } {
  let [mass, peak, later] = [0, 0, 0];
  for (let s = density.length - 1; s >= 0; s--) {
    const carried = probabilities[s] * density[s];
    if (carried > later) {
      mass += carried - later;
      peak = Math.max(peak, (carried - later) / probabilities[s]);
    }
    later = carried;
  }
  return { mass, peak };
}
