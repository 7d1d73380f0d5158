// A table of means, volatilities or trailing returns, a row or a column per asset. These are no scenarios.
import { badData } from "../../cells/cell-error";
import { listed, quoted, say } from "../../cells/say";
import type { Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { mayNameScenario, namesAssets, namesHorizon, namesRows, namesSummary, namesToDate } from "../layout/titles";
import { shapeMessages } from "../messages";
import { meaningOf } from "./fields";

const MOST_STATISTICS = 30;
const SAMPLE = 200;

const firstTwo = (labels: readonly string[]): string => listed(labels.slice(0, 2).map(quoted));

/** 3M and 10Y may be assets, but not beside YTD, nor as a "3Y return" in a list of names. */
function refuseTrailing(labels: readonly string[], isList: boolean): void {
  const isTrailing = (text: string): boolean =>
    namesToDate(text) || (isList && namesHorizon(text) && /return/i.test(text));
  if (labels.some(isTrailing) && share(labels, namesHorizon) >= 0.4)
    throw badData(say(shapeMessages.trailing, { names: firstTwo(labels.filter(namesHorizon)) }));
}

export function refuseStatistics({ sheet, label, assets, top, end }: Frame): void {
  if (label?.role === "dates") return;
  const isNamed = label?.role === "text";
  const refuse = (labels: readonly string[]): never => {
    throw badData(say(shapeMessages.statistics, { names: firstTwo(labels) }));
  };
  if (isNamed && end - top <= MOST_STATISTICS) {
    const labels = sequence(top, end)
      .map((row) => sheet.text(row, label.index))
      .filter(Boolean);
    const found = [...new Set(labels.filter(namesSummary))];
    refuseTrailing(labels, true);
    // "Average" may be a scenario.
    if (found.length >= Math.max(2, 0.6 * labels.length) && !found.every(mayNameScenario)) refuse(found);
  }
  const headings = assets.map(({ title }) => title);
  if (isNamed) refuseTrailing(headings, label.title !== "" && !namesRows(label.title));
  // A list of funds or holdings says so in its corner.
  if (isNamed && namesAssets(label.title) && !/\d/.test(sheet.text(top, label.index))) {
    const facts = headings.filter((title) => namesSummary(title) || namesHorizon(title) || meaningOf(title));
    if (facts.length >= Math.max(2, headings.length / 2)) refuse(facts);
  }
  // MU and "Min Vol" may be assets, but a risk is never negative.
  const risks = assets.filter(({ index }) => sheet.numbers(index, top, end, 3).every((value) => value >= 0));
  const hasRisk = risks.some(
    ({ index, title }) => namesSummary(title) && sheet.numbers(index, top, end, SAMPLE).every((value) => value >= 0),
  );
  const found = hasRisk ? [...new Set(headings.filter(namesSummary))] : [];
  if (found.length >= Math.max(2, isNamed ? 0 : assets.length / 2)) refuse(found);
}
