import { analyse } from "../../../src/functions/analysis";
import { call, expectRefused, notesOf, only, under } from "../estimates/calls";
import { data, dated, dot, factors, names, near, rows, weights } from "./market";

const durations = [0, 2, 7.5, 12];
const attributes = [
  ["Fund", "Sector", "Duration", "Short", "Fee", "Yield"],
  ["Larch", "Banks", 3, 1, 0.002, 2],
  ...names.map((name, at) => [name, "Trees", durations[at], at % 2, 0.001 * (at + 1), 2 + at]),
];
const named = ["attributes", attributes, "factors", factors, "stress", [["Slump", "Market = -30%"]]];
const index = ["benchmark_weights", [weights]];
const least = (...options) => [data, ...only("stdev"), ...options];
const held = async (...options) => (await call("WEIGHTS", ...least(...options))).flat();
const same = (list) => list.map((weight) => expect.closeTo(weight, 6));

test("names of any kind may be mixed in one rule", async () => {
  const coefficients = durations.map((duration, at) => duration / 2 + Number(at === 1) - 10 * 0.001 * (at + 1));
  expect(await held(...named, "constraints", "Duration/2 + Elm >= 3 + 10*Fee")).toEqual(
    same(await held("constraints", [[...coefficients, ">=", 3]])),
  );
});

test("an active rule is shown, priced and advised on in active terms", async () => {
  const [, active] = await call("RULES", ...least(...named, ...index, "constraints", "active Duration >= 1"));
  const [, whole] = await call(
    "RULES",
    ...least(...named, "constraints", `Duration >= ${dot(weights, durations) + 1}`),
  );
  expect(active.slice(1)).toEqual([near(1), 1, expect.closeTo(whole[3], 7)]);
  const refusal = call("WEIGHTS", ...least(...index, "constraints", "active (Oak + Elm) >= 50%"));
  await expect(refusal).rejects.toMatchObject({
    code: "#N/A",
    advised: 0.3,
    message: expect.stringMatching(/is 0\.3\.$/),
  });
});

test("an asset whose name starts with Active is still that asset", async () => {
  const table = dated(["Growth", "Active Growth", "Ash", "Fir"], rows);
  const spill = await call("WEIGHTS", table, ...only("stdev"), ...index, "constraints", "Active Growth = 45%");
  expect(spill[1][0]).toEqual(near(0.45));
});

test("active needs the benchmark's weights, unless its returns can tell", async () => {
  const series = [
    "benchmark",
    dated(
      ["Index"],
      rows.map((row) => [dot(row, weights)]),
    ),
  ];
  for (const rule of ["active Market >= 0.2", "active Slump = -5%"])
    expect(await held(...named, ...series, "constraints", rule)).toEqual(
      same(await held(...named, ...index, "constraints", rule)),
    );
  await expectRefused(
    held(...named, ...series, "constraints", "active Duration <= 1"),
    "benchmark_weights",
    /Duration/,
  );
});

describe("max_active_weight", () => {
  test("narrows the bounds, and sells nothing short", async () => {
    const bounds = ["min_weight", [[0.25, 0.15, 0.05, 0]], "max_weight", [[0.5, 0.45, 0.35, 0.25]]];
    expect(await held(...index, "max_active_weight", 0.15, "max_weight", 0.5)).toEqual(same(await held(...bounds)));
  });

  test("is named in a conflict", async () => {
    await expectRefused(
      held(...index, "max_active_weight", 0.02, "max_weight", 0.3),
      "max_active_weight",
      /Oak.*max_weight of 0.3/,
    );
    await expect(held(...index, "max_active_weight", 0.02, "constraints", "Fir >= 50%")).rejects.toThrow(
      /with max_active_weight\. .* 0\.12\.$/,
    );
    await expectRefused(held(...index, "max_active_weight", 5), "max_active_weight", /5%/);
    await expectRefused(held("max_active_weight", 0.02), "max_active_weight", /benchmark_weights/);
  });

  test("in a backtest, follows the benchmark among the assets that exist", async () => {
    const young = dated(
      names,
      rows.map((row, at) => (at < 30 ? row.with(3, null) : row)),
    );
    const plan = ["max_active_weight", 0, "missing", "available", "window", 36, "rebalance", 40];
    const spill = await call("REBALANCES", young, ...only("stdev"), ...index, ...plan);
    expect(under(spill, "Oak")).toEqual([near(0.4 / 0.9), near(0.4)]);
  });
});

test.each([
  ["Short <= 6", undefined],
  ["Short <= 60%", undefined],
  ["Duration <= 90", undefined],
  ["Fee <= 0.25%", undefined],
  ["Market <= 3", undefined],
  ["-30% <= Slump <= 0", undefined],
  ["Fee <= 0.4", /out of scale.*For 0.4%/],
  ["Market <= 90", /out of scale.*For 90%/],
  ["Slump >= -20", /out of scale.*For -20%/],
  ["Yield >= 3%", /write 3 with no % sign/],
  ["Slump <= 20%", /"Slump >= -20%"/],
])("the units of %s are judged by what it names", async (rule, pattern) => {
  const notes = await notesOf(...least(...named, "constraints", rule));
  expect(notes).toMatch(pattern ?? /^Read 4 assets/);
});

test("each rule carries the unit in which a report is to show it", () => {
  const rules = [
    ["Short <= 2"],
    ["Short <= 90%"],
    ["Fee <= 0.003"],
    ["Market <= 0.9"],
    ["Slump >= -0.5"],
    ["Oak <= 0.9"],
  ];
  const units = analyse(least(...named, "constraints", rules)).rules.map(({ unit }) => unit);
  expect(units).toEqual(["number", "fraction", "fraction", "number", "fraction", undefined]);
});

test("a name with two meanings is refused, naming both", async () => {
  const groups = [["Oak", "Duration"]];
  await expectRefused(held(...named, "groups", groups), "attributes", /"Duration".*a group in groups and an attribute/);
  const stress = [["Market", "Oak = -5%"]];
  await expectRefused(held("factors", factors, "stress", stress), "stress", /a factor in factors and a stress test/);
});

test("a blank attribute is no 0, and a misspelt one is corrected", async () => {
  const partial = [
    "attributes",
    [
      ["Fund", "Duration"],
      ["Oak", 1],
      ["Elm", null],
      ["Ash", 2],
    ],
  ];
  await expectRefused(held(...partial, "constraints", "Duration <= 5"), "attributes", /no Duration for Elm and Fir/);
  await expectRefused(held(...named, "constraints", "Duraton <= 5"), "constraints", /Did you mean "Duration"/);
});

test("faulty groups are refused only where they are used", async () => {
  const groups = [
    "groups",
    [
      ["Oka", "Trees"],
      ["Elm", "Trees"],
    ],
  ];
  expect(await held(...groups)).toEqual(await held());
  await expectRefused(held(...groups, "constraints", "Trees <= 50%"), "groups", /Oka/);
  await expectRefused(call("EXPOSURES", data, "equal", ...groups, ...named), "groups", /Oka/);
});
