// PORTOPT.RETURNS and PORTOPT.MEASURES.
import { measures } from "../../measures/registry";
import type { Call } from "../arguments/bind";
import { tableOptions } from "../arguments/scenarios";
import { badInput } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { unitMessages } from "../../table/messages";
import { requireSpillable } from "../sanitise";
import { readTable, scenarioLabels } from "../../table/table";

export function returns(call: Call): Grid {
  const { input = "prices", missing } = tableOptions(call.options());
  if (input === "pnl") throw badInput("input", unitMessages.moneyHasNoReturns);
  const table = readTable(call.data, { input, missing });
  const { count, values } = table.scenarios;
  const { names, header, label } = table.listing.layout;
  requireSpillable(count + 1, names.length + 1);
  const origin = input === "gross" ? 1 : 0;
  const body = scenarioLabels(table).map((text, scenario) => {
    const row: Grid[number] = label ? [text] : [];
    for (let asset = 0; asset < names.length; asset++) row.push(values[asset * count + scenario] - origin);
    return row;
  });
  if (header.names === undefined) return body;
  return [[...(label ? [label.title === names[0] ? "" : label.title] : []), ...names], ...body];
}

export const measureList = (): Grid => [
  ["Measure", "Kind", "Parameter", "Default", "Meaning", "When to use it", "Also answers to"],
  ...measures.map(({ name, kind, parameter, meaning, advice, aliases }) => [
    name,
    kind,
    parameter?.name ?? "",
    parameter?.defaultValue ?? "",
    meaning,
    advice,
    aliases.join(", "),
  ]),
];
