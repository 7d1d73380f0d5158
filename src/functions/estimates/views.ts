// Reads views on the means, and words what comes of them.
import { combineColumns } from "../../algebra/columns";
import { dot, greatest, least, pick, sum } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badInput, type CellError } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { parseStatements } from "../../cells/rules";
import { brief, counted, listed, plain, say } from "../../cells/say";
import { shiftedWithBenchmark } from "../../estimates/benchmark";
import { blackLitterman } from "../../estimates/black-litterman";
import { poolViews } from "../../estimates/entropy-pooling";
import { effectiveScenarios } from "../../estimates/half-life";
import { meansOf } from "../../estimates/moments";
import { ConflictingViews, type View } from "../../estimates/views";
import { breakEven } from "../../measures/sample";
import { expectation, standardDeviation } from "../../measures/statistics";
import type { Scenarios } from "../../model/problem";
import { perPeriod } from "../../model/rate";
import type { Table } from "../../table";
import { readTerms } from "../arguments/groups";
import type { Options } from "../arguments/options";
import { refuseError, toNumber } from "../arguments/values";
import { looksYearly, ratePerRow } from "../arguments/years";
import { estimateMessages } from "../messages/estimates";
import { percent, type Context, type Estimator, type Step } from "./step";

const FIELD = "views";
const MOST_WARNINGS = 3;

interface StatedView extends View {
  /** Short enough to quote. */
  readonly text: string;
  readonly yearly: boolean;
  /** Whole, with its period and any confidence. */
  readonly inWords: string;
}

/** Each view with the cell beside it, past any heading and blank rows. */
function rowsOf(range: PackedRange): Value[][] {
  const top = rowOf(range, 0);
  const rows =
    range.rows === 1 && top.every(isWord)
      ? top.map((cell) => [cell])
      : Array.from({ length: range.rows }, (_, row) => rowOf(range, row));
  const filled = rows.filter(([text], at) => !isUnset(text) && !(at === 0 && /^views?$/i.test(textOf(text))));
  if (filled.length > MOST.rules) throw badInput(FIELD, say(estimateMessages.tooManyViews, { count: filled.length }));
  if (rows.some(([text, , ...rest]) => (text && typeof text === "number") || !rest.every(isUnset)))
    throw badInput(FIELD, estimateMessages.viewShape);
  return filled;
}

function readConfidence(cell: Value, view: string, options: Options, { warnings }: Table): number {
  const value = toNumber(cell, FIELD, "decimal");
  if (value !== undefined && !(value >= 0 && value <= 1))
    throw badInput(FIELD, say(estimateMessages.badConfidence, { view, value }));
  if (!options.market_weights) {
    if (value && value < 1) throw badInput(FIELD, say(estimateMessages.confidenceNeedsMarket, { view }));
    return 1;
  }
  if (value === 0)
    warnings.push(`The view "${view}" has a confidence of 0, and so no effect. If its cell is blank, type 50% in it.`);
  return value ?? 0.5;
}

function readViews(options: Options, table: Table): StatedView[] {
  const terms = readTerms(options, table.universe);
  let namesGroup = false;
  const shares = (members: readonly number[]): number[] => {
    namesGroup = true;
    return members.map(() => 1 / members.length);
  };
  const views = rowsOf(options.views!).flatMap(([cell, beside = null]) => {
    refuseError(cell, FIELD);
    const text = brief(textOf(cell));
    const confidence = readConfidence(beside, text, options, table);
    return parseStatements(textOf(cell), terms, FIELD, { shares }).map(({ absent, bound, ...view }) => {
      if (absent.length)
        throw badInput(FIELD, say(estimateMessages.viewOnAbsent, { view: text, name: brief(absent[0]) }));
      if (options.market_weights && view.relation !== "=")
        throw badInput(FIELD, say(estimateMessages.viewNotEquation, { view: text }));
      const perRow = ratePerRow(
        { value: bound, per: view.yearly ? "year" : "row" },
        options,
        table,
        `The view "${text}"`,
      );
      const period = view.yearly || bound === 0 ? "" : ` ${perPeriod(false, table.periodsPerYear)}`;
      const held = options.market_weights ? `, with ${percent(confidence)} confidence` : "";
      const inWords = `View: ${textOf(cell)}${period}${held}.`;
      // A view speaks of gains, even where the data is gross returns.
      return {
        ...view,
        text,
        inWords,
        confidence,
        bound: breakEven(table.scenarios.basis) * sum(view.coefficients) + perRow,
      };
    });
  });
  if (namesGroup) table.notes.push("In a view, a group stands for the plain average of its assets.");
  return views;
}

function conflictAmong(views: readonly StatedView[], scenarios: Scenarios): CellError {
  if (views.length > 1)
    return badInput(
      FIELD,
      say(estimateMessages.viewsConflict, {
        views: listed(
          views.map(({ text }) => `"${text}"`),
          4,
        ),
      }),
    );
  const [{ text, coefficients }] = views;
  const outcomes = combineColumns(scenarios, coefficients).filter((_, row) => scenarios.probabilities[row] > 0);
  const stake = breakEven(scenarios.basis) * sum(coefficients);
  const [low, high] = [least(outcomes), greatest(outcomes)].map((outcome) => plain(outcome - stake, 4));
  const reach = low === high ? `it is ${low} in every row` : `the rows only run from ${low} to ${high}`;
  return badInput(FIELD, say(estimateMessages.viewOutOfReach, { view: text, reach }));
}

/** The view that asks a mean to move by the most standard deviations. */
function boldest(views: readonly StatedView[], scenarios: Scenarios): { view: StatedView; distance: number } {
  const { probabilities } = scenarios;
  const distances = views.map(({ coefficients, relation, bound }) => {
    const outcomes = combineColumns(scenarios, coefficients);
    const move = (bound - expectation(outcomes, probabilities)) / standardDeviation(outcomes, probabilities);
    return Number.isFinite(move) ? { "=": Math.abs(move), ">=": move, "<=": -move }[relation] : 0;
  });
  const distance = Math.max(...distances);
  return { view: views[distances.indexOf(distance)], distance };
}

const perRowHint = ({ yearly }: StatedView): string => (yearly ? "" : ' It is per row unless it ends in "a year".');

/** The views that were probably meant per year. Each would make an absurd year, and far from what was believed before. */
function yearlyWarnings(views: readonly StatedView[], scenarios: Scenarios, { periodsPerYear }: Table): string[] {
  if (scenarios.basis === "money") return [];
  const means = meansOf(scenarios);
  return views.flatMap(({ text, yearly, bound, coefficients }) => {
    const stake = breakEven(scenarios.basis) * sum(coefficients);
    if (yearly || !looksYearly(bound - stake, dot(coefficients, means) - stake, periodsPerYear)) return [];
    return say(estimateMessages.viewLooksYearly, { view: text, yearly: percent((bound - stake) * periodsPerYear!) });
  });
}

/** The scenarios after the views, what was done in a sentence, and a warning if the views strain the data. */
interface Posterior {
  readonly scenarios: Scenarios;
  readonly sentence: string;
  readonly warning?: string;
}

function blended(prior: Scenarios, views: readonly StatedView[]): Posterior {
  const scenarios = shiftedWithBenchmark(prior, (all) => blackLitterman(all, views));
  const sentence = `Moved the means toward ${counted(views.length, "view")}, by Black and Litterman's model.`;
  const { view, distance } = boldest(views, prior);
  if (distance <= (view.yearly ? 1 : 0.5)) return { scenarios, sentence };
  return { scenarios, sentence, warning: `The view "${view.text}" is far from the market's means.${perRowHint(view)}` };
}

function pooled(prior: Scenarios, views: readonly StatedView[]): Posterior {
  const scenarios = poolViews(prior, views);
  const [before, after] = [prior, scenarios].map(({ probabilities }) => effectiveScenarios(probabilities));
  const left = `${plain(after, after < 100 ? 3 : 6)} effective scenarios of ${prior.count}`;
  const sentence = `Met ${counted(views.length, "view")} by entropy pooling, which leaves ${left}.`;
  if (after >= Math.max(before / 10, Math.min(30, before / 2))) return { scenarios, sentence };
  const { view } = boldest(views, prior);
  return {
    scenarios,
    sentence,
    warning: `The views leave only ${left}, mostly because of "${view.text}".${perRowHint(view)}`,
  };
}

/** The views on these assets alone. A view that names any other has to wait until that asset has rows. */
function viewsAmong(views: readonly StatedView[], assets: readonly number[]): readonly StatedView[] {
  const named = (coefficients: Float64Array): number => coefficients.filter(Boolean).length;
  return views.flatMap((view) => {
    const coefficients = pick(view.coefficients, assets);
    return named(coefficients) === named(view.coefficients) ? { ...view, coefficients } : [];
  });
}

function viewsStep({ options, table }: Context, method: typeof blended): Step | undefined {
  const stated = options.views ? readViews(options, table) : [];
  if (stated.length === 0) return undefined;
  return ({ scenarios, assets }, { warnings }) => {
    const views = viewsAmong(stated, assets);
    if (views.length === 0) return undefined;
    try {
      const { warning, ...posterior } = method(scenarios, views);
      const yearly = yearlyWarnings(views, scenarios, table).slice(0, MOST_WARNINGS);
      warnings.push(...(warning && yearly.length === 0 ? [warning] : yearly));
      return { ...posterior, details: [...new Set(views.map(({ inWords }) => inWords))] };
    } catch (error) {
      if (!(error instanceof ConflictingViews)) throw error;
      throw conflictAmong(
        error.places.map((place) => views[place]),
        scenarios,
      );
    }
  };
}

export const blackLittermanEstimator: Estimator = (context) =>
  context.options.market_weights ? viewsStep(context, blended) : undefined;

export const entropyPoolingEstimator: Estimator = (context) =>
  context.options.market_weights ? undefined : viewsStep(context, pooled);
