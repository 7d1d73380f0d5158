import type { Cell } from "../../cells/cells";
import type { Basis } from "../../measures/sample";
import type { CellContent, Span } from "../../workbook/content";
import { cellFormat, type Notation, notationOf, unitNotation } from "../../workbook/numbers";
import { type CriterionInput, type Given, type Inputs, limitsInForce, type OptionInput } from "../form/inputs";
import { declarationOf, labelOf } from "../form/options";
import type { Term } from "../formula/calls";
import { quoteText } from "../formula/syntax";
import { FROM_CELLS, OBJECTIVE_LABEL, PROBLEM_TITLE } from "./parts";

export type Row = (CellContent | null)[];

export interface ProblemPanel {
  readonly cells: Row[];
  /** Where each argument lies, of those that lie here. */
  readonly spans: ReadonlyMap<Term["of"], Span>;
}

/** How the block's formulas refer to cells. Without it, the block holds values only. */
export interface Live {
  readonly sheet: string;
  address(span: Span): string;
}

export const headings = (...texts: string[]): Row => texts.map((value) => ({ value, style: "heading" }));
export const shownValue = (cell: Cell): CellContent["value"] => (typeof cell === "object" ? cell?.code : cell);
const label = (value: string): CellContent => ({ value, style: "label" });

/** The inputs in labelled cells. `options` are those that the block's formulas use. */
export function problemPanel(inputs: Inputs, options: readonly OptionInput[], basis: Basis, live?: Live): ProblemPanel {
  const note = live ? "Edit the shaded cells to solve again." : `Values only, solved from ${inputs.data.textOn("")}.`;
  const cells: Row[] = [[{ value: PROBLEM_TITLE, style: "title" }], [{ value: note, style: "note" }]];
  const spans = new Map<Term["of"], Span>();
  const style = live && "input";
  /** Notes that an argument starts in the row to be added next. */
  const next = (of: Term["of"], column: number, rows = 1, columns = 1): void =>
    void spans.set(of, { row: cells.length, column, rows, columns });
  const entry = ({ value, source }: Given, notation: Notation = "plain"): CellContent => ({
    value: shownValue(value),
    formula: live && source && `=${source.textOn(live.sheet)}`,
    numberFormat: typeof value === "number" && notation === "percent" ? cellFormat(value, notation) : undefined,
    align: "left",
    style,
  });

  // A parameter stands in its measure's name, so that typing another measure over it leaves nothing behind.
  const measure = (
    { text, parameter }: CriterionInput,
    cell = live && parameter?.source?.textOn(live.sheet),
  ): CellContent => ({
    ...entry({ value: text }),
    formula: cell && `=${quoteText(text.slice(0, text.indexOf("(") + 1))}&(${cell})&")"`,
  });

  cells.push(headings("Setting", "Value", "Limit"));
  next("objective", 1);
  const objective: Row = [label(OBJECTIVE_LABEL), measure(inputs.objective)];
  cells.push(objective);

  const limits = limitsInForce(inputs);
  next("limit measures", 1, limits.length);
  next("limits", 2, limits.length);
  for (const [index, limit] of limits.entries()) {
    cells.push([label(`Limit ${index + 1}`), measure(limit), entry(limit.bound!, notationOf(limit.measure, basis))]);
  }

  for (const option of options) {
    const { name, value, source } = option;
    if (Array.isArray(value)) {
      // An address written as text would not follow its cells.
      if (source) cells.push([label(labelOf(name)), { value: live ? FROM_CELLS : source.textOn(""), style: "note" }]);
      continue;
    }
    next(option, 1);
    cells.push([label(labelOf(name)), entry({ value, source }, unitNotation(declarationOf(name)?.unit, basis))]);
    const { annual, parameter, measure: aim } = inputs.objective;
    if (live && name === "risk_free" && annual && aim.parameter?.isRate && parameter?.value === value) {
      objective[1] = measure(inputs.objective, live.address(spans.get(option)!));
    }
  }

  for (const option of options) {
    if (!Array.isArray(option.value) || option.source) continue;
    cells.push(option.name === "views" ? headings("View", "Confidence", "") : headings("Rule's name", "Rule", ""));
    next(option, 0, option.value.length, 2);
    for (const row of option.value) cells.push(row.map((value) => entry({ value }, "percent")));
  }
  return { cells, spans };
}
