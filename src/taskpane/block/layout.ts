import type { Place } from "../../workbook/workbook";
import { chartsOf } from "./charts";
import { PROBLEM_TITLE } from "./parts";
import type { Plan } from "./plan";
import { ProblemPanel } from "./problem-panel";
import { type Layout, layOutPanels, liveAt, optionsUsed, spanIn } from "./sheet";

/** The block as it is written at `place`, with the column of its PORTOPT formula. */
export function layOut(plan: Plan, place: Place, isLive: boolean): Layout & { readonly reportColumn: number } {
  const { inputs, portfolio } = plan.result;
  const tables = Object.values(plan.tables);
  const live = isLive ? liveAt(place) : undefined;
  const note = live ? "Edit the shaded cells to solve again." : `Values only, solved from ${inputs.data.textOn("")}.`;
  const problem = new ProblemPanel(PROBLEM_TITLE, note, portfolio.basis, live);
  problem.addHeading("Setting");
  problem.addMeasures(inputs);
  problem.addOptions([...optionsUsed(tables)]);
  const reportColumn = spanIn(tables, plan.tables.report!, 0, 0).column;
  return { ...layOutPanels("Portfolio", problem, tables, chartsOf(plan), live), reportColumn };
}
