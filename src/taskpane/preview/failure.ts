// A formula's errors speak of options and measures by name. The pane says the same with the labels of its fields.
import { CellError } from "../../cells/cell-error";
import { parseMeasure } from "../../functions/arguments/measure-names";
import { type Notation, notationOf, tidy, unitNotation } from "../../workbook/numbers";
import { titleOf } from "../../workbook/titles";
import { messageOf } from "../cells/references";
import { type Form, isInForce, optionValue } from "../form/form";
import { GOALS } from "../form/goals";
import { basisOf, type Inputs } from "../form/inputs";
import { capitalised, declarationOf, labelOf, otherOptions, wordLabel } from "../form/options";
import type { Failure } from "./preview";

/** Names of measures that are no English words, and so are never anything else. */
const CODES = /^(cvar|stdev|semidev|sharpe|sortino|evar|cdar|edar|ubsr|lpm|cagr|starr)$/;

const SETTING = /(?:\b(add|use|write|give) )?"([a-z_]+)", ("[^"]*"|-?[\d.]*\d%?|TRUE|FALSE)/gi;

function setting(verb: string | undefined, name: string, value: string): string {
  const text = value.replaceAll('"', "");
  const shown = Object.hasOwn(declarationOf(name)?.choices ?? {}, text) ? `“${wordLabel(text)}”` : text;
  if (!verb) return `“${labelOf(name)}” set to ${shown}`;
  return `${verb === verb.toLowerCase() ? "set" : "Set"} “${labelOf(name)}” to ${shown}`;
}

function titleFor(name: string): string | undefined {
  const named = /^[a-z_]+$/.test(name) ? parseMeasure(name) : undefined;
  return named && titleOf(named);
}

/** Users' own text is left alone where it stands in quotes, unless it is one of our names. */
export function reword(message: string, field?: string): string {
  return message
    .replace(SETTING, (whole, verb, name, value) => (declarationOf(name) ? setting(verb, name, value) : whole))
    .replace(/\b([Aa]dd) "([a-z_]+)" and (an? )/g, (whole, verb, name, article) =>
      declarationOf(name) ? `${verb === "add" ? "give" : "Give"} “${labelOf(name)}” ${article}` : whole,
    )
    .replace(/\b(?:write|use) "annual_[^"]*"/gi, (whole) => `${/^[WU]/.test(whole) ? "Tick" : "tick"} “Per year”`)
    .replace(/\bthe option ([a-z_]+)/g, '"$1"')
    .replace(/ of constraints\b|\bconstraints (?=rule\b)| PORTOPT\.MEASURES lists them\./g, "")
    .replace(/"[^"]*"|\b[a-z]+(?:_[a-z]+)*\b/g, (whole: string, at: number, text: string) => {
      const name = whole.replaceAll('"', "");
      const isName = name !== whole || name.includes("_");
      if (declarationOf(name) && (isName || (at === 0 && name === field))) return `“${labelOf(name)}”`;
      if (name.endsWith("_param")) return "the parameter";
      const isMeasure = isName || CODES.test(name) || /Limit \d+ \($/i.test(text.slice(0, at));
      const title = isMeasure && titleFor(name);
      return title ? title + (text[at + whole.length] === "(" ? " " : "") : whole;
    });
}

export function notationAt(field: string, inputs?: Inputs): Notation {
  const [name, index] = field.split(":");
  const basis = basisOf(inputs);
  const limit = name === "limit" ? inputs?.limits[Number(index)] : undefined;
  if (limit) return notationOf(limit.measure, basis);
  if (name === "objective") return unitNotation("data", basis);
  if (name === "rule")
    return ["number", "money"].includes(inputs?.ruleUnits?.[Number(index)] ?? "") ? "plain" : "percent";
  return unitNotation(declarationOf(name)?.unit, basis);
}

/** The places in the form of the items that are in force, which are all that a formula counts. */
const places = <Item>(items: readonly Item[], isUsed: (item: Item) => unknown): number[] =>
  [...items.keys()].filter((index) => isUsed(items[index]));

const limitPlaces = (form: Form): number[] => places(form.limits, ({ bound }) => bound.trim());
export const rulePlaces = (form: Form): number[] => places(form.rules, isInForce);

/** A goal's own limit has its own label, and the others are counted from 1. */
export function limitLabel({ goal }: Form, index: number): string {
  const { limit } = GOALS[goal];
  return limit && index === 0 ? limit.label : `Limit ${index + (limit ? 0 : 1)}`;
}

function placeOf({ field = "", message }: CellError, form: Form): string | undefined {
  const [name, index] = field.split(":");
  const wanted = /Add "([a-z_]+)"/.exec(message)?.[1];
  if (wanted && declarationOf(wanted)) return wanted;
  if (name.startsWith("limit") && index) return `${name}:${limitPlaces(form)[Number(index)] ?? index}`;
  // A message about a statement quotes it first, or the name at fault in it.
  const quotation = /"([^"…]+)/.exec(message)?.[1] ?? "";
  const quoted = (texts: string[]): number => texts.findIndex((text) => text.includes(quotation));
  if (name === "constraints" && form.rules.length > 0) {
    // A rule with two relations counts as two, and then the solver's numbers are not the form's.
    const isCounted = index && form.rules.every(({ terms, bound }) => !/[<>=≤≥]/.test(terms + bound.slice(1)));
    const at = quoted(form.rules.map(({ terms, relation, bound }) => `${terms} ${relation} ${bound}`));
    return isCounted ? `rule:${rulePlaces(form)[Number(index)]}` : `terms:${Math.max(0, at)}`;
  }
  if (name === "views" && form.views.length > 0)
    return `view:${Math.max(0, quoted(form.views.map(({ text }) => text)))}`;
  if (name === "options") return otherOptions(form).length > 0 ? name : undefined;
  if (name === "prices" && optionValue(form, "share_prices")) return "share_prices";
  return name === "value" ? "portfolio_value" : name || undefined;
}

/** A formula counts only the limits that are in force, and knows of no goal. */
const renumber = (message: string, form: Form): string =>
  message.replace(/\b(l)imit (\d+)/gi, (whole, initial: string, number: string) => {
    const index = limitPlaces(form)[Number(number) - 1];
    if (index === undefined) return whole;
    return initial === "l" ? limitLabel(form, index).toLowerCase() : limitLabel(form, index);
  });

const inPercent = (message: string): string =>
  message.replace(/"[^"]*"|-?\b\d+\.\d+\b%?/g, (text) => (/["%]/.test(text) ? text : `${tidy(Number(text) * 100)}%`));

/** A warning or a note of a solve or a backtest, in the pane's words. */
export function noteText(note: string, form: Form, inputs?: Inputs): string {
  const unmet = /Limit (\d+) \(.*cannot be met/.exec(note)?.[1];
  const text = capitalised(renumber(reword(note.replace(/^Check: /, "")), form));
  return unmet && notationAt(`limit:${limitPlaces(form)[Number(unmet) - 1]}`, inputs) === "percent"
    ? inPercent(text)
    : text;
}

/** `inputs` are given if the form could be read, and so the error came from the worker. */
export function failureOf(error: unknown, form: Form, inputs?: Inputs): Failure {
  if (!(error instanceof CellError)) return { message: messageOf(error) };
  const field = inputs ? placeOf(error, form) : error.field;
  let message = reword(error.message, error.field?.split(":")[0]);
  if (inputs) message = renumber(message, form);
  if (error.code === "#N/A" && field && notationAt(field, inputs) === "percent") message = inPercent(message);
  const remedies = [...error.message.matchAll(/"([a-z_]+)"(?:, "([^"]*)")?/g)]
    .filter(([, name]) => declarationOf(name))
    .map(([, name, value]) => ({ name, value }));
  return { message: capitalised(message), field, advised: error.advised, remedies };
}
