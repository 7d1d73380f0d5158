// Warnings and notes are written for whoever types the formula. These restate them for a reader who never sees it.
import { parseMeasure } from "../functions/arguments/measure-names";
import { declaredOptions, everyOption, type OptionName } from "../functions/options";
import { measures } from "../measures/registry";
import { titleOf } from "../workbook/titles";

const OPTION = everyOption.join("|");
/** Measures whose names are also ordinary words in a message. */
const ORDINARY = ["mean", "variance", "diversification", "riskiness", "expectile"];
const MEASURE = [...measures.map(({ name }) => name), "tracking_error", "information_ratio"].join("|");
const SPELLING = new RegExp(`"?\\b((?:annual_)?(?:active_)?(?:${MEASURE}))\\b(?:\\(([\\w.()-]*)\\))?"?`, "g");
const COMMAND = "add|use|remove|give|write|raise|leave|name|choose|try|type|wrap|end|date|spread|loosen|correct|put";
/** A sentence that tells the user what to type. */
const REMEDY = new RegExp(
  `^(?:(?:if|for|to) .*, )?(?:${COMMAND}) |[:;] (?:for .*, )?(?:${COMMAND}) |"(?:${OPTION})"|"a year"`,
  "i",
);
/** Where an option's label would not read well in a sentence. */
const NOUNS: Partial<Record<OptionName, string>> = {
  max_nodes: "its limit on size",
  max_assets: "the limit on the number held, of",
  market_weights: "the market portfolio",
  shrink_means: "shrinking the means",
  shrink_covariance: "shrinking the covariance",
  expected_returns: "the expected returns",
  annual_expected_returns: "the expected returns",
  periods_per_year: "the number of periods in a year",
};

/** Within a sentence. Measures named for people keep their capital. */
export const inSentence = (title: string): string =>
  /^(Sharpe|Sortino|Omega|STARR|Calmar|Martin|Aumann)/.test(title) ? title : title[0].toLowerCase() + title.slice(1);

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** A rule or a view as it was typed, with the signs that are printed. */
export const withSigns = (words: string): string => words.replaceAll("<=", "≤").replaceAll(">=", "≥");

const nounFor = (option: OptionName): string =>
  NOUNS[option] ?? `the ${inSentence(declaredOptions[option].label).replace(/^the /, "")}`;

function measureInWords(whole: string, name: string, parameter = ""): string {
  if (ORDINARY.includes(whole)) return whole;
  const inside = parseMeasure(parameter) ? parameter.replace(SPELLING, measureInWords) : parameter;
  return inSentence(titleOf(parseMeasure(name)!)) + (inside && ` (${inside})`);
}

/** What the message found, without its remedy. The user's own `names` are left as they are. */
export function plainWords(message: string, names: readonly string[] = []): string {
  // Why one of many solves had no answer is told in the terms of the formula, and the count says enough.
  const sentences = message
    .replace(/^Check: /, "")
    .replace(/(had no answer.*?) The first: .*/, "$1")
    .replace(/([.?]) (?=[A-Z])/g, "$1\n")
    .split("\n");
  const unlessNamed =
    (replace: (whole: string, ...parts: string[]) => string) =>
    (whole: string, ...parts: string[]): string =>
      names.some((name) => name.includes(whole)) ? whole : replace(whole, ...parts);
  const found = sentences
    .filter((sentence, at) => at === 0 || !REMEDY.test(sentence))
    .join(" ")
    .replace(new RegExp(`[:;] (?:if [^.]*, )?(?:${COMMAND}) [^.]*\\.`, "g"), ".")
    .replace(new RegExp(`"(${OPTION})"(?:, "(\\w+)")?`, "g"), (_, option, word) =>
      word ? `the choice of ${word.replaceAll("_", " ")}` : nounFor(option),
    )
    .replace(
      new RegExp(`(?:\\b(?:[Aa]|[Tt]he|the same) )?\\b(?=\\w*_)(${OPTION})\\b`, "g"),
      unlessNamed((whole, option) => {
        const noun = nounFor(option as OptionName);
        return whole.startsWith("the same") ? noun.replace(/^the/, "the same") : noun;
      }),
    )
    .replace(SPELLING, unlessNamed(measureInWords))
    .replace(' "bayes_stein"', "")
    .replace(/\bunsmooth\b/g, "unsmoothing")
    .replace(/^stress: /, "")
    .replaceAll("per row", "per period");
  return withSigns(names.some((name) => found.startsWith(name)) ? found : capitalised(found));
}
