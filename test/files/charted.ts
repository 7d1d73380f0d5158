// A sheet with a chart of each type, highlights and a page.
const column = (column) => ({ row: 0, column, rows: 3, columns: 1 });
const over = (row) => ({ row, column: 0, rows: 13, columns: 8 });
const pair = (x) => ["Target", "Current"].map((name, at) => ({ name, x: column(x), y: column(1 + at) }));
const percent = { numberFormat: "0%" };

export const CHARTED = {
  name: "Tom's & co",
  cells: [
    ["<Oak>", 0.5, 0.2, 45000, "VERIFIED"],
    ["Elm", 0.7, 0.3, 45100, "FAILED"],
    ["Ash", -0.2, 0.5, 45200, "Neither"],
  ].map((row) => row.map((value) => ({ value }))),
  charts: [
    { type: "bar", title: "Weights", over: over(4), series: pair(0), y: percent },
    { type: "line", title: "Growth", over: over(18), series: pair(3), x: { numberFormat: "mmm yyyy" } },
    {
      type: "scatter",
      title: "Frontier",
      over: over(32),
      series: [
        { name: "Frontier", x: column(2), y: column(1) },
        { name: "Assets", x: column(1), y: column(2), marks: true, labels: ["<Oak>", "Elm", "Ash"] },
      ],
      x: { title: "Risk", ...percent },
      y: { title: "Return", ...percent },
    },
  ],
  highlights: [
    { over: column(4), startsWith: "VERIFIED", style: "passed" },
    { over: column(4), startsWith: "FAILED", style: "failed" },
  ],
  page: { row: 0, column: 0, rows: 45, columns: 8 },
};
