// Turns words of the command line into the cells that PORTOPT takes. The worksheet reads the numbers in them.
import { readNamed } from "../../functions/arguments/criteria";
import type { Cell } from "../../cells/cells";
import { relationOf } from "../../cells/rules";
import { UsageError } from "./terminal";

const COMPARISON = /^(.+?)\s*(<=|=<|≤|<|>=|=>|≥|>|==?(?![^(]*\)))\s*(.+)$/s;

/** "cvar(0.95)<=0.08" as its measure and its limit. */
export function parseLimit(text: string): [measure: string, limit: string] {
  const [, name, sign, limit] = COMPARISON.exec(text.trim()) ?? [];
  if (!sign)
    throw new UsageError(`"${text}" is not a limit. Write one in quotes, like "cvar(0.95)<=0.08" or "mean>=0.001".`);
  const { kind } = readNamed(name, "limit_measure").measure;
  const [wanted, sort] = kind === "risk" ? ["<=", "cap"] : [">=", "floor"];
  if (relationOf(sign) === wanted) return [name, limit];
  // "max_drawdown>=-0.1" counts a loss as negative, where a risk counts it as positive.
  const meant = kind === "risk" && relationOf(sign) === ">=" ? limit.replace(/^[-−]/, "") : limit;
  throw new UsageError(`"${text}": ${name} is a ${kind}, so its limit is a ${sort}. Write "${name}${wanted}${meant}".`);
}

/** Semicolons separate the items where there are any, so that an item can hold a comma. */
const items = (text: string): string[] => text.split(text.includes(";") ? ";" : ",").map((item) => item.trim());

/** "0.1,0.2,0.7" as a row, or "Gold=0.1,Bonds=0.2" as a name and a value per row. */
export function parseList(text: string, flag: string, oneForAll = false): Cell[][] {
  if (/^-?\d+,\d+%?$/.test(text) && oneForAll) {
    throw new UsageError(
      `--${flag} ${text} could be one number or two. Write ${text.replace(",", ".")} or "${text.replace(",", ";")}".`,
    );
  }
  if (!text.includes("=")) return [items(text).map((item) => item || null)];
  return items(text)
    .filter(Boolean)
    .map((item) => {
      const pair = /^(.*\S)\s*=\s*(.+)$/s.exec(item);
      if (pair) return pair.slice(1);
      throw new UsageError(
        `--${flag} has "${item}" among named values. Write each as NAME=VALUE, with ";" between them if one holds a comma.`,
      );
    });
}

/** "Oak,Equity,Home;Elm,Bonds" as rows of cells. Pairs may also be written as in a list, except where "=" is a shock's. */
export function parseTable(text: string, flag: string): Cell[][] {
  if (text.includes("=") && flag !== "stress") return parseList(text, flag);
  const rows = text.split(";").map((row) => row.split(",").map((cell) => cell.trim() || null));
  const width = Math.max(...rows.map(({ length }) => length));
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
}

/** A row per rule or view. A view's confidence follows " @ ". */
export function parseStatementList(texts: readonly string[]): Cell[][] {
  const rows = texts.map((text) => /^(.*\S) +@ *([\d.,]+ ?%?)$/s.exec(text)?.slice(1) ?? [text]);
  return rows.some(({ length }) => length > 1) ? rows.map(([text, confidence = null]) => [text, confidence]) : rows;
}

/** The lines of a text that has a rule or a view on each, as typed. Undefined for a table, whose relations stand alone. */
export function statementLines(text: string): string[] | undefined {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  const isTable = lines.some((line) => /\t|[,;][ "]*[<>=≤≥]/.test(line));
  return isTable || lines.length === 0 ? undefined : lines;
}
