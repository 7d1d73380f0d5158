import type { Reply, TaskRequest } from "./messages";
import { answer } from "./tasks";

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<TaskRequest>) => answer(data, reply);
// A request that cannot be read would otherwise wait for ever; the client hears of an uncaught error.
self.onmessageerror = () => {
  throw new Error("A request could not be read.");
};
reply({ kind: "ready" });
