import fc from "fast-check";
import { plain } from "../../../src/cells/say";
import { worksheet } from "../../../src/functions/functions";
import { roundedToward } from "../../../src/solver/drivers/conflict/advice";
import { clean, dated, each, names, rows } from "../tables";

const weights = worksheet["PORTOPT.WEIGHTS"];
async function failure(...args) {
  const error = await weights(...args).catch((thrown) => thrown);
  expect(error.code).toBe("#N/A");
  expect(error.message).not.toMatch(/…$/);
  return error.message;
}
const usual = [clean, "cvar", null, null, null];

test("rounding is plain, close, and toward the side that works", () => {
  fc.assert(
    fc.property(
      fc.double({ min: 1e-15, max: 1e15, noNaN: true }),
      fc.constantFrom(1, -1),
      fc.constantFrom(1, -1),
      (size, sign, side) => {
        const text = plain(roundedToward(sign * size, side), 12);
        const moved = ((Number(text) - sign * size) * side) / size;
        expect(text).toMatch(/^-?[\d.]+$/);
        expect(moved >= -1e-14 && moved <= 1.0001e-5).toBe(true);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["a cap", (bound) => [clean, "mean", null, "cvar", bound], 0.001, /^Limit 1 \(cvar\(0.95\) <= 0.001\)/],
  ["a tiny cap", (bound) => [each((value) => value / 1000), "mean", null, "variance", bound], 0, /0\.000000000\d{4}/],
  ["a floor", (bound) => [clean, "cvar", null, "mean", bound], 0.08, /per row, not annual/],
  ["a floor on a ratio", (bound) => [clean, "cvar", null, "sharpe", bound], 2, /sharpe/],
  [
    "two limits",
    (bound) => [clean, "mad", null, [["mean", "stdev"]], [[0.007, bound]]],
    0.0242,
    /together with limit 1 \(mean\)/,
  ],
  [
    "a rule",
    (bound) => [...usual, "max_weight", 1 / 3, "constraints", [[1, 0, 0, 0, 0, ">=", bound]]],
    0.4,
    /Rule 1.*max_weight/,
  ],
  [
    "an equality",
    (bound) => [
      ...usual,
      "constraints",
      [
        [1, 1, 0, 0, 0, "<=", 0.25],
        [1, 0, 0, 0, 0, "=", bound],
      ],
    ],
    0.4,
    /Rule 2.*rule 1/,
  ],
  [
    "turnover",
    (bound) => [...usual, "max_weight", 1 / 3, "holdings", [[1, 0, 0, 0, 0]], "max_turnover", bound],
    0.1,
    /^max_turnover/,
  ],
])("%s that cannot be met names a value that works", async (_, argsFor, bound, pattern) => {
  const message = await failure(...argsFor(bound));
  expect(message).toMatch(pattern);
  expect(await weights(...argsFor(/works is (\S+)\./.exec(message)[1]))).toHaveLength(5);
});

test("the hint about annual numbers is kept from annual rows and from near misses", async () => {
  expect(
    await failure(
      dated((s) => 1900 + s),
      "cvar",
      null,
      "mean",
      0.08,
    ),
  ).not.toMatch(/annual/);
  const best = Math.max(...names.map((_, i) => rows.reduce((sum, row) => sum + row[i], 0) / 120));
  expect(await failure(clean, "cvar", null, "mean", 1.1 * best)).not.toMatch(/annual/);
});

test.each([
  [[...usual, "max_weight", 0.18], /max_weight totals 0\.9.*works is 0\.2\./],
  [[...usual, "min_weight", 0.25], /min_weight totals 1\.25.*works is 0\.2\./],
  [[...usual, "min_weight", [[0, 0.5, 0, 0, 0]], "max_weight", 0.4], /Elm has min_weight 0\.5/],
  [[each((value) => value - 0.05), "riskiness"], /mean return above 0/],
  [[clean, "sharpe", 0.04], /above 0\.04.*per row/],
  [
    [
      [
        [-1, -1],
        [2, 1],
      ],
      "ce_log",
    ],
    /loses everything/,
  ],
  [[[[...names, "Cash"], ...rows.map((row) => [...row, 0.001])], "sharpe"], /unbounded/],
  [[clean, "cvar", null, "sharpe", -0.5], /Raise it to 0/],
])("cause %#", async (args, pattern) => expect(await failure(...args)).toMatch(pattern));

describe("a refusal speaks in the user's terms", () => {
  const refusal = (...args) => weights(...args).catch((thrown) => thrown);
  const weekly = ["periods_per_year", 52];

  test("rules go by their words, and the field and value are there for a fix", async () => {
    const rules = [["Oak + Elm >= 60%"], ["Yew <= 50%"], ["Ash >= 45%"]];
    expect(await refusal(...usual, "constraints", rules)).toMatchObject({
      message:
        'The rule "Ash >= 45%" cannot be met together with "Oak + Elm >= 60%". The tightest value that works is 0.4.',
      field: "constraints:2",
      advised: 0.4,
    });
  });

  test("a rule with assets on both sides says what its value is of", async () => {
    const { message } = await refusal(...usual, "constraints", [["Elm >= 60%"], ["Oak >= Elm"]]);
    expect(message).toMatch(/"Oak >= Elm" \(as a difference, >= 0\).*works is -0\.2\./);
  });

  test("a yearly limit gets a yearly value, and one per row is told the yearly name", async () => {
    const perRow = await refusal(clean, "cvar", null, "mean", 0.9, ...weekly);
    const yearly = await refusal(clean, "cvar", null, "annual_mean", 0.9, ...weekly);
    expect(perRow.message).toMatch(/write "annual_mean"/);
    expect(yearly.message).not.toMatch(/per row/);
    expect(yearly.advised / perRow.advised).toBeCloseTo(52, 2);
  });

  test("with two conflicts it offers no value", async () => {
    const error = await refusal(...usual, "constraints", [
      ["Oak >= 60%"],
      ["Oak <= 50%"],
      ["Elm >= 30%"],
      ["Elm <= 20%"],
    ]);
    expect(error.message).toMatch(/No value of it alone works/);
    expect(error.advised).toBeUndefined();
  });
});
