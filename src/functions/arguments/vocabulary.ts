// The names and words that options may use.
import { Vocabulary } from "../../cells/text/names";
import { declaredOptions, everyOption, type Declared, type OptionWith } from "../options";
import { memoised } from "./memo";

export const optionNames = new Vocabulary(
  everyOption.map((name) => [name, [name, ...(declaredOptions[name].aliases ?? [])]] as const),
);

export const findOption = memoised((text) => optionNames.find(text));

export type ChoiceName = OptionWith<{ choices: object }>;
export type Choice<Name extends ChoiceName> = keyof Declared[Name]["choices"];

/** The options that take one of a few words: each word, with its other spellings. */
export const choices = Object.fromEntries(
  everyOption.flatMap((name) => (declaredOptions[name].choices ? [[name, declaredOptions[name].choices]] : [])),
) as Readonly<Record<ChoiceName, Readonly<Record<string, readonly string[]>>>>;

const vocabularies = new Map(
  Object.entries(choices).map(([option, words]) => [
    option,
    new Vocabulary(Object.entries(words).map(([word, aliases]) => [word, [word, ...aliases]] as const)),
  ]),
);

export const findChoice = <Name extends ChoiceName>(option: Name, text: string): Choice<Name> | undefined =>
  vocabularies.get(option)!.find(text) as Choice<Name> | undefined;
