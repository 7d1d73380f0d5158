// The page that the browser tests load: the pane and the real worker, over a workbook in memory.
import { mountPane } from "../../src/taskpane";
import { SolverClient } from "../../src/worker/client";
import { MemoryWorkbook } from "./memory-workbook";
import { simulatedPrices } from "./simulated";

const solver = new SolverClient(() => new Worker("worker.js"));
const workbook = new MemoryWorkbook();

Object.assign(window, {
  workbook,
  simulatedPrices,
  downloads: [],
  tasks: [],
  /** Tasks named here wait until they are cancelled or released, which stands in for long work. */
  held: new Map(),
  release(task) {
    const waiting = window.held.get(task);
    window.held.delete(task);
    waiting.forEach((resume) => resume());
  },
  mount({ downloads, command, ...host } = {}) {
    async function run(task, args, options) {
      if (window.held.has(task)) {
        options.onProgress?.(8, 20);
        await new Promise((resolve, reject) => {
          window.held.get(task).push(resolve);
          options.signal.addEventListener("abort", () => reject(options.signal.reason));
        });
      }
      window.tasks.push(task);
      return solver.run(task, args, options);
    }
    const download = downloads ? (name, sheets) => void window.downloads.push({ name, sheets }) : undefined;
    const commands = command && [{ label: command, View: () => "All is well." }];
    window.pane?.unmount();
    window.pane = mountPane(document.querySelector("main"), { workbook, client: { run }, download, commands, ...host });
  },
});
