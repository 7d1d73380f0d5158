/** The least value at which the mass of the values up to and including it exceeds `mass`; else the greatest. */
export function weightedQuantile(values: Float64Array, masses: Float64Array, mass: number): number {
  let from = values;
  let fromMasses = masses;
  const kept = new Float64Array(values.length);
  const keptMasses = new Float64Array(values.length);
  let count = values.length;
  // Pivots from a fixed pseudo-random sequence keep sorted data linear and the result repeatable.
  for (let seed = 1; ; seed = (seed * 48271) % 2147483647) {
    const pivot = from[seed % count];
    let below = 0;
    let equal = 0;
    for (let i = 0; i < count; i++) {
      below += +(from[i] < pivot) * fromMasses[i];
      equal += +(from[i] === pivot) * fromMasses[i];
    }
    if (below <= mass && mass < below + equal) return pivot;
    const side = mass < below ? -1 : 1;
    if (side > 0) mass = Math.max(mass - below - equal, 0);
    let left = 0;
    for (let i = 0; i < count; i++) {
      const value = from[i];
      kept[left] = value;
      keptMasses[left] = fromMasses[i];
      left += +(side * (value - pivot) > 0);
    }
    if (left === 0) return pivot;
    [from, fromMasses, count] = [kept, keptMasses, left];
  }
}
