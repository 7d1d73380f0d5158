import type { PlacedFormula, Workbook } from "../../workbook/workbook";
import { splitMeasure } from "../../worksheet/arguments/measure-names";
import { findChoice, optionNames } from "../../worksheet/arguments/vocabulary";
import type { Cell } from "../../worksheet/cells";
import { signatures } from "../../worksheet/signatures";
import { evaluate, isSingle } from "../cells/references";
import { type Choice, type Form, isWordOption, type LimitFields, type Option } from "../form/form";
import { findMeasure, typedNumber } from "../form/readers";
import { fieldText, type Notation, notationOf, optionNotation, parameterNotation } from "../numbers";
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
  if (typeof entry === "number") return fieldText(entry, notation);
  // Other text is quoted, or it would be read as the name of a range.
  const isWord = typeof entry === "string" && entry.trim() !== "" && typedNumber(entry) === undefined;
  return isWord ? `=${quoteText(entry)}` : wordText(entry);
}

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

  async function entries(text: string | undefined): Promise<Entry[][]> {
    if (!text) return [[null]];
    const kept = [[{ written: qualify(text, sheet) }]];
    const operand = await evaluate(workbook, text, sheet, "").catch(() => undefined);
    // A sum such as B2/252 says more than its value does.
    const isSum = tokenise(text).some(({ source }, index) => index > 0 && /^[-+*/^(]$/.test(source));
    return !operand || (isSum && isSingle(operand.cells) && typeof operand.cells[0][0] === "number")
      ? kept
      : operand.cells;
  }

  /** A range stays a reference, so that it stays live. */
  async function single(text: string | undefined): Promise<Entry> {
    const found = await entries(text);
    return isSingle(found) ? found[0][0] : { written: qualify(text ?? "", sheet) };
  }

  const options: Option[] = [];
  let parameters: Entry[] | undefined;
  function addOption(given: Entry, value: Entry, each: Entry[]): void {
    const name = optionNames.find(wordText(given)) ?? wordText(given);
    const word = wordText(value);
    if (name === "limit_param" && !parameters) parameters = each;
    else if (isWordOption(name)) options.push({ name, value: findChoice(name, word) ?? word });
    else options.push({ name, value: numberText(value, optionNotation(name)) });
  }
  for (let index = 5; index < args.length; index++) {
    const found = await entries(args[index]);
    if (!isSingle(found)) for (const [name, cells] of pairsIn(found)) addOption(name, asOne(cells), cells);
    else if (wordText(found[0][0])) {
      const text = args[++index];
      addOption(found[0][0], await single(text), (await entries(text)).flat());
    }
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

  const [measures, bounds] = [(await entries(args[3])).flat(), (await entries(args[4])).flat()];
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
