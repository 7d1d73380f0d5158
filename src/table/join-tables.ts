// Puts the assets of several files or sheets into one table, by date.
import { badData, CellError } from "../cells/cell-error";
import type { Cell, PackedRange } from "../cells/cells";
import { brief, counted, listed, say } from "../cells/say";
import { isoDate } from "../cells/text/date";
import type { Findings } from "./findings";
import { findFrame } from "./layout/frame";
import { Sheet } from "./layout/sheet";
import { namesNumbers } from "./layout/titles";
import { joinMessages } from "./messages";
import { NumericTable } from "./numbers/numeric-table";
import { readSpelledNumbers } from "./numbers/spelled";
import { requireDates } from "./selection/window";
import { meaningOf } from "./shapes/fields";
import { isIntraday, joinByDate, requireOneSpacing, type Dated } from "./shapes/join";
import { ABSENT, isUnnamed, type Panel } from "./shapes/panel";
import { recognise } from "./shapes/recognise";
import type { TableOptions } from "./types";

export interface NamedRange {
  /** The name of the file, without its extension, or of the sheet. */
  readonly name: string;
  readonly range: PackedRange;
  /** Whether it may be skipped if it has no dated numbers, as a workbook's cover sheet may. */
  readonly isOptional?: boolean;
}

type JoinOptions = Pick<TableOptions, "input" | "field" | "table">;

/** An asset's cells on the joined dates. */
interface JoinedColumn {
  readonly name: string;
  readonly source: string;
  readonly cells: Cell[];
}

/** `field` and `table` apply to the ranges that have quotes, or stacked tables, to choose from. */
function recognisePart(part: NamedRange, options: JoinOptions, findings: Findings): Panel {
  const found: Findings = { notes: [], warnings: [] };
  try {
    const panel = recognise(part.range, options, found);
    findings.notes.push(...found.notes);
    findings.warnings.push(...found.warnings);
    return panel;
  } catch (error) {
    const option = error instanceof CellError ? error.field : undefined;
    const choices = option === "field" ? found.fields : found.tables;
    if ((option !== "field" && option !== "table") || (choices?.length ?? 0) > 1) throw error;
    findings.notes.push(`${brief(part.name)} has no choice of ${option}, and was read as it is.`);
    return recognisePart(part, { ...options, [option]: undefined }, findings);
  }
}

/** Each range is read alone, since each may have its own decimal mark and its own way to write dates. */
function readPart(part: NamedRange, options: JoinOptions, findings: Findings): Dated[] {
  const panel = recognisePart(part, options, findings);
  if (panel.axis?.kind !== "dates") throw badData(joinMessages.undated);
  const dates = requireDates(panel, "Joining");
  const numeric = new NumericTable(panel, {}, findings);
  readSpelledNumbers(numeric, options.input);
  return panel.series.map((series, at) => {
    const isAlone = panel.series.length === 1;
    const hasName = !isUnnamed(series) && !(isAlone && (meaningOf(series.name) || namesNumbers(series.name)));
    const filled = series.rows.flatMap((row, position) => (row === ABSENT ? [] : position));
    const range = { rows: panel.count, columns: 1, numbers: numeric.column(at), others: new Map() };
    const lines = series.rows.map((row) => series.sheet.line(row) - 1);
    return {
      name: hasName ? series.name : isAlone ? part.name : `${part.name} ${at + 1}`,
      sheet: new Sheet(range, true, lines),
      column: 0,
      rows: filled,
      dates: filled.map((position) => dates[position]),
      labels: filled.map((position) => panel.axis!.labels[position]),
    };
  });
}

function readOrSkip(part: NamedRange, options: JoinOptions, findings: Findings): Dated[] {
  const frame = part.isOptional ? findFrame(new Sheet(part.range)) : undefined;
  const own: Findings = { notes: [], warnings: [] };
  try {
    const series = readPart(part, options, own);
    findings.warnings.push(...own.warnings.map((warning) => `${brief(part.name)}: ${warning}`));
    // Downloads from one source all have the same notes, which are given once.
    findings.notes.push(...own.notes.filter((note) => !findings.notes.includes(note)));
    return series;
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    const hasDates = frame?.columns.some(({ role }) => role === "dates");
    if (!part.isOptional || hasDates) throw badData(`${brief(part.name)}: ${error.message}`);
    (frame ? findings.warnings : findings.notes).push(say(joinMessages.skipped, { name: brief(part.name) }));
    return [];
  }
}

/**
 * Columns of one name in different ranges are one asset, as with a sheet per year, unless they differ on a common
 * date. Then each takes its range's name too.
 */
function mergeByName(columns: readonly JoinedColumn[], notes: string[]): JoinedColumn[] {
  const byName = new Map<string, JoinedColumn[]>();
  for (const column of columns) byName.set(column.name, [...(byName.get(column.name) ?? []), column]);
  const merged: string[] = [];
  const result = [...byName].flatMap(([name, alike]) => {
    if (new Set(alike.map(({ source }) => source)).size < Math.max(2, alike.length)) return alike;
    const cells = alike[0].cells.map((_, row) => alike.find((one) => one.cells[row] !== null)?.cells[row] ?? null);
    const agree = alike.every((one) => one.cells.every((cell, row) => cell === null || cell === cells[row]));
    if (!agree) return alike.map((one) => ({ ...one, name: `${one.source} ${name}` }));
    merged.push(brief(name));
    return [{ ...alike[0], cells }];
  });
  if (merged.length) notes.push(`Put together the rows of ${listed(merged)} from several tables.`);
  return result;
}

function dateText(date: number, withTime: boolean): string {
  const time = new Date(Math.round((date % 1) * 86_400) * 1000).toISOString().slice(11, 19);
  return withTime ? `${isoDate(date)} ${time}` : isoDate(date);
}

/** A table with a column of dates and a column per asset. It has every date that any of the ranges has. */
export function joinTables(
  parts: readonly NamedRange[],
  options: JoinOptions,
): { cells: Cell[][]; notes: string[]; warnings: string[] } {
  const findings: Findings = { notes: [], warnings: [] };
  const read = parts.map((part) => readOrSkip(part, options, findings));
  const all = read.flat();
  if (all.length === 0) throw badData(joinMessages.nothingDated);
  requireOneSpacing(all, options.input);
  const { series, axis } = joinByDate(all, "Date", findings);
  const sources = read.flatMap((own, at) => own.map(() => parts[at].name));
  const aligned = series.map(({ name, sheet, rows }, at) => ({
    name,
    source: sources[at],
    cells: rows.map((row) => (row === ABSENT ? null : sheet.cell(row, 0))),
  }));
  const columns = mergeByName(aligned, findings.notes);
  const withTime = all.some(isIntraday);
  const rows = Array.from(axis.dating!.dates, (date, row) => [
    dateText(date, withTime),
    ...columns.map(({ cells }) => cells[row]),
  ]);
  findings.notes.push(`Joined ${counted(read.filter(({ length }) => length).length, "table")} by date.`);
  return { cells: [["Date", ...columns.map(({ name }) => name)], ...rows], ...findings };
}
