const SLICE_MS = 30;

/** Maps 0 .. count − 1, letting the page draw and take input every few milliseconds. */
export async function mapInSlices<Item>(count: number, make: (index: number) => Item): Promise<Item[]> {
  const items: Item[] = [];
  let deadline = performance.now() + SLICE_MS;
  for (let index = 0; index < count; index++) {
    items.push(make(index));
    if (performance.now() > deadline) {
      await nextTask();
      deadline = performance.now() + SLICE_MS;
    }
  }
  return items;
}

/** A message, because a background tab delays timers by a second or more. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
