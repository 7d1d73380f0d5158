// The left side of a rule, as the pane's list of names reads and writes it.
import { spellName } from "../../cells/rules";
import type { Named } from "../tasks/names";

export interface Sum {
  /** As spelt. */
  readonly terms: readonly string[];
  /** Whether the benchmark's value is taken off the whole sum. */
  readonly isActive: boolean;
}

export function readSum(text: string): Sum {
  const inner = /^active\s*\(((?:"[^"]*"|[^()"])*)\)$/i.exec(text.trim())?.[1];
  // A name in quotes may hold a plus sign.
  const terms = (inner ?? text).match(/(?:"(?:[^"]|"")*"|[^+])+/g)?.map((term) => term.trim()) ?? [];
  return { terms: terms.filter(Boolean), isActive: inner !== undefined };
}

export const sumText = ({ terms, isActive }: Sum): string =>
  isActive && terms.length > 0 ? `active (${terms.join(" + ")})` : terms.join(" + ");

/** The first attribute, factor or stress test that a rule names. Its unit is that of the bound. */
export function quantityIn(text: string, quantities: readonly Named[] = []): Named | undefined {
  const names = readSum(text).terms.map((term) => term.replace(/^(?:active\s+|[\d.]+\s*\*\s*)+/i, "").toLowerCase());
  const isNamed = ({ name }: Named): boolean =>
    [name, spellName(name), `"${name}"`].some((spelling) => names.includes(spelling.toLowerCase()));
  return quantities.find((quantity) => quantity.kind !== "group" && isNamed(quantity));
}
