/** What one pass tells about a column. Gaps are left out of the extremes. */
export interface Profile {
  readonly least: number;
  readonly most: number;
  readonly zeros: number;
  readonly gaps: number;
}

export function profile(column: Float64Array): Profile {
  let least = Infinity;
  let most = -Infinity;
  let zeros = 0;
  let gaps = 0;
  for (let step = 0; step < column.length; step++) {
    const value = column[step];
    if (value < least) least = value;
    if (value > most) most = value;
    if (!(Math.abs(value) > 0)) {
      if (value === 0) zeros++;
      else gaps++;
    }
  }
  return { least, most, zeros, gaps };
}

const SAMPLE = 200;

/** The median size of the values that are neither 0 nor gaps, from an even sample; 0 if there are none. */
export function typicalSize(values: Float64Array): number {
  const sample = new Float64Array(Math.min(values.length, SAMPLE));
  let count = 0;
  for (let at = 0; at < sample.length; at++) {
    const size = Math.abs(values[Math.floor((at * values.length) / sample.length)]);
    if (size > 0) sample[count++] = size;
  }
  const sizes = sample.subarray(0, count).sort();
  return sizes.length ? (sizes[sizes.length >> 1] + sizes[(sizes.length - 1) >> 1]) / 2 : 0;
}

/** Von Neumann's ratio, over the values above `floor`: about 2 for returns, near 0 for prices, NaN for a constant. */
export function roughness(column: Float64Array, floor = 0): number {
  const origin = column.find((value) => value > floor) ?? 0;
  let [count, sum, squares, steps, last] = [0, 0, 0, 0, 0];
  for (let step = 0; step < column.length; step++) {
    if (!(column[step] > floor)) continue;
    const value = column[step] - origin;
    count++;
    sum += value;
    squares += value * value;
    steps += (value - last) ** 2;
    last = value;
  }
  return steps / (squares - (sum * sum) / count);
}

/** Whole numbers that leap from row to row, as no price does. */
export function isVolume(values: Float64Array): boolean {
  const leap = typicalSize(values.map((value, step) => Math.log(value / values[step - 1])));
  return (
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    typicalSize(values) >= 100 &&
    leap > 0.1 &&
    roughness(values) > 0.4
  );
}
