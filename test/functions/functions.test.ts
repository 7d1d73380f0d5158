import { measures } from "../../src/measures/registry";
import { worksheet } from "../../src/functions/functions";
import { packRange } from "../../src/cells/pack";
import { signatures } from "../../src/functions/signatures";
import { clean, column, dated, each, expectMatrix, iso, names, newestFirst, prices, rows } from "./tables";

const call = (name, ...args) => worksheet[`PORTOPT.${name}`](...args);
const args = [dated(iso), "mean", null, "cvar(95%)", 0.05];
const dot = (left, right) => left.reduce((sum, value, at) => sum + value * right[at], 0);
const equal = names.map(() => 0.2);

test("every signature has a function", () => {
  expect(Object.keys(worksheet)).toEqual(signatures.map(({ name }) => name));
});

test("a problem solved by hand: the Kelly bet on a 60% coin is 20%", async () => {
  const report = await worksheet.PORTOPT(
    [
      ["Bet", "Cash"],
      [1, 0],
      [-1, 0],
    ],
    "kelly",
    null,
    null,
    null,
    "probabilities",
    [[60, 40]],
  );
  expect(report[0]).toEqual(["Bet", expect.closeTo(0.2, 4)]);
  expect(report[2]).toEqual(["Optimal value", expect.closeTo(1 - 1.2 ** 0.6 * 0.8 ** 0.4, 8)]);
});

test("the report, weights, value, duals and scenarios agree", async () => {
  const report = await worksheet.PORTOPT(...args);
  expect(report.map(([label]) => label)).toEqual([
    ...names,
    "Optimal value",
    "Dual bound",
    "Duality gap",
    "Limit 1: cvar",
    "Shadow price 1",
    "Status",
    "Method",
    "Iterations",
    "Notes",
  ]);
  const line = Object.fromEntries(report);
  const weights = names.map((name) => line[name]);
  expect(line).toMatchObject({ Status: "optimal", Method: "dual", "Limit 1: cvar": expect.closeTo(0.05, 7) });
  expect(await call("WEIGHTS", ...args)).toEqual(column(weights));
  expect(await call("VALUE", ...args)).toEqual([[line["Optimal value"]]]);

  const [heading, ...scenarios] = await call("SCENARIOS", ...args);
  expect(heading).toEqual(["Scenario", "Probability", "Return", "V1", "V2"]);
  expect(scenarios.map((row) => row.slice(0, 3))).toEqual(
    rows.map((row, s) => [iso(s), 1 / 120, expect.closeTo(dot(row, weights), 14)]),
  );

  const [header, ...assets] = await call("DUAL", ...args);
  expect(header).toEqual(["Asset", "Weight", "Dual price", "y", "Reduced cost"]);
  const density = scenarios.map(([, probability, , first, second]) => probability * (first + second));
  assets.forEach(([name, weight, price, y, cost], i) => {
    expect([name, weight]).toEqual([names[i], weights[i]]);
    expect(price).toBeCloseTo(
      dot(
        density,
        rows.map((row) => row[i]),
      ),
      12,
    );
    expect(cost).toBeCloseTo(y - price, 8);
  });
});

test("a result can be changed without harm to the next, and arguments are left alone", async () => {
  const frozen = Object.freeze(clean.map((row) => Object.freeze([...row])));
  const first = await call("WEIGHTS", frozen, "mad");
  const copy = first.map((row) => [...row]);
  first[0][0] = 99;
  expect(await call("WEIGHTS", frozen, "mad")).toEqual(copy);
});

test("PORTOPT spills a failure, and the others reject", async () => {
  const [[error, message], ...rest] = await worksheet.PORTOPT(clean, "entropik");
  expect([error, rest]).toEqual([{ code: "#VALUE!", message }, []]);
  await expect(call("WEIGHTS", clean, "entropik")).rejects.toMatchObject({ code: "#VALUE!", message });
});

test("BISECTION shows a narrowing bracket, also for a convex objective", async () => {
  const [header, ...steps] = await call("BISECTION", clean, "entropic", 10);
  const [[value]] = await call("VALUE", clean, "entropic", 10);
  expect(header).toEqual(["Step", "Lower", "Upper", "Level", "Feasible"]);
  expect(steps.length).toBeGreaterThan(0);
  steps.forEach(([step, lower, upper, level, feasible], index) => {
    expect([step, typeof feasible]).toEqual([index + 1, "boolean"]);
    expect(lower <= level && level <= upper && lower <= value + 1e-9 && value <= upper + 1e-9).toBe(true);
  });
});

test("RULES gives shadow prices that match a small change of each bound", async () => {
  const mandate = (floor, cap) => [
    clean,
    "entropic",
    10,
    null,
    null,
    "holdings",
    [equal],
    "max_turnover",
    cap,
    "constraints",
    [
      ["Oak", 1, 0, 0, 0, 0, ">=", floor],
      [null, 1, 1, 1, 1, 0, "<=", 0.99],
    ],
  ];
  const value = async (...bounds) => (await call("VALUE", ...mandate(...bounds)))[0][0];
  const base = await value(0.33, 0.3);
  expect(await call("RULES", ...mandate(0.33, 0.3))).toEqual([
    ["Rule", "Value", "Bound", "Shadow price"],
    ["Oak", expect.closeTo(0.33, 6), 0.33, expect.closeTo(((await value(0.3301, 0.3)) - base) / 1e-4, 4)],
    ["Rule 2", expect.any(Number), 0.99, 0],
    ["Turnover", expect.closeTo(0.3, 6), 0.3, expect.closeTo(((await value(0.33, 0.3001)) - base) / 1e-4, 4)],
  ]);
});

test("RISK measures given weights", async () => {
  const losses = rows.map((row) => -dot(row, equal)).sort((a, b) => b - a);
  const tail = losses.slice(0, 12).reduce((sum, loss) => sum + loss) / 12;
  expectMatrix(await call("RISK", clean, column(equal), [["cvar", "worst", "var"]], 0.9), [
    [tail],
    [losses[0]],
    [losses[12]],
  ]);
  expectMatrix(await call("RISK", newestFirst(dated(iso, prices)), [equal], "cvar(90)", null, "input", "prices"), [
    [tail],
  ]);
  await expect(call("RISK", clean, [[20, 20, 20, 20, 20]], "cvar")).rejects.toThrow(/sum of weights is 100/);
});

test("an infinite risk is #N/A", async () => {
  const losing = each((value) => value - 0.05);
  await expect(call("RISK", losing, [equal], "riskiness")).rejects.toMatchObject({ code: "#N/A" });
  expect(await call("RISK", losing, [equal], [["riskiness", "mad"]])).toEqual([
    [expect.objectContaining({ code: "#N/A" })],
    [expect.any(Number)],
  ]);
});

test("CONTRIB sums to the risk of a homogeneous measure, and a ratio has no shares", async () => {
  const [header, ...assets] = await call("CONTRIB", clean, [equal], "cvar");
  const [[risk]] = await call("RISK", clean, [equal], "cvar");
  expect(header).toEqual(["Asset", "Marginal", "Contribution", "Share"]);
  expectMatrix([[1, 2, 3].map((at) => assets.reduce((sum, row) => sum + row[at], 0))], [[5 * risk, risk, 1]]);
  expect((await call("CONTRIB", clean, [equal], "sharpe"))[1][3]).toMatchObject({ code: "#N/A" });
});

test("FRONTIER runs between the LIMITS, under the same options", async () => {
  const sweep = [clean, "mean", null, "cvar"];
  const options = ["max_weight", 0.6, "limit_param", 0.9];
  const limits = await call("LIMITS", ...sweep, ...options);
  expect(limits.map(([label]) => label)).toEqual(["Tightest", "Stops binding"]);
  const [header, ...points] = await call("FRONTIER", ...sweep, 5, ...options);
  expect(header).toEqual(["Limit", "Value", "Shadow price", ...names]);
  expectMatrix([[points[0][0], points[4][0]]], [limits.map(([, limit]) => limit)], 1e-9);
  for (const [limit, value] of points) expectMatrix(await call("VALUE", ...sweep, limit, ...options), [[value]], 1e-6);
  expect(await call("FRONTIER", ...sweep)).toHaveLength(21);
  for (const count of [1, 201, -3]) await expect(call("FRONTIER", ...sweep, count)).rejects.toThrow(/2 to 200/);
});

test("a point of the FRONTIER with no solution is a row of #N/A", async () => {
  const [, missed, met] = await call("FRONTIER", clean, "mean", null, "cvar", column(["Limit", 0.001, "5%", null]));
  expect(missed).toEqual([
    0.001,
    { code: "#N/A", message: expect.stringMatching(/tightest/) },
    ...Array(6).fill({ code: "#N/A" }),
  ]);
  expect(met.every(Number.isFinite)).toBe(true);
});

test("RETURNS gives a table that PORTOPT reads", async () => {
  const table = await call("RETURNS", newestFirst(dated(iso, prices)));
  expect(table.map(([label]) => label)).toEqual(["Date", ...rows.map((_, s) => iso(s + 1))]);
  expect(table[0]).toEqual(["Date", ...names]);
  expectMatrix(
    table.slice(1).map((row) => row.slice(1)),
    rows,
  );
  expectMatrix(await call("RETURNS", prices), rows);
  expectMatrix(await call("RETURNS", each(Math.log1p), "input", "log"), rows);
  await expect(call("RETURNS", clean)).rejects.toThrow(/looks like returns/);
});

test("MEASURES lists the registry", async () => {
  const rows = await call("MEASURES");
  expect(rows.map(([name]) => name)).toEqual([
    "Measure",
    ...measures.map(({ name }) => name),
    "tracking_error",
    "information_ratio",
  ]);
  expect(rows.at(-1).slice(-2)).toEqual(["active_sharpe", "annual_information_ratio"]);
});

test.each([
  ["limit", (cell) => ["cvar", null, "mean", cell([[0]])]],
  ["objective_param", (cell) => ["ce_quad", cell([[0]])]],
  ["limit_param", (cell) => ["mean", null, "ce_quad", 0.5, "limit_param", cell([[0]])]],
  ["max_turnover", (cell) => ["cvar", null, null, null, "holdings", [equal], cell([["max_turnover", 0]])]],
])("Notes names a 0 in %s that may be a blank cell", async (field, argumentsWith) => {
  const notes = async (exact) =>
    (await worksheet.PORTOPT(clean, ...argumentsWith((cells) => packRange(cells, exact)))).at(-1)[1];
  expect(await notes(false)).toContain(`Took 0 in ${field} as real`);
  expect(await notes(true)).toMatch(/Read 5 assets(?!.*Took 0)/);
});

test("a bare 0, or one that means the same as a blank, needs no note", async () => {
  const report = await worksheet.PORTOPT(clean, "cvar", null, "mean", 0, "min_weight", [[0]]);
  expect(report.at(-1)[1]).toMatch(/Read 5 assets(?!.*Took 0)/);
});
