import { writeXlsx } from "../../files/xlsx-write";
import { runBacktest, type Backtest } from "../../functions/backtest/run";
import { SOLVING } from "../../functions/declaration";
import { plainBacktest } from "../../functions/library/backtest";
import { backtestSheets } from "../../reports/backtest";
import { factLabel } from "../../workbook/titles";
import { save } from "./disk";
import type { CommandLine, Flags } from "./flags";
import { inTerminalWords, shownFact } from "./output";
import { fileFlags, optionFlags, readCommand } from "./problem";
import { print, withProgress } from "./terminal";

/** Those beyond what `solve` takes. */
export const walkFlags: Flags = optionFlags(["backtest"]);
export const backtestFlags: Flags = { ...optionFlags(SOLVING), ...walkFlags, ...fileFlags };

/** A column per track, with its figures lined up on the right. */
function summaryLines({ statement, tracks, warnings, notes }: Backtest): string[] {
  const { heading, facts } = tracks[0].facts;
  const labels = [heading, ...facts.map((fact) => factLabel(fact, tracks[0].facts))];
  const columns = tracks.map(({ name, facts: own }) => {
    const figures = new Map(own.facts.map((fact) => [fact.key, shownFact(fact)]));
    return [name, ...facts.map(({ key }) => figures.get(key) ?? "")];
  });
  const widest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));
  const rows = labels.map((label, row) =>
    [label.padEnd(widest(labels)), ...columns.map((texts) => texts[row].padStart(widest(texts)))].join("  ").trimEnd(),
  );
  return [statement, "", ...rows, "", ...[...warnings, notes.join(" ")].map(inTerminalWords)];
}

export async function backtest(commandLine: CommandLine): Promise<void> {
  const { json, xlsx: [xlsx] = [], force } = commandLine.values;
  const { args, notes, warnings } = await readCommand("backtest", commandLine);
  const walked = withProgress("solves", (onProgress) => runBacktest(args, onProgress));
  const result = { ...walked, notes: [...notes, ...walked.notes], warnings: [...warnings, ...walked.warnings] };
  print(json ? JSON.stringify(plainBacktest(result), null, 2).split("\n") : summaryLines(result));
  if (!xlsx) return;
  save(xlsx, writeXlsx({ sheets: backtestSheets(result) }), !!force);
  print([`Wrote ${xlsx}.`], process.stderr);
}
