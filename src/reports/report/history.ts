// The proposed weights, applied to the rows that they were chosen on.
import { net } from "../../backtest/fact-sheet";
import { seriesOf } from "../../functions/results/facts";
import { pastOf, type Past } from "../../functions/results/past";
import type { Pack } from "../pack";
import { periodName } from "../words";
import { asChosen, asHappened, factTable, SOURCE_TITLES } from "./facts";
import { plotted, type Plot, type Section } from "./grid";
import { growthPlot } from "./growth";

const HEIGHT = 14;

/** The weights are reset in every row. Sums of money are added up. */
function growth({ basis: { problem }, columns }: Pack, past: Past): Plot {
  const { scenarios } = past;
  const isMoney = scenarios.basis === "money";
  const paths = columns.map(({ name, role, weights }) => {
    const returns = weights
      ? seriesOf(scenarios, weights, role === "current" ? undefined : problem.mandate.costs).returns
      : net(scenarios.benchmark!, scenarios.basis);
    let level = isMoney ? 0 : 1;
    return { name, wealth: returns.map((gain) => (isMoney ? (level += gain) : (level *= Math.max(1 + gain, 0)))) };
  });
  return isMoney
    ? growthPlot("Cumulative profit, with hindsight", past, paths, "#,##0")
    : growthPlot("Growth of 1, with hindsight", past, paths);
}

/** Beside a backtest it has no chart, since growth with hindsight would draw the eye from growth without it. */
export function historySection(pack: Pack, hasBacktest: boolean): Section {
  const { basis, columns } = pack;
  const past = pastOf(basis.table);
  const { source } = columns[0].facts;
  if (past?.source !== "history") {
    const blocks = source === "estimates" ? [] : factTable(SOURCE_TITLES[source], asChosen(columns));
    return { title: "Fact sheet", blocks };
  }
  const restored = `restored every ${periodName(past.periodsPerYear)}`;
  return {
    title: "The same weights in the past",
    introduction: `Today's weights, ${restored}, on the real returns${past.span ? ` ${past.span}` : ""}. What is proposed was chosen knowing those returns, so nobody could have earned this.`,
    blocks: [
      ...factTable(SOURCE_TITLES.history, asHappened(columns)),
      ...(hasBacktest ? [] : [plotted(growth(pack, past), HEIGHT)]),
    ],
  };
}
