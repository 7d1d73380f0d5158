import type { Argument, Grid } from "../../cells/cells";
import type { FunctionName } from "../../functions/signatures";
import type { CallOptions } from "../../worker/client";
import type { Host } from "../host";
import type { paneTasks } from ".";

type Tasks = typeof paneTasks;
export type TaskName = keyof Tasks | FunctionName;
export type TaskResult<Name extends TaskName> = Name extends keyof Tasks ? ReturnType<Tasks[Name]> : Grid;

/** Runs one of the pane's tasks, or a worksheet function, in the host's worker. */
export const runTask = <Name extends TaskName>(
  { client }: Pick<Host, "client">,
  name: Name,
  args: readonly Argument[],
  options?: CallOptions,
): Promise<TaskResult<Name>> => client.run(name, args, options) as Promise<TaskResult<Name>>;
