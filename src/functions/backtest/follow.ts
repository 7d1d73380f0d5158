// Walks a strategy forward, making its estimates afresh in each window, and keeps what went wrong on the way.
import { RUINED, walkForward, type Decide, type Plan, type Walk } from "../../backtest/walk";
import { badInput, CellError } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import { labelsOf, partOf, type RowSpan } from "../../model/history";
import { scenariosOf } from "../../table";
import type { Call } from "../arguments/bind";
import { readChoice } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { readEstimation, type Estimation } from "../estimates/estimators";
import type { Remarks } from "../estimates/step";
import { backtestMessages } from "../messages/estimates";
import type { Eligible } from "./eligible";
import type { Planned } from "./plan";
import { spreadOver, type Choose, type Strategy } from "./strategy";

export interface Followed {
  /** With the holdings and costs that the call gives. */
  readonly plan: Plan;
  readonly walk: Walk;
  /** Per scenario of the whole table. */
  readonly riskFree: number;
  readonly warnings: readonly string[];
  /** Set where no window had an answer and nothing was held, so that there is no track to speak of. */
  readonly failure?: CellError;
}

function warningsOn(
  { rebalances, returns }: Walk,
  failures: readonly CellError[],
  byWindow: string[][],
  { max_assets, min_position }: Options,
): string[] {
  const among = (count: number): string => `${count} of ${counted(rebalances.length, "solve")}`;
  const isSearch = max_assets ?? min_position;
  const unproved = rebalances.filter(({ status }) => status === "approximate").length;
  return [
    failures.length &&
      `${among(failures.length)} had no answer, and kept the holdings or stayed in cash. The first: ${failures[0].message}`,
    unproved &&
      `${among(unproved)} ended without a proof, and used the best weights found.${isSearch ? " Raise max_nodes to search further." : ""}`,
    returns.includes(-1) && `The strategy lost everything, and is ${RUINED} from then on.`,
    byWindow.length && `The estimates of ${among(byWindow.length)} are in doubt. The first: ${byWindow[0].join(" ")}`,
  ].filter((warning) => typeof warning === "string");
}

/** The reason comes whole, since it ends with the remedy. */
function neverSolved({ code, message: reason, field }: CellError): CellError {
  const message = say(backtestMessages.neverSolved, { reason });
  return new CellError(code, message.length < 250 ? message : reason, field);
}

/** The call's options, read for scenarios of which so many make a year. */
type Reading = Estimation & ReturnType<Strategy["begin"]>;

/** Dropped rows may give each window a calendar of its own, and whatever is stated per year depends on that. */
function reader(options: Options, { table, plan }: Planned, strategy: Strategy): (periodsPerYear?: number) => Reading {
  const { history, names } = table;
  const opening = partOf(history, { first: 0, end: plan.window || history.count });
  const { rows, scenarios } = scenariosOf(opening, "outside the lifetime");
  const readings = new Map<number | undefined, Reading>();
  return (shown) => {
    const periodsPerYear = options.periods_per_year ? table.periodsPerYear : shown;
    if (!readings.has(periodsPerYear)) {
      const estimation = readEstimation(options, { ...table, periodsPerYear }, strategy);
      const { riskFree, withBenchmark } = estimation;
      const begun = strategy.begin({
        ...table,
        ...labelsOf(opening, rows),
        ...{
          periodsPerYear,
          riskFree,
          withBenchmark,
          hasMeans: true,
          assets: [...names.keys()],
          steps: [],
          rows: "history",
        },
        scenarios: withBenchmark(scenarios),
      });
      readings.set(periodsPerYear, { ...estimation, ...begun });
    }
    return readings.get(periodsPerYear)!;
  };
}

export function follow(call: Call, planned: Planned, strategy: Strategy, eligible: Eligible): Followed {
  const { history, names, periodsPerYear } = planned.table;
  const readingFor = reader(call.options(), planned, strategy);
  const begun = readingFor(periodsPerYear);
  const plan = { ...planned.plan, holdings: begun.trading.holdings, costs: begun.trading.costs };
  const solves = plan.schedule.length;
  const tolerated = readChoice(call.options(), "missing") === "backfill" ? "before the start" : "none";
  const failures: CellError[] = [];
  const byWindow: string[][] = [];

  function chooseOnRows(window: RowSpan, assets: readonly number[], holdings?: Float64Array): ReturnType<Choose> {
    const { scenarios, factors, periodsPerYear } = scenariosOf(partOf(history, window, assets), tolerated);
    if (scenarios.count === 0) throw badInput("missing", backtestMessages.gappedWindow);
    if (Number.isNaN(scenarios.probabilities[0])) throw badInput("probabilities", backtestMessages.emptyWindow);
    const reading = readingFor(periodsPerYear);
    const remarks: Remarks = { notes: [], warnings: [] };
    const estimate = reading.estimate({ scenarios, factors }, remarks, assets);
    if (remarks.warnings.length) byWindow.push(remarks.warnings);
    return reading.choose({ assets, estimate }, holdings);
  }

  let done = 0;
  const decide: Decide = (window, holdings) => {
    call.onProgress?.(done++, solves);
    try {
      const assets = eligible(window);
      if (assets.length === 0) throw badInput("window", backtestMessages.noAssetYet);
      const { weights, status } = strategy.needsRows
        ? chooseOnRows(window, assets, holdings)
        : begun.choose({ assets }, holdings);
      return { weights: spreadOver(names.length, assets, weights), status };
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
    riskFree: begun.riskFree,
    warnings: [...warningsOn(walk, failures, byWindow, call.options()), ...(begun.warnings ?? [])],
    failure: failures.length === solves && !plan.holdings ? neverSolved(failures[0]) : undefined,
  };
}
