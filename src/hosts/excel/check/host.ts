// What the pane needs of its browser and of Excel.
import type { SolverClient } from "../../../worker/client";
import { keepsUndoHistory, send } from "../queue";
import { rangeAt } from "../requests";
import { excelWorkbook } from "../workbook";
import { chartsIn } from "../workbook/charts";
import { judge, REPORT_IT, type Probe } from "./probe";
import { RANGES, type Scratch } from "./sheet";

export type Client = Pick<SolverClient, "run">;

export const engineProbes: readonly Probe<Client>[] = [
  {
    name: "The solver's worker",
    essential: true,
    async run(client) {
      const started = await client.run("kernelKind", []).then(
        () => true,
        () => false,
      );
      const remedy = "Check that PortOpt's site can be reached, and that no policy of it forbids workers. Then reload.";
      return judge(started, started ? "It starts." : "It does not start.", remedy);
    },
  },
  {
    name: "SIMD",
    async run(client) {
      const fast = (await client.run("kernelKind", [])) === "simd";
      const detail = fast ? "The fast kernels run." : "The plain kernels run: the same answers, more slowly.";
      const remedy = "On a Mac, update to Safari 16.4 or later. Elsewhere, ask whether WebAssembly is switched off.";
      return judge(fast, detail, remedy, "limited");
    },
  },
];

const BINDING = "installation check";

export const workbookProbes: readonly Probe<Scratch>[] = [
  {
    name: "Charts and the pane's Undo",
    async run(scratch) {
      const area = scratch.area(RANGES.free);
      const span = { row: 0, column: 0, rows: 1, columns: 1 };
      const series = [{ name: "Check", x: span, y: span }];
      const chart = { type: "bar", title: "Check", over: { ...span, rows: 9, columns: 4 }, series } as const;
      const content = { name: "", cells: [[{ value: 1, style: "input" }]], charts: [chart] } as const;
      const insertion = await excelWorkbook.insert(content, area);
      if ((await chartsIn(area)).length !== 1) {
        return { verdict: "failed", detail: "A chart is missing, or not where it was put.", remedy: REPORT_IT };
      }
      await insertion.undo();
      const gone = (await excelWorkbook.isEmpty(area)) && (await chartsIn(area)).length === 0;
      return judge(gone, `A block with a chart was inserted, and ${gone ? "" : "not "}taken back.`, REPORT_IT);
    },
  },
  {
    name: "Excel's Undo",
    async run() {
      const kept = keepsUndoHistory();
      const detail = kept ? "This Excel can undo an add-in's changes." : "An add-in's changes empty the undo history.";
      return judge(kept, detail, "Use the pane's own Undo, or update Excel.", "limited");
    },
  },
  {
    name: "Ranges that follow edits",
    async run(scratch) {
      const area = scratch.area(RANGES.free);
      await excelWorkbook.bind(BINDING, area);
      try {
        await send(
          async (context) =>
            void rangeAt(context, { ...area, rows: 1 })
              .getEntireRow()
              .insert("Down"),
        );
        const followed = (await excelWorkbook.bindings())[BINDING]?.row === area.row + 1;
        const detail = `A range ${followed ? "moved" : "did not move"} with an inserted row.`;
        return judge(followed, detail, "After inserting rows or columns, select the data again in this pane.");
      } finally {
        await excelWorkbook.bind(BINDING, null);
      }
    },
  },
];
