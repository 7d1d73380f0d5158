// First use of fresh memory costs several times as much as filling it, so one finished matrix is kept for the next.

/** An idle add-in should not sit on a large one. */
const KEPT_MILLISECONDS = 30_000;

let spare: ArrayBufferLike | undefined;
let expiry: ReturnType<typeof setTimeout> | undefined;

/** An array of this length, holding anything. */
export function takeArray(length: number): Float64Array {
  const buffer = spare;
  if (!buffer || buffer.byteLength < 8 * length || buffer.byteLength > 10 * length) return new Float64Array(length);
  spare = undefined;
  return new Float64Array(buffer, 0, length);
}

/** Offers the memory behind an array from `takeArray`, which nothing may read after the next is taken. */
export function releaseArray({ buffer }: Float64Array): void {
  spare = buffer;
  if (expiry) return;
  expiry = setTimeout(() => (spare = expiry = undefined), KEPT_MILLISECONDS);
  // In Node, a pending timer would keep the program from ending.
  expiry.unref?.();
}
