import { dualOfCvar, runWebAssembly } from "../../bench/peers/dual";
import { criterion, optimum, problemOf, scenariosOf, simulated } from "../solver/support";

// The last size has enough assets for the interior-point method to correct its steps.
test.each([
  [600, 12, 0],
  [1000, 45, -0.1],
  [300, 150, -0.02],
])("the dual program of %i × %i from %d has the least CVaR as its value", async (scenarios, assets, minimum) => {
  const rows = simulated(4, scenarios, assets);
  const each = (value) => new Float64Array(assets).fill(value);
  const ours = optimum(
    problemOf(scenariosOf(rows), criterion("cvar"), [], { minimum: each(minimum), maximum: each(0.2) }),
  );
  const peer = await runWebAssembly(dualOfCvar(rows, 0.05, minimum, 0.2));
  expect(peer).toMatchObject({ solved: true, cost: expect.closeTo(-ours.value, 8) });
});
