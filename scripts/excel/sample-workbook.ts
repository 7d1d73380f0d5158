import { writeXlsx } from "../../src/files/xlsx-write";
import { assumptions, holdings, prices } from "../../src/hosts/sample/tables";

const DATA = "Prices!A1:I122";

/** To be pasted: a formula that is stored in a file shows #NAME? until it is entered with the add-in installed. */
export const SAMPLE_FORMULAS = [
  ["The best Sharpe ratio, with cash at 2%", `=PORTOPT(${DATA}, "annual_sharpe(2%)", , , , "input", "prices")`],
  [
    "The most return for a volatility of 8%",
    `=PORTOPT(${DATA}, "annual_return", , "annual_vol", 0.08, "input", "prices")`,
  ],
];

const STEPS = [
  "1. Install PortOpt, and choose it on the Home tab.",
  "2. Click any cell of the table on the Prices sheet. The pane shows a portfolio, with the status optimal.",
  "3. Choose Insert… to put that portfolio in the workbook as live formulas.",
  "Or type one of these into an empty cell, with room below it:",
];

/** For a first try, and for a Marketplace reviewer. */
export function sampleWorkbook(): Uint8Array {
  const cells = [
    [{ value: "A sample for PortOpt", style: "title" as const }],
    [{ value: "The prices are simulated, and the fund is made up.", style: "note" as const }],
    [],
    ...STEPS.map((value) => [{ value }]),
    ...SAMPLE_FORMULAS.map((row) => row.map((value) => ({ value }))),
  ];
  return writeXlsx({
    sheets: [{ name: "Start here", cells, columnWidths: [40, 90] }, prices(), holdings(), assumptions()],
  });
}
