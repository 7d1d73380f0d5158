import { listOf, Random } from "../../../bench/simulation";
import { solve } from "../../../src/functions/library/solve";
import { call, expectRefused, notesOf, only, under } from "../estimates/calls";
import {
  column,
  compound,
  covariance,
  data,
  dated,
  dot,
  drivers,
  factors,
  monthEnd,
  names,
  near,
  pricesOf,
  regress,
  rows,
  sum,
  weights,
} from "./market";

const gains = rows.map((row) => dot(row, weights));
const loadings = async (table, ...options) =>
  under(await call("EXPOSURES", table, [weights], ...options), "Exposure").slice(0, 2);
const slopes = (...args) => regress(...args).slopes.map(near);

test("EXPOSURES lists groups, attributes and factors, and shares out the variance", async () => {
  const { slopes: exposures, alpha, residuals } = regress(gains, drivers);
  const share = (at) => (exposures[at] * covariance(column(drivers, at), gains)) / covariance(gains);
  const specific = covariance(residuals) / covariance(gains);
  const groups = names.map((name, at) => [name, at < 2 ? "Equity" : "Bonds"]);
  const attributes = [["Fund", "Duration"], ...names.map((name, at) => [name, 2 * at]).reverse()];
  expect(
    await call("EXPOSURES", data, [weights], "factors", factors, "groups", groups, "attributes", attributes),
  ).toEqual([
    ["Name", "Exposure", "Risk share"],
    ["Equity", near(0.7), ""],
    ["Bonds", near(0.3), ""],
    ["Duration", near(2), ""],
    ["Market", near(exposures[0]), near(share(0))],
    ["Value", near(exposures[1]), near(share(1))],
    ["Specific", "", near(specific)],
    ["Alpha", near(12 * alpha), ""],
    ["R squared", near(1 - specific), ""],
  ]);
});

test("factors may be columns of the data in any of its units, or a range in other units", async () => {
  const joined = rows.map((row, at) => [drivers[at][0], ...row, drivers[at][1]]);
  const header = ["Market", ...names, "Value"];
  const forms = {
    returns: (gain) => gain,
    percent: (gain) => 100 * gain,
    gross: (gain) => 1 + gain,
    log: Math.log1p,
    pnl: (gain) => 1e4 * gain,
  };
  const byOpening = (at) => monthEnd(at - 1);
  for (const [input, convert] of Object.entries(forms)) {
    const table = dated(
      header,
      joined.map((row) => row.map(convert)),
    );
    expect(await loadings(table, "input", input, "factors", "Market, Value")).toEqual(slopes(gains, drivers));
  }
  const prices = dated(header, pricesOf(joined), byOpening);
  expect(await loadings(prices, "input", "prices", "factors", [["Market"], ["Value"]])).toEqual(slopes(gains, drivers));
  const levels = dated(["Market", "Value"], pricesOf(drivers), byOpening);
  expect(await loadings(data, "factors", levels)).toEqual(slopes(gains, drivers));
});

test("the loadings follow the rows in use, their probabilities and their frequency", async () => {
  const given = ["factors", factors];
  expect(await loadings(data, ...given, "from", "2012", "to", "2015")).toEqual(
    slopes(gains.slice(24, 72), drivers.slice(24, 72)),
  );
  const masses = gains.map((_, at) => 2 ** (at / 30));
  expect(await loadings(data, ...given, "half_life", 30)).toEqual(slopes(gains, drivers, masses));
  const quarterly = (body) =>
    listOf(32, (at) => body[0].map((_, index) => compound(column(body.slice(3 * at, 3 * at + 3), index))));
  expect(await loadings(data, ...given, "frequency", "quarterly")).toEqual(
    slopes(
      quarterly(rows).map((row) => dot(row, weights)),
      quarterly(drivers),
    ),
  );
  const beliefs = ["shrink_covariance", "ledoit_wolf", "views", "Oak = 1% a year"];
  expect(await loadings(data, ...given, ...beliefs)).toEqual(slopes(gains, drivers));
});

test("an unsmoothed asset is regressed as it is after unsmoothing", async () => {
  const oak = column(rows, 0);
  const centred = oak.map((gain) => gain - sum(oak) / oak.length);
  const carried = dot(centred.slice(1), centred) / dot(centred, centred);
  const seen = rows.slice(1).map((row, at) => dot(row.with(0, (row[0] - carried * oak[at]) / (1 - carried)), weights));
  expect(await loadings(data, "factors", factors, "unsmooth", "Oak")).toEqual(slopes(seen, drivers.slice(1)));
});

test("a gap in the factors costs the assets no row", async () => {
  const short = [factors[0], ...factors.slice(61)];
  expect(await loadings(data, "factors", short)).toEqual(slopes(gains.slice(60), drivers.slice(60)));
  expect(await notesOf(data, ...only("stdev"), "factors", short)).toMatch(
    /^Check: The factors cover only 36 of the 96 rows.*Read 4 assets and 96 rows/,
  );
});

test("a young asset is regressed on its real rows alone", async () => {
  const ragged = dated(
    names,
    rows.map((row, at) => (at < 50 ? row.with(3, null) : row)),
  );
  const own = names.map(
    (_, at) => regress(column(rows, at).slice(at < 3 ? 0 : 50), drivers.slice(at < 3 ? 0 : 50)).slopes,
  );
  expect(await loadings(ragged, "factors", factors, "missing", "backfill")).toEqual(
    [0, 1].map((at) => near(dot(column(own, at), weights))),
  );
});

test("where a price is dropped, the factors span the gap as the returns do", async () => {
  const prices = dated(
    names,
    pricesOf(rows).map((row, at) => (at === 11 ? row.with(1, null) : row)),
    (at) => monthEnd(at - 1),
  );
  const merged = (body) =>
    body.toSpliced(
      10,
      2,
      body[0].map((_, at) => compound(column(body.slice(10, 12), at))),
    );
  expect(await loadings(prices, "input", "prices", "missing", "drop", "factors", factors)).toEqual(
    slopes(
      merged(rows).map((row) => dot(row, weights)),
      merged(drivers),
    ),
  );
});

describe("a file laid out as Kenneth French's are, beside daily prices", () => {
  const rate = (month) => 0.001 + 0.00002 * month;
  const line = (label, values) => [label, ...values.map((value) => 100 * value)];
  const header = [null, "Mkt-RF", "HML", "RF"];
  const text = (words) => [words, null, null, null];
  const file = [
    text("These returns are simulated."),
    text(null),
    header,
    ...drivers.map((row, at) => line(Number(monthEnd(at).slice(0, 7).replace("-", "")), [...row, rate(at)])),
    text(null),
    text(" Annual Factors: January-December "),
    header,
    ...listOf(8, (year) => line(2010 + year, [0.2 * Math.sin(year), 0.1 * Math.cos(year), 0.02])),
  ];
  // The prices run from the middle of the first month to the middle of the 61st, and close each month where the months do.
  const random = new Random(5);
  const closes = pricesOf(rows);
  const days = listOf(1827, (day) => new Date(Date.UTC(2010, 0, 15 + day))).filter((day) => day.getUTCDay() % 6);
  const body = days.map((day, at) => {
    const month = 12 * (day.getUTCFullYear() - 2010) + day.getUTCMonth();
    const isLast = days[at + 1] && days[at + 1].getUTCMonth() !== day.getUTCMonth();
    return closes[month + 1].map((price) => price * (isLast ? 1 : 1 + 0.005 * random.normal()));
  });
  const daily = dated(names, body, (at) => days[at].toISOString().slice(0, 10));
  const options = ["input", "prices", "factors", file];
  const fit = (end) => regress(gains.map((gain, at) => gain - rate(at)).slice(1, end), drivers.slice(1, end));

  test.each([[[]], [["frequency", "monthly"]]])("is regressed on whole months, in excess of RF: %j", async (more) => {
    const spill = await call("EXPOSURES", daily, [weights], ...options, ...more);
    expect(under(spill, "Name")).toEqual(["Mkt-RF", "HML", "Specific", "Alpha", "R squared"]);
    expect(under(spill, "Exposure").slice(0, 4)).toEqual([...fit(60).slopes.map(near), "", near(12 * fit(60).alpha)]);
    expect(await notesOf(daily, ...only("stdev"), ...options, ...more)).toMatch(/in excess of the risk-free column RF/);
  });

  test("a backtest's window does not see the rest of the month that it ends in", async () => {
    const window = days.findIndex((day) => day >= new Date("2012-07-16"));
    const plan = [...only("stdev"), ...options, "constraints", "Mkt-RF = 0.8", "window", window, "rebalance", "never"];
    const held = (await call("REBALANCES", daily, ...plan))[1].slice(4);
    const excess = rows.map((row, at) => dot(row, held) - rate(at));
    expect(regress(excess.slice(1, 30), drivers.slice(1, 30)).slopes[0]).toBeCloseTo(0.8, 7);
  });

  test("is refused where the rows cannot be made to match", async () => {
    await expectRefused(
      call("COVARIANCE", daily, ...options, "risk_model", "factors"),
      "risk_model",
      /"frequency", "monthly"/,
    );
    await expectRefused(
      call("EXPOSURES", daily, "equal", ...options, "frequency", "weekly"),
      "frequency",
      /factors is monthly/,
    );
  });
});

test("in a backtest, the loadings come from each window alone", async () => {
  const plan = ["factors", factors, "constraints", "Market = 0.8", "window", 36, "rebalance", 20];
  const [, ...solves] = await call("REBALANCES", data, ...only("stdev"), ...plan);
  const betas = solves.map((solve, turn) => {
    const window = (body) => body.slice(20 * turn, 20 * turn + 36);
    return regress(
      window(rows).map((row) => dot(row, solve.slice(4))),
      window(drivers),
    ).slopes[0];
  });
  expect(betas).toEqual(listOf(3, () => expect.closeTo(0.8, 7)));
});

test("solve takes them all, and gives the figures by name", () => {
  const result = solve({
    ...{ returns: rows, names, dates: column(data.slice(1), 0), objective: "stdev", factors },
    attributes: [["Fund", "Duration"], ...names.map((name, at) => [name, 2 * at])],
    stress: { Crash: ["2012-01", "2012-06"], Slump: "Market = -10%" },
    constraints: ["active Market = 0.1"],
    benchmarkWeights: "equal",
  });
  const betaOf = (held) =>
    regress(
      rows.map((row) => dot(row, held)),
      drivers,
    ).slopes[0];
  expect(betaOf(result.weights) - betaOf(names.map(() => 0.25))).toEqual(near(0.1));
  expect(result.constraints[0].value).toEqual(near(0.1));
  expect(result.exposures).toMatchObject({
    Market: near(betaOf(result.weights)),
    Duration: near(dot(result.weights, [0, 2, 4, 6])),
  });
  const replayed = names.map((_, at) => compound(column(rows.slice(24, 30), at)));
  expect(Object.keys(result.stress)).toEqual(["Crash", "Slump"]);
  expect(result.stress.Crash).toEqual(near(dot(result.weights, replayed)));
});

test.each([
  [
    "collinear factors",
    data,
    dated(
      ["Market", "Value", "Both"],
      drivers.map((row) => [...row, sum(row)]),
    ),
    /Both is collinear with Market and Value/,
  ],
  [
    "a constant factor",
    data,
    dated(
      ["Market", "Flat"],
      drivers.map(([market]) => [market, 0.01]),
    ),
    /Flat never changes/,
  ],
  ["too few shared dates", data, factors.slice(0, 6), /only 5 rows.*at least 6/],
  ["no shared date", data, dated(["Market", "Value"], drivers, (at) => monthEnd(at - 200)), /no date in common/],
  ["a misspelt column", data, "Oaks", /Did you mean Oak/],
  ["a factor with an asset's name", data, dated(["Oak", "Value"], drivers), /"Oak".*an asset and a factor/],
  [
    "a column in percent among fractions",
    dated(
      [...names, "Market"],
      rows.map((row, at) => [...row, 100 * drivers[at][0]]),
    ),
    "Market",
    /range of their own/,
  ],
])("refuses %s", (_, table, given, pattern) =>
  expectRefused(call("WEIGHTS", table, ...only("stdev"), "factors", given), "factors", pattern),
);

test("refuses factors beside a matrix, and EXPOSURES with nothing to measure", async () => {
  const matrix = await call("COVARIANCE", data);
  await expectRefused(
    call("EXPOSURES", matrix, "equal", "input", "covariance", "factors", "Oak"),
    "factors",
    /"input" is "covariance"/,
  );
  await expectRefused(call("EXPOSURES", data, "equal"), "factors", /"groups", "attributes" or "factors"/);
});
