/**
 * The curve of a PowerCondition, traced by its slope q = φ′(x): the place x = ψ(q) and the height φ(x).
 * Slopes are held both as q and as q − 1, since a weak curve keeps them all near 1 and a strong one near 0.
 */
export class PowerCurve {
  readonly slopes: Float64Array;
  readonly surpluses: Float64Array;
  readonly places: Float64Array;
  /** ψ′(q). */
  readonly rates: Float64Array;

  constructor(
    private readonly exponent: number,
    private readonly masses: Float64Array,
  ) {
    this.slopes = new Float64Array(masses.length).fill(1);
    this.surpluses = new Float64Array(masses.length);
    this.places = exponent === 2 ? this.surpluses : new Float64Array(masses.length);
    this.rates = new Float64Array(masses.length).fill(1);
  }

  /** q += length × steps. */
  move(length: number, steps: Float64Array): void {
    const { slopes, surpluses } = this;
    for (let s = 0; s < slopes.length; s++) {
      const step = length * steps[s];
      if (slopes[s] < 0.5) surpluses[s] = (slopes[s] += step) - 1;
      else slopes[s] = (surpluses[s] += step) + 1;
    }
  }

  /** Updates the places and rates, and returns the expected height. */
  trace(): number {
    const { exponent, masses, slopes, surpluses, places, rates } = this;
    let height = 0;
    if (exponent === 2) {
      for (let s = 0; s < masses.length; s++) height += masses[s] * surpluses[s] * (1 + surpluses[s] / 2);
      return height;
    }
    for (let s = 0; s < masses.length; s++) {
      const [slope, surplus] = [slopes[s], surpluses[s]];
      const inverse = 1 / slope;
      // The second term restores the digits that 1 + surplus lost; it is quicker than log1p.
      const logarithm = Math.log(slope) + (slope < 0.5 ? 0 : (surplus - (slope - 1)) * inverse);
      if (exponent === 1) {
        places[s] = logarithm;
        rates[s] = inverse;
        height += masses[s] * surplus;
      } else if (exponent === 0) {
        places[s] = surplus * inverse;
        rates[s] = inverse * inverse;
        height += masses[s] * logarithm;
      } else {
        const power = Math.expm1(exponent * logarithm);
        places[s] = Math.expm1((exponent - 1) * logarithm) / (exponent - 1);
        rates[s] = (power < -0.5 ? Math.exp(exponent * logarithm) : 1 + power) * inverse * inverse;
        height += (masses[s] * power) / exponent;
      }
    }
    return height;
  }
}
