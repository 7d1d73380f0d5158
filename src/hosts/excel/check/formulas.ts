// What Excel does between a formula and its function, which no test outside Excel can show.
import type { Cell } from "../../../cells/cells";
import { ask } from "../queue";
import { contentsOf } from "../requests";
import { entriesIn } from "../workbook/snapshot";
import { judge, REPORT_IT, type Finding, type Probe } from "./probe";
import { FIRST_ASSET, largeRange, RANGES, type Scratch } from "./sheet";

const SIZES = [10_000, 100_000, 1_000_000];

const leastVariance = (range: string, options = ""): string =>
  `=PORTOPT.WEIGHTS(${range},"variance"${options && `,,,,${options}`})`;
const DROP = '"missing","drop"';

const isNear = (cell: Cell, expected: number): boolean => typeof cell === "number" && Math.abs(cell - expected) < 1e-6;
const count = (cells: number): string => cells.toLocaleString("en");

function shown(cell: Cell): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(6)));
  return cell === null ? "nothing" : typeof cell === "object" ? cell.code : String(cell);
}

/** Judges a formula's first cell. `seen` says how its arguments arrived. */
function expecting(expected: number, [first]: Cell[], seen: string, remedy: string): Finding {
  const passed = isNear(first, expected);
  return judge(
    passed,
    passed ? seen : `${seen} The formula gave ${shown(first)} in place of ${shown(expected)}.`,
    remedy,
  );
}

/** The cell of a probe's table that is blank or an error, as the function got it. */
const gapIn = (given: readonly unknown[]): unknown => (given[0] as unknown[][])[3]?.[0];

export const formulaProbes: readonly Probe<Scratch>[] = [
  {
    name: "The name PORTOPT",
    essential: true,
    async run(scratch) {
      const { cells, call } = await scratch.calculate(`=PORTOPT(${RANGES.table},"variance")`);
      const remedy = call
        ? `Excel called the function, but its answer did not come. Restart Excel. ${REPORT_IT}`
        : "Restart Excel, and remove any second copy of PortOpt. A new installation can take a day to register. " +
          "Until then, insert values from this pane.";
      const passed = cells[0] === FIRST_ASSET;
      return judge(passed, passed ? "Excel knows it." : `=PORTOPT(…) gave ${shown(cells[0])}.`, remedy);
    },
  },
  {
    name: "A known answer",
    essential: true,
    async run(scratch) {
      const { cells } = await scratch.calculate(leastVariance(RANGES.table));
      return expecting(0.2, cells, "The least variance of two assets.", `Do not rely on PortOpt here. ${REPORT_IT}`);
    },
  },
  {
    name: "Spills",
    async run(scratch) {
      const [, second] = await scratch.result(null);
      const remedy = "Update Excel to a version with dynamic arrays, or insert values from this pane.";
      return judge(isNear(second, 0.8), `The cell below the formula shows ${shown(second)}.`, remedy);
    },
  },
  {
    name: "Spilled cells and the pane's Undo",
    async run(scratch) {
      const area = scratch.latest();
      const [, [listed]] = (await ask(contentsOf(area, "formulas"))).formulas;
      const [, [typed]] = await entriesIn(area);
      const seen = `A spilled cell's formula is given as ${listed === "" ? "empty" : "its value"}`;
      const detail = `${seen}, and PortOpt ${typed === "" ? "knows that it was not typed" : "takes it for typed"}.`;
      return judge(typed === "", detail, `Use Excel's own Undo after updating a block. ${REPORT_IT}`);
    },
  },
  {
    name: "Skipped arguments",
    async run(scratch) {
      const { cells, call } = await scratch.calculate(`=PORTOPT.VALUE(${RANGES.table},"ce_quad",,,,"max_weight",1)`);
      const seen = call ? `They arrive as ${JSON.stringify(call.given[2])}.` : "The function was not called.";
      // All in the second asset, at the default bliss point of 1. One of 0 would give 0.
      return expecting(
        Math.hypot(0.97, 0.99) / Math.SQRT2 - 1,
        cells,
        seen,
        'Type "" for each argument that you skip.',
      );
    },
  },
  {
    name: "Blank cells",
    async run(scratch) {
      const { cells, call } = await scratch.calculate(leastVariance(RANGES.withBlank, DROP));
      const seen = call ? `They arrive as ${JSON.stringify(gapIn(call.given))}.` : "The function was not called.";
      const remedy = 'A blank return would count as 0%. In formulas, pass IF(range="","",range) in place of the range.';
      return expecting(0.2, cells, isNear(cells[0], 0.2) ? `${seen} PortOpt tells them from zeros.` : seen, remedy);
    },
  },
  {
    name: "Error cells",
    async run(scratch) {
      const { cells, call } = await scratch.calculate(leastVariance(RANGES.withError, DROP));
      const seen = call ? "They reach the function." : "The function was not called.";
      return expecting(0.2, cells, seen, 'In formulas, pass IFERROR(range,"") in place of the range.');
    },
  },
  {
    name: "Blank options",
    async run(scratch) {
      const options = `"holdings",{0.5,0.5},"max_turnover",${RANGES.blank}`;
      const { cells, call } = await scratch.calculate(leastVariance(RANGES.table, options));
      // Only the shape of the addresses, which may name the workbook.
      const shape = JSON.stringify(call?.addresses ?? null, (_, item) =>
        item && typeof item === "string" ? "cells" : item,
      );
      const remedy = 'An empty option cell would count as 0. Leave the option out, or put ="" in its cell.';
      return expecting(0.2, cells, `The arguments' addresses arrive as ${shape}.`, remedy);
    },
  },
  {
    name: "Recalculation",
    async run(scratch) {
      const mode = await ask({
        key: "calculation mode",
        prepare({ application }) {
          application.load("calculationMode");
          return () => application.calculationMode;
        },
      });
      const remedy = "Press F9 after each change, or choose Formulas > Calculation Options > Automatic.";
      if (mode === "Manual") return { verdict: "limited", detail: "Calculation is manual.", remedy };
      await scratch.enter(RANGES.cap, 0.7);
      const { cells } = await scratch.calculate(leastVariance(RANGES.table, `"max_weight",${RANGES.cap}`));
      await scratch.enter(RANGES.cap, 0.6);
      return expecting(
        0.4,
        await scratch.result(cells[0]),
        "A cap's cell was changed.",
        "Press Ctrl+Alt+F9 after each change.",
      );
    },
  },
  {
    name: "The largest range",
    async run(scratch) {
      const remedy = "For more data than that, insert values from this pane.";
      let passed = 0;
      for (const size of SIZES) {
        const { cells, call } = await scratch.calculate(leastVariance(largeRange(size)));
        const received = (call?.given[0] as unknown[][] | undefined)?.flat().length;
        if (received !== size) {
          const failure = `${count(size)} cells gave ${received ? `only ${count(received)}` : shown(cells[0])}.`;
          const detail = passed ? `A function received ${count(passed)} cells, but ${failure}` : failure;
          // A range that is cut short gives a wrong answer, where one that is refused gives none.
          return { verdict: received ? "failed" : "limited", detail, remedy };
        }
        passed = size;
      }
      return { verdict: "passed", detail: `A function received ${count(passed)} cells, mostly blank.` };
    },
  },
];
