// Problems at the edge of a measure's domain, or of what a double can tell apart.
import { sketch } from "../../bench/stress/draw";
import { runSeeds } from "../../bench/stress/run";
import { solveProblem } from "../../src/solver";
import { taskOf } from "../../src/solver/problem/task";
import { Incumbent } from "../../src/solver/proof/incumbent";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const SEEDS = [1, 2, 3, 4, 5, 6];
const withCash = (rows, rate) => rows.map((row) => [...row, rate]);

test.each([
  ["diversification", 1.1, undefined],
  ["sortino", 0.05, 0.001],
])("a ratio that cash makes unbounded is refused, though a floor on %s is 0/0 there", (name, bound, parameter) => {
  for (const seed of SEEDS) {
    const scenarios = scenariosOf(withCash(simulated(seed), 0.001));
    const outcome = solveProblem(problemOf(scenarios, criterion("sharpe"), [limit(name, bound, parameter)]));
    expect(outcome).toMatchObject({ cause: { kind: "unbounded" } });
  }
});

test.each([
  ["riskiness", -3e-7],
  ["calmar", 50],
])("a trace of 1e-15 beside cash does not meet a limit on %s by rounding", (name, bound) => {
  // On gross returns the trace rounds to a gain in some rows and to nothing in the rest.
  const rows = [0.2, -0.01, 0.3, -0.02].map((value) => [1 + value, 1]);
  const task = taskOf(problemOf(scenariosOf(rows, undefined, "gross"), criterion("stdev"), [limit(name, bound)]));
  const incumbent = new Incumbent(task);
  incumbent.offerWeights(Float64Array.of(2 ** -50, 1 - 2 ** -50));
  expect(incumbent.portfolio).toBeUndefined();
});

test("a slack limit on ce_power still forbids a loss of more than everything, and the proof shows it", () => {
  for (const seed of SEEDS) {
    const scenarios = scenariosOf(
      withCash(simulated(seed, 30, 6), 0).map((row) => row.map((value) => 1e5 * value)),
      undefined,
      "money",
    );
    const { weights, limits } = optimum(problemOf(scenarios, criterion("mean"), [limit("ce_power", 1, 1e-6)]));
    expect([weights.at(-1), limits[0].shadowPrice]).toEqual([1, 0]);
  }
});

test("a growth rate that overflows is not called optimal", () => {
  const daily = { ...criterion("cagr"), periodsPerYear: 252 };
  expect(solveProblem(problemOf(scenariosOf([[20, 30]]), daily))).toMatchObject({ cause: { kind: "unbounded" } });
});

test("diversification among riskless assets is refused as such in a search too", () => {
  const problem = problemOf(scenariosOf([[0.01, 0.02, 0.03]]), criterion("diversification"), [], { maxAssets: 2 });
  expect(solveProblem(problem)).toMatchObject({ cause: { kind: "riskless" } });
});

test.each(
  [
    ["a rule that the tightest portfolio only just meets", 1010094, "optimal"],
    ["a turnover cap that it only just meets", 901100, "optimal"],
    ["a parity whose least weights are traces", 2001334, "optimal"],
    ["cash at a ratio's hurdle, with short sales", 2030598, "optimal"],
    ["a ratio under a floor on another, with a budget of 0", 2023402, "optimal"],
    ["a ratio that is 0/0 at the last level tried", 2032153, "optimal"],
    ["a drawdown's proof on very unequal probabilities", 2035388, "optimal"],
    ["a search with a branch that holds only cash", 2002554, "optimal"],
    ["a limit that the others' allowances bring within reach", 2003526, "optimal"],
    ["advice beside a limit at its tightest", 2021804, "unreachable"],
    ["a floor on growth below −100%", 1012036, "unreachable"],
    ["trades that cancel, and leave a ratio of rounding", 2036943, "optimal"],
    ["a search on a growth rate near −100%", 2006424, "optimal"],
    ["a riskiness that rests on the last digits of the mean", 2021631, "optimal"],
    ["a limit on such a riskiness", 5008726, "optimal"],
    ["a ratio a hair from the benchmark, whose gap must own to its rounding", 5072369, "approximate"],
    ["a diversification of 415,108, whose gap must too", 5035694, "approximate"],
    ["bounds that allow one portfolio, which misses its limit", 5067740, "unreachable"],
    ["a single asset in a single scenario", 5050681, "optimal"],
    ["a variance of 0, with a budget of 0", 6057108, "optimal"],
    ["advice on a cap on weights that a portfolio already beats", 6058137, "optimal"],
    ["advice that leaves risk parity a trace of one asset", 7048026, "unreachable"],
    ["a total loss, which an aversion below 1 allows", 7048056, "unreachable"],
    ["a density of six hundred million in the first scenario", 7098014, "optimal"],
    ["a conflict only with the margin on a ratio's need, which is left undecided", 8083784, "undecided"],
    ["a total loss that only holding nothing avoids", 9011333, "no optimum"],
    ["a limit on ce_log that forbids little but ruin", 2224149, "optimal"],
    ["a bisection on gross returns, within the paper's count of steps", 2235569, "optimal"],
    ["a ce_linex whose first bound is astronomical", 3052078, "optimal"],
    ["a ce_linex so averse that its loss overflows", 3076679, "optimal"],
    ["a search for diversification in which only cash meets the limit", 3089525, "no optimum"],
    ["a riskiness of 0 where nothing is at stake", 3005236, "optimal"],
    ["a conflict that does not need riskiness's mean, since cash will do", 1107628, "unreachable", true],
    ["a tightest growth rate that has only five digits left", 4017929, "optimal"],
    ["a ratio that only the loosened problem shows to be unbounded", 4002410, "no optimum"],
    ["a ce_power that stakes all but the last of the wealth", 722489, "optimal", true],
  ].map(([name, seed, verdict, released = false]) => [name, seed, verdict, released]),
)("the separate check accepts %s", async (_, seed, verdict, released) => {
  const verdicts = [];
  const run = { first: seed, last: seed, released, withClarabel: false, frontiers: false, only: [], without: [] };
  await runSeeds(run, (report) => report.kind === "judged" && verdicts.push(report.verdict));
  expect(verdicts).toEqual([verdict]);
});

test.each([
  ["a ratio with a budget of 0", 2023402, 1e-4],
  ["a ratio of money that is nearly all cash", 2450962, 0.01],
  ["a very averse ce_linex", 2810742, 1e-7],
  ["a limit on one", 2874523, 0.01],
])("the shadow price is the slope in the limit for %s", (_, seed, step) => {
  const { problem } = sketch(seed, false).complete();
  const [first] = problem.limits;
  const valueAt = (move) => optimum({ ...problem, limits: [{ ...first, bound: first.bound + move }] }).value;
  const slope = (valueAt(step) - valueAt(-step)) / (2 * step);
  expect(Math.abs(optimum(problem).limits[0].shadowPrice - slope)).toBeLessThan(1e-6 + 0.01 * Math.abs(slope));
});
