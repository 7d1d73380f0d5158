import { greatest } from "../../algebra/vectors";
import type { Costs } from "../problem";
import type { AbsoluteSum } from "./constraint";

/** What comes off the return in every scenario. No measure gains by a lower return, so the problem stays convex. */
export function costSum(costs: Costs | undefined): AbsoluteSum | undefined {
  return costs && greatest(costs.rates) > 0
    ? { kind: "absolute", centres: costs.holdings, rates: costs.rates }
    : undefined;
}
