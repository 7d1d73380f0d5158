import { readProblem } from "../../../src/functions/analysis";
import { clean, column, dated, each, expectMatrix, expectRefusal, headed, iso, names, rows } from "../tables";

const problemOf = (...args) => readProblem([clean, ...args]).problem;
const withOptions = (...options) => problemOf("cvar", null, null, null, ...options);
const brief = ({ measure, parameter, bound }) => [measure.name, parameter, ...(bound === undefined ? [] : [bound])];
const caps = [0.3, 0.4, 0.5, 0.6, 0.7];

test.each([
  [[" Expected Shortfall "], ["cvar", 0.95]],
  [
    ["CVaR", 97.5],
    ["cvar", 0.975],
  ],
  [
    ["cvar", "97,5 %"],
    ["cvar", 0.975],
  ],
  [["CVaR (97.5%)"], ["cvar", 0.975]],
  [
    ["cvar(0,9)", 0],
    ["cvar", 0.9],
  ],
  [["cvar 99"], ["cvar", 0.99]],
  [
    ["cvar(level=0.9)", 90],
    ["cvar", 0.9],
  ],
  [["Conditional value-at-risk"], ["cvar", 0.95]],
  [
    ["MAX-DRAWDOWN", 0],
    ["max_drawdown", 0],
  ],
  [
    [[["ce quad"]], [[0]]],
    ["ce_quad", 0],
  ],
  [
    ["entropic()", ""],
    ["entropic", 1],
  ],
])("the objective %j", (args, expected) => expect(brief(problemOf(...args).objective)).toEqual(expected));

test.each([
  [["cvar(0.9)", "5 %"], [["cvar", 0.9, 0.05]]],
  [["mean", "(0,1%)"], [["mean", 0, -0.001]]],
  [["mean", 0], [["mean", 0, 0]]],
  [["sharpe", "1,250"], [["sharpe", 0, 1.25]]],
  [[0, 0], []],
  [["cvar", 0.05, "limit_param", 0.99], [["cvar", 0.99, 0.05]]],
  [
    [[["cvar", "mean"]], column([0.05, 0])],
    [
      ["cvar", 0.95, 0.05],
      ["mean", 0, 0],
    ],
  ],
  [
    [column(["mean", 0, "cvar", 0]), column([0.001, 0, 0.05, 0]), "limit_param", column([0, 0, 0, 0])],
    [
      ["mean", 0, 0.001],
      ["cvar", 0.95, 0.05],
    ],
  ],
  [
    [[["mean", "cvar"]], [[0, 0.05]], "limit_param", 0.9],
    [
      ["mean", 0, 0],
      ["cvar", 0.9, 0.05],
    ],
  ],
])("the limits %j", (args, expected) => expect(problemOf("mad", null, ...args).limits.map(brief)).toEqual(expected));

test("a limit in money may have a thousands separator", () => {
  const args = [each((value) => 1e6 * value), "mean", null, "cvar", "50,000", "input", "P&L"];
  expect(readProblem(args).problem.limits[0].bound).toBe(50000);
});

test.each([
  ["a row", [caps]],
  ["a column", column(caps)],
  ["text", [caps.map((cap) => `${Math.round(100 * cap)} %`)]],
  ["under a heading, past its end", column(["Cap", ...caps, 0, null])],
  ["with names in any order", [["Asset", "Cap"], ...names.map((name, i) => [name.toUpperCase(), caps[i]]).reverse()]],
  ["under names", [names.toReversed(), caps.toReversed()]],
])("a value per asset as %s", (_, cells) =>
  expect([...withOptions("Max Weight", cells).mandate.maximum]).toEqual(caps),
);

test("a row as wide as the data skips its dates, and a blank is no cap", () => {
  const { mandate } = readProblem([
    dated(iso),
    "cvar",
    null,
    null,
    null,
    "max_weight",
    [[0, ...caps.with(1, null)]],
  ]).problem;
  expect([...mandate.maximum]).toEqual(caps.with(1, Infinity));
});

test("options may be a range, mixed with pairs", () => {
  const range = [
    ["Option", "Value"],
    ["min-weight", "5%"],
    [0, 0],
    ["tolerance", null],
    ["METHOD", "Bisection"],
  ];
  const problem = withOptions(range, "max_weight", 0.5, null);
  expect(problem).toMatchObject({ method: "bisection", tolerance: undefined });
  expect([problem.mandate.minimum[4], problem.mandate.maximum[4]]).toEqual([0.05, 0.5]);
});

test.each([
  [[[1, 1, 0, 0, 0, "<=", 0.3]]],
  [[[1, "1", null, "", 0, " ≤ ", "30%"], Array(7).fill(0)]],
  [[["Trees", 1, 1, 0, 0, 0, "=<", 0.3]]],
  [
    [
      ["Rule", "Yew", "Elm", "Oak", "", "Bound"],
      ["Trees", 0, 1, 1, "<=", 0.3],
    ],
  ],
])("the rule %j", (cells) => {
  const { rules } = withOptions("constraints", cells).mandate;
  expect(rules.map(({ coefficients, relation, bound }) => [...coefficients, relation, bound])).toEqual([
    [1, 1, 0, 0, 0, "<=", 0.3],
  ]);
});

test("expected returns shift each column's mean under the probabilities", () => {
  const wanted = [0.001, 0.002, 0.003, -0.004, 0];
  const { values, probabilities } = withOptions("expected_returns", column(wanted), "probabilities", [
    rows.map((_, s) => s),
  ]).scenarios;
  expectMatrix([names.map((_, i) => probabilities.reduce((sum, p, s) => sum + p * values[120 * i + s], 0))], [wanted]);
  expect(values[1] - values[0]).toBeCloseTo(rows[1][0] - rows[0][0], 14);
});

const usual = ["cvar", null, null, null];
test.each([
  [[], "objective", /objective is missing/],
  [["entropik"], "objective", /Did you mean "entropic"/],
  [["sharpe ratoi"], "objective", /Did you mean "sharpe"/],
  [["banana"], "objective", /not a measure\. PORTOPT.MEASURES/],
  [["VaR"], "objective", /"cvar"/],
  [[{ code: "#REF!" }], "objective", /#REF!/],
  [[[["cvar", "mad"]]], "objective", /one value/],
  [["cvar", 0.05], "objective_param", /0\.95/],
  [["entropic", 0], "objective_param", /aversion/],
  [["entropic", "1,000"], "objective_param", /decimals or thousands/],
  [["mean", 0.01], "objective_param", /takes no parameter/],
  [["cvar(0.9)", 0.99], "objective_param", /Keep one/],
  [["mean", "cvar", 0.05], "objective_param", /leave its place empty/],
  [["cvar", "input", "prices"], "objective_param", /argument 6/],
  [["cvar", null, "max_weight", 0.2], "limit_measure", /argument 6/],
  [["mean", null, "cvar"], "limit:0", /no limit/],
  [["mean", null, null, 0.05], "limit_measure", /no measure/],
  [["mean", null, "cvar", 0.9, 0.08], "limit:0", /cvar\(0\.9\)/],
  [["mean", null, "entropic", 5, "8%"], "limit:0", /entropic\(5\)/],
  [["mean", null, "cvar", 0.95], "limit:0", /cvar\(0\.95\)/],
  [["mean", null, [["cvar", "var"]], [[0.1, 0.1]]], "limit_measure:1", /quasiconvex/],
  [["mean", null, [["cvar", "mad"]], [[0.1, "low"]]], "limit:1", /"low"/],
  [["mean", null, [["cvar", "mad"]], 0.1], "limit", /2 measures.*1 value/],
  [["mean", null, [Array(17).fill("mad")], [Array(17).fill(1)]], "limit_measure", /16/],
  [["mean", null, "cvar", 0.1, "mad", 0.1], "options", /two ranges/],
  [["sharpe", null, null, null, "method", "dual"], "method", /convex/],
  [[...usual, "max_wieght", 0.3], "options", /"max_weight"/],
  [[...usual, "colour", 1], "options", /is not an option/],
  [[...usual, "prices"], "options", /"input", "prices"/],
  [[...usual, "max_weight"], "max_weight", /no value/],
  [[...usual, "max_weight", 0.3, "max_weight", 0.4], "max_weight", /twice/],
  [[...usual, "input", "euros"], "input", /"prices"/],
  [[...usual, "tolerance", -1], "tolerance", /above 0/],
  [[...usual, "max_weight", 30], "max_weight", /30% or 0\.3/],
  [[...usual, "max_weight", [[0.5, 0.5]]], "max_weight", /2 values.*5 assets/],
  [
    [
      ...usual,
      "max_weight",
      [
        ["Oak", 0.5],
        ["Pine", 0.5],
      ],
    ],
    "max_weight",
    /"Pine"/,
  ],
  [[...usual, "max_turnover", 0.2], "holdings", /current weights/],
  [[...usual, "holdings", [caps.map(() => 0.2)]], "max_turnover", /no effect/],
  [[...usual, "holdings", [caps.map(() => 20)], "max_turnover", 0.1], "holdings", /sum of holdings is 100/],
  [[...usual, "constraints", [[1, 1, 0, 0, "<=", 0.3]]], "constraints", /row 1.*5 coefficients/],
  [[...usual, "constraints", [[1, 1, 0, 0, 0, "<>", 0.3]]], "constraints", /<=, >= or =/],
  [[...usual, "constraints", Array(1001).fill([1, 1, 0, 0, 0, "<=", 0.3])], "constraints", /1001 rules/],
  [[...usual, "expected_returns", [[5, 6, 7, 8, 9]]], "expected_returns", /out of scale/],
  [[...usual, "expected_returns", [[0, null, 0, 0, 0]]], "expected_returns", /no value for Elm/],
])("refusal %#", (args, field, message) => {
  expectRefusal(() => problemOf(...args), message);
  expect(() => problemOf(...args)).toThrow(expect.objectContaining({ field }));
});

test("a limit in percent units is refused, since the data is converted", () => {
  expectRefusal(
    () => readProblem([headed(each((value) => 100 * value)), "mean", null, "cvar", 8, "input", "percent"]),
    /8% or 0\.08/,
  );
});
