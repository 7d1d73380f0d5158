// Reads a covariance or correlation matrix.
import { MOST } from "../cells/capacity";
import { badData, badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { packRange } from "../cells/pack";
import { isUnset, rowOf, textOf, toRange } from "../cells/range";
import { brief, counted, listed, say } from "../cells/say";
import { sizeMessages } from "../cells/size-messages";
import { findAssumptions, readFigures, type Assumptions } from "./assets/assumptions";
import { publishedMessages } from "./assets/messages";
import type { Findings } from "./findings";
import { namesSummary } from "./layout/titles";
import { cellMessages, matrixMessages, warningMessages } from "./messages";
import { benchmarkRange, selectAssets } from "./selection/assets";
import { differ, findSquare, mirrored, wholeSquare, type Square } from "./shapes/square";
import { chooseTable } from "./shapes/stacked";
import { readBare } from "./shapes/bare";
import { sequence, Sheet } from "./layout/sheet";
import type { Matrix, MatrixInput, TableOptions } from "./types";

/** The options that are about rows of history. */
const NEED_ROWS = ["from", "to", "frequency", "field", "probabilities", "factors"] as const;

function locate(data: Argument, input: MatrixInput, { names, table }: TableOptions, findings: Findings): Square {
  const sheet = new Sheet(toRange(data, "returns"), names && true);
  const square = names ? wholeSquare(sheet) : findSquare(chooseTable(sheet, table, findings));
  if (!square) throw badData(say(matrixMessages.notSquare, { input }));
  return names ? { ...square, names: readBare(sheet, names).series.map(({ name }) => name) } : square;
}

/** A program gives the names apart, and in each row a mean, a volatility and the correlations. */
function locateAssumptions(data: Argument, { names }: TableOptions): Assumptions {
  const range = toRange(data, "returns");
  const rows = names && sequence(0, range.rows).map((row) => [names[row] ?? `Asset ${row + 1}`, ...rowOf(range, row)]);
  const headings = ["Asset", "Mean", "Volatility", ...sequence(2, range.columns).map(() => null)];
  const found = findAssumptions(new Sheet(rows ? packRange([headings, ...rows], true) : range));
  if (!found) throw badData(publishedMessages.notAssumptions);
  return found;
}

/** Means and volatilities often stand beside a matrix. Anything else may be an asset that the range cuts off. */
function noteMargins({ sheet, rows, columns }: Square, { notes, warnings }: Findings): void {
  const [header, label] = [rows, columns].map((places) => Math.max(0, Math.min(...places) - 1));
  const beside = sequence(1, sheet.columns)
    .filter((column) => sheet.hasNumber(rows[0], [column]) && !columns.includes(column))
    .map((column) => sheet.text(header, column) || `column ${column + 1}`);
  const below = sequence(header + 1, sheet.rows)
    .filter((row) => sheet.hasNumber(row, columns) && !rows.includes(row))
    .map((row) => sheet.text(row, label) || `row ${sheet.line(row)}`);
  const outside = [...beside, ...below];
  const message = say(warningMessages.outsideMatrix, { names: listed(outside.map(brief)) });
  if (outside.length) (outside.every(namesSummary) ? notes : warnings).push(message);
}

export function readMatrix(data: Argument, input: MatrixInput, options: TableOptions): Matrix {
  const field = benchmarkRange(options) ? "benchmark" : NEED_ROWS.find((option) => !isUnset(options[option] as null));
  if (field) throw badInput(field, say(matrixMessages.needsRows, { field, input }));
  const findings: Findings = { notes: [], warnings: [] };
  const { notes, warnings } = findings;
  const assumptions = input === "assumptions" ? locateAssumptions(data, options) : undefined;
  const square = assumptions?.square ?? locate(data, input, options, findings);
  const { sheet, rows, columns } = square;
  const all = square.names ?? rows.map((_, asset) => `Asset ${asset + 1}`);
  const { kept, benchmark } = selectAssets(all, options, notes);
  if (kept.length > MOST.assets) throw badData(say(sizeMessages.tooManyAssets, { count: kept.length }));
  const at = mirrored(square);
  const diagonal = rows.map((_, i) => at(i, i));
  // Correlations are often printed with nothing on the diagonal, or in percent.
  const isBare = input !== "covariance" && !diagonal.some(Boolean);
  const unit = input !== "covariance" && diagonal.every((value) => value === 100) ? 100 : 1;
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
  notes.unshift(
    `Read a ${assumptions ? "correlation" : input} matrix of ${counted(kept.length, "asset")}${unit === 1 ? "" : ", in percent"}.`,
  );
  const figures = assumptions && readFigures(assumptions, used, findings);
  if (!assumptions) noteMargins(square, findings);
  const universe = { names: all, kept, benchmark, columns, width: sheet.columns };
  const names = kept.map((asset) => all[asset]);
  return { names, universe, values, figures, hasHeader: square.names !== undefined, notes, warnings };
}
