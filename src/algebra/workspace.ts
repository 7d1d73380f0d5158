import { createEngine, type Engine, type KernelKind } from "./kernels";

/** Kernel memory, handed out in order and taken back all at once. */
export class Workspace {
  readonly engine: Engine;
  private used = 0;

  constructor(kind: KernelKind = "simd") {
    this.engine = createEngine(kind);
  }

  /** The position of `count` doubles, whose contents are arbitrary. */
  allocate(count: number): number {
    const position = this.used;
    // Whole cache lines, so that no SIMD load straddles two.
    this.used += Math.ceil(count / 8) * 8;
    if (this.used > this.engine.heap.length) this.engine.grow(Math.ceil(this.used * 1.125));
    return position;
  }

  clear(): void {
    this.used = 0;
  }
}

/** WebAssembly memory never shrinks, so a workspace that grew past 32 MB is let go. */
const LARGEST_KEPT = 4 * 2 ** 20;
let spare: Workspace | undefined;

/** Lends a workspace, reusing the last one because touching fresh memory costs as much as a small solve. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const workspace = spare ?? new Workspace();
  spare = undefined;
  workspace.clear();
  const result = work(workspace);
  if (workspace.engine.heap.length <= LARGEST_KEPT) spare = workspace;
  return result;
}
