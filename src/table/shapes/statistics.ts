// A table of means and volatilities, a row or a column per asset. These are assumptions, not scenarios.
import { badData } from "../../cells/cell-error";
import { brief, listed, say } from "../../cells/say";
import type { Frame } from "../layout/frame";
import { sequence } from "../layout/sheet";
import { mayNameScenario, namesSummary } from "../layout/titles";
import { shapeMessages } from "../messages";

const MOST_STATISTICS = 30;

export function refuseStatistics({ sheet, label, assets, top, end }: Frame): void {
  const isHistory = label?.role === "dates";
  const across = isHistory || assets.length > MOST_STATISTICS ? [] : assets.map(({ title }) => title);
  const rows = label?.role === "text" && end - top <= MOST_STATISTICS ? sequence(top, end) : [];
  for (const labels of [across, rows.map((row) => sheet.text(row, label!.index)).filter(Boolean)]) {
    const found = labels.filter(namesSummary);
    // One column headed "Return" is a series, and "Average" may be a scenario.
    const isMost = new Set(found).size >= 2 && found.length > (labels === across ? 0.49 : 0.6) * labels.length;
    if (isMost && !found.every(mayNameScenario))
      throw badData(
        say(shapeMessages.statistics, { names: listed(found.slice(0, 2).map((text) => `"${brief(text)}"`)) }),
      );
  }
}
