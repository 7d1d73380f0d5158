import type { SheetContent } from "../workbook/content";
import type { Analysis } from "../functions/analysis";
import { badInput } from "../cells/cell-error";
import { auditSheet } from "./audit/sheet";
import { reportSheet } from "./report/sheet";

/** Keeps the workbook within the size that we would read back. */
const MOST_CELLS = 2_000_000;
/** Roughly what the objective, and each limit, adds beside the data. */
const COLUMNS_PER_MEASURE = 8;

/** A report of values, and an audit made of native formulas. Throws a CellError if the data are too large. */
export function shareSheets(analysis: Analysis): SheetContent[] {
  const { scenarios, limits } = analysis.problem;
  if (scenarios.count * (scenarios.assets + COLUMNS_PER_MEASURE * (1 + limits.length)) > MOST_CELLS) {
    throw badInput("returns", "An audit sheet of this data would have over 2 million cells. Use fewer rows or assets.");
  }
  return [reportSheet(analysis), auditSheet(analysis)];
}
