// Reads the option `constraints`: a row per rule, in words or as coefficients.
import type { Rule } from "../../model/problem";
import { MOST } from "../../cells/capacity";
import { badInput, type CellError } from "../../cells/cell-error";
import { mandateMessages } from "../messages/arguments";
import { brief, counted, listed, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { parseStatements, RELATION, relationOf, type Part, type TermKind } from "../../cells/rules";
import { tidy } from "../../cells/text/number";
import type { Table, Universe } from "../../table";
import type { Names } from "../exposures/names";
import type { Unit } from "../exposures/quantity";
import type { Options } from "./options";
import { byName, inOrder } from "./per-asset";
import { markAmong, refuseError, toNumber } from "./values";

export interface NamedRule extends Rule {
  /** The text in front of it, or else its own words. */
  readonly name?: string;
  /** The rule, if it was given in words. */
  readonly text?: string;
  /** Its names, where `mandateFor` has numbers to fill in: of an attribute, a factor, a stress test or the benchmark. */
  readonly parts?: readonly Part[];
  /** Of the first name in it that is neither an asset nor a group. Absent where the rule is on weights alone. */
  readonly kind?: TermKind;
  readonly unit?: Unit;
  /** For an active rule: its bound as typed, and the benchmark's value, which `bound` has added to that. */
  readonly active?: { readonly bound: number; readonly benchmark: number };
}

/** Whether some number in a rule is in percent or in basis points. */
export const hasPercent = (text: string): boolean => /\d ?(?:%|(?:bps?|pct|per ?cent)\b)/i.test(text);

export const statedBound = ({ active, bound }: NamedRule): number => active?.bound ?? bound;

const FIELD = "constraints";
const ONLY_RELATION = new RegExp(`^(?:${RELATION})$`);
const HAS_RELATION = new RegExp(RELATION);
const LISTED = new RegExp(`^([^<>=≤≥]+)(${RELATION})[,;]?([^<>=≤≥]+)$`);

const signIn = (cell: Value): string => (typeof cell === "string" ? tidy(cell).replace(/['\s]/g, "") : "");
const isRelation = (cell: Value): boolean => ONLY_RELATION.test(signIn(cell));
const hasRelation = (cell: Value): boolean => typeof cell === "string" && HAS_RELATION.test(cell);

const misshapen = (row: number, { kept }: Universe): CellError =>
  badInput(FIELD, say(mandateMessages.ruleShape, { row: row + 1, assets: counted(kept.length, "coefficient") }));

/** One cell such as "1,1,0 <= 0.3" as the cells that it lists. Any other row comes back as it is. */
function unlisted(cells: Value[], universe: Universe): Value[] {
  const [text, ...others] = cells.filter((cell) => cell !== null);
  const [, left = "", sign, bound] = LISTED.exec(others.length ? "" : textOf(text)) ?? [];
  const items = left.replace(/[,;] ?$/, "").split(left.includes(";") ? ";" : ",");
  const isList = items.length > 1 && inOrder(items, universe) && ![...items, bound].some(isWord);
  return isList ? [...items, sign, bound] : cells;
}

/**
 * The name and the words of a rule in words. They are in one cell; or in three, as a group, a relation and a bound.
 * The name is the cell before them, and may be blank.
 */
function wordsIn(cells: readonly Value[], isHeaded: boolean): Value[] | undefined {
  const filled = cells.filter((cell, at) => !isUnset(cell) || (cell === 0 && isRelation(cells[at - 1] ?? null)));
  const at = filled.findIndex(isRelation);
  if (at < 0)
    return filled.length <= 2 && hasRelation(filled.at(-1)!) ? [filled.at(-2) ?? null, filled.at(-1)!] : undefined;
  const subject = cells[cells.findIndex(isRelation) - 1] ?? null;
  if (isHeaded || at > 2 || filled.length !== at + 2 || !isWord(subject)) return undefined;
  if (at === 2 && !isWord(filled[0])) return undefined;
  return [filled[at - 2] ?? null, [textOf(subject), relationOf(signIn(filled[at])), textOf(filled[at + 1])].join(" ")];
}

/** An attribute is shown in percent if that is how its bound was typed. */
function meaningOf(
  text: string,
  parts: readonly Part[],
  { quantities }: Names,
): Pick<NamedRule, "parts" | "kind" | "unit"> {
  const term = parts.find((part) => !part.term.members)?.term;
  if (!term) return parts.some(({ active }) => active) ? { parts } : {};
  const { kind, unit } = quantities.find(({ name }) => name === term.name)!;
  return { parts, kind, unit: kind === "attribute" && hasPercent(text) ? "fraction" : unit };
}

function fromWords([label, words]: Value[], named: Names, table: Table): NamedRule[] {
  const text = textOf(words);
  return parseStatements(text, named.terms(), FIELD, { mayBeActive: true }).map(
    ({ coefficients, parts, relation, bound, yearly, absent }) => {
      if (yearly) throw badInput(FIELD, say(mandateMessages.yearlyRule, { text: brief(text) }));
      if (absent.length)
        table.notes.push(`In "${brief(text)}", took ${listed(absent.map(brief))} as 0, being left out.`);
      return { name: textOf(label) || text, text, coefficients, relation, bound, ...meaningOf(text, parts, named) };
    },
  );
}

/** A blank coefficient is 0. */
function fromCoefficients(
  cells: Value[],
  heading: Value[],
  isAsset: (cell: Value) => boolean,
  universe: Universe,
): NamedRule | undefined {
  const at = cells.findIndex(isRelation);
  const isNamed = isWord(cells[0]) || (cells[0] === null && !inOrder(cells.slice(0, at), universe));
  const named = heading.length ? !isAsset(heading[0]) : isNamed;
  const stated = cells.slice(Number(named), Math.max(at, 0));
  const coefficients = heading.length
    ? byName(heading.slice(Number(named), at), stated, universe, FIELD)
    : inOrder(stated, universe);
  const hasMore = cells.slice(at + 2).some((cell) => !isUnset(cell) && !isWord(cell));
  if (at < 0 || !coefficients || (cells[at + 1] ?? null) === null || hasMore) return undefined;
  const mark = markAmong(cells);
  return {
    name: named && isWord(cells[0]) ? textOf(cells[0]) : undefined,
    coefficients: Float64Array.from(coefficients, (cell) => toNumber(cell, FIELD, mark) ?? 0),
    relation: relationOf(signIn(cells[at])),
    bound: toNumber(cells[at + 1], FIELD, mark)!,
  };
}

/** Words alone with a figure in them, such as "Equity 60%", are a rule that lacks its relation. */
function isHeading(cells: readonly Value[], isAsset: (cell: Value) => boolean): boolean {
  const others = cells.filter((cell) => !isUnset(cell) && !isAsset(cell));
  const isFewWords = cells.filter((cell) => !isUnset(cell)).length <= 2;
  return others.every((cell) => isWord(cell) && !hasRelation(cell) && !(isFewWords && /\d/.test(textOf(cell))));
}

/** A heading may stand above the rules: if it has the assets' names, the coefficients are in their order. */
export function readRules(options: Options, table: Table, named: Names): NamedRule[] {
  const range = options.constraints;
  if (!range) {
    if (options.groups && !options.views && !options.stress)
      table.notes.push("groups has no effect on the weights, as no rule or view is given.");
    return [];
  }
  const { universe } = table;
  const keys = new Set(universe.names.map((name) => name.toLowerCase()));
  const isAsset = (cell: Value): boolean => keys.has(textOf(cell).toLowerCase());
  const rules: NamedRule[] = [];
  let heading: Value[] | undefined;
  const rows = Array.from({ length: range.rows }, (_, row) => row).filter((row) => !rowOf(range, row).every(isUnset));
  if (rows.length > MOST.rules + 1) throw badInput(FIELD, say(sizeMessages.tooManyRules, { count: rows.length }));
  for (const row of rows) {
    const cells = unlisted(rowOf(range, row), universe);
    for (const cell of cells) refuseError(cell, FIELD);
    if (row === rows[0] && (rows.length > 1 || cells.length > 1) && isHeading(cells, isAsset)) {
      heading = cells.some(isAsset) ? cells : [];
      continue;
    }
    const words = cells.length === 1 ? [null, cells[0]] : wordsIn(cells, Boolean(heading?.length));
    const read = words ? fromWords(words, named, table) : fromCoefficients(cells, heading ?? [], isAsset, universe);
    if (!read) throw misshapen(row, universe);
    rules.push(...[read].flat());
  }
  if (rules.length > MOST.rules) throw badInput(FIELD, say(sizeMessages.tooManyRules, { count: rules.length }));
  return rules;
}
