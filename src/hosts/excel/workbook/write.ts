import type { Block, CellContent, Highlight } from "../../../workbook/content";
import { lookOf, LOOKS, PAGE_NUMBERS, type Look } from "../../../workbook/looks";
import type { Area, Place } from "../../../workbook/workbook";
import { dateOffset, isShownAsDate, shiftDate } from "../dates";
import type { Runner } from "../queue";
import { forEachTile, placed, rangeAt } from "../requests";
import { once, type Formatting } from "./change";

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

/** The days to take off the block's dates. Excel is asked only if the block has any. */
export async function dateOffsetFor(cells: Block): Promise<number> {
  return cells.some((row) => row.some((cell) => isShownAsDate(cell?.value, cell?.numberFormat))) ? dateOffset() : 0;
}

/** Enters the block's values and formulas, and returns its formatting. */
export async function writeCells(run: Runner, place: Place, cells: Block, offset: number): Promise<Formatting[]> {
  const area = areaOf(place, cells);
  const formatting: Formatting[] = [];
  if (area.columns === 0) return formatting;
  await forEachTile(area, async (tile) => {
    const [top, left] = [tile.row - place.row, tile.column - place.column];
    const rows = cells.slice(top, top + tile.rows);
    const part = rows.map((row) => Array.from({ length: tile.columns }, (_, across) => row[left + across] ?? null));
    await run(async (context) => {
      // Asked for whole, a block that runs off the sheet is refused before any of it is written.
      rangeAt(context, area);
      await enterTile(rangeAt(context, tile), part, offset);
    });
    formatting.push(...formatTile(tile, part));
  });
  return formatting;
}

/** In each array that Excel is given, null leaves the cell as it is. */
async function enterTile(range: Excel.Range, cells: Rectangle, offset: number): Promise<void> {
  // In a cell formatted as text, Excel would keep a formula or a number as text.
  const needsOtherFormat = (cell: CellContent | null): boolean => Boolean(cell?.formula ?? cell?.numberFormat);
  if (cells.some((row) => row.some(needsOtherFormat))) {
    range.load("numberFormat");
    await range.context.sync();
    const formats = range.numberFormat.map((row, down) =>
      row.map((format, across) => (format === TEXT_FORMAT && needsOtherFormat(cells[down][across]) ? "General" : null)),
    );
    if (holdsAnything(formats)) range.numberFormat = formats;
  }
  const entries = cells.map((row) => row.map((cell) => shiftDate(entryOf(cell), cell?.numberFormat, -offset)));
  if (holdsAnything(entries)) range.formulas = entries;
}

function formatTile(tile: Area, cells: Rectangle): Formatting[] {
  const formats = cells.map((row) => row.map((cell) => cell?.numberFormat ?? null));
  return [
    (context) => {
      if (holdsAnything(formats)) rangeAt(context, tile).numberFormat = formats;
    },
    (context) => {
      for (const { look, ...area } of styledAreas(cells, tile)) applyLook(rangeAt(context, area).format, look);
    },
  ];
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

export function widenColumns(place: Place, widths: readonly number[]): Formatting {
  return async (context) => {
    const formats = widths.map((_, index) => rangeAt(context, { ...place, column: place.column + index }).format);
    for (const format of formats) format.load("columnWidth");
    await context.sync();
    formats.forEach((format, index) => {
      // A digit of the default font takes 7 pixels, a cell's margins 5, and a pixel is three quarters of a point.
      const points = (widths[index] * 7 + 5) * 0.75;
      if (format.columnWidth < points) format.columnWidth = points;
    });
  };
}

export function addHighlights(place: Place, highlights: readonly Highlight[]): Formatting {
  return once((context) => {
    for (const { over, startsWith, style } of highlights) {
      const { textComparison } = rangeAt(context, placed(over, place)).conditionalFormats.add("ContainsText");
      textComparison.rule = { operator: "BeginsWith", text: startsWith };
      paint(textComparison.format, LOOKS[style]);
    }
  });
}

/** A height of 0 pages is as many as the breaks make. */
export function setUpPage(page: Area, breaks: readonly number[]): Formatting[] {
  const sheet = ({ workbook }: Excel.RequestContext): Excel.Worksheet => workbook.worksheets.getItem(page.sheet);
  return [
    (context) => void (sheet(context).showGridlines = false),
    (context) => void (sheet(context).pageLayout.orientation = "Portrait"),
    (context) =>
      void (sheet(context).pageLayout.zoom = {
        horizontalFitToPages: 1,
        verticalFitToPages: breaks.length > 0 ? 0 : 1,
      }),
    (context) => sheet(context).pageLayout.setPrintArea(rangeAt(context, page)),
    once((context) => {
      for (const row of breaks) sheet(context).horizontalPageBreaks.add(rangeAt(context, { ...page, row, rows: 1 }));
    }),
    (context) => {
      if (breaks.length > 0) sheet(context).pageLayout.headersFooters.defaultForAllPages.centerFooter = PAGE_NUMBERS;
    },
  ];
}
