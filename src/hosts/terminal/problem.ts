// The flags of a command that takes PORTOPT's arguments, and the arguments that its command line gives.
import type { Argument, Cell } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { declaredOptions, everyOption, type OptionName, type Shape, type Topic } from "../../functions/options";
import { parseLimit, parseList, parseStatementList, parseTable, statementLines } from "./arguments";
import { loadData } from "./data";
import { checkDestination, loadTable, loadText } from "./disk";
import type { CommandLine, Flag, Flags } from "./flags";
import { UsageError } from "./terminal";

interface Form {
  /** What stands for the value in the help. */
  readonly value?: string;
  /** Set where the value may be several cells, and so may also come from a file. */
  readonly cells?: (texts: readonly string[], option: OptionName) => Cell[][];
}

const flagFor = (option: string): string => option.replaceAll("_", "-");
const isPath = (text: string): boolean => /\.(csv|tsv|txt|xlsx)$/i.test(text);

const list: Form = {
  value: "LIST",
  cells: ([text], option) => parseList(text, flagFor(option), declaredOptions[option].oneForAll),
};

const FORMS: Record<Shape, Form> = {
  number: { value: "NUMBER" },
  word: { value: "WORD" },
  "number or word": { value: "NUMBER|WORD" },
  switch: {},
  text: { value: "TEXT" },
  date: { value: "DATE" },
  names: { value: "NAMES", cells: (texts) => [[...texts]] },
  "per asset": list,
  weights: list,
  "per row": list,
  "per limit": list,
  "per year": list,
  statements: { value: "RULE", cells: parseStatementList },
  series: { value: "SERIES", cells: (texts) => [[...texts]] },
  table: { value: "TABLE", cells: ([text], option) => parseTable(text, flagFor(option)) },
};

function flagOf(option: OptionName): Flag {
  const { shape, help, aliases } = declaredOptions[option];
  return { value: FORMS[shape].value, help, aliases, repeats: shape === "statements", negatable: shape === "switch" };
}

/** A flag for each option of these topics. */
export const optionFlags = (topics: readonly Topic[]): Flags =>
  Object.fromEntries(
    everyOption
      .filter((option) => topics.includes(declaredOptions[option].topic))
      .map((option) => [flagFor(option), flagOf(option)]),
  );

export const fileFlags: Flags = {
  sheet: { value: "NAME", help: "The sheet of an xlsx file, by name or number; or all, to join them by date." },
  join: { value: "FILE", help: "Add the assets of another file, by date. May be repeated.", repeats: true },
  range: { value: "CELLS", help: "The cells to read: B2:F61, B:F or a defined name." },
  transpose: { help: "The file has a row per asset." },
  encoding: { value: "NAME", help: "A text file's code page, if it is guessed wrongly: windows-1250." },
  json: { help: "Print JSON." },
  xlsx: { value: "FILE", help: "Also write a workbook with the report." },
  force: { help: "Let --xlsx replace an existing file." },
};

async function optionValue(option: OptionName, texts: readonly string[]): Promise<Argument> {
  const { shape } = declaredOptions[option];
  const { cells } = FORMS[shape];
  // A switch that stands alone is on.
  if (!cells) return texts[0] || true;
  if (!texts.some(isPath)) return packRange(cells(texts, option), true);
  if (texts.length > 1) throw new UsageError(`--${flagFor(option)} takes one file, or is written out, but not both.`);
  // Read as CSV, a rule would be cut at a decimal comma, and a name in quotes would not be read at all.
  const lines = shape === "statements" && /\.txt$/i.test(texts[0]) && statementLines(await loadText(texts[0]));
  return packRange(lines ? cells(lines, option) : (await loadTable(texts[0])).cells, true);
}

export interface Command {
  /** As PORTOPT takes them. */
  readonly args: Argument[];
  /** What was chosen in reading the file. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Reads FILE OBJECTIVE [LIMIT]... and the flags. A bad destination for --xlsx is refused first. */
export async function readCommand(command: string, { positionals, values }: CommandLine): Promise<Command> {
  const [path, objective, ...limitTexts] = positionals;
  if (objective === undefined) {
    throw new UsageError(
      `Give a file and an objective, as in: portopt ${command} returns.csv "cvar(0.95)" "mean>=0.001"`,
    );
  }
  if (/[<>≤≥]/.test(objective)) {
    throw new UsageError(`"${objective}" is a limit. Name the objective before it, such as mean or cvar.`);
  }
  const xlsx = values.xlsx?.[0];
  const limits = limitTexts.map(parseLimit);
  const given = everyOption.filter((option) => values[flagFor(option)]);
  const sources = [path, ...(values.join ?? []), ...given.flatMap((option) => values[flagFor(option)]!).filter(isPath)];
  if (xlsx) checkDestination(xlsx, sources, !!values.force);

  const { table, notes, warnings, applied } = await loadData(path, values);
  const column = (part: 0 | 1): Argument => (limits.length > 0 ? limits.map((limit) => [limit[part]]) : null);
  const args: Argument[] = [table, objective, null, column(0), column(1)];
  for (const option of given.filter((name) => !applied.includes(name)))
    args.push(option, await optionValue(option, values[flagFor(option)]!));
  return { args, notes, warnings };
}
