/** Runs of standard normal draws from the Park–Miller generator, each moved to have a mean of exactly 0. */
export function shocks(seed: number, length: number): () => number[] {
  const uniform = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => {
    const draws = Array.from({ length }, () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
    const mean = draws.reduce((sum, draw) => sum + draw) / length;
    return draws.map((draw) => draw - mean);
  };
}

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) || 0;
