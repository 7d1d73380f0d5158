/** Simulated returns from a fixed seed: one common factor, and assets whose mean and risk rise from left to right. */
export function simulatedReturns(rows: number, assets: number): number[][] {
  let state = 20_240_229;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Array.from({ length: rows }, () => {
    const market = normal();
    return Array.from({ length: assets }, (_, asset) => {
      const rank = (asset + 1) / assets;
      return 0.012 * rank + (0.01 + 0.03 * rank) * (0.5 * market + normal());
    });
  });
}

/** Four named assets over 120 rows, which fill A1:D121. */
export function sampleTable(): (string | number | null)[][] {
  return [["Bonds", "Gold", "Property", "Shares"], ...simulatedReturns(120, 4)];
}
