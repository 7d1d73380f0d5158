import { trackOf } from "../../src/backtest/track";
import { figuresOf } from "../../src/backtest/fact-sheet";
import { walkForward } from "../../src/backtest/walk";
import { expectNear, scenariosOf } from "../estimates/scenarios";

const history = scenariosOf([
  [9, 9],
  [0.5, -0.5],
  [0.2, 0],
  [-0.1, 0.1],
]);
const plan = { window: 1, schedule: [0, 2], expanding: false, drift: true };
const choosing =
  (...weights) =>
  () => ({ weights: Float64Array.from(weights), status: "chosen" });
const halves = choosing(0.5, 0.5);
const costs = Float64Array.of(0.01, 0.03);

test("weights drift, a trade is paid for before its first row, and a short last stretch is kept", () => {
  const { returns, rebalances } = walkForward(history, { ...plan, costs }, halves);
  const traded = 0.9 / 1.15 - 0.5;
  expectNear(returns, [0, 0.15, -0.04 * traded], 1e-15);
  expectNear(
    rebalances.map(({ row, turnover, cost }) => [row, turnover, cost]),
    [0, 0, 0, 2, 2 * traded, 0.04 * traded],
    1e-15,
  );
});

test("without drift, the weights are reset at no cost; with holdings, the first purchase is paid for", () => {
  const { returns } = walkForward(history, { ...plan, drift: false, costs, holdings: Float64Array.of(1, 0) }, halves);
  expectNear(returns, [-0.02, 0.1, 0], 1e-15);
});

test("each decision is shown the rows before it, and the drifted holdings", () => {
  const shown = (expanding) => {
    const decide = jest.fn(halves);
    walkForward(history, { ...plan, schedule: [0, 1, 2], expanding }, decide);
    return decide.mock.calls.slice(0, 2);
  };
  expect(shown(false)).toEqual([
    [{ first: 0, end: 1 }, undefined],
    [{ first: 1, end: 2 }, Float64Array.of(0.75, 0.25)],
  ]);
  expect(shown(true)[1][0]).toEqual({ first: 0, end: 2 });
});

test("with no answer and no holdings, wealth stays in cash until the first purchase, which is free", () => {
  const { returns, rebalances } = walkForward(history, { ...plan, costs }, ({ end }) =>
    end > 1 ? choosing(1, 0)() : { status: "none" },
  );
  expect([...returns]).toEqual([0, 0, -0.1]);
  expect([...rebalances[0].weights]).toEqual([0, 0]);
});

test("wealth that is lost stays lost", () => {
  const walk = walkForward(history, plan, choosing(-1, 2));
  const { wealth, facts } = trackOf(walk, undefined, { basis: "simple", riskFree: 0 });
  expect([...wealth]).toEqual([0, 0, 0]);
  expect(walk.rebalances[1].status).toBe("ruined");
  expect(figuresOf(facts)).toMatchObject({ compoundReturn: -1, maximumDrawdown: 1 });
});

test("turnover and costs are per year", () => {
  const walk = walkForward(history, { ...plan, drift: false, costs, holdings: Float64Array.of(1, 0) }, halves);
  const { turnover, costs: paid } = figuresOf(
    trackOf(walk, undefined, { basis: "simple", riskFree: 0, periodsPerYear: 12 }).facts,
  );
  expectNear([turnover, paid], [4, 0.08], 1e-15);
});
