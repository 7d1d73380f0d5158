import type { Argument } from "../../cells/cells";
import { today } from "../../cells/text/date";
import { analyse, describeData } from "../../functions/analysis";
import { runBacktest } from "../../functions/backtest/run";
import { packSheets } from "../../reports";
import type { ProgressListener } from "../../worker/messages";
import { portfolioOf } from "./portfolio";
import { isPositions, orders } from "./positions";
import { frontier, marks, reach } from "./sweeps";
import { weigh } from "./weigh";

/** What the pane runs in the worker, besides the worksheet functions. */
export const paneTasks = {
  describe: (args: Argument[]) => describeData(args),
  portfolio: (args: Argument[], onProgress?: ProgressListener) => portfolioOf(analyse(args, onProgress)),
  share: (args: Argument[], onProgress?: ProgressListener) => packSheets({ args, date: today() }, onProgress),
  backtest: runBacktest,
  reach,
  frontier,
  marks,
  weigh,
  orders,
  isPositions,
};
