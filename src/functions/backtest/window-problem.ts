// A backtest's problem in one window: on that window's rows and assets, and from the holdings of that day.
import { pick, rescale, sum } from "../../algebra/vectors";
import type { Criterion } from "../../model/problem";
import type { ParsedProblem } from "../arguments/problem";
import { tradingFrom } from "../arguments/trading";
import type { Estimate } from "../estimates/step";
import { mandateFor } from "../exposures/mandate-for";

/** `holdings` has a weight for every asset of the table. With none, the purchase is free of costs and of the turnover cap. */
export function inWindow(parsed: ParsedProblem, estimate: Estimate, holdings?: Float64Array): ParsedProblem {
  const { table, problem, trading } = parsed;
  const { scenarios, assets } = estimate;
  const among = (values: Float64Array): Float64Array =>
    assets.length === values.length ? values : pick(values, assets);
  const narrowed = <Measured extends Criterion>(criterion: Measured): Measured => {
    if (!criterion.riskBudgets || assets.length === table.names.length) return criterion;
    const budgets = among(criterion.riskBudgets);
    return { ...criterion, riskBudgets: rescale(budgets, 1 / sum(budgets)) };
  };
  const seen = { ...table, ...estimate, names: assets.map((asset) => table.names[asset]), warnings: [] };
  return {
    ...parsed,
    table: seen,
    problem: {
      ...problem,
      scenarios,
      objective: narrowed(problem.objective),
      limits: problem.limits.map(narrowed),
      mandate: {
        ...mandateFor(problem.mandate, parsed.named, seen),
        ...tradingFrom({ ...trading, costs: trading.costs && among(trading.costs) }, holdings && among(holdings)),
      },
    },
  };
}
