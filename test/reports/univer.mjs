// Reads sheets as JSON, computes them in the browser sheet's engine, and prints their values.
import { readFileSync } from "node:fs";
import { LocaleType, Univer } from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { UniverFormulaEnginePlugin } from "@univerjs/engine-formula";
import { UniverSheetsPlugin } from "@univerjs/sheets";
import { UniverSheetsFormulaPlugin } from "@univerjs/sheets-formula";
import "@univerjs/sheets/facade";
import "@univerjs/engine-formula/facade";
import "@univerjs/sheets-formula/facade";

const TYPES = { string: 1, number: 2 };

async function compute({ cells }) {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { enUS: {} } });
  for (const plugin of [UniverFormulaEnginePlugin, UniverSheetsPlugin, UniverSheetsFormulaPlugin])
    univer.registerPlugin(plugin);
  const api = FUniver.newAPI(univer);
  const columnCount = Math.max(...cells.map((row) => row.length));
  const workbook = api.createWorkbook({
    sheetOrder: ["s"],
    sheets: { s: { id: "s", name: "Audit", rowCount: cells.length, columnCount } },
  });
  const content = (cell) => (cell?.formula ? { f: cell.formula } : { v: cell?.value, t: TYPES[typeof cell?.value] });
  const range = workbook.getActiveSheet().getRange(0, 0, cells.length, columnCount);
  range.setValues(cells.map((row) => Array.from({ length: columnCount }, (_, column) => content(row[column]))));
  await api.getFormula().onCalculationResultApplied(200_000);
  const values = range.getRawValues();
  univer.dispose();
  return { cells: values.map((row) => row.map((value) => ({ value }))) };
}

const results = [];
for (const sheet of JSON.parse(readFileSync(0, "utf8"))) results.push(await compute(sheet));
process.stdout.write(JSON.stringify(results), () => process.exit());
