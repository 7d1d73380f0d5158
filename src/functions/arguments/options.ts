import { badInput, type CellError } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { optionMessages } from "../messages/arguments";
import { brief, say } from "../../cells/say";
import { packRange } from "../../cells/pack";
import { isUnset, firstCell, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { declaredOptions, type OptionName } from "../options";
import type { Signature } from "../signatures";
import { nameKey } from "../../cells/text/names";
import { parseMeasure } from "./measure-names";
import { refuseError, withoutTrailing } from "./values";
import { choices, findChoice, findOption, optionNames, type ChoiceName } from "./vocabulary";

/** Each option's value as given. An option that was named with a blank value is null. */
export type Options = Partial<Record<OptionName, Given | null>>;

interface Given extends PackedRange {
  /** Whether it came in a range of options, which other formulas may share. */
  readonly shared: boolean;
}

const FIELD = "options";

function unknownOption(cell: Value): CellError {
  refuseError(cell, FIELD);
  const text = brief(textOf(cell));
  if (typeof cell !== "string") return badInput(FIELD, say(optionMessages.noOptionName, { text: text || "a blank" }));
  const option = (Object.keys(choices) as ChoiceName[]).find((name) => findChoice(name, cell));
  if (option) return badInput(FIELD, say(optionMessages.valueAsOption, { text, option }));
  const suggestion = optionNames.suggest(cell);
  if (suggestion) return badInput(FIELD, say(optionMessages.misspeltOption, { text, suggestion }));
  if (parseMeasure(cell)) return badInput(FIELD, say(optionMessages.measureAsOption, { text }));
  return badInput(FIELD, say(optionMessages.unknownOption, { text }));
}

function optionNamed(cell: Value): OptionName {
  const option = typeof cell === "string" ? findOption(cell) : undefined;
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

/** What a function does with the options of each topic. */
type Scope = Pick<Signature, "name" | "topics" | "passesOver">;

/** Whether the function uses the option. Throws if it neither uses it nor may pass over it. */
function isUsed(option: OptionName, { name, topics, passesOver = [] }: Scope, inRange: boolean): boolean {
  const { topic, alwaysAccepted } = declaredOptions[option];
  if (topics.includes(topic)) return true;
  if (passesOver.includes(topic) && (inRange || alwaysAccepted)) return false;
  throw badInput(option, say(optionMessages.notForFunction, { option, name }));
}

function refuseMeaninglessPairs(options: Options): void {
  for (const option of Object.keys(options) as OptionName[]) {
    if (!options[option]) continue;
    const { needs, excludes } = declaredOptions[option];
    const other = excludes?.find((name) => options[name]);
    if (other) throw badInput(option, say(optionMessages.exclusiveOptions, { option, other }));
    // One that is named but blank has been switched off for now.
    if (needs?.every((name) => options[name] === undefined))
      throw badInput(option, say(optionMessages.lonelyOption, { option, other: needs.join(" or ") }));
  }
}

/** Reads names and values in turn, and two-column ranges of them. With no scope, every option is taken. */
export function readOptions(args: readonly Argument[], scope?: Scope): Options {
  const options: Options = {};
  const set = (option: OptionName, value: Argument, inRange = false): void => {
    const range = toRange(value, option);
    if (scope && !isUsed(option, scope, inRange)) return;
    if (isBlank(range)) options[option] ??= null;
    else if (options[option]) throw badInput(option, say(optionMessages.repeatedOption, { option }));
    else options[option] = { ...range, shared: inRange };
  };
  for (let at = 0; at < args.length; at++) {
    const range = toRange(args[at], FIELD);
    if (range.columns > 1 || range.rows > 1) {
      for (const [option, value] of pairsIn(range)) set(option, value, true);
      continue;
    }
    const name = firstCell(range);
    if (name === null || (name === 0 && args.slice(at).every((rest) => isBlank(rest, isUnset)))) continue;
    const option = optionNamed(name);
    // "prices" is an option of orders, but anywhere else it is the value of "input" without its name.
    if (scope && !scope.topics.includes(declaredOptions[option].topic) && findChoice("input", option))
      throw unknownOption(name);
    if (++at === args.length) throw badInput(option, say(optionMessages.noOptionValue, { option }));
    set(option, args[at]);
  }
  refuseMeaninglessPairs(options);
  return options;
}
