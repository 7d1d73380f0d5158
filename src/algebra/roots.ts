/**
 * Where an increasing function crosses zero in [low, high], by Newton's method, bisecting whenever a step
 * leaves the bracket or stops shrinking. `at` returns the value and the slope.
 */
export function findRoot(
  at: (point: number) => readonly [value: number, slope: number],
  low: number,
  high: number,
  start: number = (low + high) / 2,
  precision: number = 1e-15 * Math.max(Math.abs(low), Math.abs(high)),
): number {
  let point = Math.min(Math.max(start, low), high);
  let [lastMove, earlierMove] = [Infinity, Infinity];
  for (let round = 0; round < 200 && high - low > precision; round++) {
    const [value, slope] = at(point);
    if (value === 0) break;
    if (value > 0) high = point;
    else low = point;
    let next = Number.isFinite(slope) ? point - value / slope : NaN;
    if (Math.abs(next - point) <= precision) return Math.min(Math.max(next, low), high);
    if (!(next > low && next < high && Math.abs(next - point) < earlierMove / 2)) next = (low + high) / 2;
    [lastMove, earlierMove] = [Math.abs(next - point), lastMove];
    point = next;
  }
  return point;
}
