// Walks a strategy forward, making its estimates afresh in each window, and keeps what went wrong on the way.
import { rowsIn, RUINED, walkForward, type Decide, type Plan, type Walk } from "../../backtest/walk";
import { badInput, CellError } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import type { Table } from "../../table";
import type { Call } from "../arguments/bind";
import type { Estimator } from "../estimates/estimator";
import type { Remarks } from "../estimates/step";
import { backtestMessages } from "../messages/estimates";
import { asWarning } from "../results/notes";
import { countSolves } from "./plan";
import type { Strategy } from "./strategy";

export interface Followed {
  /** With the holdings and costs that the call gives. */
  readonly plan: Plan;
  readonly walk: Walk;
  /** Each starts "Check:". */
  readonly warnings: readonly string[];
  /** Set where no window had an answer and nothing was held, so that there is no track to speak of. */
  readonly failure?: CellError;
}

function doubtsOn({ rebalances, returns }: Walk, failures: readonly CellError[], byWindow: string[][]): string[] {
  const among = (count: number): string => `${count} of ${counted(rebalances.length, "solve")}`;
  const unproved = rebalances.filter(({ status }) => status === "approximate").length;
  return [
    failures.length &&
      `${among(failures.length)} had no answer, and kept the holdings or stayed in cash. The first: ${failures[0].message}`,
    unproved && `${among(unproved)} ended without a proof, and used the best weights found.`,
    returns.includes(-1) && `The strategy lost everything, and is ${RUINED} from then on.`,
    byWindow.length && `The estimates of ${among(byWindow.length)} are in doubt. The first: ${byWindow[0].join(" ")}`,
  ].filter((doubt) => typeof doubt === "string");
}

/** The reason comes whole, since it ends with the remedy. */
function neverSolved({ code, message: reason, field }: CellError): CellError {
  const message = say(backtestMessages.neverSolved, { reason });
  return new CellError(code, message.length < 250 ? message : reason, field);
}

export function follow(call: Call, table: Table, calendar: Plan, strategy: Strategy, estimator: Estimator): Followed {
  const { scenarios: history, labels, dates } = table;
  const end = calendar.window;
  const begun = strategy.begin({
    ...table,
    scenarios: estimator.withBenchmark(rowsIn(history, { first: 0, end })),
    labels: labels.slice(0, end),
    dates: dates?.slice(0, end),
    rows: call.options().shrink_covariance ? "moments" : "history",
    hasMeans: true,
    riskFree: estimator.riskFree,
  });
  const plan = { ...calendar, holdings: begun.trading.holdings, costs: begun.trading.costs };
  const solves = countSolves(history.count, plan);
  const failures: CellError[] = [];
  const doubts: string[][] = [];
  let done = 0;
  const decide: Decide = (window, holdings) => {
    call.onProgress?.(done++, solves);
    const remarks: Remarks = { notes: [], warnings: [] };
    try {
      const seen = rowsIn(history, window);
      if (Number.isNaN(seen.probabilities[0])) throw badInput("probabilities", backtestMessages.emptyWindow);
      const { scenarios } = estimator.estimate(seen, remarks);
      if (remarks.warnings.length) doubts.push(remarks.warnings);
      return begun.choose(scenarios, holdings);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      failures.push(error);
      return { status: `No answer: ${error.message}` };
    }
  };
  const walk = walkForward(history, plan, decide);
  call.onProgress?.(solves, solves);
  return {
    plan,
    walk,
    warnings: [...doubtsOn(walk, failures, doubts).map(asWarning), ...(begun.warnings ?? [])],
    failure: failures.length === solves && !plan.holdings ? neverSolved(failures[0]) : undefined,
  };
}
