// PORTOPT.RETURNS.
import { badInput } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { say } from "../../cells/say";
import { breakEven } from "../../measures/sample";
import { readTable, type Table } from "../../table";
import { unitMessages } from "../../table/messages";
import type { Call } from "../arguments/bind";
import { matrixInput, readScenarios } from "../arguments/scenarios";
import { tableOptions } from "../arguments/table-options";
import { optionMessages } from "../messages/arguments";
import { declaredOptions, everyOption } from "../options";
import { requireSpillable } from "../sanitise";

/** History is converted and no more, while a matrix gives the rows that a solve would see. */
function rowsFor(call: Call): Table {
  const options = call.options();
  if (matrixInput(options)) return readScenarios(call, [], { wantsRows: true });
  const option = everyOption.find((name) => {
    const { topic, alwaysAccepted } = declaredOptions[name];
    return topic === "estimates" && !alwaysAccepted && options[name]?.shared === false;
  });
  if (option)
    throw badInput(option, say(optionMessages.notForFunction, { option, name: "PORTOPT.RETURNS of history" }));
  const { input = "prices", ...rest } = tableOptions(options);
  if (input === "pnl") throw badInput("input", unitMessages.moneyHasNoReturns);
  // Under "backfill" the early gaps stay blank, since a filled return never happened.
  return readTable(call.data, { ...rest, input, probabilities: undefined });
}

export function returns(call: Call): Grid {
  const { names, scenarios, labels, labelTitle, hasHeader } = rowsFor(call);
  const { count, values, basis } = scenarios;
  requireSpillable(count + 1, names.length + 1);
  const body = labels.map((label, scenario) => {
    const row: Grid[number] = labelTitle === undefined ? [] : [label];
    for (let asset = 0; asset < names.length; asset++) {
      const value = values[asset * count + scenario];
      row.push(Number.isNaN(value) ? "" : value - breakEven(basis));
    }
    return row;
  });
  if (!hasHeader) return body;
  return [[...(labelTitle === undefined ? [] : [labelTitle === names[0] ? "" : labelTitle]), ...names], ...body];
}
