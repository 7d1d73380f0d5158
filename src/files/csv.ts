import Papa from "papaparse";
import type { Cell } from "../cells/cells";
import { checkCells, FileError } from "./limits";

/** In order of preference: commas also occur inside numbers, and spaces inside names. */
const SEPARATORS = ["\t", ";", "|", ","];
const SEPARATOR_LINE = /^"?sep=(.)"?[^\S\n]*(?=\n)/i;
const PLAIN_NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Any spelling of a number, and dates made of digits. What they mean is for the worksheet reader to say. */
const FIGURE = /^[^\p{L}\d]*\d[^\p{L}]*(e[-+]?\d+)?$/iu;
const SAMPLED_LINES = 50_000;
const MOST_SHARED = 100_000;

const isFigure = (field: string): boolean => FIGURE.test(field);
const startsWithFigure = (text: string): boolean => /^\P{L}*\d/u.test(text);
const filledWidth = (row: readonly string[]): number => row.reduce((last, field, at) => (field ? at + 1 : last), 0);

/** The trimmed fields of each line, or of the first `preview` lines; and the first line with a quote left open. */
function parse(text: string, delimiter: string, preview = 0): { rows: string[][]; unclosed?: number } {
  // A quote opens a field only at its very start, so the padding before one has to go.
  const padding = new RegExp(`(^|[\\n\\${delimiter}]) +(?=")`, "g");
  const tidy = delimiter === " " ? text.replace(/^ +/gm, "").replace(/ +/g, " ") : text.replace(padding, "$1");
  const rows: string[][] = [];
  let unclosed: number | undefined;
  // A long table repeats its dates and tickers on every line. Keeping one copy of each saves much of its memory.
  const copies = new Map<string, string>();
  const shared = (field: string): string => {
    const text = field.trim();
    if (PLAIN_NUMBER.test(text)) return text;
    if (copies.size < MOST_SHARED && !copies.has(text)) copies.set(text, text);
    return copies.get(text) ?? text;
  };
  Papa.parse<string[]>(tidy, {
    delimiter,
    newline: "\n",
    preview,
    // The fast mode splits the whole text into lines at once, which takes more memory and is no quicker.
    fastMode: false,
    step: ({ data, errors }) => {
      rows.push(data.map(shared));
      if (errors.length > 0) unclosed ??= rows.length;
    },
  });
  return { rows, unclosed };
}

/** The commonest of some lengths (the larger, in a tie). */
function commonest(lengths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const length of lengths) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** The separator that splits most of the lines with figures. A single column gets the tab. */
function findSeparator(text: string): string {
  const start = text.slice(0, 1_000_000);
  const sample = (separator: string): string[][] => parse(start, separator, 200).rows.filter(filledWidth);
  const splitLines = (separator: string): number =>
    sample(separator).filter((row) => row.length > 1 && row.some(startsWithFigure)).length;
  const counts = SEPARATORS.map(splitLines);
  const lines = sample("\t").map((row) => row.join("\t"));
  const figures = lines.filter(startsWithFigure);
  const best = SEPARATORS.find((_, at) => counts[at] > Math.max(figures.length, ...counts) / 2);
  if (best && best !== ",") return best;
  if (figures.length === 0) return best ?? SEPARATORS.find((separator) => start.includes(separator)) ?? "\t";
  // One column of numbers like 0,5 or 1 234 looks like two columns, but no heading splits in the same way.
  const lone = figures.every((line) => /^[^\d,]*\d+([.\s]\d{3})*(,\d{3})*([.,]\d+)?[^\d,]*$/.test(line));
  if (lone && !lines.some((line) => !isFigure(line) && line.includes(","))) return "\t";
  return best ?? (!lone && splitLines(" ") > figures.length / 2 ? " " : "\t");
}

/** Counts the fields before any is allocated. */
function countFields(text: string, separator: string): number {
  const code = separator.charCodeAt(0);
  let count = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const letter = text.charCodeAt(at);
    if (letter === 34) quoted = !quoted;
    else if (letter === 10) [count, quoted] = [count + 1, false];
    else if (letter === code && !quoted && (code !== 32 || text.charCodeAt(at + 1) !== 32)) count++;
  }
  return count;
}

/** R quotes its headings, and writes none over its row names. */
function lacksCorner(text: string, rows: readonly string[][]): boolean {
  const [header] = rows;
  if (!text.startsWith('"') || /^(dat|time|day|month|period|$)/i.test(header[0])) return false;
  const body = rows.slice(1).filter(filledWidth);
  const isNamed = ([label]: string[], at: number): boolean => !PLAIN_NUMBER.test(label) || label === String(at + 1);
  return body.length > 0 && body.every((row, at) => filledWidth(row) === header.length + 1 && isNamed(row, at));
}

/** An unquoted comma inside a number or a name moves every later value under the wrong heading. */
function refuseOverflow(rows: readonly string[][], name: string): void {
  const body = rows.slice(0, SAMPLED_LINES).filter((row) => row.length > 1 && row.some(isFigure));
  if (body.length === 0) return;
  const usual = commonest(body.map((row) => row.length));
  const first = rows.findIndex((row) => row.length >= usual && row.some(isFigure));
  const above = rows[first - 1] ?? [];
  // Even a decimal comma in every number only doubles a row, so a shorter line is a title.
  const hasHeader = above.length >= Math.max(2, usual / 2) && filledWidth(above) > 0;
  let width = hasHeader ? above.length : usual;
  const line = rows.findIndex((row, at) => {
    if (at < first || filledWidth(row) <= width) return false;
    // A longer line of words heads another table, as when a broker lists the trades below the positions.
    const hasFigure = row.some(isFigure);
    if (!hasFigure) width = row.length;
    return hasFigure;
  });
  if (line < 0) return;
  throw new FileError(
    `Line ${line + 1} of ${name} has ${rows[line].length} fields, but ${hasHeader ? "the header has" : "most have"} ${width}. ` +
      "Put quotes round any value that holds the separator, and give each column a heading.",
  );
}

/** Whether 1.234 can only mean a little over 1. If not, every field stays text, and the reader weighs them all. */
function hasDecimalPoints(rows: readonly string[][], separator: string): boolean {
  const some = (test: (field: string) => boolean): boolean => rows.some((row) => row.some(test));
  if (some((field) => field.includes(",") && /\d,\d/.test(field) && isFigure(field))) return false;
  const groupsThousands = (field: string): boolean => /^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(field);
  const provesPoint = (field: string): boolean =>
    field.includes(".") && PLAIN_NUMBER.test(field) && !groupsThousands(field);
  return separator === "," || some(provesPoint) || !some(groupsThousands);
}

function toCell(field: string, decimalPoints: boolean): Cell {
  if (field === "") return null;
  const number = decimalPoints && PLAIN_NUMBER.test(field) ? Number(field) : NaN;
  return Number.isFinite(number) ? number : field;
}

/** The fields of delimited text, a row per line, so that a row's number in a message is its line. */
export function readCsv(source: string, name: string): Cell[][] {
  // DOS ends a file with Ctrl-Z.
  const unix = (source.endsWith("\x1a") ? source.slice(0, -1) : source).replace(/\r+\n|\r/g, "\n");
  const stated = SEPARATOR_LINE.exec(unix);
  const body = unix.slice(stated?.[0].length);
  const separator = stated?.[1] ?? findSeparator(body);
  // A spreadsheet writes a line of bare separators for every empty row above a stray cell.
  const text = SEPARATORS.includes(separator) ? body.replace(new RegExp(`^[${separator}]+$`, "gm"), "") : body;
  checkCells(countFields(text, separator), name);
  const { rows, unclosed } = parse(text, separator);
  if (unclosed) {
    throw new FileError(`Line ${unclosed} of ${name} has a quotation mark that is not closed. Close it or remove it.`);
  }
  if (lacksCorner(text, rows)) rows[0].unshift("");
  refuseOverflow(rows, name);
  const decimalPoints = hasDecimalPoints(rows, separator);
  // In place, since a copy of a million rows would double the memory.
  const cells: Cell[][] = rows;
  rows.forEach((row, line) => row.forEach((field, at) => (cells[line][at] = toCell(field, decimalPoints))));
  return cells;
}
