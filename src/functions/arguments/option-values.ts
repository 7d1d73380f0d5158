// Reads an option's value by its declared shape. Each reader gives the declared default for an option that is not set.
import { badInput } from "../../cells/cell-error";
import { isUnset, isWord, textOf, type Value } from "../../cells/range";
import { brief, listed, say } from "../../cells/say";
import { optionMessages } from "../messages/arguments";
import { declaredOptions, type Declared, type OptionName, type OptionOf } from "../options";
import type { Options } from "./options";
import { oneCell, refuseError, toNumber, type MarkHint } from "./values";
import { choices, findChoice, type Choice, type ChoiceName } from "./vocabulary";

type OrDefault<Name extends OptionName, Type> = Declared[Name] extends { default: unknown } ? Type : Type | undefined;

const orDefault = <Name extends OptionName, Type>(name: Name, value: Type | undefined): OrDefault<Name, Type> =>
  (value ?? declaredOptions[name].default) as OrDefault<Name, Type>;

/** A fraction is never in the thousands. */
export const markOfOption = (name: OptionName): MarkHint =>
  declaredOptions[name].unit?.endsWith("fraction") ? "decimal" : undefined;

/** Refuses a number outside the option's declared interval. */
export function requireAllowed(field: OptionName, value: number): number {
  const { least = -Infinity, above = -Infinity, most = Infinity, whole } = declaredOptions[field].allowed ?? {};
  if (value >= least && value > above && value <= most && (!whole || Number.isInteger(value))) return value;
  const interval =
    most < Infinity ? `from ${least} to ${most}` : above > least ? `above ${above}` : `of ${least} or more`;
  const wanted = `${whole ? "whole number" : "number"} ${interval}`;
  throw badInput(field, say(optionMessages.notAllowed, { field, value, wanted }));
}

function numberIn(cell: Value, name: OptionName): number | undefined {
  const value = toNumber(cell, name, markOfOption(name));
  return value === undefined ? undefined : requireAllowed(name, value);
}

export const readNumberOption = <Name extends OptionOf<"number">>(
  options: Options,
  name: Name,
): OrDefault<Name, number> => orDefault(name, options[name] ? numberIn(oneCell(options[name], name), name) : undefined);

/** The cell of a text or a date, which is never 0. */
export function readCell<Name extends OptionOf<"text" | "date" | "word">>(
  options: Options,
  name: Name,
): OrDefault<Name, string | number> {
  const cell = options[name] ? oneCell(options[name], name) : null;
  refuseError(cell, name);
  return orDefault<Name, string | number>(name, isUnset(cell) ? undefined : cell);
}

function choiceIn<Name extends ChoiceName>(cell: Value, field: Name): Choice<Name> {
  const choice = findChoice(field, textOf(cell));
  if (choice) return choice;
  const words = Object.keys(choices[field]).map((word) => `"${word}"`);
  if (declaredOptions[field].shape === "number or word") words.push("a number");
  const text = brief(textOf(cell));
  throw badInput(field, say(optionMessages.badChoice, { field, text, choices: listed(words, Infinity) }));
}

export function readChoice<Name extends OptionOf<"word">>(options: Options, name: Name): OrDefault<Name, Choice<Name>> {
  const cell = readCell(options, name);
  return orDefault(name, cell === undefined ? undefined : choiceIn(cell, name));
}

export function readNumberOrWord<Name extends OptionOf<"number or word">>(
  options: Options,
  name: Name,
): number | Choice<Name> | undefined {
  const cell = oneCell(options[name], name);
  return isWord(cell) ? choiceIn(cell, name) : numberIn(cell, name);
}

export function readSwitch(options: Options, field: OptionOf<"switch">): boolean {
  const cell = oneCell(options[field], field);
  refuseError(cell, field);
  const text = textOf(cell);
  if (text && !/^(?:true|yes|on|1|false|no|off|0)$/i.test(text))
    throw badInput(field, say(optionMessages.badChoice, { field, text: brief(text), choices: "TRUE and FALSE" }));
  return orDefault(field, text ? /^(?:true|yes|on|1)$/i.test(text) : undefined);
}
