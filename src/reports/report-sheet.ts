import type { Problem } from "../solver/problem/problem";
import type { CellContent, SheetContent } from "../workbook/content";
import type { Analysis } from "../functions/analysis";
import { spelledOut } from "../functions/arguments/criteria";
import { counted } from "../cells/say";
import { formatFor, headings, paragraph, text, word, type Row } from "./cells";

const WIDTH = 5;
const BASES = { simple: "simple returns", gross: "gross returns", money: "profit and loss" };

const figure = (value: number, numberFormat = formatFor(value)): CellContent =>
  Number.isFinite(value) ? { value, numberFormat } : word("none");

/** The problem in a sentence. */
export function statement({ objective, limits, scenarios }: Problem): string {
  const verb = objective.measure.kind === "risk" ? "Minimise" : "Maximise";
  const demands = limits.map(
    (limit) => `${spelledOut(limit)} at ${limit.measure.kind === "risk" ? "most" : "least"} ${limit.bound}`,
  );
  const data = `${counted(scenarios.assets, "asset")} and ${counted(scenarios.count, "scenario")} of ${BASES[scenarios.basis]}`;
  return `${verb} ${spelledOut(objective)}${demands.length > 0 ? ` with ${demands.join(" and ")}` : ""}, over ${data}.`;
}

function weightRows({ names, problem, solution }: Analysis): Row[] {
  const { minimum, maximum } = problem.mandate;
  return [
    headings(["Asset", "Weight", "Minimum", "Maximum", "Reduced cost"]),
    ...names.map((name, asset): Row => [
      text(name),
      { ...figure(solution.weights[asset], "0.00%"), style: "result" },
      figure(minimum[asset], "0.00%"),
      maximum[asset] < Infinity ? figure(maximum[asset], "0.00%") : null,
      figure(solution.reducedCosts[asset], "0.000000"),
    ]),
  ];
}

function mandateRows({ problem, solution }: Analysis): Row[] {
  const { rules, turnover } = problem.mandate;
  const demands = [
    ...rules.map(({ relation, bound }, index) => ({
      name: `Rule ${index + 1}`,
      relation,
      bound,
      ...solution.rules[index],
    })),
    ...(turnover && solution.turnover
      ? [{ name: "Turnover", relation: "<=", bound: turnover.cap, ...solution.turnover }]
      : []),
  ];
  const rows = demands.map(({ name, relation, bound, value, shadowPrice }) => [
    text(name),
    figure(value),
    word(relation),
    figure(bound),
    figure(shadowPrice),
  ]);
  return rows.length > 0 ? [[], headings(["Mandate", "Value", "Must be", "Bound", "Shadow price"]), ...rows] : [];
}

/** The answer as values only. */
export function reportSheet(analysis: Analysis): SheetContent {
  const { problem, report, names, notes } = analysis;
  const results = report.slice(names.length).filter(([label]) => label !== "Notes");
  const used = new Set([problem.objective, ...problem.limits].map(({ measure }) => measure));
  const explanations = [
    ...[...used].map(({ name, title, meaning }) => `${title} (${name}). ${meaning}`),
    "Reduced cost: the extra return at which an asset at its minimum would be bought; negative at its maximum.",
    ...(problem.limits.length > 0 ? ["Shadow price: the change in the optimal value per unit of the limit."] : []),
    "Every figure is per row of the data; nothing is annualised.",
    ...notes,
    "This sheet holds values only. The audit sheet checks its own copy of them.",
  ];
  return {
    name: "Report",
    cells: [
      [text("PortOpt report", "title")],
      ...paragraph(statement(problem), "label"),
      [],
      ...weightRows(analysis),
      [],
      headings(["Result"], WIDTH),
      ...results.map(([label, value]) => [
        text(`${label}`),
        typeof value === "string" ? word(value) : figure(typeof value === "number" ? value : NaN),
      ]),
      ...mandateRows(analysis),
      [],
      headings(["Notes"], WIDTH),
      ...explanations.flatMap((line) => paragraph(line, "note")),
    ],
    columnWidths: [32, 14, 13, 13, 14],
  };
}
