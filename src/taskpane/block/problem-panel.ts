// The first panel of a block: the inputs, in labelled cells that the formulas read.
import type { Cell } from "../../cells/cells";
import { findOption as optionNamed } from "../../functions/arguments/vocabulary";
import type { Basis } from "../../measures/sample";
import type { CellContent, Span } from "../../workbook/content";
import { cellFormat, type Notation, notationOf, unitNotation } from "../../workbook/numbers";
import { inWords } from "../../workbook/titles";
import { type CriterionInput, type Given, type Inputs, limitsInForce, type OptionInput } from "../form/inputs";
import { capitalised, declarationOf, isMoney, labelOf } from "../form/options";
import { quoteText } from "../formula/syntax";
import { OBJECTIVE_LABEL, PROBLEM_COLUMNS } from "./parts";

export type Row = (CellContent | null)[];

/** How the block's formulas refer to cells. Without it, the block holds values only. */
export interface Live {
  readonly sheet: string;
  address(span: Span): string;
}

export const headings = (...texts: string[]): Row => texts.map((value) => ({ value, style: "heading" }));
export const shownValue = (cell: Cell): CellContent["value"] => (typeof cell === "object" ? cell?.code : cell);
const label = (value: string): CellContent => ({ value, style: "label" });

/** In this order, the options that one function takes are neighbours, and its formula names them as one range. */
const TOPICS = [
  "data",
  "estimates",
  "costs",
  "positions",
  "measures",
  "mandate",
  "solver",
  "backtest",
  "ranges",
  "resampling",
  "projection",
  "orders",
];

function rankOf({ name }: OptionInput): number {
  const rank = TOPICS.indexOf(declarationOf(name)?.topic ?? "");
  return rank < 0 ? TOPICS.length : rank;
}

/** The pane's label where a formula knows the option by it, and otherwise the option's name as words. */
function rowLabel(name: string): string {
  const isKnown = optionNamed(name) === undefined || optionNamed(labelOf(name)) === name;
  return isKnown ? labelOf(name) : capitalised(name.replaceAll("_", " "));
}

const TABLE_HEADINGS: Readonly<Record<string, readonly string[]>> = {
  views: ["View", "Confidence"],
  constraints: ["Rule's name", "Rule"],
  weights: ["Asset", "Weight"],
  prices: ["Asset", "Price"],
  stress: ["Stress test", "From", "To"],
  other_limits: ["Kept on the frontier", "Limit"],
};

export class ProblemPanel {
  readonly cells: Row[];
  /** Where each input lies, of those that lie here. */
  readonly spans = new Map<object, Span>();
  private readonly limitRows = new Map<object, number>();

  constructor(
    title: string,
    note: string,
    private readonly basis: Basis,
    private readonly live?: Live,
  ) {
    this.cells = [[{ value: title, style: "title" }], [{ value: note, style: "note" }]];
  }

  addHeading(text: string): void {
    this.cells.push(headings(text, "Value", "Limit"));
  }

  /** The objective and the limits. */
  addMeasures(inputs: Inputs): void {
    this.next(inputs.objective, 1);
    this.cells.push([label(OBJECTIVE_LABEL), this.measure(inputs.objective)]);
    const limits = limitsInForce(inputs);
    if (limits.length === 0) return;
    this.next(limits[0], 1, limits.length);
    this.next(limits[0].bound!, 2, limits.length);
    for (const [index, limit] of limits.entries()) {
      this.limitRows.set(limit, this.cells.length);
      const bound = this.entry(limit.bound!, notationOf(limit.measure, this.basis));
      this.cells.push([label(`Limit ${index + 1}`), this.measure(limit), bound]);
    }
  }

  /** Those with one value, then those that lie elsewhere, then the tables that were typed in the pane. */
  addOptions(options: readonly OptionInput[]): void {
    const isSingle = ({ value }: OptionInput): boolean => !Array.isArray(value);
    for (const option of options.filter(isSingle).sort((first, second) => rankOf(first) - rankOf(second))) {
      const { unit } = declarationOf(option.name) ?? {};
      const period: Row = unit === "yearly fraction" ? [{ value: "a year", style: "note" }] : [];
      this.next(option, 1);
      const entry = this.entry(option as Given, unitNotation(unit, this.basis));
      const isLarge = isMoney(option.name) && Math.abs(Number(option.value)) >= 1000;
      this.cells.push([
        label(rowLabel(option.name)),
        isLarge ? { ...entry, numberFormat: "#,##0.00" } : entry,
        ...period,
      ]);
    }
    const ranges = options.filter((option) => !isSingle(option));
    for (const { name, source } of ranges) {
      if (!source) continue;
      // An address written as text would not follow its cells.
      const where = source.areas.length > 0 ? `From the sheet ${source.areas[0].sheet}` : "From the formula";
      this.cells.push([label(labelOf(name)), { value: this.live ? where : source.textOn(""), style: "note" }]);
    }
    for (const option of ranges) if (!option.source) this.addTable(option);
  }

  private addTable(option: OptionInput): void {
    const { live, cells } = this;
    const rows = option.value as Cell[][];
    cells.push(headings(...[...TABLE_HEADINGS[option.name], ""].slice(0, PROBLEM_COLUMNS)));
    this.next(option, 0, rows.length, rows[0].length);
    for (const limit of option.repeats ?? []) {
      const row = this.limitRows.get(limit)!;
      const repeat = (column: number): CellContent => ({
        ...cells[row][column],
        formula: live && `=${live.address({ row, column, rows: 1, columns: 1 })}`,
        style: undefined,
      });
      cells.push([repeat(1), repeat(2)]);
    }
    if (!option.repeats)
      for (const row of rows)
        cells.push(row.map((value) => this.entry({ value }, option.name === "prices" ? "plain" : "percent")));
  }

  /** Notes that an input starts in the row to be added next. */
  private next(input: object, column: number, rows = 1, columns = 1): void {
    this.spans.set(input, { row: this.cells.length, column, rows, columns });
  }

  private entry({ value, source }: Given, notation: Notation = "plain"): CellContent {
    const { live } = this;
    return {
      value: shownValue(value),
      formula: live && source && `=${source.textOn(live.sheet)}`,
      numberFormat: typeof value === "number" && notation === "percent" ? cellFormat(value, notation) : undefined,
      align: "left",
      style: live && "input",
    };
  }

  /** A parameter stands in its measure's name, so that typing another measure over it leaves nothing behind. */
  private measure({ text, parameter }: CriterionInput): CellContent {
    const value = inWords(text);
    const cell = this.live && parameter?.source?.textOn(this.live.sheet);
    const formula = cell && `=${quoteText(value.slice(0, value.indexOf("(") + 1))}&(${cell})&")"`;
    return { ...this.entry({ value }), formula };
  }
}
