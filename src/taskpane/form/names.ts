// Lists of assets that are ticked, as an option such as "exclude" holds them.
import { quoteText, tokenise } from "../formula/syntax";
import { type Form, optionValue } from "./form";
import { isExpression } from "./inputs";

/** Undefined where cells decide instead. */
export function namesIn(text: string): string[] | undefined {
  if (!isExpression(text)) return text.split(",").flatMap((name) => name.trim() || []);
  if (!text.startsWith("={")) return undefined;
  const quoted = tokenise(text).filter(({ kind }) => kind === "text");
  return quoted.map(({ source }) => source.slice(1, -1).replaceAll('""', '"'));
}

/** Undefined where cells, or a list of assets to keep, decide instead. */
export const excludedIn = (form: Form): string[] | undefined =>
  optionValue(form, "assets") ? undefined : namesIn(optionValue(form, "exclude"));

export const namesText = (names: readonly string[]): string =>
  names.some((name) => /[,=!:]/.test(name)) ? `={${names.map(quoteText).join(",")}}` : names.join(", ");
