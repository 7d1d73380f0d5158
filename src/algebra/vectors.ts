// Plain loops, since the typed arrays' own map and reduce are many times slower.

export function sum(vector: Float64Array): number {
  let total = 0;
  for (let i = 0; i < vector.length; i++) total += vector[i];
  return total;
}

/** Over the length of `left`. */
export function dot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

export function least(vector: Float64Array): number {
  let found = Infinity;
  for (let i = 0; i < vector.length; i++) if (vector[i] < found) found = vector[i];
  return found;
}

export function greatest(vector: Float64Array): number {
  let found = -Infinity;
  for (let i = 0; i < vector.length; i++) if (vector[i] > found) found = vector[i];
  return found;
}

/** target += factor × source, over the length of `source`. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): Float64Array {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
  return target;
}

/** vector = factor × vector + shift, in place. */
export function rescale(vector: Float64Array, factor: number, shift: number = 0): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] = factor * vector[i] + shift;
  return vector;
}

export function pick(vector: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = vector[indices[i]];
  return picked;
}

/** The indices below `count` that pass the test, in order. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[found++] = i;
  return indices.subarray(0, found);
}

/** Entry by entry, as a new vector. */
export function multiplied(left: Float64Array, right: Float64Array): Float64Array {
  const products = new Float64Array(left.length);
  for (let i = 0; i < left.length; i++) products[i] = left[i] * right[i];
  return products;
}

/** Whether every entry is the same. */
export function isEven(vector: Float64Array): boolean {
  return least(vector) === greatest(vector);
}
