// From the top: what the caller puts there, the checks, the single figures, the rows by asset, the scenarios.
import { columnName } from "../workbook/address";
import type { CellContent } from "../workbook/content";
import { formatFor, headings, text, word, type Row } from "./cells";
import { PREVIOUS, RELATIONS, type Check, type Quantity, type Shape, type Workings } from "./workings";

const CHECK_HEADINGS = ["Check", "Recomputed", "Must be", "Compared with", "Allowance", "Result"];
/** Checks on the cells themselves, which follow the others. */
const CELL_CHECKS = 2;

export interface Labels {
  readonly assets: readonly string[];
  readonly scenarios: readonly CellContent[];
}

/** Gives each quantity its cells, and spells formulas with their addresses. Rows count from 1, columns from 0. */
export class Layout {
  private readonly places = new Map<Quantity, { row: number; column: number }>();
  /** The single figures and their section headings, a row each. */
  private readonly figures: (Quantity | string)[] = [];
  private readonly firstFigure: number;

  constructor(
    private readonly workings: Workings,
    /** The row of the checks' headings. */
    private readonly top: number,
  ) {
    this.firstFigure = top + workings.checks.length + CELL_CHECKS + 2;
    this.having("single").forEach((quantity, index, all) => {
      if (quantity.section !== all[index - 1]?.section) this.figures.push(quantity.section);
      this.places.set(quantity, { row: this.firstFigure + this.figures.push(quantity) - 1, column: 1 });
    });
    const firstAssetRow = this.firstFigure + this.figures.length + 2;
    this.having("asset").forEach((quantity, index) =>
      this.places.set(quantity, { row: firstAssetRow + index, column: 1 }),
    );
    const row = firstAssetRow + this.having("asset").length + 2;
    this.places.set(this.having("table")[0], { row, column: 1 });
    this.having("scenario").forEach((quantity, index) =>
      this.places.set(quantity, { row, column: 1 + workings.assets + index }),
    );
  }

  /** The formula that is true when every check says OK. */
  get allPass(): string {
    const count = this.workings.checks.length + CELL_CHECKS;
    return `COUNTIF(F${this.top + 1}:F${this.top + count},"OK")=${count}`;
  }

  rows(labels: Labels): Row[] {
    const { checks, assets, scenarios } = this.workings;
    const [table] = this.having("table");
    const columns = this.having("scenario");
    const across = (make: (asset: number) => CellContent): CellContent[] =>
      Array.from({ length: assets }, (_, asset) => make(asset));
    const body: Row[] = [
      ...this.figures.map((figure) =>
        typeof figure === "string"
          ? headings([figure], CHECK_HEADINGS.length)
          : [
              text(figure.label),
              this.cell(figure, 0, formatFor(figure.values[0])),
              figure.note ? text(`  ${figure.note}`, "note") : null,
            ],
      ),
      [],
      headings(["Asset", ...labels.assets]),
      ...this.having("asset").map((quantity) => [
        text(quantity.label),
        ...across((asset) => this.cell(quantity, asset)),
      ]),
      [],
      headings(["Scenario", ...labels.assets, ...columns.map(({ label }) => label)]),
      ...labels.scenarios.map((label, row) => [
        label,
        ...across((asset) => this.cell(table, asset * scenarios + row)),
        ...columns.map((quantity) => this.cell(quantity, row)),
      ]),
    ];
    const all = [...checks, ...this.cellChecks(body, assets + columns.length)];
    return [
      headings(CHECK_HEADINGS),
      ...all.map((check, index) => this.checkRow(check, this.top + 1 + index)),
      [],
      ...body,
    ];
  }

  private having(shape: Shape): Quantity[] {
    return this.workings.quantities.filter((quantity) => quantity.shape === shape);
  }

  /** Sums pass over text and blanks, so a number that has become either must be caught by counting. */
  private cellChecks(body: readonly Row[], lastColumn: number): Check[] {
    const corner = `${columnName(lastColumn)}${this.firstFigure + body.length - 1}`;
    const values = this.workings.quantities.map((quantity) => quantity.values);
    const numbers = values.reduce((count, { length }) => count + length, 0);
    const errors = values.reduce((count, list) => count + list.filter(Number.isNaN).length, 0);
    const counting = (label: string, formula: string, value: number, wanted: number): Check => ({
      label,
      relation: "equals",
      figures: [{ formula, value }, ...[wanted, 0].map((value) => ({ formula: `${value}`, value }))],
      holds: value === wanted,
    });
    return [
      counting("Every number below is there", `COUNT(B${this.firstFigure}:${corner})`, numbers - errors, numbers),
      counting("No cell below holds an error", `SUMPRODUCT(ISERROR(A${this.firstFigure}:${corner})*1)`, errors, 0),
    ];
  }

  private checkRow({ label, relation, figures, holds }: Check, row: number): Row {
    const [found, wanted, allowance] = figures.map(({ formula, value }) => ({
      ...(Number.isNaN(Number(formula)) && { formula: this.spell(formula, "single", 0) }),
      ...(!Number.isNaN(value) && { value }),
      numberFormat: formatFor(value),
    }));
    const condition = RELATIONS[relation](`B${row}`, `D${row}`, `E${row}`);
    const result = { formula: `=IFERROR(IF(${condition},"OK","FAILED"),"FAILED")`, value: holds ? "OK" : "FAILED" };
    return [
      text(label),
      found,
      word(relation.replace("equals", "equal to")),
      wanted,
      allowance,
      { ...result, style: "result", align: "right" },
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
    const address = (_: string, id: string): string => {
      const quantity = this.workings.quantities[Number(id)];
      const { row, column } = this.places.get(quantity)!;
      const span = (shape: Shape, length: number): number[] =>
        quantity.shape !== shape && quantity.shape !== "table"
          ? [0, 0]
          : from === shape
            ? [index, index]
            : [0, length - 1];
      const [down, right] = [span("scenario", this.workings.scenarios), span("asset", this.workings.assets)];
      const fixed = (shape: Shape): string => (from === shape && [shape, "table"].includes(quantity.shape) ? "" : "$");
      const [first, last] = [0, 1].map(
        (end) => `${fixed("asset")}${columnName(column + right[end])}${fixed("scenario")}${row + down[end]}`,
      );
      return first === last ? first : `${first}:${last}`;
    };
    return `=${formula.replace(/\{(\d+)\}/g, address)}`;
  }
}
