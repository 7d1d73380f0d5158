import type { Measure } from "../../measures/measure";
import { measures } from "../../measures/registry";
import { Vocabulary } from "../../cells/text/names";
import { tidy } from "../../cells/text/number";

export const measureNames = new Vocabulary<Measure>([
  ...measures.map((measure) => [measure, [measure.name, ...measure.aliases]] as const),
  ...measures.map((measure) => [measure, [measure.title]] as const),
]);

/** Splits "CVaR(97.5%)" or "cvar 95" into the name and the text of the parameter, which is empty if there is none. */
export function splitMeasure(text: string): { name: string; parameter: string } {
  const tidied = tidy(text.slice(0, 200)).replace(/^["'“‘]|["'”’]$/g, "");
  const [, name = tidied, parameter = ""] =
    /^([^([]+)[([](?:[^=]*=)?(.*)[)\]]$/.exec(tidied) ?? /^([\p{L} _-]*\p{L}) (\d[\d.,]* ?%?)$/u.exec(tidied) ?? [];
  return { name: name.trim(), parameter: parameter.trim() };
}
