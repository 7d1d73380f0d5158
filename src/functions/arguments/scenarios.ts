// Reads the data with the options that shape it.
import type { Criterion } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { mandateMessages } from "../messages/arguments";
import { brief, plain, say } from "../../cells/say";
import { readTable, type Table, type TableOptions } from "../../table/table";
import type { Call } from "./bind";
import { markForUnits } from "./limits";
import { readChoice } from "./option-values";
import type { Options } from "./options";
import { perAsset } from "./per-asset";
import { line, toNumber } from "./values";

export const tableOptions = (options: Options): TableOptions => ({
  input: readChoice(options, "input") as TableOptions["input"],
  missing: readChoice(options, "missing"),
  probabilities: options.probabilities ? line(options.probabilities, "probabilities") : undefined,
});

/** Shifts each column to its expected return, which is in the units that the data is measured in. */
function shiftMeans(expected: Argument, table: Table): void {
  const field = "expected_returns";
  const { count, values, probabilities, basis } = table.scenarios;
  const { universe, names } = table;
  let beyondData = false;
  perAsset(expected, universe, field).forEach((cell, index) => {
    const asset = brief(names[index]);
    const value = toNumber(cell, field, markForUnits(table));
    if (value === undefined) throw badInput(field, say(mandateMessages.noValueForAsset, { field, asset }));
    const column = values.subarray(index * count, (index + 1) * count);
    let [mean, spread] = [0, 0];
    for (let scenario = 0; scenario < count; scenario++) mean += probabilities[scenario] * column[scenario];
    for (let scenario = 0; scenario < count; scenario++) {
      spread = Math.max(spread, Math.abs(column[scenario] - mean));
      column[scenario] += value - mean;
    }
    if (basis !== "money" && Math.abs(value - mean) > Math.max(0.25, 2 * spread))
      throw badInput(field, say(mandateMessages.expectedUnits, { value, asset, example: plain(mean, 4) }));
    beyondData ||= spread > 1e-9 && Math.abs(value - mean) > spread / 2;
  });
  table.notes.push(
    `Shifted each column to its expected return${beyondData ? ", some by a lot: they are per row, not annual" : ""}.`,
  );
}

export function readScenarios(call: Pick<Call, "data" | "names" | "options">, criteria: readonly Criterion[]): Table {
  const options = call.options();
  const orderMatters = criteria.some(({ measure }) => measure.pathDependent);
  const table = readTable(call.data, { ...tableOptions(options), orderMatters, names: call.names });
  if (options.expected_returns) shiftMeans(options.expected_returns, table);
  const blank = Object.keys(options).filter(
    (name) => name !== "limit_param" && options[name as keyof Options] === null,
  );
  if (blank.length) table.notes.push(`Left unset, being blank: ${blank.join(", ")}.`);
  return table;
}
