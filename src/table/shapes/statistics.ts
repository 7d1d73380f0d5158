// A table of means, volatilities or trailing returns, a row or a column per asset. These are no scenarios.
import { badData } from "../../cells/cell-error";
import { brief, listed, say } from "../../cells/say";
import type { Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { mayNameScenario, namesHorizon, namesSummary, namesToDate } from "../layout/titles";
import { shapeMessages } from "../messages";

const MOST_STATISTICS = 30;
const SAMPLE = 200;

const quoted = (labels: readonly string[]): string => listed(labels.slice(0, 2).map((text) => `"${brief(text)}"`));

/** 3M and 10Y may be assets, but not beside YTD. */
function refuseTrailing(labels: readonly string[]): void {
  if (labels.some(namesToDate) && share(labels, namesHorizon) >= 0.4)
    throw badData(say(shapeMessages.trailing, { names: quoted(labels.filter(namesHorizon)) }));
}

export function refuseStatistics({ sheet, label, assets, top, end }: Frame): void {
  if (label?.role === "dates") return;
  const isNamed = label?.role === "text";
  const refuse = (labels: readonly string[]): never => {
    throw badData(say(shapeMessages.statistics, { names: quoted(labels) }));
  };
  if (isNamed && end - top <= MOST_STATISTICS) {
    const labels = sequence(top, end)
      .map((row) => sheet.text(row, label.index))
      .filter(Boolean);
    const found = [...new Set(labels.filter(namesSummary))];
    refuseTrailing(labels);
    // "Average" may be a scenario.
    if (found.length >= Math.max(2, 0.6 * labels.length) && !found.every(mayNameScenario)) refuse(found);
  }
  if (isNamed) refuseTrailing(assets.map(({ title }) => title));
  // MU and "Min Vol" may be assets, but a risk is never negative.
  const risks = assets.filter(({ index }) => sheet.numbers(index, top, end, 3).every((value) => value >= 0));
  const hasRisk = risks.some(
    ({ index, title }) => namesSummary(title) && sheet.numbers(index, top, end, SAMPLE).every((value) => value >= 0),
  );
  const found = hasRisk ? [...new Set(assets.map(({ title }) => title).filter(namesSummary))] : [];
  if (found.length >= Math.max(2, isNamed ? 0 : assets.length / 2)) refuse(found);
}
