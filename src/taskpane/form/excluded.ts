// The assets that are ticked out, as the option "exclude" holds them.
import { quoteText, tokenise } from "../formula/syntax";
import { type Form, optionValue } from "./form";
import { isExpression } from "./inputs";

/** Undefined where cells, or a list of assets to keep, decide instead. */
export function excludedIn(form: Form): string[] | undefined {
  const text = optionValue(form, "exclude");
  if (optionValue(form, "assets")) return undefined;
  if (!isExpression(text)) return text.split(",").flatMap((name) => name.trim() || []);
  if (!text.startsWith("={")) return undefined;
  const quoted = tokenise(text).filter(({ kind }) => kind === "text");
  return quoted.map(({ source }) => source.slice(1, -1).replaceAll('""', '"'));
}

export const excludeText = (names: readonly string[]): string =>
  names.some((name) => /[,=!:]/.test(name)) ? `={${names.map(quoteText).join(",")}}` : names.join(", ");
