// A search reports no bound above its best portfolio, which on a small problem is nearly always the optimum. A false
// perspective bound would hide behind that. So its claims about each choice of assets are asked for directly.
import type { Problem } from "../../src/model/problem";
import { Holdings } from "../../src/solver/drivers/branch/choices";
import { PerspectiveBound } from "../../src/solver/drivers/branch/perspective";
import { standardFormOf } from "../../src/solver/problem/standard-form";

/** For weights that the search allows: the values that the bounds of some branches that hold them claim to rule out. */
export function perspectiveClaims(search: Problem): (weights: Float64Array) => number[] {
  const problem = standardFormOf(search);
  const holdings = new Holdings(problem);
  const root = holdings.root.slice();
  const perspective = holdings.settle(root) ? PerspectiveBound.of(problem, holdings) : undefined;
  if (!perspective) return () => [];
  const atRoot = perspective.at(root);
  return (weights) => {
    const own = holdings.around(weights);
    const halfway = root.map((options, i) => (i % 2 ? own[i] : options));
    const bounds = [halfway, own]
      .filter((choices) => holdings.settle(choices))
      .flatMap((choices) => [atRoot.boundLess(atRoot.of(choices).total), perspective.at(choices, atRoot.state).bound]);
    return [atRoot.bound, ...bounds].map((risk) => problem.objective.reporting.value(risk));
  };
}
