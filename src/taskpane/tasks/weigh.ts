import type { Argument } from "../../cells/cells";
import type { Group } from "../../cells/rules";
import { bind } from "../../functions/arguments/bind";
import { readGroups } from "../../functions/arguments/groups";
import { readScenarios } from "../../functions/arguments/scenarios";
import { readPortfolios } from "../../functions/estimates/portfolios";

export interface Weighed {
  /** One for each asset in use. */
  readonly weights: Float64Array;
  /** Their members are counted among the assets in use. */
  readonly groups: readonly Group[];
}

/** The weights that PORTOPT.STATS would measure, given its arguments, and the groups of its assets. */
export function weigh(args: Argument[]): Weighed {
  const call = bind("PORTOPT.STATS", args);
  const table = readScenarios(call, []);
  const [{ weights }] = readPortfolios(call.given.weights, table);
  const places = new Map(table.universe.kept.map((asset, at) => [asset, at]));
  const groups = readGroups(call.options(), table.universe)
    .map(({ name, members }) => ({ name, members: members.flatMap((asset) => places.get(asset) ?? []) }))
    .filter(({ members }) => members.length > 0);
  return { weights, groups };
}
