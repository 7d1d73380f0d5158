import type { Cell } from "../../cells/cells";
import { isoDate } from "../../cells/text/date";
import { parseMeasure, splitMeasure } from "../../functions/arguments/measure-names";
import { optionNames } from "../../functions/arguments/vocabulary";
import { signatures } from "../../functions/signatures";
import {
  fieldText,
  type Notation,
  notationOf,
  parameterNotation,
  tidy,
  typedNumber,
  unitNotation,
} from "../../workbook/numbers";
import { respell } from "../../workbook/titles";
import type { Area, PlacedFormula, Workbook } from "../../workbook/workbook";
import { isSingle } from "../cells/references";
import { type Choice, type Form, type LimitFields, type Option, type RuleFields, withOption } from "../form/form";
import { goalOf, takesRiskFree } from "../form/goals";
import { isLiteral } from "../form/inputs";
import { declarationOf, wordOf } from "../form/options";
import { viewOf } from "../form/views";
import { ArgumentReader, type Entry, isShort } from "./argument-reader";
import { findArguments, qualify, quoteText, withoutKeepBlanks } from "./syntax";

/** The functions that take PORTOPT's own arguments. */
const SOLVERS = signatures.filter(({ parameters }) => parameters === signatures[0].parameters).map(({ name }) => name);

/** The topics of the options that PORTOPT itself does not take. */
const BEYOND_SOLVE: readonly string[] = ["backtest", "ranges", "resampling", "projection", "orders"];

function wordText(entry: Entry | undefined): string {
  if (typeof entry === "boolean") return entry ? "TRUE" : "FALSE";
  if (typeof entry !== "object" || entry === null) return String(entry ?? "").trim();
  return `=${"written" in entry ? entry.written : entry.code}`;
}

function numberText(entry: Entry | undefined, notation: Notation): string {
  if (typeof entry === "number") {
    // A cell typed as 0.65% may hold 0.006500000000000001.
    const isNoisy = Math.abs(tidy(entry) - entry) <= Number.EPSILON * Math.abs(entry);
    return fieldText(isNoisy ? tidy(entry) : entry, notation);
  }
  // Other text is quoted, or it would be read as the name of a range.
  const isWord = typeof entry === "string" && entry.trim() !== "" && typedNumber(entry) === undefined;
  return isWord ? `=${quoteText(entry)}` : wordText(entry);
}

function optionText(name: string, entry: Entry): string {
  const { choices, shape, unit } = declarationOf(name) ?? {};
  const word = (choices && wordOf(name, wordText(entry))) ?? wordText(entry);
  // Smaller numbers are years, and larger ones yyyymm.
  if (shape === "date" && typeof entry === "number" && entry > 2400 && entry < 100_000) return isoDate(entry);
  return typeof entry !== "object" && isLiteral(name, word) ? word : numberText(entry, unitNotation(unit));
}

const optionName = (entry: Entry): string => optionNames.find(wordText(entry)) ?? wordText(entry);

const lacksParameter = (name: Entry): boolean =>
  Boolean(parseMeasure(wordText(name))?.measure.parameter) && !splitMeasure(wordText(name)).parameter;

/** The rows of a range of options, as a name and the cells beside it, without any heading. */
function pairsIn(rows: Entry[][]): [Entry, Entry[]][] {
  return rows
    .filter((row) => row.some(wordText) && !/^(option|name|setting)s?$/i.test(wordText(row[0])))
    .map(([name, ...cells]) => [name, cells.slice(0, cells.map((cell) => cell !== null).lastIndexOf(true) + 1)]);
}

function asArray(rows: Entry[][]): Entry {
  const constant = (cell: Entry): string => (typeof cell === "number" ? String(cell) : quoteText(wordText(cell)));
  return { written: `{${rows.map((cells) => cells.map(constant).join(",")).join(";")}}` };
}

const asOne = (cells: Entry[]): Entry => (cells.length > 1 ? asArray([cells]) : (cells[0] ?? null));

function ruleIn(row: Entry[]): RuleFields {
  const text = wordText(row.at(-1));
  const [, terms = text, relation = "<=", bound = ""] = /^(.*[^<>=])(<=|>=|=)(.*)$/.exec(text) ?? [];
  const name = row.length > 1 ? wordText(row[0]) : "";
  return { name, terms: terms.trim(), relation: relation as RuleFields["relation"], bound: bound.trim() };
}

function choiceOf(name: Entry | undefined, given: Entry | undefined, basis: "simple" | "gross" | "money"): Choice {
  const text = wordText(name);
  const { measure } = parseMeasure(text) ?? {};
  const inline = splitMeasure(text).parameter;
  // Desktop Excel's formulas get 0 for a blank cell, so a 0 that no parameter could be is none.
  const isGiven = wordText(given) !== "" && (given !== 0 || (measure?.parameter && !inline));
  if (!measure || (inline && isGiven)) return { measure: text, parameter: numberText(given, "plain") };
  const parameter = isGiven ? given : (typedNumber(inline) ?? inline);
  if (measure.needs === "inner") return { measure: respell(text, {}), parameter: wordText(parameter) };
  // A rate of 0 that is spelt out stays 0, where a blank one would take the risk-free rate.
  const isDefault = !isGiven && !takesRiskFree(text) && parameter === measure.parameter?.defaultValue;
  return {
    measure: respell(text, {}),
    parameter: isDefault ? "" : numberText(parameter, parameterNotation(measure, basis)),
  };
}

const isShortPairs = (cells: Cell[][]): boolean => cells[0].length === 2 && isShort(cells.flat());

interface ReadOptions {
  readonly options: Option[];
  /** The rows of the rules, the views and any further limits. */
  readonly statements: Record<string, Entry[][]>;
  readonly limitParameters?: Entry[];
}

async function readOptions(reader: ArgumentReader, args: readonly string[]): Promise<ReadOptions> {
  const options: Option[] = [];
  const statements: Record<string, Entry[][]> = { constraints: [], views: [], other_limits: [] };
  let parameters: Entry[] | undefined;
  function addOption(name: string, values: Entry[]): void {
    if (name === "limit_param" && !parameters) parameters = values;
    // The pane adds costs of 0 itself, where holdings need them.
    else if (name !== "costs" || asOne(values) !== 0) options.push({ name, value: optionText(name, asOne(values)) });
  }
  for (let index = 0; index < args.length; index++) {
    const found = await reader.entries(args[index], (cells) => isShort(cells.map(([name]) => name)));
    const name = optionName(found[0][0]);
    if (!isSingle(found)) for (const [first, values] of pairsIn(found)) addOption(optionName(first), values);
    else if (name === "limit_param") addOption(name, await reader.list(args[++index]));
    else if (name) {
      const value = await reader.entries(args[++index], name === "other_limits" ? isShortPairs : isSingle);
      const isInWords = Object.hasOwn(statements, name) && (!isSingle(value) || typeof value[0][0] === "string");
      if (isInWords) statements[name].push(...value.filter((row) => row.some(wordText)));
      else addOption(name, [isSingle(value) ? value[0][0] : asArray(value)]);
    }
  }

  return { options, statements, limitParameters: parameters };
}

/** The form that a formula stands for, or undefined if it calls none of the functions that solve. */
export async function loadFormula(
  workbook: Workbook,
  { formula, sheet }: PlacedFormula,
  inputs?: Area,
): Promise<Form | undefined> {
  const args = findArguments(formula, SOLVERS);
  if (!args) return undefined;
  const reader = new ArgumentReader(workbook, sheet, inputs);

  const { options, statements, limitParameters } = await readOptions(reader, args.slice(5));
  let parameters = limitParameters;
  const input = options.find(({ name }) => name === "input")?.value;
  const basis = input === "pnl" ? "money" : input === "gross" ? "gross" : "simple";
  const [measures, bounds] = [await reader.list(args[3]), await reader.list(args[4])];
  if (parameters?.length === 1 && measures.some(lacksParameter)) {
    const [shared] = parameters;
    parameters = measures.map((name) => (lacksParameter(name) ? shared : null));
  }
  const count = Math.max(measures.length, bounds.length, parameters?.length ?? 0);
  const stated = [
    ...Array.from({ length: count }, (_, index) => [measures[index], bounds[index], parameters?.[index]]),
    ...statements.other_limits,
  ];
  const limits: LimitFields[] = [];
  for (const [name, figure, parameter] of stated) {
    const chosen = choiceOf(name, parameter, basis);
    const measure = parseMeasure(chosen.measure)?.measure;
    const bound = numberText(figure, measure ? notationOf(measure, basis) : "plain");
    if (chosen.measure || chosen.parameter || bound) limits.push({ ...chosen, bound });
  }

  const problem = {
    sheet,
    data: qualify(withoutKeepBlanks(args[0]), sheet),
    objective: choiceOf(await reader.single(args[1]), await reader.single(args[2]), basis),
    limits,
    rules: statements.constraints.map(ruleIn),
    views: statements.views.map(([text, sure]) => viewOf(wordText(text), numberText(sure, "percent"))),
    options,
  };
  return { ...problem, goal: goalOf(problem) };
}

/** A block's form: that of its solve, with what only its other panels say. */
export async function loadBlock(
  workbook: Workbook,
  { report, backtest, ranges, outlook, trades, orders }: Partial<Record<string, PlacedFormula[]>>,
  inputs: Area,
): Promise<Form | undefined> {
  let form = await loadFormula(workbook, report![0], inputs);
  if (!form) return undefined;
  const [tested, redrawn] = await Promise.all(
    [backtest, ranges].map((panel) => panel?.[0] && loadFormula(workbook, panel[0], inputs)),
  );
  const strategy = tested?.objective.measure;
  if (strategy === "hrp" || strategy === "fixed") form = withOption(form, "strategy", strategy);
  const argumentsOf = (panel: PlacedFormula[] | undefined, name: string): string[] =>
    (panel?.[0] && findArguments(panel[0].formula, [name])) ?? [];
  const [trading, projecting] = [argumentsOf(trades, "PORTOPT.TRADES"), argumentsOf(outlook, "PORTOPT.PROJECT")];
  const reader = new ArgumentReader(workbook, inputs.sheet, inputs);
  const positional = { portfolio_value: trading[2], share_prices: trading[3], years: projecting[2] };
  for (const [name, argument] of Object.entries(positional)) {
    form = withOption(form, name, optionText(name, await reader.single(argument)));
  }
  const others = [
    ...(tested?.options ?? []),
    ...(redrawn?.options ?? []),
    ...(await readOptions(reader, projecting.slice(3))).options,
    ...(await readOptions(reader, argumentsOf(orders, "PORTOPT.ORDERS").slice(2))).options,
  ];
  for (const { name, value } of others) {
    if (BEYOND_SOLVE.includes(declarationOf(name)?.topic ?? "")) form = withOption(form, name, value);
  }
  return orders && form.goal === "sharpe" ? { ...form, goal: "rebalance" } : form;
}
