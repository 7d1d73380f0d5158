// Hands the reader the options that choose and shape the data.
import type { PackedRange } from "../../cells/cells";
import { cellAt, type Value } from "../../cells/range";
import type { MatrixInput, TableOptions } from "../../table";
import { readChoice } from "./option-values";
import type { Options } from "./options";
import { line, oneCell, refuseError } from "./values";

export function cellsOf(range: PackedRange | null | undefined, field: string): Value[] | undefined {
  if (!range) return undefined;
  const cells = Array.from(range.numbers, (_, at) => cellAt(range, at % range.rows, Math.floor(at / range.rows)));
  for (const cell of cells) refuseError(cell, field);
  return cells;
}

export const isMatrixInput = (input?: string): input is MatrixInput =>
  input === "covariance" || input === "correlation" || input === "assumptions";

/** An `input` that is a matrix is left out: `readMatrix` takes that apart from these. */
export function tableOptions(options: Options): TableOptions {
  const single = (field: "from" | "to" | "field" | "table"): Value => {
    const cell = oneCell(options[field], field);
    refuseError(cell, field);
    return cell;
  };
  const input = readChoice(options, "input");
  return {
    input: isMatrixInput(input) ? undefined : input,
    missing: readChoice(options, "missing"),
    probabilities: options.probabilities ? line(options.probabilities, "probabilities") : undefined,
    assets: cellsOf(options.assets, "assets"),
    exclude: cellsOf(options.exclude, "exclude"),
    from: single("from"),
    to: single("to"),
    frequency: readChoice(options, "frequency"),
    field: single("field"),
    table: single("table"),
    factors: options.factors ?? undefined,
    replays: Boolean(options.stress),
    benchmark: options.benchmark ?? undefined,
  };
}
