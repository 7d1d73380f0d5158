import type { PlacedFormula, Workbook } from "../../workbook/workbook";
import { splitMeasure } from "../../functions/arguments/measure-names";
import { findChoice, optionNames } from "../../functions/arguments/vocabulary";
import { MOST } from "../../cells/capacity";
import type { Cell } from "../../cells/cells";
import { signatures } from "../../functions/signatures";
import { evaluate, isSingle } from "../cells/references";
import { type Choice, type Form, isWordOption, type LimitFields, type Option } from "../form/form";
import { findMeasure, typedNumber } from "../form/readers";
import { fieldText, type Notation, notationOf, optionNotation, parameterNotation, tidy } from "../numbers";
import { findArguments, qualify, quoteText, tokenise, withoutKeepBlanks } from "./syntax";

/** The functions that take PORTOPT's own arguments. */
const SOLVERS = signatures.filter(({ parameters }) => parameters === signatures[0].parameters).map(({ name }) => name);

/** A cell of an argument, or the argument as written where the pane keeps it so. */
type Entry = Cell | { readonly written: string };

function wordText(entry: Entry | undefined): string {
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

/** A longer list is a range given by mistake, and would fill the form with a field for each cell. */
const isShort = (cells: Cell[]): boolean => cells.filter((cell) => cell !== null).length <= 2 * MOST.limits;

const optionName = (entry: Entry): string => optionNames.find(wordText(entry)) ?? wordText(entry);

const lacksParameter = (name: Entry): boolean =>
  Boolean(findMeasure(wordText(name))?.parameter) && !splitMeasure(wordText(name)).parameter;

/** The rows of a range of options, as a name and the cells beside it, without any heading. */
function pairsIn(rows: Entry[][]): [Entry, Entry[]][] {
  return rows
    .filter((row) => row.some(wordText) && !/^(option|name|setting)s?$/i.test(wordText(row[0])))
    .map(([name, ...cells]) => [name, cells.slice(0, cells.map((cell) => cell !== null).lastIndexOf(true) + 1)]);
}

function asOne(cells: Entry[]): Entry {
  const constants = cells.map((cell) => (typeof cell === "number" ? cell : quoteText(wordText(cell))));
  return cells.length > 1 ? { written: `{${constants.join(",")}}` } : (cells[0] ?? null);
}

/** The form that a formula stands for, or undefined if it calls none of the functions that solve. */
export async function loadFormula(workbook: Workbook, { formula, sheet }: PlacedFormula): Promise<Form | undefined> {
  const args = findArguments(formula, SOLVERS);
  if (!args) return undefined;

  /** `fits` says whether the form can take the argument's cells; if not, the argument is kept as written. */
  async function entries(text: string | undefined, fits: (cells: Cell[][]) => boolean): Promise<Entry[][]> {
    if (!text) return [[null]];
    const { cells } = (await evaluate(workbook, text, sheet, "").catch(() => undefined)) ?? {};
    // A sum such as B2/252 says more than its value does.
    const hasOperator = tokenise(text).some(({ source }, index) => index > 0 && /^[-+*/^(]$/.test(source));
    const isSum = cells && hasOperator && isSingle(cells) && typeof cells[0][0] === "number";
    return cells && fits(cells) && !isSum ? cells : [[{ written: qualify(text, sheet) }]];
  }

  // Where one value is wanted, a range stays a reference, and so stays live.
  const single = async (text?: string): Promise<Entry> => (await entries(text, isSingle))[0][0];
  const list = async (text?: string): Promise<Entry[]> =>
    (await entries(text, (cells) => isShort(cells.flat()))).flat();

  const options: Option[] = [];
  let parameters: Entry[] | undefined;
  function addOption(name: string, values: Entry[]): void {
    const value = asOne(values);
    if (name === "limit_param" && !parameters) parameters = values;
    else if (isWordOption(name)) options.push({ name, value: findChoice(name, wordText(value)) ?? wordText(value) });
    else options.push({ name, value: numberText(value, optionNotation(name)) });
  }
  for (let index = 5; index < args.length; index++) {
    const found = await entries(args[index], (cells) => isShort(cells.map(([name]) => name)));
    const name = optionName(found[0][0]);
    if (!isSingle(found)) for (const [first, values] of pairsIn(found)) addOption(optionName(first), values);
    else if (name === "limit_param") addOption(name, await list(args[++index]));
    else if (name) addOption(name, [await single(args[++index])]);
  }

  const input = options.find(({ name }) => name === "input")?.value;
  const basis = input === "pnl" ? "money" : input === "gross" ? "gross" : "simple";

  function choice(name: Entry | undefined, given: Entry | undefined): Choice {
    const text = wordText(name);
    const measure = findMeasure(text);
    const inline = splitMeasure(text).parameter;
    // Desktop Excel's formulas get 0 for a blank cell, so a 0 that no parameter could be is none.
    const isGiven = wordText(given) !== "" && (given !== 0 || (measure?.parameter && !inline));
    if (!measure || (inline && isGiven)) return { measure: text, parameter: numberText(given, "plain") };
    const parameter = isGiven ? given : (typedNumber(inline) ?? inline);
    return { measure: measure.name, parameter: numberText(parameter, parameterNotation(measure, basis)) };
  }

  const [measures, bounds] = [await list(args[3]), await list(args[4])];
  if (parameters?.length === 1 && measures.some(lacksParameter)) {
    const [shared] = parameters;
    parameters = measures.map((name) => (lacksParameter(name) ? shared : null));
  }
  const limits: LimitFields[] = [];
  for (let index = 0; index < Math.max(measures.length, bounds.length, parameters?.length ?? 0); index++) {
    const chosen = choice(measures[index], parameters?.[index]);
    const measure = findMeasure(chosen.measure);
    const bound = numberText(bounds[index], measure ? notationOf(measure, basis) : "plain");
    if (chosen.measure || chosen.parameter || bound) limits.push({ ...chosen, bound, suggested: false });
  }

  return {
    sheet,
    data: qualify(withoutKeepBlanks(args[0]), sheet),
    objective: choice(await single(args[1]), await single(args[2])),
    limits,
    rules: [],
    options,
  };
}
