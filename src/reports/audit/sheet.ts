import type { Analysis } from "../../functions/analysis";
import type { CellContent, CellStyle, Highlight, SheetContent, Span } from "../../workbook/content";
import { dateCell, paragraph, type Row } from "../cells";
import { withSigns } from "../plain-words";
import { dataStatement, estimateStatements, isProved, outcome, snapshotStatement, statement } from "../words";
import { auditCriteria, type Audited } from "./criteria";
import type { Scope } from "./earnings";
import { Layout } from "./layout";
import { auditPortfolio, type Portfolio } from "./portfolio";
import { proveOptimality } from "./proof";
import { comparisonsOf, type Tie } from "./ties";

const [LABEL_WIDTH, FIGURE_WIDTH] = [50, 16];
/** Only the checks and the first weights are printed: the workings would fill hundreds of pages. */
const PRINTED_COLUMNS = 9;
export const VERDICT: Span = { row: 1, column: 1, rows: 1, columns: 1 };

const CONSTRUCTED =
  " The scenarios below are constructed to have the right means and covariances, on which alone the measures depend.";
const ESTIMATED = " The scenarios below follow these estimates, which the audit takes as given:";

/** The verdict, and what it says beyond feasibility, by how much is proved. */
const CLAIMS: Record<Scope | "none", { pass: string; claim: string }> = {
  all: { pass: "VERIFIED", claim: "It also means that no other such weights do better by more than the tolerance." },
  held: {
    pass: "VERIFIED FOR THE ASSETS HELD",
    claim:
      "It also means that no other weights of these same assets, long or short as they are here, do better by more than " +
      "the tolerance. That no other choice of assets does better rests on the solver's search, which is not checked here.",
  },
  none: {
    pass: "VALUE AND FEASIBILITY VERIFIED",
    claim: "Optimality is not checked here, because the solver did not reach its tolerance.",
  },
};

function scenarioLabel({ labels, dates }: Analysis, row: number): CellContent {
  const date = dates?.[row] ?? NaN;
  return { ...(Number.isNaN(date) ? { value: labels[row] } : dateCell(date)), align: "left" };
}

function workingsFor(analysis: Analysis, scope: Scope | "none"): Portfolio & { audited: Audited[] } {
  const { problem, solution } = analysis;
  const portfolio = auditPortfolio(
    problem,
    solution,
    analysis.rules.map(({ label }) => withSigns(label)),
  );
  const audited = auditCriteria(portfolio, problem, solution);
  if (scope !== "none") proveOptimality(portfolio, audited, problem, solution, scope);
  return { ...portfolio, audited };
}

function scopeOf(analysis: Analysis): Scope | "none" {
  const { method, status } = analysis.solution;
  if (method !== "branch") return status === "optimal" ? "all" : "none";
  // Where the limits on positions cost nothing, the proof does without them.
  return workingsFor(analysis, "all").sheet.checks.every(({ holds }) => holds) ? "all" : "held";
}

export interface AuditRequest {
  readonly name: string;
  readonly title: string;
  readonly date: string;
  /** The report's cells that this audit checks. */
  readonly ties: readonly Tie[];
}

/** Native formulas that check the answer from their own copy of the data, and the report against that answer. */
export function auditSheet(analysis: Analysis, { name, title, date, ties }: AuditRequest): SheetContent {
  const { problem, names, table } = analysis;
  const scope = scopeOf(analysis);
  const portfolio = workingsFor(analysis, scope);
  const { sheet, rows, weights } = portfolio;
  const comparisons = comparisonsOf(ties, portfolio, portfolio.audited, analysis);
  const { pass, claim } = CLAIMS[scope];
  const unlisted = rows.length < problem.scenarios.count ? " Scenarios with a probability of 0 are left out." : "";
  const introduction: Row[] = [
    ...paragraph(statement(analysis), "label"),
    ...paragraph(snapshotStatement(date)),
    ...(isProved(analysis) ? [] : paragraph(outcome(analysis), "label")),
    ...paragraph(
      dataStatement(analysis) + (table.rows === "moments" ? CONSTRUCTED : "") + (table.steps.length ? ESTIMATED : ""),
    ),
    ...estimateStatements(analysis).flatMap((sentence) => paragraph(sentence)),
    ...paragraph(
      `A pass means that the weights keep every bound, rule and limit, and have the reported values, and that no figure on the report has been changed. ${claim}`,
    ),
    ...paragraph(
      `Figures in blue are given. All the rest are ordinary formulas, which need no add-in. E[ ] is the mean under the probabilities.${unlisted}`,
      "note",
    ),
  ];
  const scenarios = rows.map((row) => scenarioLabel(analysis, row));
  const layout = new Layout(sheet, weights, { title, pass, introduction, assets: names, scenarios }, comparisons);
  const cells = layout.rows();
  const titles = cells[cells.length - rows.length - 1].slice(1).map((cell) => `${cell?.value}`);
  const widths = [...titles, "", "", ""].map(({ length }) =>
    Math.min(Math.max(1.15 * length + 2, FIGURE_WIDTH), LABEL_WIDTH),
  );
  // The verdict is in a title's larger letters, and must not be cut short.
  widths[0] = Math.max(widths[0], 1.7 * pass.length);
  const colour = (over: Span, startsWith: string, style: CellStyle): Highlight => ({ over, startsWith, style });
  return {
    name,
    cells,
    columnWidths: [LABEL_WIDTH, ...widths],
    page: { row: 0, column: 0, rows: layout.results.row + layout.results.rows, columns: PRINTED_COLUMNS },
    highlights: [
      colour(VERDICT, pass, scope === "all" ? "passed" : "caution"),
      colour(VERDICT, "FAILED", "failed"),
      colour(layout.results, "OK", "passed"),
      colour(layout.results, "FAILED", "failed"),
    ],
  };
}
