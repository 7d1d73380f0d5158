// A comparison as a sheet: one set of inputs, a PORTOPT formula for each solved portfolio, and tables that read those.
import type { Span } from "../../workbook/content";
import type { Place } from "../../workbook/workbook";
import { columnOf, frontierChart, markOf, weightsAlong } from "../block/charts";
import { figureTable, NO_FIGURE, NOTES } from "../block/figures";
import { type Live, ProblemPanel } from "../block/problem-panel";
import { type Drawing, type Layout, layOutPanels, liveAt, optionsUsed, type Table } from "../block/sheet";
import { byColumn, type Calculate, frontierSpill, PERCENT, reportTable, spilledTable } from "../block/tables";
import { type Call, optionTerm, solvedTerm, type Term } from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Comparison, Figures } from "./comparison";
import { sharedOptions } from "./members";
import { FACT_SHEET } from "./sections";

const sum = (weights: Iterable<number>): number => [...weights].reduce((total, weight) => total + weight, 0);

/** Given weights beside the assets' names, in whatever way they were given: the column Current of PORTOPT.TRADES. */
const weightsCall = ({ inputs, portfolio }: Result, given: Term): Call => ({
  name: "PORTOPT.TRADES",
  terms: [solvedTerm(inputs, portfolio.report), given],
  options: [],
});

/** The call for each given portfolio, unless it gives other weights: it knows neither the data's prices nor `others`. */
async function weightsCalls({ basis, members }: Comparison, calculate: Calculate): Promise<(Call | undefined)[]> {
  const calls: (Call | undefined)[] = [];
  for (const { given, held } of members) {
    const call = given && weightsCall(basis, optionTerm(given));
    const rows = call ? await calculate(call).catch(() => []) : [];
    calls.push(
      held.every((weight, asset) => Math.abs(weight - Number(rows[asset + 1]?.[1])) < 1e-12) ? call : undefined,
    );
  }
  return calls;
}

/** Under the assets stand their total, which shows if the data have gained an asset since, and each solve's status. */
function weightsTable({ basis, members }: Comparison, calls: readonly (Call | undefined)[]): Table {
  const { names } = basis.portfolio;
  const total = names.length + 1;
  return {
    title: "Weights",
    note: "",
    calls: calls.filter((call) => call !== undefined),
    grid: [
      ["Asset", ...members.map(({ name }) => name)],
      ...names.map((name, asset) => [name, ...members.map(({ held }) => held[asset])]),
      ["Total", ...members.map(({ held }) => sum(held))],
      ["Status", ...members.map(({ result }, at) => result?.portfolio.status ?? (calls[at] ? "given" : "as inserted"))],
    ],
    format: byColumn(undefined, PERCENT),
    isConstant: (row, column) =>
      row === 0 || column === 0 || (!members[column - 1].result && (row > total || !calls[column - 1])),
    formula(row, column, { own, solved, spell }) {
      const { result } = members[column - 1];
      const spill = result ? solved(result.inputs) : spell(calls[column - 1]!);
      if (row === total) return `SUM(${own(1, column, names.length)})`;
      if (row > total)
        return `IFERROR(VLOOKUP("Status",${spill},2,FALSE)&IF(LEFT(VLOOKUP("Notes",${spill},2,FALSE),6)="Check:",": see Notes",""),"no portfolio")`;
      return row === 1 ? `IFERROR(VLOOKUP(${own(1, 0, names.length)},${spill},2,FALSE),"${NO_FIGURE}")` : undefined;
    },
  };
}

function groupsTable({ members, groups }: Comparison, weights: Table): Table {
  return {
    title: "Weights by group",
    note: "With the members that each had when this was inserted.",
    calls: [],
    grid: [
      ["Group", ...members.map(({ name }) => name)],
      ...groups.map((group) => [
        group.name,
        ...members.map(({ held }) => sum(group.members.map((asset) => held[asset]))),
      ]),
    ],
    format: byColumn(undefined, PERCENT),
    isConstant: (row, column) => row === 0 || column === 0,
    formula: (row, column, { other }) =>
      groups[row - 1].members.map((asset) => `N(${other(weights, asset + 1, column)})`).join("+"),
  };
}

function sectionTable({ section, rows, columns }: Figures, { basis }: Comparison): Table {
  const hasNotes = columns.some(({ spill }) => spill.some(([label]) => label === NOTES));
  const notes = hasNotes ? [{ label: NOTES, unit: "ratio", period: "" } as const] : [];
  return figureTable(section.title, section.note(basis), [...rows, ...notes], columns);
}

/** What every solved portfolio shares comes first. Under each portfolio's name stands what is its own. */
function inputsPanel({ basis, members }: Comparison, tables: readonly Table[], live?: Live): ProblemPanel {
  const note = live
    ? "Edit the shaded cells to solve again."
    : `Values only, solved from ${basis.inputs.data.textOn("")}.`;
  const panel = new ProblemPanel("Comparison", note, basis.portfolio.basis, live);
  const used = optionsUsed(tables);
  const shared = sharedOptions(members, basis);
  panel.addHeading("Shared settings");
  panel.addOptions(shared.filter((option) => used.has(option)));
  for (const { name, result, given } of members) {
    const own = (result?.inputs.options ?? [given!]).filter((option) => used.has(option) && !shared.includes(option));
    if (result || own.length > 0) panel.addHeading(name);
    if (result) panel.addMeasures(result.inputs);
    panel.addOptions(own);
  }
  return panel;
}

/** Works out what the pane has not, and gives the comparison as it is written at `place`. */
export async function layOutComparison(
  comparison: Comparison,
  calculate: Calculate,
  place: Place,
  isLive: boolean,
): Promise<Layout> {
  const { basis, members, groups, figures, frontier } = comparison;
  const weights = weightsTable(comparison, await weightsCalls(comparison, calculate));
  const sections = new Map(
    figures.filter(({ rows }) => rows.length > 0).map((item) => [item.section, sectionTable(item, comparison)]),
  );
  const curve =
    frontier.points.length > 1
      ? await spilledTable("Frontier", frontierSpill(basis, frontier.sweep), calculate)
      : undefined;
  const reports = members.flatMap(({ name, result }) =>
    result ? { ...reportTable(result), title: name, note: "Solver's report" } : [],
  );
  const tables = [
    weights,
    ...(groups.length > 0 ? [groupsTable(comparison, weights)] : []),
    ...sections.values(),
    ...reports,
    ...(curve ? [curve] : []),
  ];

  const assets = (column: number): Span => ({
    ...columnOf(tables, weights, column),
    rows: basis.portfolio.names.length,
  });
  const bars = members.map(({ name }, at) => ({ name, x: assets(0), y: assets(at + 1) }));
  const charts: Drawing[] = [{ type: "bar", title: "Weights", series: bars, y: { numberFormat: "0%" } }];
  const facts = sections.get(FACT_SHEET);
  if (curve && facts) {
    const chart = frontierChart(tables, curve, frontier.sweep, basis);
    const marks = facts.grid[0].slice(1, -1).flatMap((name, at) => markOf(tables, facts, at + 1, String(name)));
    charts.push({ ...chart, series: [...chart.series, ...marks] }, weightsAlong(tables, curve, chart));
  }
  const live = isLive ? liveAt(place) : undefined;
  return layOutPanels("Comparison", inputsPanel(comparison, tables, live), tables, charts, live);
}
