import { kernelKind } from "../algebra/kernels";
import { paneTasks } from "../taskpane/tasks";
import { asCellError, CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { worksheet } from "../functions/functions";
import type { ProgressListener, Reply, TaskRequest } from "./messages";

type Task = (args: Argument[], onProgress: ProgressListener) => unknown;

const tasks = { ...paneTasks, kernelKind };

/** What the worker does besides the worksheet functions. */
export type Tasks = typeof tasks;

const byName = new Map<string, Task>(Object.entries(tasks));
for (const [name, compute] of Object.entries(worksheet)) byName.set(name, (args) => compute(...args));

/** Ends every request with exactly one result or failure. */
export async function answer({ task, args }: TaskRequest, reply: (reply: Reply) => void): Promise<void> {
  try {
    const run = byName.get(task);
    if (!run) throw new CellError("#VALUE!", `This copy of PortOpt has no ${task}. Reload PortOpt.`);
    reply({ kind: "result", value: await run(args, (done, total) => reply({ kind: "progress", done, total })) });
  } catch (error) {
    const { code, message, field } = asCellError(error);
    reply({ kind: "failure", code, message, field });
  }
}
