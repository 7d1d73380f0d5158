import { KERNELS } from "./kernels.generated";
import { type Kernels, plainKernels } from "./plain-kernels";

export type KernelKind = "simd" | "plain";

/** Kernels and the memory that they work on. */
export interface Engine {
  readonly kernels: Kernels;
  /** Replaced whenever the memory grows, so a view of it must not be kept. */
  heap: Float64Array;
  grow(doubles: number): void;
}

const DOUBLES_PER_PAGE = 8192;
let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (character) => character.charCodeAt(0)));
  } catch {
    // No WebAssembly, no SIMD, or a page policy that forbids compiling.
    return null;
  }
}

/** The kernels that this JavaScript engine runs. */
export function kernelKind(): KernelKind {
  if (compiled === undefined) compiled = compile();
  return compiled ? "simd" : "plain";
}

export function createEngine(kind: KernelKind): Engine {
  if (kind === "plain" || kernelKind() === "plain") {
    const engine: Engine = {
      kernels: plainKernels(() => engine.heap),
      heap: new Float64Array(0),
      grow(doubles) {
        const old = this.heap;
        this.heap = new Float64Array(doubles);
        this.heap.set(old);
      },
    };
    return engine;
  }
  const memory = new WebAssembly.Memory({ initial: 1 });
  return {
    kernels: new WebAssembly.Instance(compiled!, { env: { memory } }).exports as unknown as Kernels,
    heap: new Float64Array(memory.buffer),
    grow(doubles) {
      memory.grow(Math.ceil((doubles - this.heap.length) / DOUBLES_PER_PAGE));
      this.heap = new Float64Array(memory.buffer);
    },
  };
}
