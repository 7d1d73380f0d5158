import { createEngine, type Engine, type KernelKind, STATIC_DOUBLES } from "./kernels";

/** Kernel memory, handed out in order and taken back all at once. */
export class Workspace {
  engine: Engine;
  private used = STATIC_DOUBLES;

  constructor(private readonly kind: KernelKind = "simd") {
    this.engine = createEngine(kind, 0);
  }

  /** The doubles handed out since the last `reserve`. */
  get size(): number {
    return this.used - STATIC_DOUBLES;
  }

  /** Takes everything back, and makes room for this many doubles. Growing later would detach the views in use. */
  reserve(doubles: number): void {
    this.used = STATIC_DOUBLES;
    if (this.used + doubles > this.engine.heap.length) this.engine = createEngine(this.kind, Math.ceil(1.5 * doubles));
  }

  /** The position of `count` doubles, whose contents are arbitrary. */
  allocate(count: number): number {
    const position = this.used;
    // Whole cache lines, so that no SIMD load straddles two.
    this.used += Math.ceil(count / 8) * 8;
    if (this.used > this.engine.heap.length) throw new RangeError("The solver reserved too little memory.");
    return position;
  }

  /** Zeros, with one more if that makes their number even. Valid until the next `reserve`. */
  vector(count: number): Float64Array {
    const position = this.allocate(count);
    return this.engine.heap.subarray(position, position + count + (count % 2)).fill(0);
  }

  copyOf(values: Float64Array): Float64Array {
    const position = this.allocate(values.length);
    this.engine.heap.set(values, position);
    return this.engine.heap.subarray(position, position + values.length);
  }
}

/** WebAssembly memory never shrinks, so a workspace that has used more than 96 MB is let go. */
const LARGEST_KEPT = 12 * 2 ** 20;
const spares: Workspace[] = [];

/** Lends a workspace, reusing an earlier one because touching fresh memory costs as much as a small solve. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const workspace = spares.pop() ?? new Workspace();
  const result = work(workspace);
  if (workspace.size <= LARGEST_KEPT) spares.push(workspace);
  return result;
}
