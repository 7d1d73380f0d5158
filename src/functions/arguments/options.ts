import { badInput, type CellError } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { optionMessages } from "../messages/arguments";
import { brief, listed, say } from "../../cells/say";
import { packRange } from "../../cells/pack";
import { isUnset, firstCell, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { optionHelp, type OptionName } from "../signatures";
import { nameKey } from "../../cells/text/names";
import { measureNames, splitMeasure } from "./measure-names";
import { oneCell, refuseError, withoutTrailing } from "./values";
import { choices, findChoice, optionNames, type Choice, type ChoiceName } from "./vocabulary";

/** Each option's value as given. An option that was named with a blank value is null. */
export type Options = Partial<Record<OptionName, PackedRange | null>>;

const FIELD = "options";

function unknownOption(cell: Value): CellError {
  refuseError(cell, FIELD);
  const text = brief(textOf(cell));
  if (typeof cell !== "string") return badInput(FIELD, say(optionMessages.noOptionName, { text: text || "a blank" }));
  const option = (Object.keys(choices) as ChoiceName[]).find((name) => findChoice(name, cell));
  if (option) return badInput(FIELD, say(optionMessages.valueAsOption, { text, option }));
  const suggestion = optionNames.suggest(cell);
  if (suggestion) return badInput(FIELD, say(optionMessages.misspeltOption, { text, suggestion }));
  if (measureNames.find(splitMeasure(cell).name)) return badInput(FIELD, say(optionMessages.measureAsOption, { text }));
  return badInput(FIELD, say(optionMessages.unknownOption, { text, options: Object.keys(optionHelp).join(", ") }));
}

function optionNamed(cell: Value): OptionName {
  const option = typeof cell === "string" ? optionNames.find(cell) : undefined;
  if (!option) throw unknownOption(cell);
  return option;
}

function isBlank(argument: Argument, test = (cell: Value): boolean => cell === null): boolean {
  const range = toRange(argument, FIELD);
  return range.numbers.length <= 1 && test(firstCell(range));
}

/** A name per row, with its value beside it. A value per asset may run on along the row. */
function* pairsIn(range: PackedRange): Generator<[OptionName, Argument]> {
  for (let row = 0; row < range.rows; row++) {
    const [name, ...rest] = rowOf(range, row);
    if (isUnset(name) && rest.every(isUnset)) continue;
    if (typeof name === "string" && /^(?:options?|names?|settings?)$/.test(nameKey(name))) continue;
    yield [optionNamed(name), packRange([withoutTrailing(rest, (cell) => cell === null)], range.exactBlanks)];
  }
}

/** Reads names and values in turn, and two-column ranges of them. */
export function readOptions(args: readonly Argument[]): Options {
  const options: Options = {};
  const set = (option: OptionName, value: Argument): void => {
    const range = toRange(value, option);
    if (isBlank(range)) options[option] ??= null;
    else if (options[option]) throw badInput(option, say(optionMessages.repeatedOption, { option }));
    else options[option] = range;
  };
  for (let at = 0; at < args.length; at++) {
    const range = toRange(args[at], FIELD);
    if (range.columns > 1 || range.rows > 1) {
      for (const [option, value] of pairsIn(range)) set(option, value);
      continue;
    }
    const name = firstCell(range);
    if (name === null || (name === 0 && args.slice(at).every((rest) => isBlank(rest, isUnset)))) continue;
    const option = optionNamed(name);
    if (++at === args.length) throw badInput(option, say(optionMessages.noOptionValue, { option }));
    set(option, args[at]);
  }
  return options;
}

export function readChoice<Name extends ChoiceName>(options: Options, field: Name): Choice<Name> | undefined {
  const cell = oneCell(options[field], field);
  refuseError(cell, field);
  if (isUnset(cell)) return undefined;
  const choice = findChoice(field, textOf(cell));
  if (choice) return choice;
  const words = listed(
    Object.keys(choices[field]).map((word) => `"${word}"`),
    Infinity,
  );
  throw badInput(field, say(optionMessages.badChoice, { field, text: brief(textOf(cell)), choices: words }));
}
