// Reads a report as it is printed.

/** Settings that keep the ranges from taking a test's time. */
export const QUICK = { date: "2026-03-31", options: ["draws", 2] };

export const valuesOf = (row) => row.map((cell) => cell?.value);
export const printed = ({ cells, page }) => cells.slice(0, page.rows);

export const pagesOf = ({ cells, page, pageBreaks }) =>
  [0, ...pageBreaks].map((first, at) => cells.slice(first, pageBreaks[at] ?? page.rows));

export const wordsOn = (rows) =>
  rows
    .flatMap(valuesOf)
    .filter((value) => typeof value === "string")
    .map((words) => words.trim())
    .join(" ");

export const plotted = ({ cells }, { row, column, rows }) =>
  cells.slice(row, row + rows).map((line) => line[column].value);

/** The figures of the first table with this heading, by their labels. */
export function tableIn({ cells }, heading) {
  const rows = cells.slice(cells.findIndex(([cell]) => cell?.style === "heading" && cell.value === heading));
  const end = rows.findIndex(({ length }) => length === 0);
  return Object.fromEntries(
    rows
      .slice(0, end)
      .map(valuesOf)
      .map(([label, ...figures]) => [label, figures]),
  );
}
