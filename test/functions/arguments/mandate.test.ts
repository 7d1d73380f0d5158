import { readProblem } from "../../../src/functions/analysis";
import { worksheet } from "../../../src/functions/functions";
import { clean, column, dated, expectRefusal, iso } from "../tables";

const _ = null;
const mandate = (...options) => readProblem([clean, "cvar", _, _, _, ...options]).problem.mandate;
const groups = [
  ["Oak", "Equity", "Home"],
  ["Elm", "Equity", "Abroad"],
  ["Ash", "Bonds", "Home"],
  ["Fir", "Bonds", _],
  ["Yew", _, _],
];
const rules = (constraints, ...options) =>
  mandate("constraints", constraints, ...(options.length ? options : ["groups", groups])).rules.map(
    ({ name, coefficients, relation, bound }) => [name, ...coefficients, relation, bound],
  );

describe("rules", () => {
  const equity = [1, 1, 0, 0, 0, "<=", 0.6];

  test.each([
    ["in one cell", "Equity <= 60%", "Equity <= 60%"],
    ["under a heading, with blanks that came as zeros", column(["Rules", "Equity <= 60%", 0]), "Equity <= 60%"],
    [
      "with a name",
      [
        ["Name", "Rule"],
        ["Cap", "Equity <= 60%"],
      ],
      "Cap",
    ],
    ["with a blank name", [[0, "Equity <= 60%"]], "Equity <= 60%"],
    ["in three cells", [["Equity", "≤", 0.6]], "Equity <= 0.6"],
    ["in three cells, with a name", [["Cap", "Oak + Elm", "<=", "60%"]], "Cap"],
    ["as listed coefficients", "1,1,0,0,0,<=,0.6", undefined],
    ["as coefficients, with a name", [["Cap", 1, 1, _, _, _, "<=", 0.6]], "Cap"],
  ])("%s", (_label, range, name) => expect(rules(range)).toEqual([[name, ...equity]]));

  test.each([
    ["under a heading", [["Ticker", "Class", "Region"], ...groups]],
    ["across", [0, 1].map((at) => groups.map((row) => row[at]))],
    ["for a wider market", [...groups, ["Pine", "Equity", _]]],
    ["beside numbers", groups.map((row) => [...row, 0.6])],
  ])("groups %s", (_label, range) => expect(rules("0.6 >= Equity", "groups", range)[0].slice(1)).toEqual(equity));

  test("follow the assets that are left out", () => {
    const without = ["exclude", "Elm", "groups", groups];
    for (const range of ["Equity <= 60%", [equity], [equity.toSpliced(1, 1)]])
      expect(rules(range, ...without)[0].slice(1)).toEqual(equity.toSpliced(1, 1));
  });

  test.each([
    [[column(["Equity 60%", "Bonds <= 50%"])], /"Equity 60%" compares nothing/],
    [["Equity <= 2% a year"], /not per year/],
    [["Equity <= 60"], /Write 60% or 0.6/],
    [
      [
        "Equity <= 60%",
        "groups",
        [
          ["Oka", "Equity"],
          ["Elm", "Equity"],
        ],
      ],
      /"Oka".*Did you mean "Oak"/,
    ],
    [["Equity <= 60%", "groups", column(["Oak", "Elm"])], /two columns/],
    [[[["Equity <= 60%"], [{ code: "#REF!" }]]], /#REF!/],
  ])("refusal %#", (args, pattern) => expectRefusal(() => rules(...args), pattern));
});

test("a value per asset may be for those in use, or for all in the data", () => {
  const caps = (range) => [...mandate("assets", "Oak, Ash, Yew", "max_weight", range).maximum];
  for (const range of [
    [[0.5, 0.6, 0.7]],
    column([0.5, 0.1, 0.6, 0.1, 0.7]),
    [
      ["Yew", 0.7],
      ["Elm", 0.1],
      ["Ash", 0.6],
      ["Oak", 0.5],
    ],
  ])
    expect(caps(range)).toEqual([0.5, 0.6, 0.7]);
  expectRefusal(() => caps([[0.5, 0.6, 0.7, 0]]), /4 values.*3 assets/);
});

test("costs are spread over the holding period, or else a year, or else a row", () => {
  const rate = (data, ...options) =>
    readProblem([data, "cvar", _, _, _, "costs", "52 bp", ...options]).problem.mandate.costs.rates[0];
  expect([rate(dated(iso), "holding_period", 2), rate(dated(iso)), rate(clean)]).toEqual([0.0026, 0.0052 / 52, 0.0052]);
  expect([...mandate("costs", 0.001).costs.holdings]).toEqual([0, 0, 0, 0, 0]);
  expect(mandate("costs", 0, "holdings", "equal").costs).toBeUndefined();
});

test("PORTOPT.RULES has a row for each part of the mandate that is given", async () => {
  const labels = async (...options) =>
    (await worksheet["PORTOPT.RULES"](clean, "mean", _, _, _, ...options))
      .slice(1)
      .map(([label, , bound]) => [label, bound]);
  expect(await labels()).toEqual([]);
  const options = {
    min_effective_assets: 2,
    max_gross: 1.6,
    min_weight: -0.2,
    budget: 1,
    holdings: "equal",
    max_turnover: 1,
    constraints: "Oak <= 50%",
  };
  expect(await labels(...Object.entries(options).flat())).toEqual([
    ["Oak <= 50%", 0.5],
    ["Turnover", 1],
    ["Budget", 1],
    ["Gross exposure", 1.6],
    ["Effective assets", 2],
  ]);
});

test.each([
  [["max_weight", [["Ahs", 0.5]]], /"Ahs".*Did you mean "Ash"/],
  [["budget", 0], /needs short sales.*"min_weight"/],
  [["max_assets", 2.5], /whole number of 1 or more/],
  [["min_position", 2], /Write 2% or 0.02/],
  [["costs", 10], /10 bp/],
  [["costs", -0.001], /0 or more/],
  [["holding_period", 3], /holding_period has no effect without costs/],
  [["max_nodes", 100], /max_nodes has no effect without max_assets or min_position/],
  [["benchmark", "Oak", "benchmark_weights", "equal"], /benchmark and benchmark_weights/],
  [["window", 50], /"window" has no meaning in PORTOPT\./],
])("%j is refused", (options, pattern) => expectRefusal(() => mandate(...options), pattern));

test("one range of options serves every function, but an option of no use may not be typed in", async () => {
  const shared = [
    ["budget", 0.9],
    ["max_assets", 3],
    ["max_nodes", 9],
    ["window", 60],
  ];
  const risk = (...options) => worksheet["PORTOPT.RISK"](clean, "equal", "cvar", _, ...options);
  expect(mandate(shared)).toMatchObject({ budget: 0.9, maxAssets: 3 });
  expect([await risk(shared), await risk("max_weight", 0.1)]).toEqual([await risk(), await risk()]);
  await expect(risk("max_assets", 3)).rejects.toThrow(/"max_assets" has no meaning in PORTOPT.RISK/);
  await expect(worksheet["PORTOPT.HRP"](clean, shared)).rejects.toThrow(/"budget" has no meaning in PORTOPT.HRP/);
});

describe("a portfolio beside assets that are left out", () => {
  const listed = (elm) => [[0.3, elm, 0.3, 0.2, 0.2 - elm]];
  const named = (elm) => [clean[0], ...listed(elm)];
  const without = ["exclude", "Elm"];

  test.each([["holdings", "max_turnover", 0.5], ["benchmark_weights"], ["market_weights"]])(
    "%s may list them, but not hold them",
    (option, ...others) => {
      const read = (range) => readProblem([clean, "cvar", _, _, _, option, range, ...others, ...without]).problem;
      for (const layout of [listed, named]) {
        expectRefusal(() => read(layout(0.1)), new RegExp(`^${option} holds Elm.*exclude.*max_weight of 0`));
        expect(read(layout(0))).toEqual(read([[0.3, 0.3, 0.2, 0.2]]));
      }
    },
  );

  test("a part of the weights is not measured as if it were the whole", async () => {
    await expect(worksheet["PORTOPT.RISK"](clean, named(0.1), "stdev", _, ...without)).rejects.toThrow(/holds Elm/);
    await expect(worksheet["PORTOPT.STATS"](clean, listed(0.1), ...without)).rejects.toThrow(/holds Elm/);
  });

  test("a line in order need not have a place for the benchmark's column", () => {
    const { maximum, rules } = mandate(
      ...["benchmark", "Ash", ...without],
      ...["max_weight", [[0.5, 0.6, 0.7, 0.8]], "constraints", [[1, 2, 3, 4, "<=", 3]]],
    );
    expect([...maximum]).toEqual([0.5, 0.7, 0.8]);
    expect([...rules[0].coefficients]).toEqual([1, 3, 4]);
  });

  test("risk budgets are rescaled over the rest", () => {
    const { objective } = readProblem([
      clean,
      "risk_parity",
      _,
      _,
      _,
      "risk_budgets",
      [[1, 4, 1, 1, 1]],
      ...without,
    ]).problem;
    expect([...objective.riskBudgets]).toEqual([0.25, 0.25, 0.25, 0.25]);
  });
});
