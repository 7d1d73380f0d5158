import { measures } from "../../measures/registry";
import { walkFlags } from "./backtest";
import type { Flags } from "./flags";
import { inTerminalWords } from "./output";
import { serveFlags } from "./serve";
import { solveFlags } from "./solve";
import { aligned } from "./terminal";

/** With the flags beside it, the help fits 120 columns. */
const HELP_LINE = /\S.{0,84}(?= |$)/g;

const flagLines = (flags: Flags): string[] =>
  aligned(
    Object.entries(flags).flatMap(([name, { value = "", help }]) =>
      inTerminalWords(help)
        .match(HELP_LINE)!
        .map((line, at): [string, string] => [at ? "" : `--${name} ${value}`, line]),
    ),
    "  ",
  );

function measureLines(kind: "risk" | "reward"): string[] {
  const usable = measures.filter((measure) => measure.kind === kind && measure.shape !== "neither");
  return aligned(
    usable.map(({ name, parameter, title }) => [parameter ? `${name}(${parameter.defaultValue})` : name, title]),
    "  ",
  );
}

export const helpLines = (): string[] => [
  "portopt solve FILE OBJECTIVE [LIMIT]... [FLAG]...",
  "  Finds the best portfolio for a CSV or xlsx file with a column per asset. FILE may be - for standard input.",
  '  portopt solve prices.csv "cvar(0.95)" "mean>=0.0005" --input prices --max-weight 0.2',
  "",
  ...flagLines(solveFlags),
  "",
  '  A LIST is 0.2, or 0.1,0.3,0.6 in the order of the data, or "Gold=0.1,Bonds=0.3", or a CSV or xlsx file.',
  '  A RULE is "Gold + 2*Bonds <= 50%", or "1,2,0 <= 0.5", or a file with a rule per row. Repeat its flag for more.',
  '  A TABLE is "Gold,Metals;Bonds,Debt,Home", or a file. A SERIES is the name of a column, or a file.',
  "  Exit status: 0 solved, 1 no solution, 2 bad input, 3 a fault in PortOpt.",
  "",
  "portopt backtest FILE OBJECTIVE [LIMIT]... --window NUMBER [FLAG]...",
  "  Solves on each window and holds the weights through the rows after it. OBJECTIVE may also be equal or hrp.",
  "  It takes the flags of solve, and these:",
  "",
  ...flagLines(walkFlags),
  "",
  "portopt serve [FLAG]...",
  "  Opens a spreadsheet in the browser, with the PORTOPT functions and the task pane.",
  "",
  ...flagLines(serveFlags),
  "",
  "portopt --help, portopt --version",
  "",
  "Risks are minimised, and limited with <=. The default parameter is in brackets.",
  ...measureLines("risk"),
  "",
  "Rewards are maximised, and limited with >=.",
  ...measureLines("reward"),
  "",
  "annual_ before a measure makes it yearly, and active_ measures it against the benchmark.",
  "tracking_error is active_stdev, and information_ratio is active_sharpe.",
];
