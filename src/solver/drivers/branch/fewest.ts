// Branching is very slow to show that too few assets are allowed, since it must try every choice. Counting is quick.
import { indicesWhere, least } from "../../../algebra/vectors";
import type { ConvexMandate } from "../../problem/mandate/mandate";
import { WEIGHT_ALLOWANCE } from "../../problem/mandate/restriction";
import { support } from "../../proof/support";
import type { Choices, Holdings } from "./choices";
import { Regrets } from "./regrets";

/** Whether no portfolio of so few assets can meet the restrictions. `mandate` has the bounds of these choices. */
export function areTooFew(holdings: Holdings, mandate: ConvexMandate, choices: Choices): boolean {
  if (least(mandate.minimum) >= 0 && fewestForRules(mandate) > holdings.most) return true;
  // For a sum such as turnover, a charge on it alone is a certificate.
  return mandate.restrictions.some(({ sum, size, elastic }, j) => {
    if (elastic || sum.kind === "linear") return false;
    const charges = Float64Array.from(mandate.restrictions, (_, k) => +(k === j));
    const found = support(mandate, new Float64Array(choices.length), charges, 0);
    const regrets = new Regrets(holdings, mandate, { ...found, charges, mass: 0 });
    return regrets.greatest(choices) - found.y > 2 * WEIGHT_ALLOWANCE * size;
  });
}

/** Without short sales, a group's cap is one on each member, and floors on separate groups each need assets of their own. */
function fewestForRules({ maximum, budget, restrictions }: ConvexMandate): number {
  const groups = restrictions.flatMap(({ sum, relation, bound, size, elastic }) =>
    sum.kind === "linear" && !elastic && least(sum.coefficients) >= 0
      ? [{ coefficients: sum.coefficients, relation, bound, slack: WEIGHT_ALLOWANCE * size }]
      : [],
  );
  const caps = maximum.map((cap) => Math.min(cap, budget));
  for (const { coefficients, relation, bound, slack } of groups) {
    if (relation === ">=") continue;
    coefficients.forEach((each, i) => each > 0 && (caps[i] = Math.min(caps[i], (bound + slack) / each)));
  }
  const isTaken = new Uint8Array(caps.length);
  let forFloors = 0;
  const floors = groups
    .filter(({ relation, bound, slack }) => relation !== "<=" && bound > slack)
    .map((group) => ({ ...group, members: indicesWhere(caps.length, (i) => group.coefficients[i] > 0) }));
  for (const { coefficients, bound, slack, members } of floors.sort((a, b) => a.members.length - b.members.length)) {
    if (members.some((i) => isTaken[i])) continue;
    for (const i of members) isTaken[i] = 1;
    forFloors += fewestReaching(
      caps.map((cap, i) => cap * coefficients[i]),
      bound - slack,
    );
  }
  return Math.max(forFloors, fewestReaching(caps, budget - WEIGHT_ALLOWANCE));
}

function fewestReaching(amounts: Float64Array, total: number): number {
  const rising = amounts.slice().sort();
  let count = 0;
  for (let missing = total; missing > 0 && count < rising.length; count++) missing -= rising[rising.length - 1 - count];
  return count;
}
