// From the top: the verdict, the weights, an introduction, the checks, the report's cells, the single figures, rows by
// asset, the scenarios.
import { columnName } from "../../workbook/address";
import type { CellContent, Span } from "../../workbook/content";
import { formatFor, headings, text, word, type Row } from "../cells";
import { tieRows, type Comparison } from "./ties";
import {
  counting,
  PREVIOUS,
  RELATIONS,
  type Check,
  type Line,
  type Quantity,
  type Shape,
  type Workings,
} from "./workings";

const CHECK_HEADINGS = ["Check", "Recomputed", "Must be", "Compared with", "Difference", "Allowance", "Result"];
/** Checks on the cells themselves, which follow the others. */
const CELL_CHECKS = 2;
const WEIGHTS_ROW = 5;
/** However small a miss is, this shows it. */
const SCIENTIFIC = "0.00E+00";

export interface Wording {
  /** The verdict when every check holds. */
  readonly pass: string;
  readonly introduction: readonly Row[];
  readonly assets: readonly string[];
  readonly scenarios: readonly CellContent[];
  readonly title: string;
}

/** Gives each quantity its cells, and spells formulas with their addresses. Rows count from 1, columns from 0. */
export class Layout {
  private readonly places = new Map<Quantity, { row: number; column: number }>();
  /** The single figures and their section headings, a row each. */
  private readonly figures: (Quantity | string)[] = [];
  private readonly bands: { titles: readonly string[]; quantities: readonly Quantity[] }[];
  private readonly firstCheck: number;
  private readonly firstTie: number;
  private readonly firstFigure: number;

  constructor(
    private readonly workings: Workings,
    private readonly weights: Quantity,
    private readonly wording: Wording,
    private readonly ties: readonly Comparison[],
  ) {
    this.places.set(weights, { row: WEIGHTS_ROW, column: 1 });
    this.firstCheck = WEIGHTS_ROW + wording.introduction.length + 4;
    const afterChecks = this.firstCheck + this.results.rows + 1;
    this.firstTie = afterChecks + 1;
    let row = (this.firstFigure = ties.length > 0 ? this.firstTie + ties.length + 1 : afterChecks);
    this.having("single").forEach((quantity, index, all) => {
      if (quantity.section !== all[index - 1]?.section) this.figures.push(quantity.section);
      this.places.set(quantity, { row: row + this.figures.push(quantity) - 1, column: 1 });
    });
    row += this.figures.length + 2;
    const segments = Array.from({ length: workings.lengths.segment }, (_, at) => `${at + 1}`);
    this.bands = [
      { titles: ["Segment of the utility", ...segments], quantities: this.having("segment") },
      { titles: ["Workings by asset", ...wording.assets], quantities: this.having("asset") },
    ].filter(({ quantities }) => quantities.length > 0);
    for (const { quantities } of this.bands) {
      for (const quantity of quantities) this.places.set(quantity, { row: row++, column: 1 });
      row += 2;
    }
    this.places.set(this.having("table")[0], { row, column: 1 });
    this.having("scenario").forEach((quantity, index) =>
      this.places.set(quantity, { row, column: 1 + workings.lengths.asset + index }),
    );
  }

  /** Where the checks say OK or FAILED. A span counts rows from 0. */
  get results(): Span {
    const rows = this.workings.checks.length + CELL_CHECKS + Number(this.ties.length > 0);
    return { row: this.firstCheck - 1, column: CHECK_HEADINGS.length - 1, rows, columns: 1 };
  }

  rows(): Row[] {
    const body = this.body();
    const tied = tieRows(this.ties, this.firstTie, (formula) => this.spell(formula, "single", 0));
    const checks = [...this.workings.checks, ...this.cellChecks(body), ...tied.checks];
    return [
      [text(this.wording.title, "title")],
      this.verdict(checks),
      [],
      headings(["Asset", ...this.wording.assets]),
      this.across(this.weights, "0.0000%"),
      [],
      ...this.wording.introduction,
      [],
      headings(CHECK_HEADINGS),
      ...checks.map((check, index) => this.checkRow(check, this.firstCheck + index)),
      [],
      ...tied.rows,
      ...body,
    ];
  }

  private verdict(checks: readonly Check[]): Row {
    const [labels, results] = ["A", "G"].map(
      (at) => `${at}${this.firstCheck}:${at}${this.firstCheck + checks.length - 1}`,
    );
    const { pass } = this.wording;
    const failed = checks.find(({ holds }) => !holds);
    const formula = `=IF(COUNTIF(${results},"OK")=${checks.length},"${pass}","FAILED")`;
    const first = `=IFERROR("First to fail: "&INDEX(${labels},MATCH("FAILED",${results},0))," ")`;
    return [
      text("Verdict", "title"),
      { formula, value: failed ? "FAILED" : pass, style: "title" },
      { formula: first, value: failed ? `First to fail: ${failed.label}` : " ", style: "label" },
    ];
  }

  private body(): Row[] {
    const { assets, scenarios } = this.wording;
    const [table] = this.having("table");
    const columns = this.having("scenario");
    return [
      ...this.figures.map((figure) =>
        typeof figure === "string"
          ? headings([figure], CHECK_HEADINGS.length)
          : [
              ...this.across(figure, formatFor(figure.values[0])),
              figure.note ? text(`  ${figure.note}`, "note") : null,
            ],
      ),
      ...this.bands.flatMap(({ titles, quantities }) => [
        [],
        headings(titles),
        ...quantities.map((one) => this.across(one)),
      ]),
      [],
      headings(["Scenario", ...assets, ...columns.map(({ label }) => label)]),
      ...scenarios.map((label, row) => [
        label,
        ...assets.map((_, asset) => this.cell(table, asset * scenarios.length + row)),
        ...columns.map((quantity) => this.cell(quantity, row)),
      ]),
    ];
  }

  private having(shape: Shape): Quantity[] {
    return this.workings.quantities.filter((quantity) => quantity.shape === shape && quantity !== this.weights);
  }

  private across(quantity: Quantity, numberFormat?: string): Row {
    return [
      text(quantity.label),
      ...Array.from(quantity.values, (_, index) => this.cell(quantity, index, numberFormat)),
    ];
  }

  /** Sums pass over text and blanks, so a number that has become either must be caught by counting. */
  private cellChecks(body: readonly Row[]): Check[] {
    const width = body.reduce((widest, row) => Math.max(widest, row.length), 0);
    const corner = `${columnName(width - 1)}${this.firstFigure + body.length - 1}`;
    const values = this.workings.quantities.map((quantity) => quantity.values);
    const numbers = values.reduce((count, { length }) => count + length, 0);
    const errors = values.reduce((count, list) => count + list.filter(Number.isNaN).length, 0);
    return [
      counting(
        "Every number is there",
        `COUNT(${this.weights},B${this.firstFigure}:${corner})`,
        numbers - errors,
        numbers,
      ),
      counting("No cell below holds an error", `SUMPRODUCT(ISERROR(A${this.firstFigure}:${corner})*1)`, errors, 0),
    ];
  }

  private checkRow({ label, relation, figures, holds }: Check, row: number): Row {
    const known = (value: number): CellContent => (Number.isNaN(value) ? {} : { value });
    const [found, wanted, allowance] = figures.map(({ formula, value }) => ({
      ...(Number.isNaN(Number(formula)) && { formula: this.spell(formula, "single", 0) }),
      ...known(value),
      numberFormat: formatFor(value),
    }));
    const condition = RELATIONS[relation](`B${row}`, `D${row}`, `F${row}`);
    const result = { formula: `=IFERROR(IF(${condition},"OK","FAILED"),"FAILED")`, value: holds ? "OK" : "FAILED" };
    return [
      text(label),
      found,
      word(relation.replace("equals", "equal to")),
      wanted,
      { formula: `=B${row}-D${row}`, ...known(figures[0].value - figures[1].value), numberFormat: SCIENTIFIC },
      { ...allowance, numberFormat: SCIENTIFIC },
      { ...result, style: "label", align: "right" },
    ];
  }

  private cell(quantity: Quantity, index: number, numberFormat = "0.000000"): CellContent {
    const value = Number.isNaN(quantity.values[index]) ? undefined : quantity.values[index];
    if (!quantity.formula) return { value, numberFormat, style: "input" };
    const { row, column } = this.places.get(quantity)!;
    const formula = quantity.formula.replace(PREVIOUS, index === 0 ? "0" : `${columnName(column)}${row + index - 1}`);
    return { value, numberFormat, formula: this.spell(formula, quantity.shape, index) };
  }

  private spell(formula: string, from: Shape, index: number): string {
    const { quantities, lengths } = this.workings;
    const address = (_: string, id: string, below: string): string => {
      const quantity = quantities[Number(id)];
      const { row, column } = this.places.get(quantity)!;
      const at = below ? index + 1 : index;
      if (below && at === lengths.scenario) return "0";
      /** The first and last cell along a line, and the mark that fixes them. */
      const reach = (line: Line): [number, number, string] => {
        if (quantity.shape !== line && quantity.shape !== "table") return [0, 0, "$"];
        return from === line ? [at, at, ""] : [0, lengths[line] - 1, "$"];
      };
      const [down, right] = [reach("scenario"), reach(quantity.shape === "segment" ? "segment" : "asset")];
      const [first, last] = ([0, 1] as const).map(
        (end) => `${right[2]}${columnName(column + right[end])}${down[2]}${row + down[end]}`,
      );
      return first === last ? first : `${first}:${last}`;
    };
    return `=${formula.replace(/\{(\d+)(\+?)\}/g, address)}`;
  }
}
