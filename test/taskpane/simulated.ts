export const NAMES = ["Equities", "Small caps", "Bonds", "Credit", "Gold", "Property"];

/** Simulated weekly prices from one factor, with a header and dates as serial numbers. */
export function simulatedPrices({ names = NAMES, rows = 157, seed = 7 } = {}) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const kinds = [
    [0.0024, 0.018, 0.008],
    [0.0034, 0.022, 0.016],
    [0.0006, -0.001, 0.006],
    [0.001, 0.004, 0.006],
    [0.0012, -0.002, 0.02],
    [0.0018, 0.012, 0.015],
  ];
  let prices = names.map((_, asset) => 50 + ((10 * asset) % 90));
  const table = [["Date", ...names]];
  for (let row = 0; row < rows; row++) {
    table.push([44568 + 7 * row, ...prices.map((price) => Number(price.toPrecision(7)))]);
    const market = normal();
    prices = prices.map((price, asset) => {
      const [drift, exposure, noise] = kinds[asset % kinds.length];
      return price * Math.exp(drift + exposure * market + noise * normal());
    });
  }
  return table;
}
