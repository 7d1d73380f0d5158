import { parseAddress } from "../../src/workbook/address";
import { worksheet } from "../../src/functions/functions";

/** Splits at the commas that lie in no brackets or quotes. */
function split(text) {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"]*"|'[^']*'|./g)) {
    depth += Number("({".includes(token)) - Number(")}".includes(token));
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts;
}

/**
 * What an inserted call of one of our functions gives, worked out without the pane's own reader of formulas. `blank` is
 * what the host hands over for an empty cell: desktop Excel gives 0.
 */
export async function calculateFormula(workbook, { formula, sheet }, blank = null) {
  async function read(reference, empty = blank) {
    const cells = await workbook.read(parseAddress(reference, sheet) ?? (await workbook.resolveName(reference)));
    return cells.map((row) => row.map((cell) => cell ?? empty));
  }
  async function argument(text) {
    const [, called, within] = /^([A-Z.]+)\((.*)\)$/.exec(text) ?? [];
    if (called?.startsWith("PORTOPT")) return worksheet[called](...(await Promise.all(split(within).map(argument))));
    if (called === "IFERROR") {
      const [lookup, otherwise] = split(within);
      const [labels, table] = await Promise.all(split(lookup.slice("VLOOKUP(".length, -1)).slice(0, 2).map(argument));
      return labels.map(([label]) => [table.find(([name]) => name === label)?.[1] ?? JSON.parse(otherwise)]);
    }
    if (called === "IF") {
      const [test, first, second] = split(within);
      if (test !== "{1,0}") return read(second, "");
      const figures = await argument(second);
      return (await read(first)).map((row, index) => [...row, ...figures[index]]);
    }
    if (text.endsWith("#"))
      return calculateFormula(workbook, await workbook.formulaAt(parseAddress(text.slice(0, -1), sheet)), blank);
    if (text.startsWith("{")) return JSON.parse(`[[${text.slice(1, -1).replaceAll(";", "],[")}]]`);
    if (/^-?[\d.]+$/.test(text)) return Number(text);
    return text === "" ? null : text.startsWith('"') ? JSON.parse(text) : read(text);
  }
  return argument(formula.slice(1));
}
