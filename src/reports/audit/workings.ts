import { compile, type Compiled } from "./formula";

/** A scenario's quantities lie in columns. An asset's lie in rows, as do those of a utility's straight segments. */
export type Line = "scenario" | "asset" | "segment";
/** What a quantity has a cell for: just itself, each item of a line, or each scenario and asset. */
export type Shape = "single" | Line | "table";

/** In a formula for each scenario: the same quantity one row up, or 0 in the first row. */
export const PREVIOUS = "{previous}";

/** In a formula for each scenario: another quantity one row down, or 0 in the last row. */
export const next = (column: Quantity): string => `${column}`.replace("}", "+}");

/** Numbers on the sheet. Inside a template string it becomes a reference. */
export interface Quantity {
  readonly shape: Shape;
  readonly section: string;
  readonly label: string;
  readonly note?: string;
  /** Absent for a number that is given. */
  readonly formula?: string;
  readonly values: Float64Array;
  toString(): string;
}

export type Term = Quantity | string;

/** The relative allowance for rounding in the conditions on weights, probabilities and densities. */
export const ROUNDING = "1E-10";

/** When each relation holds, given the figure found, the one wanted and the allowance. */
export const RELATIONS = {
  equals: (found: Term, wanted: Term, allowance: Term): string => `ABS(${found}-${wanted})<=${allowance}`,
  "at most": (found: Term, wanted: Term, allowance: Term): string => `${found}-${wanted}<=${allowance}`,
  "at least": (found: Term, wanted: Term, allowance: Term): string => `${wanted}-${found}<=${allowance}`,
  above: (found: Term, wanted: Term, allowance: Term): string => `${found}-${wanted}>${allowance}`,
};
export type Relation = keyof typeof RELATIONS;

export interface Check {
  readonly label: string;
  readonly relation: Relation;
  /** The figure found, the one wanted, and the allowance. */
  readonly figures: readonly { readonly formula: string; readonly value: number }[];
  readonly holds: boolean;
}

/** A check that a formula counts as many cells as are wanted. */
export const counting = (label: string, formula: string, value: number, wanted: number): Check => ({
  label,
  relation: "equals",
  figures: [{ formula, value }, ...[wanted, 0].map((value) => ({ formula: `${value}`, value }))],
  holds: value === wanted,
});

/**
 * The audit's arithmetic, before it has a place on a sheet. Each formula is computed as it is added.
 *
 * In a formula for each scenario, a reference to another such quantity is the cell in the same row, and a reference to
 * the table is that row of it. The same goes for assets and columns. Every other reference is to all of its cells.
 */
export class Workings {
  readonly quantities: Quantity[] = [];
  readonly checks: Check[] = [];
  /** The heading for what is added next. */
  section = "";

  constructor(readonly lengths: Readonly<Record<Line, number>>) {}

  given(label: string, value: number, note?: string): Quantity {
    return this.add({ shape: "single", label, note, values: Float64Array.of(value) });
  }

  /** A table's values run column by column. */
  givenEach(shape: Shape, label: string, values: Float64Array): Quantity {
    return this.add({ shape, label, values });
  }

  single(label: string, formula: Term, note?: string): Quantity {
    return this.add({ shape: "single", label, note, formula: `${formula}`, values: this.compute(`${formula}`) });
  }

  each(shape: Line, label: string, formula: string): Quantity {
    return this.add({ shape, label, formula, values: this.compute(formula, shape) });
  }

  check(label: string, found: Term, relation: Relation, wanted: Term, allowance: Term = "0"): void {
    const figures = [found, wanted, allowance].map((term) => ({
      formula: `${term}`,
      value: this.compute(`${term}`)[0],
    }));
    const holds = this.compute(RELATIONS[relation](`(${found})`, `(${wanted})`, `(${allowance})`))[0] === 1;
    this.checks.push({ label, relation, figures, holds });
  }

  private add(content: Omit<Quantity, "section">): Quantity {
    const reference = `{${this.quantities.length}}`;
    const quantity = { ...content, section: this.section, toString: () => reference };
    this.quantities.push(quantity);
    return quantity;
  }

  compute(formula: string, shape: Line | "single" = "single"): Float64Array {
    const { scenario: scenarios, asset: assets } = this.lengths;
    const results = new Float64Array(shape === "single" ? 1 : this.lengths[shape]);
    const reference = (name: string): Compiled => {
      if (`{${name}}` === PREVIOUS) return (index) => results[index - 1] ?? 0;
      const { shape: theirs, values } = this.quantities[parseInt(name)];
      if (name.endsWith("+")) return (index) => values[index + 1] ?? 0;
      if (theirs === "single") return () => values[0];
      if (theirs === shape) return (index) => values[index];
      if (theirs !== "table" || shape === "single") return () => values;
      if (shape === "asset") return (asset) => values.subarray(asset * scenarios, (asset + 1) * scenarios);
      return (scenario) => new Float64Array(assets).map((_, asset) => values[asset * scenarios + scenario]);
    };
    const compiled = compile(formula, reference);
    for (let index = 0; index < results.length; index++) results[index] = compiled(index) as number;
    return results;
  }
}
