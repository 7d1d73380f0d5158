// Turns words of the command line into the cells that PORTOPT takes. The worksheet reads the numbers in them.
import { readNamed } from "../../functions/arguments/criteria";
import type { Cell } from "../../cells/cells";
import { UsageError } from "./terminal";

const COMPARISON = /^(.+?)\s*(<=|=<|≤|<|>=|=>|≥|>|==?(?![^(]*\)))\s*(.+)$/s;

function splitComparison(text: string): [left: string, relation: "<=" | ">=" | "=", right: string] | undefined {
  const [, left, sign, right] = COMPARISON.exec(text.trim()) ?? [];
  return sign ? [left, /[<≤]/.test(sign) ? "<=" : /[>≥]/.test(sign) ? ">=" : "=", right] : undefined;
}

/** "cvar(0.95)<=0.08" as its measure and its limit. */
export function parseLimit(text: string): [measure: string, limit: string] {
  const parts = splitComparison(text);
  if (!parts)
    throw new UsageError(`"${text}" is not a limit. Write one in quotes, like "cvar(0.95)<=0.08" or "mean>=0.001".`);
  const [name, relation, limit] = parts;
  const { kind } = readNamed(name, "limit_measure").measure;
  const [wanted, sort] = kind === "risk" ? ["<=", "cap"] : [">=", "floor"];
  if (relation === wanted) return [name, limit];
  throw new UsageError(`"${text}": ${name} is a ${kind}, so its limit is a ${sort}. Write "${name}${wanted}${limit}".`);
}

/** Semicolons separate the items where there are any, so that an item can hold a comma. */
const items = (text: string): string[] => text.split(text.includes(";") ? ";" : ",").map((item) => item.trim());

/** "0.1,0.2,0.7" as a row, or "Gold=0.1,Bonds=0.2" as a name and a value per row. */
export function parseList(text: string, flag: string): Cell[][] {
  if (/^-?\d+,\d+%?$/.test(text) && flag.endsWith("weight")) {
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

/** The coefficients of a sum such as "Gold + 2*Bonds - Cash", if it is one. */
function parseSum(text: string, names: readonly string[]): number[] | undefined {
  const keys = names.map((name) => name.toLowerCase());
  // A name may itself hold a sign or a space, so the longest that fits is taken.
  const choices = [...keys]
    .sort((a, b) => b.length - a.length)
    .map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const term = new RegExp(`\\s*([-+]|^)\\s*(?:(\\d*\\.?\\d+)\\s*[* ]\\s*)??(${choices.join("|")})\\s*(?=[-+]|$)`, "gy");
  const coefficients = names.map(() => 0);
  let rest = text.toLowerCase().length;
  for (const [whole, sign, factor = "1", key] of text.toLowerCase().matchAll(term)) {
    if (keys.indexOf(key) !== keys.lastIndexOf(key)) return undefined;
    coefficients[keys.indexOf(key)] += Number(sign + factor);
    rest -= whole.length;
  }
  return rest === 0 ? coefficients : undefined;
}

/** "Gold + Bonds <= 0.3" or "1,1,0 <= 0.3" as a row of the constraints option. */
export function parseRule(text: string, names: readonly string[]): Cell[] {
  const [left, relation, bound] = splitComparison(text) ?? [""];
  const listed = items(left.replace(/[,;]$/, ""));
  const coefficients = parseSum(left, names) ?? (listed.length === names.length ? listed : undefined);
  if (relation && coefficients) return [...coefficients, relation, bound!.replace(/^[,;]/, "")];
  throw new UsageError(
    `"${text}" is not a rule. Add up assets by names that the header has once, as in "${names[0]} <= 0.3", ` +
      `or list ${names.length} coefficients with commas, then <=, >= or =, then the bound.`,
  );
}
