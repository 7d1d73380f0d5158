// What the pane asks of a report: its portfolios, and the settings of its backtest, ranges, outlook and orders.
import { defaultInterval } from "../../functions/backtest/plan";
import type { Area } from "../../workbook/workbook";
import { areasRead, findOption, hasOutlook, optionsOf } from "../form/inputs";
import { solveCall, valuesOf } from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Request } from "../tasks/pack";
import type { Comparison } from "./comparison";
import { FORM_NAME } from "./members";

/** A committee has no form to look at, so the form's portfolio goes by another name. */
const REPORTED_NAME = "Proposal";

/** Once any setting of the backtest is made, the report tests as the pane does. Until then it chooses by the size. */
export function reportRequest(basis: Result, comparison?: Comparison): Request {
  const { inputs, portfolio } = basis;
  const testing = optionsOf(inputs, "backtest").filter(({ name }) => name !== "weights");
  const interval = { name: "rebalance", value: defaultInterval(portfolio.periodsPerYear) };
  const isSet = testing.some(({ isDefault }) => !isDefault);
  const options = [
    ...(isSet ? testing : []),
    ...(isSet && !findOption(inputs, "rebalance") ? [interval] : []),
    ...optionsOf(inputs, "ranges", "resampling", "projection", "orders"),
  ];
  return {
    args: valuesOf(solveCall(inputs)),
    options: options.flatMap(({ name, value }) => [name, value]),
    years: hasOutlook(inputs) ? findOption(inputs, "years")!.value : undefined,
    // The report adds the current holdings itself.
    portfolios: comparison?.members
      .filter(({ given }) => given?.name !== "holdings")
      .map(({ name, result, held, isFitted }) => {
        if (!result) return { name, weights: held, isFitted };
        if (result !== basis) return { name, args: valuesOf(solveCall(result.inputs)) };
        return { name: name === FORM_NAME ? REPORTED_NAME : name };
      }),
  };
}

/** The ranges that the compared portfolios were read from. */
export const areasCompared = ({ members }: Comparison): Area[] =>
  members.flatMap(({ result, given }) => (result ? areasRead(result.inputs) : (given?.source?.areas ?? [])));
