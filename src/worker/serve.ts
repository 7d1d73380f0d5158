import type { Reply, TaskRequest } from "./messages";
import { answer, type Tasks } from "./tasks";

const reply = (message: Reply): void => self.postMessage(message);

/** Makes this worker answer a SolverClient: the worksheet functions, and the given tasks besides. */
export function serve(tasks: Tasks): void {
  self.onmessage = ({ data }: MessageEvent<TaskRequest>) => answer(tasks, data, reply);
  // A request that cannot be read would otherwise wait for ever; the client hears of an uncaught error.
  self.onmessageerror = () => {
    throw new Error("A request could not be read.");
  };
  reply({ kind: "ready" });
}
