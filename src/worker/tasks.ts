import { kernelKind } from "../algebra/kernels";
import { asCellError, CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { calculate } from "../functions/functions";
import { signatures } from "../functions/signatures";
import type { ProgressListener, Reply, TaskRequest } from "./messages";

type Task = (args: Argument[], onProgress: ProgressListener) => unknown;

export type Tasks = Readonly<Record<string, Task>>;

const byName = new Map<string, Task>([["kernelKind", kernelKind]]);
for (const { name } of signatures) byName.set(name, (args, onProgress) => calculate(name, args, onProgress));

/** Ends every request with exactly one result or failure. */
export async function answer(tasks: Tasks, { task, args }: TaskRequest, reply: (reply: Reply) => void): Promise<void> {
  try {
    const run = Object.hasOwn(tasks, task) ? tasks[task] : byName.get(task);
    if (!run) throw new CellError("#VALUE!", `This copy of PortOpt has no ${task}. Reload PortOpt.`);
    reply({ kind: "result", value: await run(args, (done, total) => reply({ kind: "progress", done, total })) });
  } catch (error) {
    const { code, message, field, advised } = asCellError(error);
    reply({ kind: "failure", code, message, field, advised });
  }
}
