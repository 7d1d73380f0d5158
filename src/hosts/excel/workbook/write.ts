import type { Block, CellContent, SheetContent } from "../../../workbook/content";
import { lookOf, type Look } from "../../../workbook/looks";
import type { Area, Place } from "../../../workbook/workbook";
import { forEachTile, load, rangeAt, sheetNames } from "../requests";

type Rectangle = (CellContent | null)[][];

const TEXT_FORMAT = "@";
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export async function write(place: Place, cells: Block): Promise<void> {
  const columns = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (columns === 0) return;
  const area = { ...place, rows: cells.length, columns };
  // Asked for whole, a block that runs off the sheet is refused before any of it is written.
  await Excel.run(async (context) => void rangeAt(context, area));
  await forEachTile(area, (range, tile) => {
    const [top, left] = [tile.row - place.row, tile.column - place.column];
    const rows = cells.slice(top, top + tile.rows);
    const part = rows.map((row) => Array.from({ length: tile.columns }, (_, across) => row[left + across] ?? null));
    return writeTile(range, tile, part);
  });
}

/** In each array that Excel is given, null leaves the cell as it is. */
async function writeTile(range: Excel.Range, tile: Area, cells: Rectangle): Promise<void> {
  if (cells.every((row) => row.every((cell) => cell === null))) return;
  // In a cell formatted as text, Excel would show a formula instead of calculating it.
  const hasFormula = cells.some((row) => row.some((cell) => cell?.formula));
  const before = hasFormula ? await load(range, "numberFormat") : undefined;
  const formats = cells.map((row, down) =>
    row.map(
      (cell, across) =>
        cell?.numberFormat ?? (cell?.formula && before?.[down][across] === TEXT_FORMAT ? "General" : null),
    ),
  );
  const entries = cells.map((row) => row.map(entry));
  if (holdsAnything(formats)) range.numberFormat = formats;
  if (holdsAnything(entries)) range.formulas = entries;
  for (const { look, ...area } of styledAreas(cells, tile)) applyLook(rangeAt(range.context, area).format, look);
}

function holdsAnything(rows: unknown[][]): boolean {
  return rows.some((row) => row.some((item) => item !== null));
}

/** Excel reads a string as if it were typed. After an apostrophe, "=1+1", "1/2" and "TRUE" all stay text. */
function entry(cell: CellContent | null): CellContent["value"] | null {
  if (cell?.formula) return cell.formula;
  return typeof cell?.value === "string" && cell.value !== "" ? `'${cell.value}` : (cell?.value ?? null);
}

/** Joins cells of one look into rectangles, since each costs Excel several calls. */
function styledAreas(cells: Rectangle, tile: Area): (Area & { look: Look })[] {
  const areas: (Area & { rows: number; look: Look })[] = [];
  const latest = new Map<string, { row: number; rows: number }>();
  cells.forEach((line, down) => {
    const row = tile.row + down;
    for (let start = 0, end = 0; start < line.length; start = end) {
      const { style, align } = line[start] ?? {};
      while (end < line.length && line[end]?.style === style && line[end]?.align === align) end++;
      const look = lookOf({ style, align });
      if (!look) continue;
      const key = `${start} ${end} ${style} ${align}`;
      const above = latest.get(key);
      if (above && above.row + above.rows === row) {
        above.rows++;
      } else {
        const area = { sheet: tile.sheet, row, column: tile.column + start, rows: 1, columns: end - start, look };
        areas.push(area);
        latest.set(key, area);
      }
    }
  });
  return areas;
}

function applyLook(format: Excel.RangeFormat, { bold, italic, size, colour, fill, align }: Look): void {
  if (bold) format.font.bold = true;
  if (italic) format.font.italic = true;
  if (size) format.font.size = size;
  if (colour) format.font.color = colour;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = ALIGNMENTS[align];
}

export function widenColumns(place: Place, widths: readonly number[]): Promise<void> {
  return Excel.run(async (context) => {
    const formats = widths.map((_, index) => rangeAt(context, { ...place, column: place.column + index }).format);
    for (const format of formats) format.load("columnWidth");
    await context.sync();
    formats.forEach((format, index) => {
      // A digit of the default font takes 7 pixels, a cell's margins 5, and a pixel is three quarters of a point.
      const points = (widths[index] * 7 + 5) * 0.75;
      if (format.columnWidth < points) format.columnWidth = points;
    });
  });
}

export async function addSheet({ name, cells, columnWidths = [] }: SheetContent): Promise<string> {
  const sheet = freeName(name, await sheetNames());
  await Excel.run(async (context) => void context.workbook.worksheets.add(sheet));
  try {
    await write({ sheet, row: 0, column: 0 }, cells);
    await widenColumns({ sheet, row: 0, column: 0 }, columnWidths);
  } catch (error) {
    // Half a report could be taken for a whole one.
    await Excel.run(async (context) => context.workbook.worksheets.getItem(sheet).delete()).catch(() => {});
    throw error;
  }
  return sheet;
}

/** Excel's sheet names ignore case, have at most 31 characters and exclude a few. */
function freeName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/[[\]:*?/\\]|^'|'$/g, " ").trim() || "Sheet";
  for (let count = 1; ; count++) {
    const suffix = count > 1 ? ` (${count})` : "";
    const name = stem.slice(0, 31 - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}
