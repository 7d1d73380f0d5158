import { shareSheets } from "../../reports";
import { writeXlsx } from "../../files/xlsx-write";
import { analyseParsed, readProblem } from "../../functions/analysis";
import { SOLVING } from "../../functions/declaration";
import { save } from "./disk";
import type { CommandLine, Flags } from "./flags";
import { jsonLines, reportLines } from "./output";
import { fileFlags, optionFlags, readCommand } from "./problem";
import { print, withProgress } from "./terminal";

export const solveFlags: Flags = { ...optionFlags(SOLVING), ...fileFlags };

export async function solve(commandLine: CommandLine): Promise<void> {
  const { json, xlsx: [xlsx] = [], force } = commandLine.values;
  const { args, notes, warnings } = await readCommand("solve", commandLine);
  const parsed = readProblem(args);
  parsed.table.notes.unshift(...notes);
  parsed.table.warnings.unshift(...warnings);
  const analysis = withProgress("nodes", (onProgress) => analyseParsed(parsed, onProgress));
  print(json ? jsonLines(analysis) : reportLines(analysis));
  if (!xlsx) return;
  save(xlsx, writeXlsx({ sheets: shareSheets(analysis) }), !!force);
  print([`Wrote ${xlsx}.`], process.stderr);
}
