import { LRUCache } from "lru-cache";
import type { Argument } from "../../cells/cells";
import type { CallOptions } from "../../worker/client";
import type { Data } from "../form/inputs";
import type { Host } from "../host";
import { runTask, type TaskName, type TaskResult } from "../tasks/run";

/** Equal for equal arguments, without spelling the data out. */
export const keyOf = (data: Data, args: readonly Argument[]): string =>
  JSON.stringify(args.map((argument) => (argument === data.packed ? data.version : argument)));

/** Remembers the worker's answers, so that moving a slider costs one solve and not a new frontier. */
export class WorkerCache {
  private readonly answers = new LRUCache<string, { value: unknown }>({
    max: 100,
    maxSize: 20_000_000,
    sizeCalculation: (_, key) => key.length,
  });

  constructor(private readonly host: Host) {}

  async run<Name extends TaskName>(
    task: Name,
    data: Data,
    args: readonly Argument[],
    options: CallOptions,
  ): Promise<TaskResult<Name>> {
    const key = task + keyOf(data, args);
    const answer = this.answers.get(key) ?? { value: await runTask(this.host, task, args, options) };
    this.answers.set(key, answer);
    options.signal?.throwIfAborted();
    return answer.value as TaskResult<Name>;
  }
}
