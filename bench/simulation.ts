/** A seeded stream of random numbers (mulberry32). */
export class Random {
  constructor(private state: number) {}

  uniform(low: number = 0, high: number = 1): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return low + ((high - low) * (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5)) / 2 ** 32;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Even on a logarithmic scale. */
  magnitude(low: number, high: number): number {
    return Math.exp(this.uniform(Math.log(low), Math.log(high)));
  }

  integer(low: number, high: number): number {
    return Math.floor(this.uniform(low, high + 1));
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  among<Choice>(choices: readonly Choice[]): Choice {
    return choices[this.integer(0, choices.length - 1)];
  }
}

export function listOf<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Simulated simple returns, a row per scenario: a market and four other factors, with fat tails. Scale 1 is daily. */
export function simulateReturns(random: Random, scenarios: number, assets: number, scale: number = 1): number[][] {
  const stocks = listOf(assets, () => ({
    drift: random.uniform(0.0002, 0.0008),
    noise: random.uniform(0.006, 0.018),
    exposures: [random.uniform(0.003, 0.01), ...listOf(4, () => 0.003 * random.normal())],
  }));
  return listOf(scenarios, () => {
    const factors = listOf(5, () => random.normal());
    // Student's t with five degrees of freedom, scaled to unit variance.
    const turbulence = Math.sqrt(3) / Math.hypot(...listOf(5, () => random.normal()));
    return stocks.map(({ drift, noise, exposures }) => {
      let shock = noise * random.normal();
      for (let k = 0; k < 5; k++) shock += exposures[k] * factors[k];
      return Math.expm1(scale * (drift + turbulence * shock));
    });
  });
}
