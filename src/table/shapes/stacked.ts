// Several tables one below another, as in Kenneth French's files; or one table with small blocks above or below it.
import { badData, badInput } from "../../cells/cell-error";
import { isUnset, textOf, type Value } from "../../cells/range";
import { brief, counted, listed, say } from "../../cells/say";
import { calendarOf, years } from "../dates/calendar";
import { numberIn } from "../dates/readings";
import type { Findings } from "../findings";
import { sequence, SHORT_TABLE, type Sheet } from "../layout/sheet";
import { shapeMessages, warningMessages } from "../messages";

/** Rows of numbers from `top` to just above `end`, with the titles and headings from `start` on. */
interface RowBlock {
  readonly start: number;
  readonly top: number;
  end: number;
  /** The row that names its columns, which may be that of a block further up. */
  readonly heading?: number;
  /** Its first column that is not empty. */
  readonly label: number;
}

type Run = readonly [top: number, end: number];

/** Whether the row heads portfolios 1, 2, 3 and so on, with no number of its own in the first column. */
function numbersColumns(sheet: Sheet, row: number): boolean {
  const counts = (column: number): boolean => sheet.number(row, column) === column;
  return (
    sheet.columns > 2 && sheet.kind(row, 0) !== "number" && sheet.kind(row, 0) !== "date" && counts(1) && counts(2)
  );
}

/**
 * The first row from `start` on without a nonzero number. This skips most rows without looking at their other cells.
 */
function endOfNumbers(column: Float64Array, start: number): number {
  let row = start;
  while (row < column.length && Math.abs(column[row]) > 0) row++;
  return row;
}

/** The runs of rows that have numbers. A date with nothing beside it is a holiday, and ends no run. */
function* runsIn(sheet: Sheet, columns: readonly number[]): Generator<Run> {
  const fromRight = [...columns].reverse();
  let probe = fromRight[0];
  const holdsData = (row: number): boolean => {
    if (sheet.kind(row, probe) === "number") return true;
    const found = fromRight.find((column) => sheet.kind(row, column) === "number");
    probe = found ?? probe;
    return found !== undefined;
  };
  const isHoliday = (row: number): boolean =>
    sheet.kind(row, 0) === "date" && columns.every((column) => column === 0 || sheet.kind(row, column) !== "text");
  for (let row = 0; row < sheet.rows; row++) {
    if (numbersColumns(sheet, row)) continue;
    const top = row;
    while (row < sheet.rows && (holdsData(row) || (row > top && isHoliday(row))))
      row = endOfNumbers(sheet.range.numbers.subarray(probe * sheet.rows, (probe + 1) * sheet.rows), row + 1);
    if (row > top) yield [top, row];
  }
}

/** The row above a run with distinct words over most of its numbers. */
function headingOf(sheet: Sheet, columns: readonly number[], start: number, top: number): number | undefined {
  const numeric = columns.filter((column) => sheet.kind(top, column) === "number");
  const names = (row: number): boolean => {
    if (numbersColumns(sheet, row)) return true;
    const words = numeric.filter((column) => sheet.kind(row, column) === "text");
    // A row that interrupts the numbers is one of them if it is dated, or if its words are mistyped numbers.
    const isMistyped = (column: number): boolean => /^\W*\d/.test(sheet.text(row, column));
    if (row === start && start > 0 && (sheet.kind(row, 0) === "date" || words.every(isMistyped))) return false;
    // A title fills only the first columns, whereas a header has a word over the last column of numbers too.
    return (
      words.includes(numeric.at(-1)!) &&
      2 * new Set(words.map((column) => sheet.text(row, column))).size >= numeric.length
    );
  };
  return sequence(start, top).reverse().find(names);
}

function isDated(sheet: Sheet, row: number, column: number): boolean {
  const value = sheet.number(row, column);
  return sheet.kind(row, column) === "date" || (Number.isInteger(value) && calendarOf([value]) !== undefined);
}

function findBlocks(sheet: Sheet, warnings: string[]): RowBlock[] {
  const columns = sequence(0, sheet.columns);
  const blocks: RowBlock[] = [];
  let seen = { labels: new Set<string>(), end: 0 };
  const isBlank = (row: number): boolean => columns.every((column) => sheet.isEmpty(row, column));
  const isSameRow = (row: number, other: number): boolean =>
    columns.every((column) => sheet.text(row, column) === sheet.text(other, column));

  /** Whether the run starts a new table: it repeats the block's labels, or only one of the two is dated by years. */
  function restarts({ label, top: first, end }: RowBlock, [top, last]: Run): boolean {
    const isWhole = (row: number): boolean => sheet.kind(row, label) !== "number" || sheet.number(row, label) % 1 === 0;
    if (!isWhole(top) || !isWhole(end - 1)) return false;
    for (seen.end = Math.max(seen.end, first); seen.end < end; seen.end++) seen.labels.add(sheet.text(seen.end, label));
    const isYear = (row: number): boolean => !Number.isNaN(years(sheet.number(row, label)));
    if (isDated(sheet, top, label) && isDated(sheet, end - 1, label) && isYear(top) !== isYear(end - 1)) return true;
    const again = sequence(top, Math.min(last, top + SHORT_TABLE))
      .map((row) => sheet.text(row, label))
      .filter((text) => text && seen.labels.has(text));
    return (
      2 * seen.labels.size > end - first &&
      new Set(again).size >= Math.max(2, Math.min(last - top, end - first, SHORT_TABLE) / 2)
    );
  }

  function continues(block: RowBlock, run: Run, heading: number | undefined): boolean {
    const [top] = run;
    if (heading === undefined) return !restarts(block, run);
    const isApart = sequence(block.end, top).some(isBlank);
    // A single row of numbers just above a header holds codes or weights, and belongs to the same table.
    if (block.heading === undefined || !isSameRow(heading, block.heading)) return !isApart && block.end - block.top < 2;
    if (restarts(block, run) || isDated(sheet, top, block.label) !== isDated(sheet, block.end - 1, block.label))
      return false;
    if (isDated(sheet, top, block.label)) return true;
    if (top - block.end > 1) return false;
    if (warnings.length === 0) warnings.push(say(warningMessages.headerRepeated, { row: sheet.line(heading) }));
    return true;
  }

  const runs = [...runsIn(sheet, columns)];
  for (const [top, end] of runs.length > 1 ? runs : []) {
    const last = blocks.at(-1);
    const start = last?.end ?? 0;
    const heading = headingOf(sheet, columns, start, top);
    const isMore = last && continues(last, [top, end], heading);
    if (isMore && (heading === undefined || last.heading !== undefined)) {
      last.end = end;
      continue;
    }
    const label = columns.find((column) => !sheet.isEmpty(top, column) || !sheet.isEmpty(end - 1, column))!;
    // A figure just above the first heading is part of its preamble.
    blocks.push({ start: isMore ? blocks.pop()!.start : start, top, end, heading: heading ?? last?.heading, label });
    seen = { labels: new Set(), end: top };
  }
  return blocks;
}

/**
 * The blocks that are tables, not summaries. A block without dates or row numbers is a summary if a longer block has
 * them, or if it is small beside the largest block.
 */
function tablesAmong(sheet: Sheet, blocks: readonly RowBlock[]): RowBlock[] {
  const size = ({ top, end }: RowBlock): number => end - top;
  const most = blocks.reduce((largest, block) => Math.max(largest, size(block)), 0);
  const isSeries = (block: RowBlock): boolean => {
    const middle = (block.top + block.end) >> 1;
    const step = sheet.number(middle, block.label) - sheet.number(middle - 1, block.label);
    const isNumbered = size(block) >= SHORT_TABLE && Math.abs(step) === 1;
    return isNumbered || ((size(block) > 1 || block !== blocks[0]) && isDated(sheet, middle, block.label));
  };
  const longest = blocks.reduce((largest, block) => Math.max(largest, isSeries(block) ? size(block) : 0), 0);
  const isSummaryBlock = (block: RowBlock): boolean =>
    size(block) < longest || (size(block) < Math.max(SHORT_TABLE, sheet.columns + 1) && 3 * size(block) <= most);
  return blocks.filter((block) => isSeries(block) || !isSummaryBlock(block));
}

function titleOf(sheet: Sheet, { start, top, heading }: RowBlock): string {
  const texts = (row: number): string[] =>
    sequence(0, sheet.columns)
      .map((column) => sheet.text(row, column))
      .filter(Boolean);
  const row = (heading !== undefined && heading >= start ? heading : top) - 1;
  return (row >= start && texts(row).length <= 2 && texts(row).join(" ")) || `from row ${sheet.line(top)}`;
}

/** The rows of the table that `wanted` numbers, or of the only one. */
export function chooseTable(sheet: Sheet, wanted: Value | undefined, findings: Findings): Sheet {
  const warnings: string[] = [];
  const blocks = findBlocks(sheet, warnings);
  const tables = tablesAmong(sheet, blocks);
  const count = Math.max(1, tables.length);
  if (count > 1) findings.tables = tables.map((table) => titleOf(sheet, table));
  if (isUnset(wanted) && count > 1) {
    const [first, second] = tables.map(({ top }) => sheet.line(top));
    throw badData(say(shapeMessages.stacked, { count, first, second, title: findings.tables![0].slice(0, 60) }));
  }
  const number = isUnset(wanted) ? 1 : numberIn(wanted);
  if (!Number.isInteger(number) || number < 1 || number > count)
    throw badInput(
      "table",
      say(shapeMessages.noSuchTable, { text: brief(textOf(wanted!)), count: counted(count, "table") }),
    );
  if (count === 1) findings.warnings.push(...warnings);
  if (blocks.length < 2) return sheet;
  const table = tables[number - 1];
  const lines = ({ top, end }: RowBlock): string =>
    [...new Set([top, end - 1])].map((row) => sheet.line(row)).join(" to ");
  findings.notes.push(
    count > 1
      ? `Read table ${number} of ${count}, in rows ${lines(table)}${/^from row/.test(findings.tables![number - 1]) ? "" : `: ${findings.tables![number - 1].slice(0, 60)}`}.`
      : `Skipped the numbers in rows ${listed(blocks.filter((block) => block !== table).map(lines))}: apart from the table.`,
  );
  const borrowed = table.heading !== undefined && table.heading < table.start ? [table.heading] : [];
  return sheet.pick([...borrowed, ...sequence(borrowed.length ? table.top : table.start, table.end)]);
}
