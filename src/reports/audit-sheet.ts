import type { CellContent, SheetContent } from "../workbook/content";
import type { Analysis } from "../functions/analysis";
import { paragraph, text, type Row } from "./cells";
import { auditCriteria } from "./criteria";
import { Layout } from "./layout";
import { auditPortfolio } from "./portfolio";
import { obstacle, proveOptimality } from "./proof";
import { statement } from "./report-sheet";

const LABEL_WIDTH = 48;
const FIGURE_WIDTH = 15;

function scenarioLabel({ labels, dates }: Analysis, row: number): CellContent {
  const date = dates?.[row] ?? NaN;
  if (Number.isNaN(date)) return { value: labels[row], align: "left" };
  return { value: date, align: "left", numberFormat: Number.isInteger(date) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm" };
}

/** Native formulas that check the answer from their own copy of the data. */
export function auditSheet(analysis: Analysis): SheetContent {
  const { problem, solution, names } = analysis;
  const portfolio = auditPortfolio(problem, solution);
  const audited = auditCriteria(portfolio, problem, solution);
  const reason = obstacle(problem, solution);
  if (!reason) proveOptimality(portfolio, audited, problem, solution);

  const pass = reason ? "VALUE AND FEASIBILITY VERIFIED" : "VERIFIED";
  const claim = reason
    ? `Optimality is not checked here, because ${reason}.`
    : "It also means that no other such weights do better by more than the tolerance.";
  const { sheet, rows } = portfolio;
  const unlisted = rows.length < problem.scenarios.count ? " Scenarios with a probability of 0 are left out." : "";
  const introduction: Row[] = [
    [],
    ...paragraph(statement(problem), "label"),
    ...paragraph(
      `A pass means that the weights keep every bound, rule and limit, and have the reported values. ${claim}`,
    ),
    ...paragraph(
      `Figures in blue are given. All the rest are ordinary formulas, which need no add-in. E[ ] is the mean under the probabilities.${unlisted}`,
      "note",
    ),
    [],
  ];
  const layout = new Layout(sheet, introduction.length + 3);
  const body = layout.rows({ assets: names, scenarios: rows.map((row) => scenarioLabel(analysis, row)) });
  const failed = body.some((row) => row[5]?.formula && row[5].value === "FAILED");
  const verdict: CellContent = {
    formula: `=IF(${layout.allPass},"${pass}","FAILED")`,
    value: failed ? "FAILED" : pass,
    style: "title",
  };
  const titles = body[body.length - rows.length - 1].slice(1).map((cell) => `${cell?.value}`);
  const widths = titles.map(({ length }) => Math.min(Math.max(length + 1, FIGURE_WIDTH), LABEL_WIDTH));
  return {
    name: "Audit",
    cells: [[text("PortOpt audit", "title")], [text("Verdict", "title"), verdict], ...introduction, ...body],
    columnWidths: [LABEL_WIDTH, ...widths, FIGURE_WIDTH, FIGURE_WIDTH],
  };
}
