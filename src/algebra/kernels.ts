import { KERNELS } from "./kernels.generated";
import { type Kernels, plainKernels } from "./plain-kernels";

export type KernelKind = "simd" | "plain";

/** Kernels and the memory that they work on. */
export interface Engine {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
  /** The fastest form of a module of portable loops. Their vectors must be views of the heap. */
  compiled<Loops extends object>(portable: Loops): Loops;
}

const DOUBLES_PER_PAGE = 8192;
/** The start of the heap holds the tables behind WebAssembly's own log and exp. */
export const STATIC_DOUBLES = DOUBLES_PER_PAGE;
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

export function createEngine(kind: KernelKind, doubles: number): Engine {
  if (kind === "plain" || kernelKind() === "plain") {
    const heap = new Float64Array(STATIC_DOUBLES + doubles);
    return { kernels: plainKernels(heap), heap, compiled: (portable) => portable };
  }
  const memory = new WebAssembly.Memory({ initial: Math.ceil((STATIC_DOUBLES + doubles) / DOUBLES_PER_PAGE) });
  const { exports } = new WebAssembly.Instance(compiled!, { env: { memory } });
  const loops = Object.fromEntries(Object.entries(exports).map(([name, loop]) => [name, byAddress(loop as Loop)]));
  return {
    kernels: exports as unknown as Kernels,
    heap: new Float64Array(memory.buffer),
    compiled: <Loops>() => loops as Loops,
  };
}

type Loop = (...values: (number | Float64Array)[]) => number | void;

function byAddress(loop: Loop): Loop {
  return (...values) => {
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (typeof value !== "number") values[k] = value.byteOffset;
    }
    return loop(...values);
  };
}
