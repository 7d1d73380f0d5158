// The report: its printed pages and, below them, the details and the figures that its charts plot.
import { CellError } from "../../cells/cell-error";
import { columnName } from "../../workbook/address";
import type { CellContent, Highlight, SheetContent } from "../../workbook/content";
import { VERDICT } from "../audit/sheet";
import type { Tie } from "../audit/ties";
import { text, type Row } from "../cells";
import type { Pack } from "../pack";
import { plainWords } from "../plain-words";
import { assumptionsSection } from "./assumptions";
import { backtestSection } from "./backtest";
import { constraintsSection } from "./constraints";
import { detailRows } from "./details";
import { exposureSections } from "./exposures";
import { frontierSection } from "./frontier";
import { COLUMN_WIDTHS, PAGE_COLUMNS, type Section } from "./grid";
import { historySection } from "./history";
import { notesSection } from "./notes";
import { ordersSection } from "./orders";
import { outlookSection } from "./outlook";
import { Pages } from "./pages";
import { rangesSection } from "./ranges";
import { FIRST_VERDICT, summary } from "./summary";

const NAME = "Report";

export const auditName = (portfolio: number): string => (portfolio > 0 ? `Audit ${portfolio + 1}` : "Audit");

const addressOn = (sheet: string, row: number, column: number): string =>
  `'${sheet}'!$${columnName(column)}$${row + 1}`;

function sectionsOf(pack: Pack): Section[] {
  /** A section that cannot be made costs the reader that section only, and the notes say why. */
  function attempt(title: string, make: (pack: Pack) => Section | Section[]): Section[] {
    try {
      return [make(pack)].flat();
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      return [{ title, blocks: [], leftOut: [plainWords(error.message, pack.basis.names)] }];
    }
  }
  // An outlook that was asked for is the point of its report, so a fault in its settings is the user's to mend.
  const outlook = pack.years === undefined ? attempt("Outlook", outlookSection) : [outlookSection(pack)];
  const [backtest] = attempt("Backtest", backtestSection);
  return [
    assumptionsSection(pack),
    ...attempt("The frontier", frontierSection),
    constraintsSection(pack),
    ...attempt("How sure the weights are", rangesSection),
    ...outlook,
    backtest,
    historySection(pack, backtest.blocks.length > 0),
    ...attempt("Stress tests", exposureSections),
    ...attempt("Orders", ordersSection),
  ];
}

/** For each audit, its cells: every cell of each printed row that has a figure, and the weights that a chart plots. */
function tiesIn(rows: readonly Row[], printed: number, audits: number): Tie[][] {
  const ties = Array.from({ length: audits }, (): Tie[] => []);
  rows.forEach((cells, row) => {
    if (!cells.some((cell) => (row < printed ? typeof cell?.value === "number" : cell?.audited))) return;
    cells.forEach((cell, column) => {
      if (cell?.value === undefined || cell.value === "" || typeof cell.value === "boolean") return;
      const label = `${columnName(column)}${row + 1}: ${cells[0]?.value}`;
      const { portfolio = 0, figure } = cell.audited ?? {};
      const address = addressOn(NAME, row, column);
      ties[portfolio].push({
        label,
        address,
        value: cell.value,
        figure: typeof cell.value === "number" ? figure : undefined,
      });
    });
  });
  return ties;
}

export interface Report {
  readonly ties: readonly Tie[][];
  /** The audits are made from the ties, and only then are their verdicts known. */
  readonly withVerdicts: (verdicts: readonly string[]) => SheetContent;
}

export function reportSheet(pack: Pack): Report {
  const sections = sectionsOf(pack);
  const { blocks, holdings } = summary(pack, sections);
  const pages = new Pages();
  for (const block of blocks) pages.add(block);
  pages.turn();
  for (const section of [holdings, ...sections, notesSection(pack, sections)]) pages.addSection(section);
  const page = { row: 0, column: 0, rows: pages.rows.length, columns: PAGE_COLUMNS };

  const rows = [...pages.rows];
  /** Adds a blank row and then these, and gives the index of their first. */
  const add = (more: readonly Row[]): number => rows.push([], ...more) - more.length;
  for (const { name, analysis } of pack.solved)
    add([[text(`${name}: details, which are not printed`, "title")], ...detailRows(analysis)]);
  const charts = pages.plots.map(({ plot, over }) => ({ ...plot.chart(add(plot.figures)), over }));

  function withVerdicts(verdicts: readonly string[]): SheetContent {
    const cells = rows.map((row) =>
      row.map((cell): CellContent | null => cell && { ...cell, ...{ audited: undefined } }),
    );
    const highlights = verdicts.flatMap((value, at): Highlight[] => {
      const over = { row: FIRST_VERDICT.row + at, column: FIRST_VERDICT.column, rows: 1, columns: 1 };
      const formula = `=IFERROR(${addressOn(auditName(at), VERDICT.row, VERDICT.column)},"FAILED")`;
      cells[over.row][over.column] = { formula, value, style: "label" };
      // A longer verdict runs on over the next cells, where a fill would end in mid-word.
      const passed = value === "VERIFIED" ? [{ over, startsWith: value, style: "passed" as const }] : [];
      return [...passed, { over, startsWith: "FAILED", style: "failed" }];
    });
    return { name: NAME, cells, columnWidths: COLUMN_WIDTHS, charts, highlights, page, pageBreaks: pages.breaks };
  }
  return { ties: tiesIn(rows, page.rows, pack.solved.length), withVerdicts };
}
