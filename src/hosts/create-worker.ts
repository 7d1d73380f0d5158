/** Webpack finds the worker's entry from this exact form, and bundles it apart from the page. */
export function createWorker(): Worker {
  return new Worker(/* webpackChunkName: "solver" */ new URL("./worker.ts", import.meta.url));
}
