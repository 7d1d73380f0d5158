// A square matrix of covariances or correlations: with or without names, whole or as one triangle.
import { badData } from "../../cells/cell-error";
import { say } from "../../cells/say";
import { nameKey } from "../../cells/text/names";
import { sequence, spread, type Sheet } from "../layout/sheet";
import { matrixMessages, warningMessages } from "../messages";
import type { Findings } from "../findings";
import type { MatrixInput, TableOptions } from "../types";

/** Where a square block lies. Row i and column i are the same asset's. */
export interface Square {
  readonly sheet: Sheet;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly names?: readonly string[];
  /** Whether the rows bear the names of the columns. */
  readonly namedTwice?: boolean;
}

/** How many rows or columns of titles, means and volatilities may lie beside the matrix. */
const MARGIN = 12;
/** Two copies of a number may have been rounded differently. */
const ROUNDING = 1e-3;

function namedTwice(sheet: Sheet, header: number, label: number): Square | undefined {
  const keyAt = (row: number, column: number): string => {
    const kind = sheet.kind(row, column);
    const isCode = kind === "number" && Number.isInteger(sheet.number(row, column)) && sheet.number(row, column) > 1;
    return kind === "text" || isCode ? nameKey(sheet.text(row, column)) : "";
  };
  if (sheet.kind(header, label) === "number") return undefined;
  const rowNamed = new Map<string, number>();
  for (let row = Math.min(sheet.rows, header + sheet.columns + MARGIN) - 1; row > header; row--)
    rowNamed.set(keyAt(row, label), row);
  rowNamed.delete("");
  if (rowNamed.size < 2) return undefined;
  const columns = sequence(label + 1, sheet.columns).filter((column) => rowNamed.has(keyAt(header, column)));
  const rows = columns.map((column) => rowNamed.get(keyAt(header, column))!);
  const isBlock = (places: number[]): boolean =>
    new Set(places).size === places.length && Math.max(...places) - Math.min(...places) === places.length - 1;
  if (columns.length < 2 || !isBlock(columns) || !isBlock(rows)) return undefined;
  // A name that is spelt differently at either end would otherwise lose its asset without a word.
  const isCut = (row: number, column: number): boolean =>
    row > header &&
    row < sheet.rows &&
    column > label &&
    column < sheet.columns &&
    sheet.kind(row, column) === "number";
  if (isCut(Math.min(...rows) - 1, columns[0] - 1) || isCut(Math.max(...rows) + 1, columns.at(-1)! + 1))
    return undefined;
  return { sheet, rows, columns, names: columns.map((column) => sheet.text(header, column)), namedTwice: true };
}

/** The block, with the names just above it or else just left of it. */
function named(sheet: Sheet, rows: readonly number[], columns: readonly number[]): Square {
  const above = rows[0] === 0 ? [] : columns.map((column) => sheet.text(rows[0] - 1, column));
  const left = columns[0] === 0 ? [] : rows.map((row) => sheet.text(row, columns[0] - 1));
  const areNames = (texts: readonly string[]): boolean =>
    texts.length > 0 && texts.every((text) => text && !/^-?\d*\.\d+$/.test(text));
  return { sheet, rows, columns, names: [above, left].find(areNames) };
}

/** The rows that hold numbers, and as many of the columns that do. */
function byPosition(sheet: Sheet): Square | undefined {
  const all = sequence(0, sheet.columns);
  const isWords = (row: number, column: number): boolean => sheet.kind(row, column) === "text";
  // A riskless asset has nothing but zeros, and is known from a margin by its name.
  const holdsData = (row: number): boolean =>
    sheet.hasNumber(row, all) || (isWords(row, 0) && all.every((at) => at === 0 || sheet.kind(row, at) === "zero"));
  const rows: number[] = [];
  for (let row = 0; row < sheet.rows && rows.length <= sheet.columns; row++) if (holdsData(row)) rows.push(row);
  if (rows.length === 0 || rows.length > sheet.columns) return undefined;
  const header = rows[0] - 1;
  const columns = all.filter(
    (column) =>
      rows.some((row) => sheet.kind(row, column) === "number") ||
      (header >= 0 && isWords(header, column) && rows.every((row) => sheet.kind(row, column) === "zero")),
  );
  const isZeros = (row: number): boolean => row < sheet.rows && columns.every((at) => sheet.kind(row, at) === "zero");
  while (rows.length < columns.length && isZeros(rows.at(-1)! + 1)) rows.push(rows.at(-1)! + 1);
  if (columns.length !== rows.length)
    return !isWords(0, 0) && !isWords(0, all.length - 1) && sheet.hasNumber(0, all) ? wholeSquare(sheet) : undefined;
  return named(sheet, rows, columns);
}

/** The symmetric block with its corner here, unless the diagonal runs on past either end, as it does past a typing error. */
function symmetricFrom(sheet: Sheet, top: number, left: number): Square | undefined {
  const at = (i: number, j: number): number => {
    const [row, column] = [top + i, left + j];
    return row >= 0 && row < sheet.rows && column >= 0 && column < sheet.columns ? sheet.number(row, column) : NaN;
  };
  const fits = (i: number): boolean =>
    at(i, i) > 0 && sequence(0, i).every((j) => !differ(at, i, j) && at(i, j) ** 2 <= at(i, i) * at(j, j));
  let size = 0;
  while (!at(-1, -1) && fits(size)) size++;
  // Shocks to one asset at a time are symmetric too, with one number all around the diagonal.
  if (size < 3 || at(size, size) || sequence(2, size).every((i) => at(i, i - 1) === at(1, 0))) return undefined;
  if (sheet.numbers(left, top + size, sheet.rows, size).length === size) return undefined;
  return named(sheet, sequence(top, top + size), sequence(left, left + size));
}

/** A matrix beside its assets' numbers, means or volatilities, where no names show which cells are its own. */
function bySymmetry(sheet: Sheet): Square | undefined {
  for (let top = 0; top < Math.min(sheet.rows, MARGIN); top++) {
    for (let left = 0; left < Math.min(sheet.columns, MARGIN); left++) {
      const square = symmetricFrom(sheet, top, left);
      if (square) return square;
    }
  }
  return undefined;
}

export function wholeSquare(sheet: Sheet): Square | undefined {
  const all = sequence(0, sheet.columns);
  return sheet.rows === sheet.columns ? { sheet, rows: all, columns: all } : undefined;
}

export function findSquare(sheet: Sheet): Square | undefined {
  const all = sequence(0, sheet.columns);
  const isTall = spread(sheet.columns + 2 * MARGIN, sheet.rows, 8).some((row) => sheet.hasNumber(row, all));
  if (isTall) return undefined;
  for (let header = 0; header < Math.min(sheet.rows, MARGIN); header++) {
    for (let label = 0; label < Math.min(sheet.columns, 3); label++) {
      const square = namedTwice(sheet, header, label);
      if (square) return square;
    }
  }
  const whole = byPosition(sheet);
  return whole && kindOf(whole) ? whole : (bySymmetry(sheet) ?? whole);
}

const entry = ({ sheet, rows, columns }: Square, i: number, j: number): number => sheet.number(rows[i], columns[j]);

/** The first pair of assets, i after j, that passes the test. */
function findPair({ rows }: Square, test: (i: number, j: number) => boolean): [number, number] | undefined {
  for (let i = 1; i < rows.length; i++) for (let j = 0; j < i; j++) if (test(i, j)) return [i, j];
  return undefined;
}

/** Looks an entry up in whichever triangle is filled, or else in the place asked for. */
export function mirrored(square: Square): (i: number, j: number) => number {
  const hasLower = findPair(square, (i, j) => Boolean(entry(square, i, j)));
  const hasUpper = findPair(square, (i, j) => Boolean(entry(square, j, i)));
  if (hasLower && hasUpper) return (i, j) => entry(square, i, j);
  const isLower = hasLower || (!hasUpper && square.rows.length > 1 && entry(square, 1, 0) === 0);
  const [down, across] = isLower ? [Math.max, Math.min] : [Math.min, Math.max];
  return (i, j) => entry(square, down(i, j), across(i, j));
}

/** Whether two entries that face each other differ by more than rounding. */
export const differ = (at: (i: number, j: number) => number, i: number, j: number): boolean =>
  !(Math.abs(at(i, j) - at(j, i)) <= ROUNDING * Math.sqrt(Math.abs(at(i, i) * at(j, j))));

/** Which kind of matrix the numbers show, if any. */
function kindOf(square: Square): Exclude<MatrixInput, "assumptions"> | undefined {
  const diagonal = square.rows.map((_, i) => entry(square, i, i));
  const isBare = square.namedTwice && diagonal.every(Number.isNaN);
  if (isBare) return "correlation";
  if (diagonal.length < 2 || !diagonal.every((value) => value >= 0) || !diagonal.some(Boolean)) return undefined;
  if (!square.namedTwice) {
    const at = mirrored(square);
    const isOneSided = (i: number, j: number): boolean =>
      at(i, j) !== entry(square, i, j) || at(j, i) !== entry(square, j, i);
    // Two rows with one zero make a triangle too, and no covariance exceeds its variances.
    const isUnlikely = (i: number, j: number): boolean =>
      (diagonal.length === 2 && entry(square, i, j) * entry(square, j, i) === 0) ||
      at(i, j) ** 2 > diagonal[i] * diagonal[j];
    if (findPair(square, (i, j) => differ(at, i, j) || (isOneSided(i, j) && isUnlikely(i, j)))) return undefined;
  }
  return [1, 100].some((one) => diagonal.every((value) => Math.abs(value / one - 1) < ROUNDING))
    ? "correlation"
    : "covariance";
}

/** A matrix is no table of scenarios. One that its names do not give away is let through where `input` is declared. */
export function refuseSquare(square: Square | undefined, { input }: TableOptions, findings: Findings): void {
  const kind = square && kindOf(square);
  if (!kind) return;
  findings.matrix = kind;
  findings.names = square.names;
  if (!input || square.namedTwice) throw badData(matrixMessages[kind]);
  findings.warnings.push(say(warningMessages.symmetric, { kind }));
}
