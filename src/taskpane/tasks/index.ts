import type { Argument } from "../../cells/cells";
import { analyse, describeData } from "../../functions/analysis";
import { runBacktest } from "../../functions/backtest/run";
import { runProjection, runRanges } from "../../functions/outlook";
import type { ProgressListener } from "../../worker/messages";
import { names } from "./names";
import { share } from "./pack";
import { portfolioOf } from "./portfolio";
import { isPositions, orders } from "./positions";
import { frontier, marks, reach } from "./sweeps";
import { weigh } from "./weigh";

/** What the pane runs in the worker, besides the worksheet functions. */
export const paneTasks = {
  describe: (args: Argument[]) => describeData(args),
  portfolio: (args: Argument[], onProgress?: ProgressListener) => portfolioOf(analyse(args, onProgress)),
  share,
  backtest: runBacktest,
  ranges: runRanges,
  outlook: runProjection,
  names,
  reach,
  frontier,
  marks,
  weigh,
  orders,
  isPositions,
};
