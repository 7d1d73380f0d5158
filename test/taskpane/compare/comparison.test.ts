import { worksheet } from "../../../src/functions/functions";
import { layOutComparison } from "../../../src/taskpane/compare/layout";
import { parseWeights } from "../../../src/taskpane/compare/members";
import { valuesOf } from "../../../src/taskpane/formula/calls";
import { calculateFormula } from "../calculate-formula";
import { area, MemoryWorkbook } from "../memory-workbook";
import { choice, client, formOf, limit, previewOf } from "../previews";
import { NAMES, simulatedPrices } from "../simulated";

const prices = simulatedPrices({ rows: 60 });
const book = () =>
  new MemoryWorkbook().put("A1", prices).put(
    "I1",
    NAMES.map((name, at) => [name, at < 2 ? "Shares" : "Other", at < 4 ? 0.2 : 0.1]),
  );
const SHARED = { groups: "Data!I1:J6", holdings: "Data!I1:I6, Data!K1:K6", rebalance: "10", risk_free: "1%" };
const capped = (volatility, options = {}) =>
  formOf({
    objective: choice("annual_mean"),
    limits: [limit("annual_stdev", volatility)],
    options: { ...SHARED, ...options },
  });
const CAPPED = { max_weight: "60%" };
const PORTFOLIOS = {
  kept: [
    { name: "Cautious", form: capped("5%", { ...CAPPED, exclude: "" }) },
    { name: "Balanced", form: capped("7%") },
    { name: "=Growth", form: capped("9%", CAPPED) },
  ],
  typed: [
    { name: "Sixty forty", weights: "Equities 60%, Bonds 40%" },
    { name: "", weights: "equal" },
  ],
};

async function compared(workbook, form, portfolios) {
  const { comparison } = await previewOf(workbook, form, "compare", portfolios);
  expect(comparison.failure).toBeUndefined();
  return comparison.value;
}

test("kept, held and typed portfolios stand side by side, with the figures that formulas give", async () => {
  const { members, groups, remarks, figures } = await compared(book(), capped("9%", CAPPED), PORTFOLIOS);
  expect(members.map(({ name }) => name)).toEqual([
    "Cautious",
    "Balanced",
    "=Growth",
    "Current",
    "Sixty forty",
    "Typed 2",
  ]);
  expect([remarks, groups[0], figures.flatMap(({ remarks }) => remarks)]).toEqual([
    [],
    { name: "Shares", members: [0, 1] },
    [],
  ]);
  const weights = await worksheet["PORTOPT.WEIGHTS"](
    prices,
    "annual_mean",
    null,
    "annual_stdev",
    0.07,
    "input",
    "prices",
  );
  expect([...members[1].held]).toEqual(weights.map(([weight]) => expect.closeTo(weight, 6)));

  const typed = [[0.6, 0, 0.4, 0, 0, 0]];
  const options = ["input", "prices", "risk_free", 0.01];
  expect(figures[0].columns[4].spill).toEqual(await worksheet["PORTOPT.STATS"](prices, typed, ...options));
  const held = await worksheet["PORTOPT.PATH"](
    prices,
    "fixed",
    null,
    null,
    null,
    "weights",
    typed,
    "window",
    30,
    "rebalance",
    10,
    ...options,
  );
  expect(figures[1].columns[4].line.at(-1)[2]).toBeCloseTo(held.at(-1)[2], 12);
});

test("a portfolio that fails, or was kept on other settings, is named and takes no other with it", async () => {
  const form = (options) => formOf({ objective: choice("annual_stdev"), options });
  const kept = [
    { name: "Impossible", form: form({ max_weight: "1%" }) },
    { name: "Recent", form: form({ from: "2022-03-01" }) },
    { name: "No gold", form: form({ exclude: "Gold" }) },
  ];
  const typed = [
    { name: "Slip", weights: "Eqities 100%" },
    { name: "Half", weights: "Bonds 50%" },
  ];
  const { members, absent, remarks, figures } = await compared(book(), form({}), { kept, typed });
  expect([members.map(({ name }) => name), absent]).toEqual([
    ["Recent", "No gold", "This portfolio", "Half"],
    ["Impossible", "Slip"],
  ]);
  expect(Object.fromEntries(remarks.map(({ name, text }) => [name, text]))).toEqual({
    Impossible: expect.stringMatching("Maximum weight"),
    Recent: expect.stringMatching("its own settings for: From"),
    "No gold": expect.stringMatching("Assets to leave out"),
    Slip: expect.stringMatching("Eqities"),
    Half: expect.stringMatching("add up to 50.0%"),
  });
  expect(figures[1].remarks).toContainEqual({ name: "Recent", text: expect.stringMatching("other dates") });
});

test("inserted, every formula gives what the pane showed, from one set of inputs", async () => {
  const workbook = book().put("Comparison!A1", []);
  const comparison = await compared(workbook, capped("9%", CAPPED), PORTFOLIOS);
  const calculate = (call) => client.run(call.name, valuesOf(call));
  const corner = area("Comparison!A1");
  const [live, values] = await Promise.all(
    [true, false].map((isLive) => layOutComparison(comparison, calculate, corner, isLive)),
  );
  await workbook.insert(live, corner);
  const labels = live.cells.map((row) => row[0]?.value);
  const times = (wanted) => labels.filter((label) => label === wanted).length;
  expect(["Risk-free rate", "Input", "Objective", "Maximum weight"].map(times)).toEqual([1, 1, 3, 2]);

  const lookups = await workbook.findFormulas(/^=IFERROR\(VLOOKUP\(\$/);
  expect(lookups).toHaveLength(3 * 6);
  for (const placed of lookups) {
    const column = (await calculateFormula(workbook, placed)).flat();
    expect(column).toEqual(
      column.map((_, row) => expect.closeTo(values.cells[placed.row + row][placed.column].value, 10)),
    );
  }
  expect(values.cells.flat().filter((cell) => cell?.formula)).toEqual([]);
  expect(live.charts.map(({ title }) => title)).toEqual(["Weights", "Frontier", "Weights along the frontier"]);
  expect(live.charts[1].series.map(({ name }) => name)).toEqual([
    "Frontier",
    ...comparison.members.map(({ name }) => name),
  ]);
});

test.each([
  [
    "Oak 60%, Elm 40%",
    [
      ["Oak", 0.6],
      ["Elm", 0.4],
    ],
  ],
  [
    "S&P 500 = 0.75; Bonds, long: 25 %",
    [
      ["S&P 500", 0.75],
      ["Bonds, long", 0.25],
    ],
  ],
  [
    "Oak 112,5%, 7203 -12,5%",
    [
      ["Oak", 1.125],
      ["7203", -0.125],
    ],
  ],
])("%s is read as weights", (text, rows) => expect(parseWeights(text)).toEqual(rows));

test.each(["Oak", "Oak 60%, Elm", "60%"])("%s is refused with an example", (text) =>
  expect(() => parseWeights(text)).toThrow("as in Oak 60%"),
);
