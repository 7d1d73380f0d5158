import type { Rule } from "../../solver/problem/problem";
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { mandateMessages } from "../messages/arguments";
import { counted, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { tidy } from "../../cells/text/number";
import type { Universe } from "../../table";
import { byName, inOrder } from "./per-asset";
import { markAmong, toNumber } from "./values";

export interface NamedRule extends Rule {
  /** The text in front of its coefficients, if any. */
  readonly name?: string;
}

const FIELD = "constraints";
const RELATIONS: Record<Rule["relation"], readonly string[]> = {
  "<=": ["<=", "=<", "≤", "≦", "⩽", "<"],
  ">=": [">=", "=>", "≥", "≧", "⩾", ">"],
  "=": ["=", "=="],
};

function relationIn(cell: Value): Rule["relation"] | undefined {
  if (typeof cell !== "string") return undefined;
  const text = tidy(cell).replace(/['\s]/g, "");
  return (["<=", ">=", "="] as const).find((relation) => RELATIONS[relation].includes(text));
}

/** A row per rule. A row of the assets' names may stand above, and a rule's name in front. A blank coefficient is 0. */
export function readRules(range: PackedRange, universe: Universe): NamedRule[] {
  const { names, kept } = universe;
  const rules: NamedRule[] = [];
  let heading: Value[] | undefined;
  for (let row = 0; row < range.rows; row++) {
    const cells = rowOf(range, row);
    if (cells.every(isUnset)) continue;
    if (rules.length === MOST.rules)
      throw badInput(FIELD, say(sizeMessages.tooManyRules, { count: range.rows - row + rules.length }));
    const at = cells.findIndex(relationIn);
    const known = (cell: Value): boolean => names.some((name) => name.toLowerCase() === textOf(cell).toLowerCase());
    if (
      at < 0 &&
      !heading &&
      rules.length === 0 &&
      cells.every((cell) => isUnset(cell) || isWord(cell) || known(cell))
    ) {
      heading = cells.some(known) ? cells : [];
      continue;
    }
    const named = heading?.length
      ? !known(heading[0])
      : (at === names.length + 1 || at === kept.length + 1) && (isWord(cells[0]) || cells[0] === null);
    const stated = cells.slice(Number(named), Math.max(at, 0));
    const coefficients = heading?.length
      ? byName(heading.slice(Number(named), at), stated, universe, FIELD)
      : inOrder(stated, universe);
    if (
      at < 0 ||
      !coefficients ||
      (cells[at + 1] ?? null) === null ||
      cells.slice(at + 2).some((cell) => !isUnset(cell) && !isWord(cell))
    )
      throw badInput(
        FIELD,
        say(mandateMessages.ruleShape, { row: row + 1, assets: counted(kept.length, "coefficient") }),
      );
    const mark = markAmong(cells);
    rules.push({
      name: named && isWord(cells[0]) ? textOf(cells[0]) : undefined,
      coefficients: Float64Array.from(coefficients, (cell) => toNumber(cell, FIELD, mark) ?? 0),
      relation: relationIn(cells[at])!,
      bound: toNumber(cells[at + 1], FIELD, mark)!,
    });
  }
  return rules;
}
