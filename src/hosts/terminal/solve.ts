import { shareSheets } from "../../reports";
import { writeXlsx } from "../../files/xlsx-write";
import { analyse, describeData, type Analysis } from "../../functions/analysis";
import type { Argument, Cell } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { declaredOptions, everyOption, type OptionName, type Shape } from "../../functions/options";
import { parseLimit, parseList, parseRule } from "./arguments";
import { checkDestination, loadTable, save } from "./disk";
import type { CommandLine, Flags } from "./flags";
import { jsonLines, reportLines } from "./output";
import { print, UsageError } from "./terminal";

/** The form of a value of each shape. */
const FORMS: Record<Shape, string> = {
  number: "NUMBER",
  word: "WORD",
  "number or word": "WORD",
  switch: "WORD",
  text: "WORD",
  date: "WORD",
  names: "WORD",
  "per asset": "LIST",
  weights: "LIST",
  "per row": "LIST",
  "per limit": "LIST",
  statements: "RULE",
  series: "LIST",
  table: "LIST",
};
const OPTIONS = everyOption;
const formOf = (option: OptionName): string => FORMS[declaredOptions[option].shape];

const flagFor = (option: string): string => option.replaceAll("_", "-");
const isPath = (text: string): boolean => /\.(csv|tsv|txt|xlsx)$/i.test(text);

export const solveFlags: Flags = {
  ...Object.fromEntries(
    OPTIONS.map((option) => [flagFor(option), { value: formOf(option), help: declaredOptions[option].help }]),
  ),
  constraints: { value: "RULE", help: "A linear rule on the weights. Repeat the flag for more.", repeats: true },
  sheet: { value: "NAME", help: "The sheet of an xlsx file, by name or number." },
  range: { value: "CELLS", help: "The cells to read: B2:F61, B:F or a defined name." },
  transpose: { help: "The file has a row per asset." },
  encoding: { value: "NAME", help: "A text file's code page, if it is guessed wrongly: windows-1250." },
  json: { help: "Print JSON." },
  xlsx: { value: "FILE", help: "Also write a workbook with the report and its audit sheet." },
  force: { help: "Let --xlsx replace an existing file." },
};

async function optionValue(option: OptionName, texts: readonly string[], table: Argument): Promise<Argument> {
  const [text] = texts;
  if (formOf(option) === "WORD" || formOf(option) === "NUMBER") return text;
  if (texts.some(isPath)) {
    if (texts.length > 1) throw new UsageError("--constraints takes one file, or rules written out, but not both.");
    return packRange((await loadTable(text)).cells, true);
  }
  if (formOf(option) === "LIST") return packRange(parseList(text, flagFor(option)), true);
  const { names } = describeData([table]);
  // Data with no assets is about to be refused for a better reason.
  if (names.length === 0) return null;
  const rules = texts.map((rule) => parseRule(rule, names));
  return packRange(rules, true);
}

const transposed = (cells: Cell[][]): Cell[][] => cells[0].map((_, column) => cells.map((row) => row[column]));

/** Adds what was chosen in reading the file to the notes. */
function withNotes(analysis: Analysis, fileNotes: readonly string[]): Analysis {
  const notes = [...fileNotes, ...analysis.notes];
  return { ...analysis, notes, report: [...analysis.report.slice(0, -1), ["Notes", notes.join(" ")]] };
}

export async function solve({ positionals, values }: CommandLine): Promise<void> {
  const [path, objective, ...demands] = positionals;
  if (objective === undefined) {
    throw new UsageError('Give a file and an objective, as in: portopt solve returns.csv "cvar(0.95)" "mean>=0.001"');
  }
  if (/[<>≤≥]/.test(objective)) {
    throw new UsageError(`"${objective}" is a limit. Name the objective before it, such as mean or cvar.`);
  }
  const [sheet, range, encoding, xlsx] = ["sheet", "range", "encoding", "xlsx"].map((flag) => values[flag]?.[0]);
  const limits = demands.map(parseLimit);
  const sources = [path, ...OPTIONS.flatMap((option) => values[flagFor(option)] ?? []).filter(isPath)];
  if (xlsx) checkDestination(xlsx, sources, !!values.force);

  const { cells, notes } = await loadTable(path, { sheet, range, encoding });
  const table = packRange(values.transpose ? transposed(cells) : cells, true);
  const column = (part: 0 | 1): Argument => (limits.length > 0 ? limits.map((limit) => [limit[part]]) : null);
  const args: Argument[] = [table, objective, null, column(0), column(1)];
  for (const option of OPTIONS) {
    const texts = values[flagFor(option)];
    if (texts) args.push(option, await optionValue(option, texts, table));
  }
  const analysis = withNotes(analyse(args), notes);
  print(values.json ? jsonLines(analysis) : reportLines(analysis));
  if (!xlsx) return;
  const sheets = shareSheets(analysis);
  save(xlsx, writeXlsx({ sheets }), !!values.force);
  print([`Wrote ${xlsx}.`], process.stderr);
}
