// The data of a command: one file's table, or several files and sheets joined by date.
import { parse } from "node:path";
import type { Cell, PackedRange } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { findChoice } from "../../functions/arguments/vocabulary";
import type { OptionName } from "../../functions/options";
import type { Input } from "../../table";
import { joinTables, type NamedRange } from "../../table/join-tables";
import { loadTable, loadTables } from "./disk";
import type { CommandLine } from "./flags";
import { UsageError } from "./terminal";

interface Data {
  readonly table: PackedRange;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The options that were applied to each table before joining, and must not be applied again. */
  readonly applied: readonly OptionName[];
}

const transposed = (cells: Cell[][]): Cell[][] => cells[0].map((_, column) => cells.map((row) => row[column]));
const isHistory = (input: string): input is Input =>
  ["returns", "gross", "percent", "log", "prices", "pnl"].includes(input);
const stemOf = (path: string): string => (path === "-" ? "Input" : parse(path).name);

/** --sheet, --range and --transpose describe the first file only. */
export async function loadData(path: string, values: CommandLine["values"]): Promise<Data> {
  const [sheet, range, encoding, field, table, typedInput] = [
    "sheet",
    "range",
    "encoding",
    "field",
    "table",
    "input",
  ].map((flag) => values[flag]?.[0]);
  const tables = await loadTables(path, { sheet, range, encoding });
  const notes = tables.flatMap((one) => one.notes);
  const parts: NamedRange[] = tables.map((one) => ({
    name: one.sheet ?? stemOf(path),
    range: packRange(values.transpose ? transposed(one.cells) : one.cells, true),
    isOptional: one.sheet !== undefined,
  }));
  if (parts.length === 1 && !values.join) return { table: parts[0].range, notes, warnings: [], applied: [] };

  for (const other of values.join ?? []) {
    const file = await loadTable(other, { encoding });
    notes.push(...file.notes.map((note) => `${stemOf(other)}: ${note}`));
    parts.push({ name: stemOf(other), range: packRange(file.cells, true) });
  }
  const input = typedInput === undefined ? undefined : findChoice("input", typedInput);
  if (input && !isHistory(input))
    throw new UsageError(`--input ${input} has no dates, so nothing can be joined to it. Give one file and one sheet.`);
  const joined = joinTables(parts, { input, field, table });
  return {
    table: packRange(joined.cells, true),
    notes: [...notes, ...joined.notes],
    warnings: joined.warnings,
    applied: ["field", "table"],
  };
}
