// What each portfolio's rule would have earned, seeing only the data before each decision.
import { figuresOf } from "../../backtest/fact-sheet";
import { CellError } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { counted, say } from "../../cells/say";
import { isoDate } from "../../cells/text/date";
import { bind } from "../../functions/arguments/bind";
import { readNumberOption, readNumberOrWord, readSwitch } from "../../functions/arguments/option-values";
import { readOptions, type Options } from "../../functions/arguments/options";
import { calendarYears } from "../../functions/backtest/calendar-years";
import { backtestOf, requireTracks, type Backtest, type NamedTrack } from "../../functions/backtest/run";
import { declaredOptions, type OptionName } from "../../functions/options";
import { showWeight } from "../../workbook/numbers";
import { isSolved, type Column, type Pack } from "../pack";
import { plainWords } from "../plain-words";
import { joined, periodName } from "../words";
import { affordableSolves, TOO_LARGE } from "./effort";
import { factLines } from "./facts";
import { lines, percent, plotted, type Section } from "./grid";
import { growthPlot } from "./growth";
import { table } from "./table";

const title = "Backtest";
const MOST_YEARS_SEEN = 5;
const FEWEST_ROWS_SEEN = 12;
/** The intervals that are tried in turn, with how many make a year. */
const INTERVALS = [
  ["quarterly", 4],
  ["yearly", 1],
] as const;

const optionsOn = (options: Options, isKept: (name: OptionName) => boolean): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => isKept(name as OptionName)));

/** The settings given, with a window and an interval to suit the data where they have none; or why there are none. */
function planOf({ basis, solved, options }: Pack): Options | string {
  const { count, periodsPerYear } = basis.table.history!;
  const given = optionsOn(options, (name) => declaredOptions[name].topic === "backtest" && name !== "weights");
  const years = Math.min(Math.floor(count / (2 * (periodsPerYear ?? Infinity))), MOST_YEARS_SEEN);
  const window = readNumberOption(given, "window") ?? Math.round(years * (periodsPerYear ?? 0));
  if (!given.window && window < FEWEST_ROWS_SEEN) return "The history is too short to test on.";
  const planned = { ...given, ...readOptions(["window", window]) };
  if (given.rebalance || !periodsPerYear) return planned;
  const analyses = solved.map(({ analysis }) => analysis);
  const solves = affordableSolves(analyses, readSwitch(given, "expanding") ? count : window);
  const [interval] = INTERVALS.find(([, perYear]) => (perYear * (count - window)) / periodsPerYear <= solves) ?? [];
  if (!interval) return TOO_LARGE;
  return { ...planned, ...readOptions(["rebalance", periodsPerYear < 4 ? 1 : interval]) };
}

/** A solved portfolio is chosen afresh in each window. Given weights are held over the same rows. */
function walk({ basis, args, onProgress }: Pack, portfolio: Column, plan: Options): Backtest {
  const run = (stated: readonly Argument[], options: Options): Backtest =>
    requireTracks(backtestOf({ ...bind("PORTOPT.BACKTEST", stated, onProgress), options: () => options }));
  if (isSolved(portfolio)) return run(portfolio.args!, { ...portfolio.analysis.options, ...plan });
  const isUsed = (name: OptionName): boolean =>
    name === "benchmark_weights" || ["data", "costs", "positions"].includes(declaredOptions[name].topic);
  const { riskFree, periodsPerYear } = basis.table;
  const rate = periodsPerYear ? ["risk_free", riskFree * periodsPerYear] : [];
  const weights = readOptions(["weights", Array.from(portfolio.weights!, (weight) => [weight]), ...rate]);
  return run([args![0], "fixed"], { ...optionsOn(basis.options, isUsed), ...plan, ...weights });
}

function periodHeld({ labels, dates, opening, periodsPerYear }: Backtest): string {
  return dates && !dates.includes(NaN)
    ? `from ${isoDate(opening || dates[0])} to ${isoDate(dates.at(-1)!)}`
    : `for ${counted(labels.length, periodName(periodsPerYear))}`;
}

function method(backtest: Backtest, plan: Options): string {
  const period = periodName(backtest.periodsPerYear);
  const [window, interval] = [readNumberOption(plan, "window")!, readNumberOrWord(plan, "rebalance") ?? 1];
  const every = typeof interval === "number" ? `every ${interval > 1 ? counted(interval, period) : period}` : interval;
  const seen = readSwitch(plan, "expanding") ? "all the data" : `only the ${counted(window, period)}`;
  const band = readNumberOption(plan, "band");
  return [
    `The weights were chosen ${interval === "never" ? "once" : `afresh ${every}`}, from ${seen} before, and held`,
    `${periodHeld(backtest)}.`,
    band ? say("They were traded only when one was over {band}% from its target.", { band: 100 * band }) : "",
    "This tests the method, not today's weights, on one history of assets that were picked afterwards. It is no forecast.",
  ]
    .filter(Boolean)
    .join(" ");
}

const spanOf = ({ labels }: Backtest): string => JSON.stringify([labels.length, labels[0], labels.at(-1)]);

export function backtestSection(pack: Pack): Section {
  const { basis, args, columns, portfolios, options } = pack;
  const { history, names, input } = basis.table;
  if (!args || !history || input === "pnl" || !(history.periodsPerYear || options.window)) return { title, blocks: [] };
  const plan = planOf(pack);
  if (typeof plan === "string") return { title, blocks: [], leftOut: [plan] };

  const first = walk(pack, portfolios[0], plan);
  const [leftOut, warnings] = [[] as string[], new Set(first.warnings)];
  const trackOf = (column: Column): NamedTrack | undefined => {
    if (column === portfolios[0]) return first.tracks[0];
    if (column.role === "equal" || column.role === "benchmark")
      return first.tracks.find(({ name }) => name === column.name);
    if (column.isFitted) {
      leftOut.push(`${column.name} was fitted to the whole history, and so cannot be tested on it.`);
      return undefined;
    }
    try {
      const own = walk(pack, column, plan);
      if (spanOf(own) === spanOf(first)) {
        // Given weights that leave some cash are explained beside the holdings.
        for (const warning of own.warnings.filter((warning) => !warning.includes("weights sums to")))
          warnings.add(first.warnings.includes(warning) ? warning : `${column.name}: ${plainWords(warning, names)}`);
        return own.tracks[0];
      }
      leftOut.push(`${column.name} covers other dates than the rest.`);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      leftOut.push(`${column.name} could not be tested. ${plainWords(error.message, names)}`);
    }
    return undefined;
  };
  const all = columns.map(trackOf);
  const tracks = columns.flatMap((of, at) => (all[at] ? [{ ...all[at], name: of.name, of }] : []));
  const titles = tracks.map(({ name }) => name);
  // Each backtest's ratios are over its own portfolio's rate, so they compare only if that is the same.
  const hasOneRate = pack.solved.every(({ analysis }) => analysis.table.riskFree === basis.table.riskFree);
  const facts = factLines(tracks).filter(({ label }) => hasOneRate || !/^(Sharpe|Sortino)/.test(label));
  const years = calendarYears({ ...first, tracks: all.filter((track) => track !== undefined) });
  const cautions = [...warnings].filter((warning) => !basis.warnings.includes(warning));
  const notes = [
    ...lines(
      basis.trading.costs ? "Returns are after the cost of each trade." : "No trading costs are charged.",
      "note",
    ),
    ...cautions.flatMap((warning) => lines(plainWords(warning, names), "caution")),
  ];
  const figures = all.map((track) => (track ? figuresOf(track.facts) : {}));
  const earned = columns.flatMap(({ name }, at) => {
    const { compoundReturn } = figures[at];
    return compoundReturn === undefined ? [] : `${name} ${showWeight(compoundReturn)}`;
  });
  const per = first.periodsPerYear ? "a year" : "per period";
  return {
    title,
    introduction:
      method(first, plan) +
      (portfolios.every(isSolved) ? "" : " Given and current weights were restored on the same days."),
    blocks: [
      plotted(growthPlot("Growth of 1 in the backtest", first, tracks)),
      ...table(["In the backtest", ...titles], facts, notes),
      ...table(
        ["Return by calendar year", ...titles],
        years.map(({ label, returns }) => ({ label, cells: returns.map(percent) })),
      ),
    ],
    reasons: [
      `In a backtest of the method ${periodHeld(first)}, the compound return ${per} was: ${joined(earned)}.${cautions.length > 0 ? " Read the warning beside the backtest before relying on it." : ""}`,
    ],
    risks: [
      { label: "Largest fall in the backtest", values: figures.map(({ maximumDrawdown = NaN }) => maximumDrawdown) },
    ],
    leftOut,
  };
}
