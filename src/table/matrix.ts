// Reads a covariance or correlation matrix.
import { MOST } from "../cells/capacity";
import { badData, badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { isUnset, textOf, toRange } from "../cells/range";
import { brief, counted, listed, say } from "../cells/say";
import { sizeMessages } from "../cells/size-messages";
import { plainLayout } from "./layout";
import { cellMessages, matrixMessages } from "./messages";
import { benchmarkName, selectAssets } from "./select";
import { differ, findSquare, mirrored, type Square } from "./shapes/square";
import { sequence, Sheet } from "./sheet";
import type { Matrix, MatrixInput, TableOptions } from "./types";

/** The options that are about rows of history. */
const NEED_ROWS = ["from", "to", "frequency", "field", "probabilities"] as const;

function locate(data: Argument, input: MatrixInput, { names }: TableOptions): Square {
  const range = toRange(data, "returns");
  const plain = names && plainLayout(range, names);
  const square = plain
    ? { sheet: plain.sheet, rows: plain.rows, columns: plain.assets, names: plain.names }
    : findSquare(new Sheet(range));
  if (square && square.rows.length === square.columns.length) return square;
  throw badData(say(matrixMessages.notSquare, { input }));
}

function noteMargins({ sheet, rows, columns }: Square, notes: string[]): void {
  const header = Math.max(0, Math.min(...rows) - 1);
  const beside = sequence(0, sheet.columns)
    .filter((column) => !columns.includes(column) && sheet.hasNumber(rows[0], [column]))
    .map((column) => `column ${brief(sheet.text(header, column)) || column + 1}`);
  const around = sequence(header + 1, sheet.rows)
    .filter((row) => sheet.hasNumber(row, columns) && !rows.includes(row))
    .map((row) => `row ${row + 1}`);
  if (beside.length + around.length) notes.push(`Skipped ${listed([...beside, ...around])}: outside the matrix.`);
}

export function readMatrix(data: Argument, input: MatrixInput, options: TableOptions): Matrix {
  const isSeries = options.benchmark && options.benchmark.numbers.length > 1 && isUnset(benchmarkName(options));
  const field = isSeries ? "benchmark" : NEED_ROWS.find((option) => !isUnset(options[option] as null));
  if (field) throw badInput(field, say(matrixMessages.needsRows, { field, input }));
  const square = locate(data, input, options);
  const { sheet, rows, columns } = square;
  const all = square.names ?? rows.map((_, asset) => `Asset ${asset + 1}`);
  const notes: string[] = [];
  const { kept, benchmark } = selectAssets(all, options, notes);
  if (kept.length > MOST.assets) throw badData(say(sizeMessages.tooManyAssets, { count: kept.length }));
  const at = mirrored(square);
  const diagonal = rows.map((_, i) => at(i, i));
  // Correlations are often printed with nothing on the diagonal, or in percent.
  const isBare = input === "correlation" && !diagonal.some(Boolean);
  const unit = input === "correlation" && diagonal.every((value) => value === 100) ? 100 : 1;
  const cell = (i: number, j: number): number => {
    const value = i === j && isBare ? 1 : at(i, j) / unit;
    if (Math.abs(value) <= MOST.magnitude) return value;
    const [asset, row] = [brief(all[j]), `the row of ${brief(all[i])}`];
    if (value) throw badData(say(cellMessages.tooLarge, { asset, row, value }));
    const text = brief(textOf(sheet.cell(rows[i], columns[j]))) || "a blank";
    throw badData(say(matrixMessages.badEntry, { asset, row, text }));
  };
  const used = benchmark === undefined ? kept : [...kept, benchmark];
  const values = used.map((i) =>
    used.map((j) => {
      const [value, facing] = [cell(i, j), cell(j, i)];
      if (value === facing) return value;
      if (!differ(cell, i, j)) return (value + facing) / 2;
      throw badData(say(matrixMessages.notSymmetric, { asset: brief(all[i]), other: brief(all[j]), value, facing }));
    }),
  );
  notes.unshift(`Read a ${input} matrix of ${counted(kept.length, "asset")}${unit === 1 ? "" : ", in percent"}.`);
  noteMargins(square, notes);
  const universe = { names: all, kept, columns, width: sheet.columns };
  const names = kept.map((asset) => all[asset]);
  return { names, universe, values, benchmark, hasHeader: square.names !== undefined, notes, warnings: [] };
}
