import type { Argument } from "../cells/cells";
import type { CallOptions } from "../worker/client";
import type { Host } from "./host";
import type { paneTasks } from "./tasks";

type Tasks = typeof paneTasks;
export type TaskName = keyof Tasks;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** Runs one of the pane's tasks in the host's worker. */
export const runTask = <Name extends TaskName>(
  { client }: Pick<Host, "client">,
  name: Name,
  args: readonly Argument[],
  options?: CallOptions,
): Promise<TaskResult<Name>> => client.run(name, args, options) as Promise<TaskResult<Name>>;
