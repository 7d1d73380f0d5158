// If the table holds amounts of money, a header of numeric tickers such as 7203 may be read as data.
import { badData } from "../../cells/cell-error";
import { layoutMessages } from "../messages";
import { brief, say } from "../../cells/say";
import type { Frame } from "./frame";
import { share, SHORT_TABLE } from "./sheet";

const SAMPLE = 500;
const RARE = 0.05;

/** Refuses a top row that looks like tickers where few rows below it do, and notes one that merely could be. */
export function checkTopRowOfMoney(frame: Frame, rows: readonly number[], notes: string[]): void {
  const { sheet, header, label } = frame;
  if (header.names !== undefined) return;
  const assets = frame.assets.map(({ index }) => index);
  const codes = (row: number): string[] | undefined => {
    const isCode = (column: number): boolean => /^\d+$/.test(sheet.text(row, column));
    const texts = assets.every(isCode) ? assets.map((column) => sheet.text(row, column)) : [];
    return new Set(texts).size === assets.length ? texts : undefined;
  };
  const [top, ...below] = rows;
  const first = codes(top);
  if (!first || below.length === 0) return;
  const isAlike = (row: number): boolean =>
    codes(row)?.every(({ length }) => length >= 4 && length === first[0].length) ?? false;
  const isText = (row: number): boolean => assets.every((column) => typeof sheet.cell(row, column) === "string");
  const unlabelled = label?.role === "dates" && sheet.isEmpty(top, label.index);
  const unusual = [isAlike, isText].some((test) => test(top) && share(below.slice(0, SAMPLE), test) <= RARE);
  if (unlabelled || (unusual && below.length >= SHORT_TABLE))
    throw badData(say(layoutMessages.tickersOrMoney, { row: sheet.line(top), text: brief(first.join(", ")) }));
  notes.push(`Took row ${sheet.line(top)} as amounts, not as tickers.`);
}
