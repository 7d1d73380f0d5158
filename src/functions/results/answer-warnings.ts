// Looks at the answer itself for signs that an input was not what the user meant.
import { combineColumns } from "../../algebra/columns";
import { least, sum } from "../../algebra/vectors";
import { momentFigures } from "../../backtest/fact-sheet";
import { brief, counted, listed, plain, say } from "../../cells/say";
import { volatilitiesOf } from "../../estimates/moments";
import { breakEven } from "../../measures/sample";
import { withBenchmarkSeries } from "../../model/factored-scenarios";
import type { Solution } from "../../model/solution";
import { needsMeans } from "../arguments/criteria";
import type { ParsedProblem } from "../arguments/problem";
import { measureOf } from "../estimates/estimators";
import { percent } from "../estimates/step";
import { implausibleRemedies, warningMessages } from "../messages/arguments";
import { seriesOf } from "./facts";
import { rowLabel } from "./past";

/**
 * The yearly Sharpe ratio above which an answer is warned of. Means from history get more room than stated ones, since
 * the best assets are picked with hindsight: over a single year, that alone can give 5.
 */
const PLAUSIBLE = { stated: 3, history: 5.5 };
/** An asset with a lower yearly volatility than this is as good as cash. */
const CASH_VOLATILITY = 0.02;
/** A dropped row is warned of if its loss is this many times the worst in the rows used. */
const WORSE = 1.1;

const CURRENCY = "(?:usd|eur|gbp|jpy|chf|cad|aud|nzd|sek|nok|dkk|pln|cny|hkd|inr)";
const LOOKALIKES = [
  {
    kind: "a benchmark or an index",
    remedy: 'Give it as "benchmark", or leave it out with "exclude".',
    heading:
      /bench\s?mark|^(?:bm|bmk|bench|market|mkt|spx|s&?p ?500(?: tr)?|\^\w+)$|\b(?:index|indice|indeks|idx)\b(?! (?:fund|etf|tracker))/i,
  },
  {
    kind: "an exchange rate",
    remedy: 'Leave it out with "exclude".',
    heading: new RegExp(
      `^${CURRENCY}[ /_.-]?${CURRENCY}(?:=x)?\\b|=x$|exchange rate|\\bfx(?: rate)?$|wechselkurs`,
      "i",
    ),
  },
];
const INVESTMENT = /\b(?:fund|etf|tracker|trust|admiral|acc|ucits)\b/i;

/** Where many columns are indices or currencies, those are what the user means to hold. */
function lookalikesHeld({ weights }: Solution, { table: { names }, options }: ParsedProblem): string[] {
  if (options.assets) return [];
  return LOOKALIKES.flatMap(({ heading, ...words }) => {
    const alike = [...names.keys()].filter((asset) => heading.test(names[asset]) && !INVESTMENT.test(names[asset]));
    const held = alike.filter((asset) => weights[asset] !== 0).map((asset) => brief(names[asset]));
    if (held.length === 0 || alike.length > 2 || 2 * alike.length >= names.length) return [];
    return say(warningMessages.lookalikeHeld, { ...words, assets: listed(held) });
  });
}

/** The input most likely to be at fault, from the most specific to the least. */
function likeliestCause({ weights }: Solution, { table, options }: ParsedProblem): string {
  const { scenarios, history, names, periodsPerYear = 1 } = table;
  if (options.views) return implausibleRemedies.views;
  const means = (["expected_returns", "annual_expected_returns"] as const).find((name) => options[name]);
  const volatilities = volatilitiesOf(scenarios);
  const largest = weights.reduce((best, weight, at) => (Math.abs(weight) > Math.abs(weights[best]) ? at : best), 0);
  const asset = brief(names[largest]);
  if (volatilities[largest] * Math.sqrt(periodsPerYear) < CASH_VOLATILITY && table.riskFree === 0)
    return say(implausibleRemedies.cash, { asset });
  if (means || !history) return say(implausibleRemedies.means, { field: means ?? "the expected returns" });
  if (options.periods_per_year && !history.dates) return say(implausibleRemedies.periods, { periods: periodsPerYear });
  const isShort = history.count < Math.max(2 * periodsPerYear, 5 * names.length);
  const size = { rows: counted(history.count, "row"), assets: counted(names.length, "asset") };
  return isShort ? say(implausibleRemedies.rows, size) : say(implausibleRemedies.data, { asset });
}

function implausible(solution: Solution, parsed: ParsedProblem): string[] {
  const { table, problem, options } = parsed;
  const { periodsPerYear, riskFree, history, hasMeans, scenarios } = table;
  const measures = [problem.objective, ...problem.limits].map(measureOf);
  if (!periodsPerYear || !hasMeans) return [];
  const series = seriesOf(withBenchmarkSeries(scenarios, undefined), solution.weights, problem.mandate.costs);
  const conventions = { basis: scenarios.basis, periodsPerYear, riskFree, source: "scenarios" } as const;
  const { sharpeRatio = NaN, volatility = NaN } = momentFigures(series, conventions);
  // Cash has a huge Sharpe ratio at a rate of 0, which misleads only where a ratio is what was asked for.
  const isCash = scenarios.basis !== "money" && volatility < CASH_VOLATILITY;
  if (isCash ? !measures.some(({ units }) => units === "ratio") : !measures.some(needsMeans) && !options.views)
    return [];
  const isStated = !history || options.expected_returns || options.annual_expected_returns || options.market_weights;
  if (!(sharpeRatio > (isStated ? PLAUSIBLE.stated : PLAUSIBLE.history))) return [];
  return [say(warningMessages.implausible, { sharpe: plain(sharpeRatio, 2), cause: likeliestCause(solution, parsed) })];
}

/** Dropping a row for a gap in one asset also takes out what the others lost in it. With prices, the next return has it. */
function droppedLoss({ weights }: Solution, { table }: ParsedProblem): string[] {
  const { history, scenarios, steps } = table;
  if (!history || history.prices || history.count === scenarios.count || steps.length > 0) return [];
  const stake = breakEven(history.basis) * sum(weights);
  const real = combineColumns(history, weights);
  const [worst, used] = [least(real) - stake, least(combineColumns(scenarios, weights)) - stake];
  if (!(worst < 0 && worst < WORSE * used)) return [];
  const loss = history.basis === "money" ? plain(-worst, 3) : percent(-worst);
  return [say(warningMessages.lossDropped, { loss, row: rowLabel(history, real.indexOf(least(real))) })];
}

export const warningsOnAnswer = (solution: Solution, parsed: ParsedProblem): string[] =>
  [implausible, lookalikesHeld, droppedLoss].flatMap((check) => check(solution, parsed));
