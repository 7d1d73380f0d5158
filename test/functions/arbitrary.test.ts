import fc from "fast-check";
import { measures } from "../../src/measures/registry";
import { describeData } from "../../src/functions/analysis";
import { worksheet } from "../../src/functions/functions";
import { everyOption } from "../../src/functions/options";
import { signatures } from "../../src/functions/signatures";
import { compound, iso, simulate } from "./tables";

const RUNS = Number(process.env.PORTOPT_RUNS ?? 300);
const words = [
  "Date",
  "Year",
  "Month",
  "Cash",
  "Probability",
  "Total",
  "n/a",
  "<=",
  "=",
  "1,250",
  "5%",
  "(1.5)",
  "1/2/2020",
  "Jan-20",
  "__proto__",
];
const choices = ["prices", "pnl", "gross", "log", "percent", "drop", "zero", "bisection", "dual"];
const number = fc.oneof(
  fc.double(),
  fc.constantFrom(0, 1, -1, 0.5, 0.95, 0.05, 2, 1e-300, 1e29, 43831),
  fc.integer({ min: -300, max: 300 }).map((n) => n / 1000),
);
const cell = fc.oneof(
  { arbitrary: number, weight: 4 },
  fc.constantFrom(null, undefined, "", true, { code: "#N/A" }, ...words),
  fc.string({ unit: "grapheme", maxLength: 60, size: "max" }),
);
const grid = fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 12 });
const anything = fc.oneof(
  cell,
  grid,
  fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, maxDepth: 2 }),
);
const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 14 }, anything);

/** A sound table of three assets, with a few cells spoilt. */
const table = fc
  .tuple(
    fc.nat(),
    fc.integer({ min: 1, max: 30 }),
    fc.nat(15),
    fc.array(fc.tuple(fc.nat(), fc.nat(), cell), { maxLength: 2 }),
  )
  .map(([seed, count, form, edits]) => {
    const returns = simulate(seed, count, 3);
    const body = form > 13 ? compound(returns, [1, 20, 300]) : returns;
    const cells = form % 2 ? [["Date", "A", "B", "C"], ...body.map((row, s) => [iso(s), ...row])] : body;
    for (const [row, column, value] of edits) cells[row % cells.length][column % cells[0].length] = value;
    return cells;
  });
const modifier = fc.constantFrom(...Array(8).fill(""), "annual_", "active_", "annual_active_");
const measure = fc.tuple(modifier, fc.constantFrom(...measures.map(({ name }) => name))).map((parts) => parts.join(""));
const vector = fc.array(number, { minLength: 3, maxLength: 3 }).map((values) => [values]);
const option = fc.oneof(
  fc.tuple(fc.constantFrom("input", "missing", "method"), fc.constantFrom(...choices)),
  fc.tuple(fc.constantFrom(...everyOption), mostly(fc.oneof(number, vector))),
  fc
    .tuple(vector, fc.constantFrom("<=", ">=", "="), number)
    .map(([[row], ...rest]) => ["constraints", [[...row, ...rest]]]),
  fc.tuple(fc.constant("holdings"), vector, fc.constant("max_turnover"), number),
  fc.tuple(
    fc.constantFrom("constraints", "views"),
    fc.constantFrom("A + B <= 60%", "0 <= C - A <= 2% a year", "G = 0"),
  ),
  fc.tuple(fc.constantFrom("groups", "utility", "constraints", "benchmark"), grid),
  fc.constantFrom(["benchmark", "B"], ["benchmark_weights", "equal"], ["min_weight", -0.5], ["groups", [["A", "G"]]]),
  fc.tuple(anything),
);
const usual = {
  returns: fc.oneof({ arbitrary: table, weight: 4 }, grid),
  prices: fc.oneof(
    table.map((cells) => cells.map((row) => row.map((value) => (typeof value === "number" ? 9 + value : value)))),
    grid,
  ),
  objective: measure,
  limit_measure: measure,
  measure,
  limit: number,
  weights: fc.oneof(
    vector,
    fc.constant([
      ["A", 0.5],
      ["B", 0.3],
      ["C", 0.2],
    ]),
  ),
  holdings: fc.oneof(fc.constant("equal"), vector),
  positions: fc
    .array(fc.tuple(fc.nat(500), fc.integer({ min: 1, max: 90 })), { minLength: 3, maxLength: 3 })
    .map((held) => [["Symbol", "Quantity", "Price"], ...held.map((position, at) => ["ABC"[at], ...position])]),
  years: fc.integer({ min: 1, max: 3 }),
  points: fc.oneof(fc.constant(3), vector),
};
/** What a function cannot answer without. */
const NEEDED = {
  "PORTOPT.EXPOSURES": [
    "attributes",
    [
      ["Asset", "Fee"],
      ["A", 1],
      ["B", 2],
      ["C", 3],
    ],
  ],
  "PORTOPT.STRESS": ["stress", [["Slump", "A = -10%"]]],
};
const argumentsOf = ({ name, parameters, topics }) =>
  fc
    .tuple(
      fc.tuple(
        ...parameters
          .filter(({ repeating }) => !repeating)
          .map(({ name, optional }) =>
            mostly(
              (name === "prices" && optional ? fc.oneof(fc.constant(null), vector) : usual[name]) ??
                fc.oneof({ arbitrary: fc.constant(null), weight: 5 }, number),
            ),
          ),
      ),
      fc.oneof(fc.constant([]), fc.array(option, { maxLength: 2 })),
    )
    .map(([fixed, options]) => [
      ...fixed,
      ...(topics.includes("backtest") ? ["window", 4, "rebalance", 9] : []),
      ...(topics.includes("ranges") ? ["draws", 3] : []),
      ...(topics.includes("projection") ? ["paths", 20, "periods_per_year", 2.5] : []),
      ...(NEEDED[name] ?? []),
      ...options.flat(),
    ]);

function expectCellError({ code, message = "Without a message." }) {
  expect(code).toMatch(/^#(VALUE!|N\/A)$/);
  expect(message.length).toBeLessThan(250);
  expect(message).not.toMatch(/failed unexpectedly|undefined|(?<!")\bNaN\b(?!")|…$/);
}

test.each(signatures.filter(({ parameters }) => parameters.length))(
  "$name gives a clean rectangle or a cell error, whatever it is given",
  async (signature) => {
    let answered = 0;
    const property = fc.asyncProperty(argumentsOf(signature), async (args) => {
      const result = await worksheet[signature.name](...args).catch((error) => error);
      if (!Array.isArray(result)) return expectCellError(result);
      if (typeof result[0][0] !== "object") answered++;
      expect(new Set(result.map((row) => row.length))).toEqual(new Set([Math.max(1, result[0].length)]));
      for (const value of result.flat()) {
        if (typeof value === "object") expectCellError(value);
        else expect(typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)).toBe(true);
      }
    });
    await fc.assert(property, { seed: signature.name.length + RUNS, numRuns: RUNS });
    expect(answered).toBeGreaterThan(RUNS / 50);
  },
);

test("describeData never throws", () => {
  const property = fc.property(
    mostly(usual.returns),
    option,
    (data, options) => describeData([data, ...options]).rows >= 0,
  );
  fc.assert(property, { seed: 1, numRuns: 5 * RUNS });
});
