// Branching is very slow to show that too few assets are allowed, since it must try every choice. Counting is quick.
import { indicesWhere, least } from "../../../algebra/vectors";
import type { ConvexMandate } from "../../problem/mandate";
import { support } from "../../certificate/support";
import type { Choices, Holdings } from "./choices";
import { ReducedCostFixing } from "./reduced-cost-fixing";
import { FEASIBILITY } from "../../settings";

/** Whether no portfolio of so few assets can meet the weight constraints. `mandate` has the bounds of these choices. */
export function areTooFew(holdings: Holdings, mandate: ConvexMandate, choices: Choices): boolean {
  if (least(mandate.minimum) >= 0 && fewestForRules(mandate) > holdings.most) return true;
  // For a sum such as turnover, a multiplier on that sum alone is a certificate.
  return mandate.constraints.some(({ sum, size, elastic }, j) => {
    if (elastic || sum.kind === "linear") return false;
    const multipliers = Float64Array.from(mandate.constraints, (_, k) => +(k === j));
    const found = support(mandate, new Float64Array(choices.length), multipliers, 0);
    const fixing = new ReducedCostFixing(holdings, mandate, { ...found, multipliers, mass: 0 });
    return fixing.greatest(choices) - found.y > 2 * FEASIBILITY.weight * size;
  });
}

/**
 * Without short sales, a group's cap is one on each member, and floors on separate groups each need assets of their
 * own.
 */
function fewestForRules({ maximum, budget, constraints }: ConvexMandate): number {
  const groups = constraints.flatMap(({ sum, relation, bound, size, elastic }) =>
    sum.kind === "linear" && !elastic && least(sum.coefficients) >= 0
      ? [{ coefficients: sum.coefficients, relation, bound, slack: FEASIBILITY.weight * size }]
      : [],
  );
  const ceilings = maximum.map((ceiling) => Math.min(ceiling, budget));
  for (const { coefficients, relation, bound, slack } of groups) {
    if (relation === ">=") continue;
    coefficients.forEach((each, i) => each > 0 && (ceilings[i] = Math.min(ceilings[i], (bound + slack) / each)));
  }
  const isTaken = new Uint8Array(ceilings.length);
  let forFloors = 0;
  const floors = groups
    .filter(({ relation, bound, slack }) => relation !== "<=" && bound > slack)
    .map((group) => ({ ...group, members: indicesWhere(ceilings.length, (i) => group.coefficients[i] > 0) }));
  for (const { coefficients, bound, slack, members } of floors.sort((a, b) => a.members.length - b.members.length)) {
    if (members.some((i) => isTaken[i])) continue;
    for (const i of members) isTaken[i] = 1;
    forFloors += fewestReaching(
      ceilings.map((ceiling, i) => ceiling * coefficients[i]),
      bound - slack,
    );
  }
  return Math.max(forFloors, fewestReaching(ceilings, budget - FEASIBILITY.weight));
}

function fewestReaching(amounts: Float64Array, total: number): number {
  const rising = amounts.slice().sort();
  let count = 0;
  for (let missing = total; missing > 0 && count < rising.length; count++) missing -= rising[rising.length - 1 - count];
  return count;
}
