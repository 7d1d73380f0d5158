import { expectNear, total } from "../../estimates/scenarios";
import { clean, column, dated, each, iso, names } from "../tables";
import { call, covariance, expectRefused, means, only, square, statsOf, under } from "./calls";

const weekly = dated(iso);
const [first, second] = [
  [0.4, 0.1, 0.2, 0.3, 0],
  [0, 0, 0.5, 0.25, 0.25],
];

test("a fact sheet worked by hand", async () => {
  const data = [
    ["Fund", "Index"],
    [0.1, 0],
    [-0.2, -0.1],
    [-0.1, -0.1],
    [0.4, 0.2],
  ];
  const spill = await call("STATS", data, 1, "benchmark", "Index", "periods_per_year", 4, "risk_free", 0.04);
  const [volatility, trackingError] = [2 * Math.sqrt(0.0525), 2 * Math.sqrt(0.0125)];
  const wanted = {
    Return: 0.2,
    "Compound return": 1.1 * 0.8 * 0.9 * 1.4 - 1,
    Volatility: volatility,
    "Sharpe ratio": 0.16 / volatility,
    "Sortino ratio": 0.16 / Math.hypot(0.21, 0.11),
    "Maximum drawdown": 0.28,
    "CVaR 95%": 0.2,
    "Worst loss": 0.2,
    "Assets held": 1,
    "Effective assets": 1,
    "Tracking error": trackingError,
    "Information ratio": 0.2 / trackingError,
  };
  expect(under(spill, "Per year")).toEqual(Object.keys(wanted));
  expectNear(under(spill, "Portfolio"), Object.values(wanted), 1e-14);
});

test("its figures are those of PORTOPT.RISK, on gross returns and with costs and probabilities", async () => {
  const options = ["input", "gross", "costs", 0.01, "holding_period", 10, "half_life", 30];
  const gross = [names, ...each((value) => 1 + value)];
  const stats = await statsOf(gross, [first], ...options);
  const wanted = await call(
    "RISK",
    clean,
    [first],
    column(["mean", "stdev", "sharpe", "sortino", "cvar", "worst"]),
    null,
    ...options.slice(2),
  );
  const labels = ["Return", "Volatility", "Sharpe ratio", "Sortino ratio", "CVaR 95%", "Worst loss"];
  expectNear(
    labels.map((label) => stats[label]),
    wanted,
    1e-12,
  );
  expect(stats).toHaveProperty("Per row");
});

test("money has a drawdown in money and no compound return, and cash has no ratios", async () => {
  const stats = await statsOf([["Desk"], [100], [-300], [50], [-100]], 2, "input", "pnl");
  expect(stats).toMatchObject({ "Maximum drawdown": 700, "Compound return": { code: "#N/A" } });
  const cash = await statsOf(
    [
      ["Cash", "Oak"],
      [0.001, 0.1],
      [0.001, -0.2],
      [0.001, 0.05],
    ],
    [[1, 0]],
  );
  expect(cash).toMatchObject({ Volatility: 0, "Sharpe ratio": { code: "#N/A" } });
});

test("beside a shrunk covariance, the tails and the drawdown are the history's", async () => {
  const [plain, shrunk] = [
    await statsOf(weekly, "equal"),
    await statsOf(weekly, "equal", "shrink_covariance", "ledoit_wolf"),
  ];
  expect(shrunk.Volatility).toBeLessThan(plain.Volatility);
  for (const label of ["Maximum drawdown", "CVaR 95%", "Return"]) expect(shrunk[label]).toBeCloseTo(plain[label], 12);
});

const down = names.map((name, at) => [name, first[at], second[at]]);
test.each([
  ["named columns", [["Now", "Plan"], ...down.map((row) => row.slice(1))], ["Now", "Plan"]],
  ["names on both sides, in any order", [["Asset", "Now", "Plan"], ...[...down].reverse()], ["Now", "Plan"]],
  ["bare columns and a blank one", down.map((row) => [...row.slice(1), null]), ["Portfolio 1", "Portfolio 2"]],
  [
    "a row each",
    [
      [null, ...names],
      ["Now", ...first],
      ["Plan", ...second],
    ],
    ["Now", "Plan"],
  ],
  ["bare rows", [first, second], ["Portfolio 1", "Portfolio 2"]],
])("several portfolios: %s", async (_, weights, titles) => {
  const [header, ...lines] = await call("STATS", weekly, weights);
  expect(header).toEqual(["Per year", ...titles]);
  for (const [at, alone] of [first, second].entries())
    expect(lines.map((line) => line[at + 1])).toEqual(under(await call("STATS", weekly, [alone]), "Portfolio"));
});

test("a whole spill serves as weights, and percentages are refused", async () => {
  const stats = await statsOf(clean, await call("", clean, ...only("stdev")));
  expect(stats.Volatility).toBeCloseTo((await call("VALUE", clean, "stdev"))[0][0], 14);
  await expectRefused(call("STATS", clean, [[40, 10, 20, 30, 0]]), "weights", /"Weight %", "Value" or "Quantity"/);
});

test("the assets' figures and their covariance", async () => {
  const spill = await call("ASSETS", weekly);
  expectNear(under(spill, "Mean"), means, 1e-16);
  expectNear(
    under(spill, "Annual volatility"),
    covariance.map((row, at) => Math.sqrt(52 * row[at])),
    1e-15,
  );
  expect((await call("ASSETS", clean))[1][3].message).toMatch(/periods_per_year/);
  const [header, ...lines] = await call("COVARIANCE", weekly);
  expect([header, lines.map(([name]) => name)]).toEqual([["", ...names], names]);
  expectNear(
    lines.map((line) => line.slice(1)),
    covariance,
    1e-17,
  );
});

test("hierarchical risk parity takes history or a matrix, and refuses cash and bounds", async () => {
  const weightsOf = async (...args) => (await call("HRP", ...args)).map(([, weight]) => weight);
  expect(total(await weightsOf(clean))).toBeCloseTo(1, 14);
  expectNear(await weightsOf(square(covariance), "input", "covariance"), await weightsOf(clean), 1e-13);
  await expectRefused(
    call(
      "HRP",
      clean.map((row, s) => [...row, s ? 0.001 : "Cash"]),
    ),
    "returns",
    /Cash/,
  );
  await expect(call("HRP", clean, "max_weight", 0.2)).rejects.toThrow(/max_weight/);
});
