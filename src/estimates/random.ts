/** The start of the second half of the stream. Rows are resampled from there, apart from the numbers that simulate them. */
export const RESAMPLING = 1 << 31;

/** One fixed stream of random numbers. Saved workbooks' answers depend on it, so it must never change. */
export class Draws {
  constructor(private state: number = 0) {}

  /** Row by row, from the multivariate Student's t, up to a common scale. Infinite `freedom` makes it normal. */
  rows(count: number, size: number, freedom: number): Float64Array {
    const values = new Float64Array(count * size);
    for (let row = 0; row < count; row++) {
      const scale = Number.isFinite(freedom) ? 1 / Math.sqrt(this.gamma(freedom / 2)) : 1;
      for (let column = 0; column < size; column++) values[row * size + column] = scale * this.normal();
    }
    return values;
  }

  /** SplitMix32, strictly between 0 and 1. */
  uniform(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Marsaglia and Tsang's method, for a shape of at least 1. */
  private gamma(shape: number): number {
    const mode = shape - 1 / 3;
    for (;;) {
      const normal = this.normal();
      const cube = (1 + normal / Math.sqrt(9 * mode)) ** 3;
      if (cube > 0 && Math.log(this.uniform()) < normal ** 2 / 2 + mode * (1 - cube + Math.log(cube)))
        return mode * cube;
    }
  }
}
