// Problems that the solver or the check once got wrong. Each file in test/regressions is named after the seed that drew it.
import { loadHighs } from "../../bench/peers/solvers";
import { Judge } from "../../bench/stress/judge";
import { storedProblem } from "../../bench/stress/stored";
import { solveProblem } from "../../src/solver";

let runHighs;
beforeAll(async () => (runHighs = await loadHighs()));

test.each([
  ["a rule that the tightest portfolio only just meets", "1010094", "optimal"],
  ["a turnover cap that it only just meets", "901100", "optimal"],
  ["a parity whose least weights are traces", "2001334", "optimal"],
  ["cash at a ratio's hurdle, with short sales", "2030598", "optimal"],
  ["a ratio under a floor on another, with a budget of 0", "2023402", "optimal"],
  ["a ratio that is 0/0 at the last level tried", "2032153", "optimal"],
  ["a drawdown's proof on very unequal probabilities", "2035388", "optimal"],
  ["a search with a branch that holds only cash", "2002554", "optimal"],
  ["a limit that the others' allowances bring within reach", "2003526", "optimal"],
  ["advice beside a limit at its tightest", "2021804", "unreachable"],
  ["a floor on growth below −100%", "1012036", "unreachable"],
  ["trades that cancel, and leave a ratio of rounding", "2036943", "optimal"],
  ["a search on a growth rate near −100%", "2006424", "optimal"],
  ["a riskiness that rests on the last digits of the mean", "2021631", "optimal"],
  ["a limit on such a riskiness", "5008726", "optimal"],
  ["a ratio a hair from the benchmark, whose gap must own to its rounding", "5072369", "approximate"],
  ["a diversification of 415,108, whose gap must too", "5035694", "approximate"],
  ["bounds that allow one portfolio, which misses its limit", "5067740", "unreachable"],
  ["a single asset in a single scenario", "5050681", "optimal"],
  ["a variance of 0, with a budget of 0", "6057108", "optimal"],
  ["advice on a cap on weights that a portfolio already beats", "6058137", "optimal"],
  ["advice that leaves risk parity a trace of one asset", "7048026", "unreachable"],
  ["a total loss, which an aversion below 1 allows", "7048056", "unreachable"],
  ["a density of six hundred million in the first scenario", "7098014", "optimal"],
  ["a conflict only with the margin on a ratio's need, which is left undecided", "8083784", "undecided"],
  ["a total loss that only holding nothing avoids", "9011333", "no optimum"],
  ["a limit on ce_log that forbids little but ruin", "2224149", "approximate"],
  ["a bisection on gross returns, within the paper's count of steps", "2235569", "optimal"],
  ["a ce_linex whose first bound is astronomical", "3052078", "optimal"],
  ["a ce_linex so averse that its loss overflows", "3076679", "optimal"],
  ["a search for diversification in which only cash meets the limit", "3089525", "no optimum"],
  ["a riskiness of 0 where nothing is at stake", "3005236", "optimal"],
  ["a conflict that does not need riskiness's mean, since cash will do", "1107628", "unreachable"],
  ["a tightest growth rate that has only five digits left", "4017929", "optimal"],
  ["a ratio that only the loosened problem shows to be unbounded", "4002410", "no optimum"],
  ["a ce_power that stakes all but the last of the wealth", "722489", "optimal"],
  ["a ratio under multipliers of millions, which beats the bound of its stated limits", "5206093", "optimal"],
  ["a risk parity that does so too, by a bound found before the limits were loosened", "5207504", "optimal"],
  ["a risk that tends to 0 in cash, where a floor's ratio has no digits left", "5302759", "approximate"],
  ["a parity of riskiness where no mean is high enough", "6205484", "no optimum"],
  ["the duals of a search in which an asset with no least position is not held", "20021736", "optimal"],
  ["the same beside three limits", "20022899", "optimal"],
])("the separate check accepts %s", (_, name, verdict) => {
  const problem = storedProblem(name);
  expect(new Judge(problem, runHighs, false).verdict(solveProblem(problem))).toBe(verdict);
});

test.each([
  ["a diversification that its gradient alone proves", "5300080"],
  ["a ce_linex that holds a loss just short of 0", "6101411"],
  ["a corner whose jump the shortest step does not yet show", "6205608"],
  ["a limit whose first gain is within the tolerance", "6210126"],
])("differences confirm the prices of %s", (_, name) => {
  const problem = storedProblem(name);
  const judge = new Judge(problem, runHighs, false, true);
  expect(judge.verdict(solveProblem(problem))).toBe("optimal");
  expect(judge.prices.settled).toBeGreaterThan(0);
});
