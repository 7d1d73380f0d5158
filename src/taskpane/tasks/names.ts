import type { Argument } from "../../cells/cells";
import { bind } from "../../functions/arguments/bind";
import { matrixInput, readHistory, readScenarios } from "../../functions/arguments/scenarios";
import { crisesIn, type Crisis } from "../../functions/exposures/crises";
import { readNames } from "../../functions/exposures/names";
import type { Quantity } from "../../functions/exposures/quantity";

export type Named = Pick<Quantity, "name" | "kind" | "unit">;

export interface Names {
  /** What a rule may name besides the assets. */
  readonly quantities: readonly Named[];
  /** The well-known crises that the data cover. */
  readonly crises: readonly Crisis[];
}

/** Takes the arguments of PORTOPT.ASSETS. It solves nothing, so that names are on offer while a rule is at fault. */
export function names(args: Argument[]): Names {
  const call = bind("PORTOPT.ASSETS", args);
  const table = matrixInput(call.options()) ? readScenarios(call, []) : readHistory(call, {});
  const quantities = readNames(call.options(), table).quantities.map(({ name, kind, unit }) => ({ name, kind, unit }));
  return { quantities, crises: table.input === "pnl" ? [] : crisesIn(table) };
}
