// Sets sections on pages.
import type { Span } from "../../workbook/content";
import { text, type Row } from "../cells";
import { lines, PAGE_COLUMNS, PAGE_ROWS, type Block, type Plot, type Section } from "./grid";

/** A section that would run over starts a new page, unless that would leave more than this share of a page empty. */
const MOST_EMPTY = 0.35;

/** The title stays with the first block. */
function blocksOf({ title, introduction = "", blocks }: Section): Block[] {
  const opening = [[text(title, "title")], ...lines(introduction)];
  return blocks.length > 0 ? [{ rows: opening }, ...blocks] : [];
}

/** With the blank row that follows each block. */
export const heightOf = (blocks: readonly Block[]): number =>
  blocks.reduce((height, { rows }) => height + rows.length + 1, 0);

export class Pages {
  readonly rows: Row[] = [];
  /** The first row of each page after the first. */
  readonly breaks: number[] = [];
  readonly plots: { readonly plot: Plot; readonly over: Span }[] = [];

  private get room(): number {
    return PAGE_ROWS - (this.rows.length - (this.breaks.at(-1) ?? 0));
  }

  turn(): void {
    if (this.room < PAGE_ROWS) this.breaks.push(this.rows.length);
  }

  addSection(section: Section): void {
    const blocks = blocksOf(section);
    if (blocks.length === 0) return;
    const [opening, first, ...rest] = blocks;
    const isShort = heightOf(blocks) > this.room && this.room < MOST_EMPTY * PAGE_ROWS;
    // A chart keeps the table that goes with it.
    const together = heightOf([opening, first, ...(first.plot ? rest.slice(0, 1) : [])]) - 2;
    const needed = together <= PAGE_ROWS ? together : first.plot ? heightOf([opening, first]) : 0;
    if (isShort || needed > this.room) this.turn();
    this.rows.push(...opening.rows);
    this.add(first, true);
    for (const block of rest) this.add(block);
  }

  /** A block moves whole to the next page if it fits there. Otherwise it runs on, under its headings again. */
  add({ rows, headings = 0, plot }: Block, startsHere = false): void {
    if (rows.length === 0) return;
    const canMove = rows.length <= PAGE_ROWS || this.room < MOST_EMPTY * PAGE_ROWS;
    if (rows.length > this.room && canMove && !startsHere) this.turn();
    if (plot) {
      const over = { row: this.rows.length, column: 0, rows: rows.length, columns: PAGE_COLUMNS };
      this.plots.push({ plot, over });
    }
    for (const row of rows) {
      if (this.room <= 0) {
        this.turn();
        this.rows.push(...rows.slice(0, headings));
      }
      this.rows.push(row);
    }
    if (this.room > 0) this.rows.push([]);
  }
}
