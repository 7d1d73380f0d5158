// What this page keeps in a workbook's custom data. It is part of the stored format: see store/records.ts.
import { generateRandomId, type Workbook, type Worksheet } from "@univerjs/presets";
import type { StoredSheet } from "../../../files/book";
import type { Chart, Highlight, Span } from "../../../workbook/content";

/** Something that lies over a sheet's cells, and moves with them. Its spans count from A1. */
export type Attachment = { readonly sheetId: string; readonly over: Span } & (
  | { readonly kind: "binding"; readonly id: string }
  | { readonly kind: "page" }
  | ({ readonly kind: "chart" } & Chart)
  | ({ readonly kind: "highlight" } & Highlight)
);

/** Under keys that are never used again. */
export type Attachments = Readonly<Record<string, Attachment>>;

export interface Extras {
  /** The task pane's. */
  readonly settings?: string;
  readonly attachments: Attachments;
}

/** In a sheet's own custom data. */
export interface SheetExtras {
  /** Its formulas show the results that they came with, until it is edited. */
  readonly deferred?: true;
}

/** What is left of a span whose cells have been deleted. */
export const DELETED: Span = { row: 0, column: 0, rows: 0, columns: 0 };

export const extrasOf = (model: Workbook): Extras => model.getCustomMetadata() as Extras;

export const changeExtras = (model: Workbook, changes: Partial<Extras>): void =>
  model.setCustomMetadata({ ...extrasOf(model), ...changes });

/** Adds or replaces some attachments, and removes those that are given as null. */
export function attach(model: Workbook, changes: Readonly<Record<string, Attachment | null>>): void {
  const merged = Object.entries({ ...extrasOf(model).attachments, ...changes });
  changeExtras(model, { attachments: Object.fromEntries(merged.filter(([, item]) => item)) as Attachments });
}

export const keyed = (items: readonly Attachment[]): Attachments =>
  Object.fromEntries(items.map((item) => [generateRandomId(), item]));

export function moveSpans(item: Attachment, move: (span: Span) => Span): Attachment {
  if (item.kind !== "chart") return { ...item, over: move(item.over) };
  const series = item.series.map((one) => ({ ...one, x: move(one.x), y: move(one.y) }));
  return { ...item, over: move(item.over), series };
}

/** Each printed page is an attachment of its own, so that the breaks move with their rows. */
function pagesOf({ page, pageBreaks = [] }: StoredSheet): Span[] {
  if (!page) return [];
  const ends = [...pageBreaks, page.row + page.rows];
  return [page.row, ...pageBreaks].map((row, at) => ({ ...page, row, rows: ends[at] - row }));
}

/** A block's charts, highlights and pages, once its first cell is at `corner`. */
export function attachmentsOf(content: StoredSheet, sheetId: string, corner = { row: 0, column: 0 }): Attachments {
  const { charts = [], highlights = [] } = content;
  const items: Attachment[] = [
    ...charts.map((chart) => ({ ...chart, sheetId, kind: "chart" as const })),
    ...highlights.map((highlight) => ({ ...highlight, sheetId, kind: "highlight" as const })),
    ...pagesOf(content).map((over) => ({ over, sheetId, kind: "page" as const })),
  ];
  const shift = (span: Span): Span => ({ ...span, row: span.row + corner.row, column: span.column + corner.column });
  return keyed(items.map((item) => moveSpans(item, shift)));
}

/** Those of one kind whose cells are still on the sheet. */
export function attachedTo<Kind extends Attachment["kind"]>(
  model: Workbook,
  sheet: Worksheet,
  kind: Kind,
): Extract<Attachment, { kind: Kind }>[] {
  return Object.values(extrasOf(model).attachments).filter(
    (item): item is Extract<Attachment, { kind: Kind }> =>
      item.kind === kind && item.sheetId === sheet.getSheetId() && item.over.rows > 0,
  );
}

/** The area that a sheet's pages cover, and where each after the first starts. */
export function printedPart(model: Workbook, sheet: Worksheet): Pick<StoredSheet, "page" | "pageBreaks"> {
  const pages = attachedTo(model, sheet, "page")
    .map(({ over }) => over)
    .sort((one, other) => one.row - other.row);
  if (pages.length < 2) return { page: pages[0] };
  const [first, last] = [pages[0], pages.at(-1)!];
  return {
    page: { ...first, rows: last.row + last.rows - first.row },
    pageBreaks: pages.slice(1).map(({ row }) => row),
  };
}
