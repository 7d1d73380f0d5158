import { today } from "../../cells/text/date";
import { shareSheets } from "../../reports";
import { writeXlsx } from "../../files/xlsx-write";
import { analyseParsed, readProblem } from "../../functions/analysis";
import { splitOrderOptions } from "../../functions/orders";
import { SOLVING } from "../../functions/declaration";
import { asWarning } from "../../functions/results/notes";
import type { StageRecord } from "../../model/solution";
import { save } from "./disk";
import type { CommandLine, Flags } from "./flags";
import { findOrders, orderLines } from "./orders";
import { inTerminalWords, jsonLines, reportLines } from "./output";
import { fileFlags, optionFlags, readCommand } from "./problem";
import { print, withProgress } from "./terminal";

export const solveFlags: Flags = {
  ...optionFlags([...SOLVING, "orders"]),
  ...fileFlags,
  verbose: { help: "List the solver's stages on standard error, with the best value and bound after each." },
};

function printStage({ stage, value, bound }: StageRecord): void {
  const shown = (number: number): string => (Number.isFinite(number) ? number.toPrecision(10) : "none");
  print([`${stage}: value ${shown(value)}, bound ${shown(bound)}`], process.stderr);
}

export async function solve(commandLine: CommandLine): Promise<void> {
  const { json, xlsx: [xlsx] = [], force, verbose } = commandLine.values;
  const { args, notes, warnings } = await readCommand("solve", commandLine);
  const [problemArgs, orderOptions] = splitOrderOptions(args);
  const parsed = readProblem(problemArgs);
  parsed.table.notes.unshift(...notes);
  parsed.table.warnings.unshift(...warnings);
  const analysis = withProgress("nodes", (onProgress) => analyseParsed(parsed, onProgress, verbose && printStage));
  const { orders, warnings: doubts } = findOrders(analysis, orderOptions);
  const checks = doubts.map((doubt) => inTerminalWords(asWarning(doubt)));
  if (json)
    print(
      jsonLines(
        { ...analysis, warnings: [...analysis.warnings, ...checks], notes: [...checks, ...analysis.notes] },
        orders,
      ),
    );
  else
    print([
      ...reportLines(analysis),
      ...[orders ? orderLines(orders) : [], checks].flatMap((lines) => (lines.length ? ["", ...lines] : [])),
    ]);
  if (!xlsx) return;
  const sheets = shareSheets(analysis, { date: today(), args: problemArgs, options: orderOptions });
  save(xlsx, writeXlsx({ sheets }), !!force);
  print([`Wrote ${xlsx}.`], process.stderr);
}
