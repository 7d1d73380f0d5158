import { evaluate } from "../../src/solver";
import { criterion, scenariosOf } from "../solver/support";

const valueOf = (name, parameter, returns) =>
  evaluate(scenariosOf(returns.map((value) => [value])), Float64Array.of(1), criterion(name, parameter));
const hundred = Array.from({ length: 100 }, (_, s) => -(s + 1) / 1000);

test.each([
  ["var counts five rows in a hundred as exactly 5%", "var", 0.95, hundred, 0.095],
  ["cvar averages those five", "cvar", 0.95, hundred, 0.098],
  ["evar is the worst loss when one row fills the tail", "evar", 0.95, [0.1, -0.2, 0.05], 0.2],
  ["a tiny aversion gives the expected loss", "entropic", 1e-12, [0.01, -0.03], 0.01],
  ["a huge aversion does not overflow", "entropic", 1e5, [0.5, -0.5], 0.5 - Math.LN2 / 1e5],
  ["nor does it in ce_linex", "ce_linex", 1e5, [0.5, -0.5], 0.5 - Math.LN2 / 1e5],
  ["riskiness is 0 without a loss", "riskiness", 0, [0, 0.1], 0],
  ["a drawdown starts from the initial wealth", "max_drawdown", 0, [-0.1, 0.05, -0.2, 0.5], 0.25],
  ["a mild aversion survives a total loss", "ce_power", 0.5, [-1, 3], 0],
])("%s", (_, name, parameter, returns, wanted) => expect(valueOf(name, parameter, returns)).toBeCloseTo(wanted, 13));

test.each([
  ["riskiness with no positive mean", "riskiness", [0.1, -0.1]],
  ["riskiness with a mean that is only rounding", "riskiness", [0.1, 0.2, -0.3]],
  ["ce_log after a total loss", "ce_log", [-1, 3]],
  ["ce_log after a loss that is total but for rounding", "ce_log", [-1 + 1e-16, 3]],
  ["sharpe of a sure gain", "sharpe", [0.001, 0.001, 0.001]],
  ["starr when even the tail gains", "starr", [0.01, 0.02]],
])("%s is infinite", (_, name, returns) => expect(valueOf(name, undefined, returns)).toBe(Infinity));

test("a level may be a percentage, but not the size of the tail", () => {
  const { accept } = criterion("cvar").measure.parameter!;
  expect(accept(97.5)).toEqual({ value: 0.975 });
  expect(accept(0.05)).toEqual({ refusal: expect.stringContaining("write 0.95") });
  expect(accept(1)).toEqual({ refusal: expect.stringContaining("below 1") });
});

test("a ratio admits no density whose mean is negative", () => {
  const density = Float64Array.of(-1, -2, 0.5);
  const sample = { probabilities: new Float64Array(3).fill(1 / 3), basis: "simple", parameter: 0 } as const;
  criterion("sharpe").measure.duality.projectOntoDomain(density, sample, -0.1);
  expect([...density]).toEqual([0, 0, 0]);
});
