import { formatAddress } from "../../workbook/address";
import type { CellContent } from "../../workbook/content";
import type { Place } from "../../workbook/workbook";
import type { Cell, Grid } from "../../cells/cells";
import type { CriterionInput, Given, Inputs } from "../form/inputs";
import { cellFormat, type Notation, notationOf, optionNotation, parameterNotation } from "../numbers";
import type { Portfolio } from "../preview/portfolio";
import { keepBlanks, quoteText } from "./syntax";

type Row = (CellContent | null)[];

export interface Layout {
  readonly cells: Row[];
  /** The row of the formula, or of the first weight. */
  readonly resultRow: number;
}

/** In characters. */
export const COLUMN_WIDTHS = [24, 15, 12, 12];

const headings = (...texts: string[]): Row => texts.map((value) => ({ value, style: "heading" }));
const label = (value: string): CellContent => ({ value, style: "label" });
const constant = (cell: Cell): CellContent["value"] => (typeof cell === "object" ? cell?.code : cell);

/** The number formats of PORTOPT's second column, down to the last shadow price. */
function resultFormats({ objective, limits }: Inputs, portfolio: Portfolio): string[] {
  const format = ({ measure }: CriterionInput, value: number): string =>
    cellFormat(value, notationOf(measure, portfolio.basis));
  const optimum = format(objective, portfolio.value);
  return [
    ...portfolio.names.map(() => "0.00%"),
    ...[optimum, optimum, "0.0E+00"],
    ...limits.flatMap((limit, index) => {
      const { value, shadowPrice } = portfolio.limits[index];
      return [format(limit, value), cellFormat(shadowPrice, "plain")];
    }),
  ];
}

/**
 * The block that Insert writes at `place`: the inputs in labelled cells and, under them, either the formula that reads
 * them, with its spill formatted beforehand, or the values that it would give. The block's size is the same anywhere.
 */
export function layOut(inputs: Inputs, portfolio: Portfolio, place: Place, live: boolean): Layout {
  const { data, objective, limits, rules, options } = inputs;
  const cells: Row[] = [[{ value: "Optimal portfolio", style: "title" }]];
  const style = live ? "input" : undefined;

  /** The address of cells that start in the row to be added next. */
  const next = (column: number, rows = 1, columns = 1): string =>
    formatAddress(
      { sheet: place.sheet, row: place.row + cells.length, column: place.column + column, rows, columns },
      { from: place.sheet, absolute: true },
    );
  const entry = ({ value, source }: Given, notation: Notation = "plain"): CellContent => ({
    value: constant(value),
    formula: live && source ? `=${source.textOn(place.sheet)}` : undefined,
    numberFormat: typeof value === "number" ? cellFormat(value, notation, true) : undefined,
    style,
  });
  const criterion = ({ measure, parameter }: CriterionInput): Row => [
    entry({ value: measure.name }),
    parameter ? entry(parameter, parameterNotation(measure, portfolio.basis)) : { style },
  ];

  const source = data.textOn(place.sheet);
  const note = live ? "Edit the shaded cells to solve again." : `Values only, solved from ${source}.`;
  cells.push([{ value: note, style: "note" }], headings("Problem", "Measure", "Parameter", "Limit"));
  const hasGaps = options.some(({ name }) => name === "missing") && data.areas.length > 0;
  const args = [hasGaps ? keepBlanks(source) : source, next(1), next(2)];
  cells.push([label("Objective"), ...criterion(objective)]);

  // Blank parameters are read too, so that one typed there later, with another measure, takes effect.
  const [measures, parameters, bounds] = [1, 2, 3].map((column) => next(column, limits.length));
  args.push(...(limits.length > 0 ? [measures, bounds, quoteText("limit_param"), parameters] : ["", ""]));
  for (const [index, limit] of limits.entries()) {
    const bound = entry(limit.bound ?? { value: null }, notationOf(limit.measure, portfolio.basis));
    cells.push([label(`Limit ${index + 1}`), ...criterion(limit), bound]);
  }

  for (const { name, value, source } of options) {
    const range = Array.isArray(value) ? source?.textOn(place.sheet) : undefined;
    args.push(quoteText(name), range ?? next(1));
    if (!Array.isArray(value)) cells.push([label(name), entry({ value, source }, optionNotation(name))]);
    else if (!live) cells.push([label(name), { value: range }]);
  }

  if (rules.length > 0) {
    cells.push([], headings("Rules", ...portfolio.names, "Relation", "Bound"));
    args.push(quoteText("constraints"), next(1, rules.length, rules[0].length));
    for (const [index, rule] of rules.entries()) {
      const entries = rule.map((value, column) => entry({ value }, column === rule.length - 1 ? "percent" : "plain"));
      cells.push([label(`Rule ${index + 1}`), ...entries]);
    }
  }

  cells.push([], headings("Asset", "Weight"));
  const resultRow = cells.length;
  const formats = resultFormats(inputs, portfolio);
  const show = (cell: Grid[number][number]): CellContent => (live ? {} : { value: constant(cell) });
  for (const [index, [name, value]] of portfolio.report.entries()) {
    const emphasis = index === portfolio.names.length ? "result" : undefined;
    cells.push([
      { ...show(name), style: emphasis },
      { ...show(value), style: emphasis, numberFormat: formats[index] ?? "General" },
    ]);
  }
  if (live) cells[resultRow][0] = { formula: `=PORTOPT(${args.join(",").replace(/,+$/, "")})` };
  return { cells, resultRow };
}
