// A measure's name in a formula: "CVaR(97.5%)", "annual_tracking_error", "risk_parity(cvar(0.95))".
import type { Measure } from "../../measures/measure";
import { measures } from "../../measures/registry";
import { plain } from "../../cells/say";
import { nameKey, Vocabulary } from "../../cells/text/names";
import { tidy } from "../../cells/text/number";
import type { Criterion } from "../../model/problem";
import { memoised } from "./memo";

/** A measure with its modifiers. */
export type Modified = Pick<Criterion, "measure" | "annual" | "active">;

export const measureNames = new Vocabulary<Measure>([
  ...measures.map((measure) => [measure, [measure.name, ...measure.aliases]] as const),
  ...measures.map((measure) => [measure, [measure.title]] as const),
]);

/** The measures that have a name of their own when they are measured against a benchmark. */
const ACTIVE_NAMES: Readonly<Record<string, string | undefined>> = {
  stdev: "tracking_error",
  sharpe: "information_ratio",
};

const activeNames = new Vocabulary(
  measures.flatMap((measure) =>
    ACTIVE_NAMES[measure.name] ? [[measure, [ACTIVE_NAMES[measure.name]!]] as const] : [],
  ),
);

const MODIFIERS = /^(annuali[sz]ed|annual|yearly)?(active)?(annuali[sz]ed|annual|yearly)?(.*)$/s;

/** Splits "CVaR(97.5%)" or "cvar 95" into the name and the text of the parameter, which is empty if there is none. */
export function splitMeasure(text: string): { name: string; parameter: string } {
  const tidied = tidy(text.slice(0, 200)).replace(/^["'“‘]|["'”’]$/g, "");
  const [, name = tidied, parameter = ""] =
    /^([^([]+)[([](?:[^=([]*=)?(.*)[)\]]$/.exec(tidied) ?? /^([\p{L} _-]*\p{L}) (\d[\d.,]* ?%?)$/u.exec(tidied) ?? [];
  return { name: name.trim(), parameter: parameter.trim() };
}

/** The measure that a text names, with the text of its parameter. */
export const parseMeasure = memoised((text): (Modified & { readonly parameter: string }) | undefined => {
  const { name, parameter } = splitMeasure(text);
  const [, before, active, after, rest] = MODIFIERS.exec(nameKey(name))!;
  const relative = activeNames.find(rest);
  const measure = relative ?? measureNames.find(rest);
  return measure && { measure, parameter, annual: Boolean(before || after), active: Boolean(active || relative) };
});

/** The likeliest name for one that is misspelt. */
export function suggestMeasure(text: string): string | undefined {
  const spellings = ["", "annual_", "active_", "annual_active_"].flatMap((prefix) =>
    [...measures.flatMap(({ name, aliases, title }) => [name, ...aliases, title]), ...Object.values(ACTIVE_NAMES)].map(
      (name) => prefix + name,
    ),
  );
  const nearest = new Vocabulary(spellings.map((name) => [name, [name]] as const)).suggest(splitMeasure(text).name);
  const found = nearest === undefined ? undefined : parseMeasure(nearest);
  return found && criterionName(found);
}

/** "annual_tracking_error". */
export function criterionName({ measure: { name }, annual, active }: Modified): string {
  return (annual ? "annual_" : "") + (active ? (ACTIVE_NAMES[name] ?? `active_${name}`) : name);
}

/** As a formula would name it: "cvar(0.95)". */
export function spelledOut(criterion: Criterion): string {
  const { measure, parameter, inner } = criterion;
  const inside = inner ? spelledOut(inner) : measure.parameter && plain(parameter, 12);
  return criterionName(criterion) + (inside ? `(${inside})` : "");
}

/** The name of its yearly form, if it has one and is not yearly already. */
export const yearlyName = (modified: Modified): string | undefined =>
  modified.measure.yearlyPower && !modified.annual ? criterionName({ ...modified, annual: true }) : undefined;
