// PORTOPT.PROJECT: what the money may be worth, year by year.
import { sum } from "../../algebra/vectors";
import { badData, badInput } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { toRange } from "../../cells/range";
import { brief, plain, say } from "../../cells/say";
import { sumAt } from "../../model/constraints/constraint";
import { projectWealth, type WealthPlan, type WealthYear } from "../../outlook/wealth";
import type { Call, Progress } from "../arguments/bind";
import type { Options } from "../arguments/options";
import { readScenarios, type EstimatedTable } from "../arguments/scenarios";
import { readTrading } from "../arguments/trading";
import { missesOne } from "../arguments/weights";
import { readFreedom } from "../estimates/assumptions";
import { readPortfolios } from "../estimates/portfolios";
import { percent } from "../estimates/step";
import { assumptionMessages, estimateMessages } from "../messages/estimates";
import { projectionMessages } from "../messages/outlook";
import { asWarning, type Notes } from "../results/notes";
import { believedMoments, readFutures, type Futures } from "./futures";
import { hindsightWarnings, withOrigin, type Projected } from "./hindsight";
import { outlookSentence } from "./sentence";
import { readWealthPlan, readYears } from "./wealth-plan";

/** Rows drawn, over all paths, years and portfolios. It is within the half of the random stream that resampling has. */
const MOST_STEPS = 2e9;
/** A mean return above this, year after year, is more likely a slip of the units than a belief. */
const HIGH_RETURN = 0.3;

export interface Outlook {
  readonly name: string;
  /** From year 0. */
  readonly years: readonly WealthYear[];
  /** "In 9 of 10 futures the money lasts 30 years." */
  readonly sentence: string;
}

/** Plain data, which can be posted from a worker. */
export interface Projection extends WealthPlan, Notes {
  /** One for each portfolio, all on the same draws. */
  readonly outlooks: readonly Outlook[];
}

function requireProjectable({ input, hasMeans }: EstimatedTable): void {
  const subject = "A projection";
  if (input === "pnl") throw badInput("input", say(estimateMessages.notForMoney, { subject }));
  if (!hasMeans) throw badInput("expected_returns", say(assumptionMessages.noMeans, { subject }));
}

function requireFewSteps({ paths, cashFlows }: WealthPlan, { drawsPerYear }: Futures, portfolios: number): void {
  const perPath = cashFlows.length * drawsPerYear * portfolios;
  if (paths * perPath <= MOST_STEPS) return;
  const words = { steps: plain((paths * perPath) / 1e9, 3), most: Math.floor(MOST_STEPS / perPath) };
  throw badInput("paths", say(projectionMessages.tooManySteps, words));
}

/** Refuses a mean return that cannot be compounded over the years, and warns of what else is odd in a portfolio. */
function checkPortfolio({ name, weights }: Projected, table: EstimatedTable, periods: number, years: number): string[] {
  const [portfolio, total, { mean }] = [brief(name), sum(weights), believedMoments(table, weights)];
  const growth = (1 + mean) ** periods;
  if (!(mean > -1 && growth ** years < 1e100)) throw badData(say(projectionMessages.absurdReturn, { portfolio, mean }));
  return [
    growth - 1 > HIGH_RETURN && say(projectionMessages.highReturn, { portfolio, percent: percent(growth - 1) }),
    missesOne(total) && say(projectionMessages.notInvested, { portfolio, total }),
  ].filter((warning) => typeof warning === "string");
}

/** Its notes are of the projection alone, without those of the table. */
export function project(
  table: EstimatedTable,
  portfolios: readonly Projected[],
  years: number,
  options: Options,
  onProgress?: Progress,
): Projection {
  requireProjectable(table);
  const doubts: string[] = [];
  const plan = readWealthPlan(options, years, doubts);
  const futures = readFutures(options, table, doubts);
  requireFewSteps(plan, futures, portfolios.length);
  doubts.push(...portfolios.flatMap((portfolio) => checkPortfolio(portfolio, table, futures.periodsPerYear, years)));
  doubts.push(...hindsightWarnings(portfolios, options, futures.span, years));
  if (!table.history && Number.isFinite(readFreedom(options))) doubts.push(projectionMessages.alwaysLognormal);
  // The table may be that of an analysis, whose notes and warnings must stay as they are.
  const { costs: rates, holdings } = readTrading(options, { ...table, notes: [], warnings: doubts });
  if (rates?.some(Boolean)) doubts.push(projectionMessages.costsOnce);
  const purchase = rates && ({ kind: "absolute", rates, centres: holdings ?? rates.map(() => 0) } as const);

  let done = 0;
  const onYear = (): void => onProgress?.(++done, years * portfolios.length);
  const outlooks = portfolios.map(({ name, weights }) => {
    const byYear = projectWealth(plan, futures.growthOf(weights), purchase ? sumAt(purchase, weights) : 0, onYear);
    return { name, years: byYear, sentence: outlookSentence(plan, byYear.at(-1)!) };
  });
  const warnings = doubts.map(asWarning);
  const simulated = `Simulated ${plan.paths} futures, in money of the day and before tax.`;
  return { ...plan, outlooks, warnings, notes: [...warnings, simulated, futures.method] };
}

/** With the table's own warnings and notes after those of the projection. */
export function projectionOf(call: Call): Projection {
  const years = readYears(call.given.years);
  const table = readScenarios(call, []);
  const given = toRange(call.given.weights, "weights");
  const portfolios = readPortfolios(given, table).map((portfolio) => withOrigin(portfolio, given));
  const projection = project(table, portfolios, years, call.options(), call.onProgress);
  const warnings = [...projection.warnings, ...new Set(table.warnings.map(asWarning))];
  return { ...projection, warnings, notes: [...new Set([...warnings, ...projection.notes, ...table.notes])] };
}

/**
 * Several portfolios stand one below the other, named in a further column. Warnings take a last column, so that every
 * row under the header is still a year, and their text can run on over the empty cells to the right.
 */
export function projectionGrid({ outlooks, goal, warnings }: Projection): Grid {
  const isSeveral = outlooks.length > 1;
  const titles = ["Year", "5th", "25th", "Median", "75th", "95th", "Mean", "Ruin"];
  const rows: Grid = [
    [...titles, ...(goal === undefined ? [] : ["Above goal"]), ...(isSeveral ? ["Portfolio"] : [])],
    ...outlooks.flatMap(({ name, years }) =>
      years.map(({ year, p5, p25, median, p75, p95, mean, ruin, aboveGoal }) => [
        ...[year, p5, p25, median, p75, p95, mean, ruin],
        ...(aboveGoal === undefined ? [] : [aboveGoal]),
        ...(isSeveral ? [name] : []),
      ]),
    ),
  ];
  if (warnings.length === 0) return rows;
  const notes = ["Notes", ...warnings];
  return rows.map((row, at) => [...row, notes.slice(at, at + 1 < rows.length ? at + 1 : undefined).join(" ")]);
}
