// Finds where titles and headings end and the numbers begin.
import { serials } from "../dates/calendar";
import { sequence, share, type Sheet } from "./sheet";
import { namesRows } from "./titles";

export interface Header {
  /** The columns that hold numbers, be they returns, dates or row numbers. */
  readonly numeric: readonly number[];
  /** The columns that hold dates as text. */
  readonly dated: readonly number[];
  /** Every row of words above the data. */
  readonly headings: readonly number[];
  /** The one among them that names the assets. */
  readonly names?: number;
  /** The first row below them. */
  readonly top: number;
}

const SAMPLE = 32;
const LONGEST_PREAMBLE = 100;

function contentOf(sheet: Sheet, column: number): "numbers" | "dates" | undefined {
  let numbers = 0,
    serialNumbers = 0,
    dates = 0,
    words = 0;
  for (let row = 0; row < sheet.rows && numbers + dates < SAMPLE && words < 2 * LONGEST_PREAMBLE; row++) {
    const kind = sheet.kind(row, column);
    if (kind === "date") dates++;
    if (kind === "text") words++;
    if (kind !== "number") continue;
    numbers++;
    if (serialNumbers === numbers - 1 && serials(sheet.number(row, column))) serialNumbers++;
  }
  // A few numbers above a column of words belong to the title rows, and do not make the column numeric.
  if (numbers + dates <= 3 && words > 4 * (numbers + dates) + 4) return undefined;
  // When Excel opens a file with day and month in the other order, it turns only some dates into serial numbers and
  // leaves the rest as text. Such a mixed column holds dates.
  if (dates > numbers || (dates >= 3 && serialNumbers === numbers)) return "dates";
  return numbers ? "numbers" : undefined;
}

/** Whether a whole number is out of keeping with the column below it, as a ticker such as 7203 is. */
function standsOut(value: number, below: readonly number[]): boolean {
  const many = below.length >= 8;
  if (below.length === 0 || value < (many ? 2 : 100) || Math.abs(value / below[0] - 1) < 0.2) return false;
  // An index starts at exactly 100, however large its first move.
  if (value === 100 && below[0] > 30 && below[0] < 300) return false;
  const steps = below.slice(1).map((next, index) => Math.abs(Math.log(next / below[index])));
  const widest = Math.max(0, ...steps);
  if (below[0] > 0 && widest < 0.5) return Math.abs(Math.log(value / below[0])) > Math.max(many ? 0.2 : 1, 5 * widest);
  return value > 10 * Math.max(...below.map(Math.abs)) || (many && value >= 100 && !below.some(Number.isInteger));
}

/** Whether a row with numbers in it is nevertheless a row of names. */
function holdsTickers(sheet: Sheet, row: number, columns: readonly number[], words: number): boolean {
  const numbered = columns.filter((column) => sheet.kind(row, column) === "number");
  const values = numbered.map((column) => sheet.number(row, column));
  if (!values.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const below = numbered.map((column) => sheet.numbers(column, row + 1, sheet.rows, 20));
  const counts = values[0] <= 1 && values.every((value, index) => value === values[0] + index);
  const fractions = below.flat().filter((value) => !Number.isInteger(value)).length;
  if (
    counts &&
    fractions >= (values.length >= 3 ? values.length : 8) &&
    (values.length > 1 || sheet.kind(row, 0) === "zero")
  )
    return true;
  const odd = values.filter((value, index) => standsOut(value, below[index])).length;
  return words + odd >= values.length - odd && words + odd > 0;
}

function roleOf(
  sheet: Sheet,
  row: number,
  { numeric, dated }: Pick<Header, "numeric" | "dated">,
): "words" | "data" | "sparse" | "empty" {
  const kinds = sequence(0, sheet.columns).map((column) => sheet.kind(row, column));
  const numbers = numeric.filter((column) => kinds[column] === "number").length;
  const words = numeric.filter((column) => kinds[column] === "text" || kinds[column] === "date").length;
  const corner = kinds.findIndex((kind) => kind !== "blank" && kind !== "zero");
  if (numbers === 0) return words || kinds.includes("text") ? "words" : "empty";
  if (dated.some((column) => kinds[column] === "date")) return "data";
  if (
    kinds[corner] === "text" &&
    namesRows(sheet.text(row, corner)) &&
    (dated.includes(corner) || numeric.includes(corner))
  )
    return "words";
  if (holdsTickers(sheet, row, numeric, words)) return "words";
  return words === 0 && 2 * numbers > numeric.length && !dated.some((column) => kinds[column] === "text")
    ? "data"
    : "sparse";
}

/**
 * A score for a row of headings as names of assets. Each distinct word counts 1, and a code such as 7203 counts less.
 */
export function worthAsNames(headings: readonly string[]): number {
  const worth = (text: string): number => (!text ? 0 : /^[^\p{L}]*$|^\S*\d{5}\S*$/u.test(text) ? 0.6 : 1);
  return [...new Set(headings)].reduce((sum, text) => sum + worth(text), 0);
}

const naming = (sheet: Sheet, row: number, columns: readonly number[]): number =>
  worthAsNames(columns.map((column) => sheet.text(row, column)));

export function findHeader(sheet: Sheet): Header {
  const all = sequence(0, sheet.columns);
  const contents = all.map((column) => contentOf(sheet, column));
  const numeric = all.filter((column) => contents[column] === "numbers");
  const dated = all.filter((column) => contents[column] === "dates");
  const filled = (row: number, columns: readonly number[]): number =>
    share(columns, (column) => sheet.text(row, column) !== "");
  const headings: number[] = [];
  let sparse = false;
  for (let row = 0, seen = 0; row < sheet.rows && seen < LONGEST_PREAMBLE; row++) {
    const role = roleOf(sheet, row, { numeric, dated });
    if (role === "data") break;
    if (role !== "empty") seen++;
    if (role === "sparse") sparse = true;
    if (role !== "words") continue;
    // Below the header, a row with a label and only zeros is a scenario, not another heading. Below a partly filled row
    // of numbers, words are a heading only if they name most columns.
    const isScenario = headings.some((above) => filled(above, numeric) > 0.5) && filled(row, numeric) === 0;
    // In date and price pairs this row may only repeat "Close", with the tickers in the row above the dates.
    const hasNames = (): boolean => naming(sheet, row, all) >= 2 || naming(sheet, row - 1, dated) >= 2;
    if (!isScenario && (!sparse || (filled(row, numeric) > 0.5 && hasNames()))) headings.push(row);
  }
  // With one asset and dates that are numbers, the header fills only one of the two numeric columns.
  const namesOne = (row: number): boolean => row === headings.at(-1) && filled(row, numeric.slice(1)) === 1;
  const named = headings.filter(
    (row) => filled(row, numeric) > 0.5 || naming(sheet, row, numeric) >= 2 || namesOne(row),
  );
  // A sentence in a CSV file is split at its commas and so looks like a header. A blank row between it and the table
  // halves its score.
  const isApart = (row: number): boolean => !headings.includes(row + 1) && filled(row + 1, numeric) < 1;
  const worth = (row: number): number =>
    naming(sheet, row, numeric) / (sequence(row, named.at(-1)!).some(isApart) ? 2 : 1);
  const names = named.reduce<number | undefined>(
    (best, row) => (best === undefined || worth(row) >= worth(best) ? row : best),
    undefined,
  );
  return { numeric, dated, headings, names, top: (headings.at(-1) ?? -1) + 1 };
}
