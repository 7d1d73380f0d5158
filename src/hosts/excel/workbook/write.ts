import type { Block, CellContent, Highlight } from "../../../workbook/content";
import { lookOf, LOOKS, type Look } from "../../../workbook/looks";
import type { Area, Place } from "../../../workbook/workbook";
import { dateOffset, shiftDate } from "../dates";
import { atOnce, forEachTile, load, placed, rangeAt } from "../requests";

type Rectangle = (CellContent | null)[][];

const TEXT_FORMAT = "@";
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export function areaOf(place: Place, cells: Block): Area {
  const { sheet, row, column } = place;
  return {
    sheet,
    row,
    column,
    rows: cells.length,
    columns: cells.reduce((most, line) => Math.max(most, line.length), 0),
  };
}

export async function write(place: Place, cells: Block, run = atOnce): Promise<void> {
  const area = areaOf(place, cells);
  if (area.columns === 0) return;
  // Asked for whole, a block that runs off the sheet is refused before any of it is written.
  await run(async (context) => void rangeAt(context, area));
  const offset = await dateOffset();
  const writePart = (range: Excel.Range, tile: Area): Promise<void> => {
    const [top, left] = [tile.row - place.row, tile.column - place.column];
    const rows = cells.slice(top, top + tile.rows);
    const part = rows.map((row) => Array.from({ length: tile.columns }, (_, across) => row[left + across] ?? null));
    return writeTile(range, tile, part, offset);
  };
  await forEachTile(area, writePart, run);
}

/** In each array that Excel is given, null leaves the cell as it is. */
async function writeTile(range: Excel.Range, tile: Area, cells: Rectangle, offset: number): Promise<void> {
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
  const entries = cells.map((row) => row.map((cell) => shiftDate(entryOf(cell), cell?.numberFormat, -offset)));
  if (holdsAnything(formats)) range.numberFormat = formats;
  if (holdsAnything(entries)) range.formulas = entries;
  for (const { look, ...area } of styledAreas(cells, tile)) applyLook(rangeAt(range.context, area).format, look);
}

function holdsAnything(rows: unknown[][]): boolean {
  return rows.some((row) => row.some((item) => item !== null));
}

/** Excel reads a string as if it were typed. After an apostrophe, "=1+1", "1/2" and "TRUE" all stay text. */
export function entryOf(cell: CellContent | null): CellContent["value"] | null {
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

/** The part of a look that a conditional format can have too. */
function paint(format: Excel.RangeFormat | Excel.ConditionalRangeFormat, { bold, italic, colour, fill }: Look): void {
  if (bold) format.font.bold = true;
  if (italic) format.font.italic = true;
  if (colour) format.font.color = colour;
  if (fill) format.fill.color = fill;
}

function applyLook(format: Excel.RangeFormat, look: Look): void {
  paint(format, look);
  if (look.size) format.font.size = look.size;
  if (look.align) format.horizontalAlignment = ALIGNMENTS[look.align];
  if (look.wrap) format.wrapText = true;
}

export function widenColumns(place: Place, widths: readonly number[], run = atOnce): Promise<void> {
  return run(async (context) => {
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

export function addHighlight(
  context: Excel.RequestContext,
  place: Place,
  { over, startsWith, style }: Highlight,
): void {
  const { textComparison } = rangeAt(context, placed(over, place)).conditionalFormats.add("ContainsText");
  textComparison.rule = { operator: "BeginsWith", text: startsWith };
  paint(textComparison.format, LOOKS[style]);
}

export function setUpPage(context: Excel.RequestContext, page: Area): void {
  const sheet = context.workbook.worksheets.getItem(page.sheet);
  sheet.showGridlines = false;
  sheet.pageLayout.orientation = "Portrait";
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 1 };
  sheet.pageLayout.setPrintArea(rangeAt(context, page));
}
