import project from "../../../package.json";
import { FileError } from "../../files/limits";
import { CellError } from "../../cells/cell-error";
import { backtest, backtestFlags } from "./backtest";
import { parseCommandLine } from "./flags";
import { helpLines } from "./help";
import { inTerminalWords } from "./output";
import { serve, serveFlags } from "./serve";
import { solve, solveFlags } from "./solve";
import { print, UsageError } from "./terminal";

const EXIT = { noSolution: 1, badInput: 2, fault: 3 };

async function run(args: readonly string[]): Promise<void> {
  const [command, ...rest] = args;
  if (command === "help" || args.includes("--help") || args.includes("-h")) return print(helpLines());
  if (args.includes("--version") || command === "-v") return print([project.version]);
  if (command === "solve") return solve(parseCommandLine(rest, solveFlags));
  if (command === "backtest") return backtest(parseCommandLine(rest, backtestFlags));
  if (command === "serve") return serve(parseCommandLine(rest, serveFlags));
  if (command !== undefined)
    throw new UsageError(`"${command}" is not a command. Use solve, backtest or serve; --help explains them.`);
  print(helpLines(), process.stderr);
  process.exitCode = EXIT.badInput;
}

function explain(error: unknown): [status: number, lines: string[]] {
  if (error instanceof CellError)
    return [error.code === "#N/A" ? EXIT.noSolution : EXIT.badInput, [inTerminalWords(error.message)]];
  if (error instanceof FileError || error instanceof UsageError) return [EXIT.badInput, [error.message]];
  const trace = `${error instanceof Error ? error.stack : error}`.split("\n");
  return [EXIT.fault, ["PortOpt failed unexpectedly. Please report it, with the command and this trace.", ...trace]];
}

// A reader such as `head` may close the pipe early, and a workbook should still be written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2)).catch((error: unknown) => {
  const [status, lines] = explain(error);
  print(lines, process.stderr);
  process.exitCode = status;
});
