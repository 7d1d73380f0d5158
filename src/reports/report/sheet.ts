import type { Analysis } from "../../functions/analysis";
import { compare } from "../../functions/results/comparison";
import { hasMaterialGap } from "../../functions/results/notes";
import { pastOf } from "../../functions/results/past";
import type { Chart, SheetContent } from "../../workbook/content";
import { show } from "../../workbook/numbers";
import { headings, text, type Row } from "../cells";
import { amountOf, dataStatement, estimateStatements, objectiveName, statement } from "../words";
import { mandateRows } from "./constraints";
import { detailRows } from "./details";
import { factRows } from "./facts";
import { CHART_ROWS, COLUMN_WIDTHS, lines, PAGE_COLUMNS, type Section } from "./grid";
import { picture } from "./picture";
import { weightsSection } from "./weights";

const MOST_NOTE_LINES = 8;

function outcome(analysis: Analysis): string {
  const { objective } = analysis.problem;
  const { status, method, value, bound } = analysis.solution;
  const opening = analysis.table.steps.length > 0 ? "On the estimates below, at" : "At";
  const reached = `${opening} these weights ${objectiveName(analysis)} is ${amountOf(analysis, objective, value)}.`;
  if (status !== "optimal") {
    const best = Number.isFinite(bound)
      ? `the best may be as good as ${amountOf(analysis, objective, bound, 6)}`
      : "better ones may exist";
    return `${reached} They are NOT proved optimal: ${best}.`;
  }
  const proof = method === "branch" ? "A search over the choices of assets" : "A dual bound";
  const edge = amountOf(analysis, objective, bound);
  const isOpen = hasMaterialGap(analysis.solution, analysis.problem);
  return `${reached} ${proof} proves that no allowed weights do better${isOpen ? ` than ${edge}, but some may lie in between` : ""}.`;
}

function estimateRows(analysis: Analysis): Row[] {
  const rows = estimateStatements(analysis).flatMap((sentence) => lines(sentence));
  return rows.length > 0 ? [headings(["Estimates and views"], PAGE_COLUMNS), ...rows] : [];
}

function noteRows(analysis: Analysis, onWeights: string): Row[] {
  const { table, problem, warnings, notes } = analysis;
  const rate = show(
    table.riskFree * (table.periodsPerYear ?? 1),
    table.scenarios.basis === "money" ? "plain" : "percent",
  );
  const conventions = [
    "The figures are of the data that the weights were chosen on, and are no forecast.",
    table.hasMeans ? `The fact sheet's ratios are over a risk-free rate of ${rate}.` : "",
    problem.mandate.costs ? "Returns are after the cost of trading." : "",
    onWeights,
  ];
  const others = notes.slice(warnings.length).filter((note) => !table.steps.some(({ sentence }) => sentence === note));
  const rows = [conventions.join(" ").replace(/ +/g, " "), others.join(" ")].flatMap((words) => lines(words, "note"));
  const more = rows.length > MOST_NOTE_LINES ? lines("The notes go on below this page.", "note") : [];
  return [headings(["Notes"], PAGE_COLUMNS), ...rows.slice(0, MOST_NOTE_LINES), ...more];
}

/** One page of values and charts. Below it, and not printed, are the details and the figures that a chart plots. */
export function reportSheet(analysis: Analysis): SheetContent {
  const { table, solution, trading, problem, warnings } = analysis;
  const compared = compare(table, solution.weights, trading.holdings, problem.mandate.costs);
  const past = pastOf(table);
  const [drawn, weights] = [picture(analysis, compared, past), weightsSection(analysis)];
  const histories = compared.flatMap(({ name, history }) => (history ? { name, facts: history } : []));
  const cells: Row[] = [];
  /** Adds rows and a blank one, and gives the first one's index. */
  const add = (rows: readonly Row[]): number => cells.push(...rows, []) - rows.length - 1;
  const beside = ({ rows, chart }: Section): Chart["over"] => {
    const height = Math.max(rows.length, chart ? CHART_ROWS : 0);
    const row = add(Array.from({ length: height }, (_, at) => rows[at] ?? []));
    return { row, column: PAGE_COLUMNS - 1, rows: height, columns: 1 };
  };

  add([
    [text("Portfolio report", "title")],
    ...lines(statement(analysis), "label"),
    ...lines(dataStatement(analysis)),
    ...lines(outcome(analysis), solution.status === "optimal" ? undefined : "caution"),
    ...warnings.flatMap((warning) => lines(warning, "caution")),
  ]);
  if (histories.length > 0) add(factRows(compared));
  const span = histories.length > 0 && past?.span ? [[text(`The history runs ${past.span}.`, "note")]] : [];
  const byFacts = beside({
    rows: [...factRows(histories.length > 0 ? histories : compared), ...span],
    chart: drawn.chart,
  });
  const byWeights = beside(weights);
  add(mandateRows(analysis));
  if (table.steps.length > 0) add(estimateRows(analysis));
  add(noteRows(analysis, weights.note));
  const page = { row: 0, column: 0, rows: cells.length - 1, columns: PAGE_COLUMNS };

  add([[], [text("Details, which are not printed", "title")]]);
  add(detailRows(analysis));
  const plotted = add(drawn.rows);
  const charts: Chart[] = [
    ...(drawn.chart ? [{ ...drawn.chart(plotted), over: byFacts }] : []),
    { ...weights.chart!(byWeights.row), over: byWeights },
  ];
  return { name: "Report", cells, columnWidths: COLUMN_WIDTHS, charts, page };
}
