import type { Grid } from "../../cells/cells";
import { formatAddress } from "../../workbook/address";
import type { CellContent, SheetContent, Span } from "../../workbook/content";
import type { Place } from "../../workbook/workbook";
import { findOption, type OptionInput } from "../form/inputs";
import type { Call, Term } from "../formula/calls";
import { keepBlanks, quoteText } from "../formula/syntax";
import type { Result } from "../preview/preview";
import { chartsOf } from "./charts";
import { formulaRow, type Part, PARTS } from "./parts";
import type { Panel, Plan } from "./plan";
import { headings, type Live, problemPanel, type Row, shownValue } from "./problem-panel";

export interface Layout extends SheetContent {
  readonly size: Pick<Span, "rows" | "columns">;
  /** The column of the PORTOPT formula. */
  readonly reportColumn: number;
}

/** Formatted beforehand under a table with a row per asset, which grows with the data. */
const SPARE_ROWS = 10;
const HEADLESS: readonly Part[] = ["weights", "report", "hrp"];

/** A panel's formulas by their column in it. The solve is `report`, a reference to its spill. */
function formulasOf(
  { part, table, column }: Panel,
  report: string,
  live: Live,
  spell: (call: Call) => string,
): string[] {
  if (part === "weights") {
    // The report's own rows move up when an asset goes, so they are kept out of the cells that are formatted as weights.
    return [`FILTER(${report},SEQUENCE(ROWS(${report}))<IFERROR(MATCH("Optimal value",INDEX(${report},0,1),0),2))`];
  }
  const first = `${live.address({ row: formulaRow(part), column, rows: 1, columns: 1 })}#`;
  return table.calls.flatMap((call) =>
    call.heading
      ? [`IF(SEQUENCE(ROWS(${first}))=1,${quoteText(call.heading)},INDEX(${spell(call)},0,2))`]
      : [spell(call), ""],
  );
}

function statusNote({ status, warnings }: Result["portfolio"], report?: string): CellContent {
  const check = ", with a warning in the report's Notes";
  if (!report) return { value: `Status: ${status}${warnings.length > 0 ? check : ""}`, style: "note" };
  const line = (label: string): string => `VLOOKUP("${label}",${report},2,FALSE)`;
  const formula = `=IFERROR("Status: "&${line("Status")}&IF(LEFT(${line("Notes")},6)="Check:",${quoteText(check)},""),"No portfolio")`;
  return { formula, style: "note" };
}

function widthsOf({ part, grid }: Panel): number[] {
  const longest = (column: number, rows: Grid): number =>
    Math.max(...rows.map((row) => (typeof row[column] === "string" ? row[column].length : 0)));
  return grid[0].map((_, column) => {
    const text = longest(column, column === 0 ? grid.slice(0, 500) : grid.slice(0, part === "report" ? 0 : 1));
    return Math.min(30, Math.max(column === 0 ? 14 : 11, text + 3));
  });
}

/** The block as it is written at `place`: live formulas with their spills formatted beforehand, or their values. */
export function layOut({ result, sweep, panels }: Plan, place: Place, isLive: boolean): Layout {
  const { inputs, portfolio } = result;
  const { sheet } = place;
  const address = (span: Span): string =>
    formatAddress(
      { ...span, sheet, row: place.row + span.row, column: place.column + span.column },
      { from: sheet, absolute: true },
    );
  const live = isLive ? { sheet, address } : undefined;
  const used = new Set(panels.flatMap(({ table }) => table.calls.flatMap(({ terms }) => terms.map(({ of }) => of))));
  const problem = problemPanel(
    inputs,
    inputs.options.filter((option) => used.has(option)),
    portfolio.basis,
    live,
  );
  const byPart = Object.fromEntries(panels.map((panel) => [panel.part, panel]));
  const report = `${address({ row: formulaRow("report"), column: byPart.report.column, rows: 1, columns: 1 })}#`;

  function spellTerm({ value, of }: Term): string {
    const span = problem.spans.get(of);
    if (span) return address(span);
    if (!of) return typeof value === "string" ? quoteText(value) : String(value ?? "");
    if (of === "portfolio") return report;
    if (of !== "data") return (of as OptionInput).source!.textOn(sheet);
    const data = inputs.data.textOn(sheet);
    return findOption(inputs, "missing") && inputs.data.areas.length > 0 ? keepBlanks(data) : data;
  }
  const spell = ({ name, terms }: Call): string => `${name}(${terms.map(spellTerm).join(",").replace(/,+$/, "")})`;

  const cells: Row[] = problem.cells.map((row) => [...row]);
  const widest = (column: number, least: number): number =>
    Math.min(
      40,
      Math.max(
        least,
        ...cells.slice(2).map((row) => (typeof row[column]?.value === "string" ? row[column].value.length + 2 : 0)),
      ),
    );
  const columnWidths = [widest(0, 20), widest(1, 21), 11];
  function put(row: number, column: number, contents: Row): void {
    while (cells.length <= row) cells.push([]);
    cells[row].push(...Array<null>(column - cells[row].length).fill(null), ...contents);
  }
  for (const panel of panels) {
    const { part, table, grid, column } = panel;
    const formulas = live ? formulasOf(panel, report, live, spell) : [];
    put(0, column, [{ value: PARTS[part], style: "title" }]);
    if (part === "weights") {
      put(1, column, [statusNote(portfolio, live && report)]);
      put(
        2,
        column,
        headings("Asset", "Weight").map((cell, at) => ({ ...cell, align: at > 0 ? "right" : undefined })),
      );
    } else if (table.note) put(1, column, [{ value: table.note, style: "note" }]);
    const spare =
      live && ["weights", "trades"].includes(part) ? Array<Grid[number]>(SPARE_ROWS).fill(grid.at(-1)!) : [];
    for (const [index, row] of [...grid, ...spare].entries()) {
      const isHeading = index === 0 && !HEADLESS.includes(part);
      const contents = row.map((cell, at): CellContent => ({
        ...(live
          ? { formula: index === 0 && formulas[at] ? `=${formulas[at]}` : undefined }
          : { value: shownValue(cell) }),
        ...(isHeading
          ? { style: "heading", align: at > 0 ? "right" : undefined }
          : { numberFormat: table.format(at, row) }),
      }));
      put(formulaRow(part) + index, column, contents);
    }
    columnWidths.push(2, ...widthsOf(panel));
  }

  const charts = chartsOf(byPart, sweep, result, problem.cells.length + 1);
  const rows = Math.max(cells.length, ...charts.map(({ over }) => over.row + over.rows));
  const size = { rows, columns: columnWidths.length };
  return { name: "Portfolio", cells, columnWidths, charts, size, reportColumn: byPart.report.column };
}
