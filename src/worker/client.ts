import { asCellError, CellError } from "../cells/cell-error";
import { isPacked, type Argument, type Grid } from "../cells/cells";
import { packRange } from "../cells/pack";
import type { ProgressListener, Reply } from "./messages";

export interface CallOptions {
  /** Aborting rejects the call with the signal's reason and stops its work. Other calls carry on. */
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
  /**
   * Arrays are always packed and transferred. Ranges that the caller packed are copied, so that it can use them
   * again, unless this gives them away too.
   */
  readonly transfer?: boolean;
}

interface Job extends CallOptions {
  readonly task: string;
  readonly args: readonly Argument[];
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

const LOAD_LIMIT_MS = 60_000;
/** Replacing the worker loses its cache and compiled code, so a cancelled solve may take this long to end by itself. */
const GRACE_MS = 200;

const NOT_LOADED = "PortOpt could not load its solver. Check the connection, then recalculate or reload PortOpt.";
const CRASHED = "PortOpt's solver stopped unexpectedly, perhaps for lack of memory. Recalculate, or use less data.";

/**
 * Runs tasks in a worker, in order. The worker is given one at a time and the rest wait here with their data, so it
 * can be terminated, the only way to stop a solve, at no cost to them.
 */
export class SolverClient {
  private readonly waiting = new Set<Job>();
  private running?: Job;
  private worker?: Worker;
  private ready = false;
  /** The deadline for the worker to load, or to finish a cancelled job. */
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly createWorker: () => Worker) {}

  /** Calls a worksheet function by name. A failure is a CellError. */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<Grid> {
    return this.run(name, args, options) as Promise<Grid>;
  }

  /** Runs any task that the worker serves. */
  run(task: string, args: readonly Argument[], options: CallOptions = {}): Promise<unknown> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(signal.reason);
    let job: Job;
    const cancel = (): void => this.cancel(job);
    return new Promise((resolve, reject) => {
      job = { ...options, task, args, resolve, reject };
      signal?.addEventListener("abort", cancel);
      this.waiting.add(job);
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  private cancel(job: Job): void {
    job.reject(job.signal?.reason);
    this.waiting.delete(job);
    if (job === this.running) this.timer = setTimeout(() => this.replaceWorker(), GRACE_MS);
  }

  private advance(): void {
    for (const job of this.waiting) {
      if (!this.worker) return this.startWorker();
      if (!this.ready || this.running) return;
      this.waiting.delete(job);
      try {
        send(this.worker, job);
        this.running = job;
      } catch (error) {
        job.reject(asCellError(error));
      }
    }
  }

  private startWorker(): void {
    try {
      this.worker = this.createWorker();
    } catch {
      return this.replaceWorker();
    }
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = this.worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.replaceWorker();
    };
    this.timer = setTimeout(() => this.replaceWorker(), LOAD_LIMIT_MS);
  }

  private receive(reply: Reply): void {
    const job = this.running;
    if (reply.kind === "progress") {
      if (!job?.signal?.aborted) job?.onProgress?.(reply.done, reply.total);
      return;
    }
    if (reply.kind === "result") job?.resolve(reply.value);
    if (reply.kind === "failure") job?.reject(new CellError(reply.code, reply.message, reply.field, reply.advised));
    clearTimeout(this.timer);
    this.ready = true;
    this.running = undefined;
    this.advance();
  }

  /** Fails the running job or, if the worker never loaded, all that wait for it. The next job starts a new worker. */
  private replaceWorker(): void {
    clearTimeout(this.timer);
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = this.worker.onmessageerror = null;
      this.worker.terminate();
    }
    this.running?.reject(new CellError("#VALUE!", CRASHED));
    if (!this.ready) {
      for (const job of this.waiting) job.reject(new CellError("#VALUE!", NOT_LOADED));
      this.waiting.clear();
    }
    this.worker = this.running = undefined;
    this.ready = false;
    this.advance();
  }
}

function send(worker: Worker, job: Job): void {
  const buffers = new Set<Transferable>();
  const args = job.args.map((given) => {
    // Excel's ranges come packed already; plain rows are the pane's, whose blanks are null.
    const argument = Array.isArray(given) ? packRange(given, true) : given;
    if (isPacked(argument) && (job.transfer || argument !== given)) buffers.add(argument.numbers.buffer);
    return argument;
  });
  worker.postMessage({ task: job.task, args }, [...buffers]);
}
