// Finds the data that a selection stands for: a history, or a table of assumptions.
import type { Cell } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { formatAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import type { Host } from "../host";
import { runTask } from "../tasks/run";
import { besideNames, keyOf } from "./columns";
import { findTable } from "./table";

export interface FoundData {
  readonly sheet: string;
  readonly data: string;
  /** What the table says beside its data. */
  readonly options?: Readonly<Record<string, string>>;
}

/**
 * For the tables that the input "assumptions" does not take: covariances, or correlations without returns. They have a row
 * per asset with its name, perhaps a mean and a volatility, and a matrix under the same names.
 */
function splitMatrix(table: Area, [header, ...rows]: Cell[][]): FoundData | undefined {
  const start = header.findIndex((cell, column) => column > 0 && keyOf(cell) === keyOf(rows[0]?.[0]));
  const isSquare = rows.every(([name], row) => typeof name === "string" && keyOf(name) === keyOf(header[start + row]));
  if (start < 0 || rows.length < 2 || !isSquare) return undefined;
  const names = { ...table, row: table.row + 1, rows: rows.length, columns: 1 };
  const headed = (pattern: RegExp): string => {
    const at = header.findIndex(
      (cell, column) => column > 0 && (column < start || column >= start + rows.length) && pattern.test(keyOf(cell)),
    );
    return at < 0 ? "" : besideNames(names, table.column + at);
  };
  const isCorrelation = rows.every((row, at) => [1, 100, null].includes(row[start + at] as number));
  return {
    sheet: table.sheet,
    data: formatAddress({ ...table, column: table.column + start, columns: rows.length }),
    options: {
      input: isCorrelation ? "correlation" : "covariance",
      periods_per_year: "1",
      expected_returns: headed(/mean|return|expected/),
      volatilities: headed(/vol|dev|std|sigma|risk/),
    },
  };
}

/** Assumptions have about as many rows as columns, where a history has far more. */
const mayBeAssumptions = ({ rows, columns }: Area): boolean => rows <= 3 * columns + 20;

async function dataIn(host: Host, table: Area): Promise<FoundData> {
  const whole = { sheet: table.sheet, data: formatAddress(table) };
  if (!mayBeAssumptions(table)) return whole;
  const cells = await host.workbook.read(table);
  const { looksLike } = await runTask(host, "describe", [packRange(cells, true)]);
  if (looksLike === "assumptions")
    return { ...whole, options: { input: looksLike, periods_per_year: "1", expected_returns: "", volatilities: "" } };
  return splitMatrix(table, cells) ?? whole;
}

export async function findData(host: Host, selection: Area): Promise<FoundData | undefined> {
  const table = await findTable(host.workbook, selection);
  return table && dataIn(host, table);
}

/** As `findData`, but only if the first rows show it to be data on several assets, with dates where `dated`. */
export async function noticeData(host: Host, selection: Area, dated: boolean): Promise<FoundData | undefined> {
  const table = await findTable(host.workbook, selection);
  if (!table || table.rows < 3) return undefined;
  const found = await dataIn(host, table);
  if (found.options) return found;
  const sample = await host.workbook.read({ ...table, rows: Math.min(table.rows, 30) });
  const { names, dates } = await runTask(host, "describe", [packRange(sample, true)]);
  return names.length > 1 && (dates || !dated) ? found : undefined;
}
