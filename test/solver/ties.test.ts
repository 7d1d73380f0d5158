import { evaluate, limitRange, traceFrontier } from "../../src/solver";
import type { Frontier, LimitRange, Solution } from "../../src/model/solution";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const rows = simulated(3, 80, 4);
const beside = (...rates) => scenariosOf(rows.map((row) => [...row, ...rates]));
const meanOf = (scenarios, { weights }) => evaluate(scenarios, weights, criterion("mean"));
const near = (weights, digits = 5) => Array.from(weights, (weight: number) => expect.closeTo(weight, digits));

describe("at a risk's floor", () => {
  test.each(["max_drawdown", "cdar", "avg_drawdown", "ulcer", "edar", "lpm", "riskiness"])(
    "%s gives the best mean without a loss",
    (name) => {
      const scenarios = beside(0.002);
      const solution = optimum(problemOf(scenarios, criterion(name)));
      const richest = optimum(problemOf(scenarios, criterion("mean"), [limit("worst", 0)]));
      expect(solution).toMatchObject({ tie: "floor", value: expect.closeTo(0, 9), bound: 0 });
      expect(meanOf(scenarios, solution)).toBeCloseTo(richest.value, 9);
    },
  );

  test.each(["stdev", "variance", "semidev", "mad"])("%s takes the better cash, and one cash is no tie", (name) => {
    const { weights } = optimum(problemOf(beside(0.001, 0.002), criterion(name)));
    expect([...weights]).toEqual(near([0, 0, 0, 0, 0, 1], 7));
    expect(optimum(problemOf(beside(0.001), criterion(name))).tie).toBeUndefined();
  });

  test("a rule that holds back only the mean has no price", () => {
    const rules = [{ coefficients: Float64Array.of(0, 0, 0, 0, 1), relation: ">=", bound: 0.99 }];
    expect(optimum(problemOf(beside(0.002), criterion("max_drawdown"), [], { rules })).rules).toEqual([
      { value: expect.closeTo(0.99, 8), shadowPrice: 0 },
    ]);
  });

  test("a search breaks the tie among its own portfolios", () => {
    const scenarios = beside(0.002);
    const solution = optimum(problemOf(scenarios, criterion("ulcer"), [], { maxAssets: 2 }));
    const richest = optimum(problemOf(scenarios, criterion("mean"), [limit("worst", 0)], { maxAssets: 2 }));
    expect(solution.tie).toBe("floor");
    expect(meanOf(scenarios, solution)).toBeCloseTo(richest.value, 6);
  });
});

describe("with cash at a ratio's rate", () => {
  const scenarios = beside(0.001);
  const sharpe = criterion("sharpe", 0.001);
  const tangency = optimum(problemOf(scenariosOf(rows), sharpe));

  test.each([
    ["sharpe", 0.001],
    ["sortino", 0.001],
    ["omega", 0.001],
    ["starr", 0],
    ["calmar", 0],
    ["martin", 0],
  ])("%s holds none of it", (name, rate) => {
    const objective = rate ? criterion(name, rate) : criterion(name);
    const solution = optimum(problemOf(beside(rate, rate), objective));
    expect(solution.tie).toBe("cash");
    expect([...solution.weights]).toEqual([...near(optimum(problemOf(scenariosOf(rows), objective)).weights, 4), 0, 0]);
  });

  test("cash that earns less is no tie", () => {
    expect(optimum(problemOf(beside(0.0009), sharpe)).tie).toBeUndefined();
  });

  test("a limit is used to the full, and has no price", () => {
    const cap = evaluate(scenariosOf(rows), tangency.weights, criterion("stdev")) / 2;
    const solution = optimum(problemOf(scenarios, sharpe, [limit("stdev", cap)]));
    expect([...solution.weights]).toEqual(near([...tangency.weights.map((weight) => weight / 2), 0.5], 4));
    expect(solution.limits).toEqual([{ value: expect.closeTo(cap, 10), shadowPrice: expect.closeTo(0, 4) }]);
  });

  test("it is borrowed as far as its floor allows", () => {
    const { weights } = optimum(problemOf(scenarios, sharpe, [], { minimum: Float64Array.of(0, 0, 0, 0, -0.5) }));
    expect([...weights]).toEqual(near([...tangency.weights.map((weight) => 1.5 * weight), -0.5], 4));
  });

  test("a limit stops binding where the cash is gone, and the frontier rises to there", () => {
    const problem = problemOf(scenarios, sharpe);
    const { stopsBinding } = limitRange(problem, criterion("cvar")) as LimitRange;
    expect(stopsBinding).toBeCloseTo(evaluate(scenariosOf(rows), tangency.weights, criterion("cvar")), 5);
    const { points } = traceFrontier(
      problem,
      criterion("cvar"),
      [0.3, 0.6, 0.9].map((share) => share * stopsBinding),
    ) as Frontier;
    for (const point of points) expect((point.outcome as Solution).limits[0].value).toBeCloseTo(point.limit, 9);
  });

  test("an active ratio goes as far from its benchmark as the bounds allow", () => {
    const benchmark = Float64Array.from(rows, (row) => row.reduce((sum, value) => sum + value) / 4);
    const { tie, weights } = optimum(
      problemOf({ ...scenariosOf(rows), benchmark }, { ...criterion("sharpe"), active: true }),
    );
    expect(tie).toBe("cash");
    expect(Math.min(...weights)).toBe(0);
  });
});
