// Matches a call's arguments to the names that its signature declares.
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { optionMessages } from "../messages/arguments";
import { brief, say } from "../../cells/say";
import { firstCell, toRange, type Value } from "../../cells/range";
import { signatures, type FunctionName } from "../signatures";
import { readNumber } from "../../cells/text/number";
import { readOptions, type Options } from "./options";
import { findOption } from "./vocabulary";

export type Progress = (done: number, total: number) => void;

export interface Call {
  readonly data: Argument;
  /** See TableOptions. */
  readonly names?: readonly string[];
  readonly dates?: readonly Value[];
  /** The arguments between the data and the options, by the names in the signature. */
  readonly given: Readonly<Record<string, Argument>>;
  /** Read on demand, so that a fault in an earlier argument, which may have put them out of step, is named first. */
  readonly options: () => Options;
  readonly optionsStartWithNumber: () => boolean;
  readonly onProgress?: Progress;
}

/** The arguments whose first cell may be a heading, such as "Holdings". */
const LISTS = ["weights", "positions"];

export function bind(name: FunctionName, args: readonly Argument[], onProgress?: Progress): Call {
  const signature = signatures.find((signature) => signature.name === name)!;
  const fixed = signature.parameters.filter(({ repeating }) => !repeating);
  const given: Record<string, Argument> = {};
  const hasOptions = fixed.length < signature.parameters.length;
  for (let at = 1; at < fixed.length; at++) {
    const field = fixed[at].name;
    const range = toRange(args[at], field);
    const first = firstCell(range);
    if (hasOptions && typeof first === "string" && !LISTS.includes(field) && findOption(first))
      throw badInput(
        field,
        say(optionMessages.optionTooEarly, { text: brief(first), field, position: fixed.length + 1 }),
      );
    given[field] = range;
  }
  let options: Options | undefined;
  const rest = args.slice(fixed.length);
  return {
    data: args[0],
    given,
    onProgress,
    options: () => (options ??= readOptions(rest, signature)),
    optionsStartWithNumber() {
      const next = firstCell(toRange(rest[0], "options"));
      return Boolean(typeof next === "string" ? readNumber(next) : typeof next === "number" && next);
    },
  };
}
