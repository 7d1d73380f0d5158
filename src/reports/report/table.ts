// Tables on the report's grid. No text is cut short: a long label or heading takes more rows.
import { headings, text, wrapped, type Row } from "../cells";
import { FIGURE_COLUMNS, HEADING_LINE, LABEL_LINE, PAGE_LINE, type Block } from "./grid";

const INDENT = "    ";

export interface Line {
  readonly label: string;
  readonly cells: Row;
  /** Stands under the line, across the page. */
  readonly remark?: string;
}

function headingRows([corner, ...titles]: readonly string[]): Row[] {
  const parts = [wrapped(corner, LABEL_LINE - 4), ...titles.map((title) => wrapped(title, HEADING_LINE))];
  const height = Math.max(...parts.map(({ length }) => length));
  return Array.from({ length: height }, (_, line) => headings(parts.map((part) => part[line - height + part.length])));
}

function rowsOf({ label, cells, remark = "" }: Line): Row[] {
  const [first = "", ...more] = wrapped(label, LABEL_LINE - 2);
  return [
    [text(first), ...cells],
    ...more.map((line) => [text(`  ${line}`)]),
    ...wrapped(remark, PAGE_LINE - INDENT.length).map((line) => [text(INDENT + line, "note")]),
  ];
}

/** `titles` starts with that of the labels. Columns for which the page has no room go on in another table below. */
export function table(titles: readonly string[], body: readonly Line[], notes: readonly Row[] = []): Block[] {
  if (body.length === 0) return [];
  const parts = Math.ceil((titles.length - 1) / FIGURE_COLUMNS);
  const width = Math.ceil((titles.length - 1) / parts);
  return Array.from({ length: parts }, (_, part) => {
    const among = <Item>(items: readonly Item[]): Item[] => items.slice(part * width, (part + 1) * width);
    const head = headingRows([titles[0], ...among(titles.slice(1))]);
    const rows = body.flatMap((line) => rowsOf({ ...line, cells: among(line.cells) }));
    return { rows: [...head, ...rows, ...(part === parts - 1 ? notes : [])], headings: head.length };
  });
}
