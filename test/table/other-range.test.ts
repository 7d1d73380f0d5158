// A benchmark in its own units and spacing.
import { packRange } from "../../src/cells/pack";
import { readOtherRange } from "../../src/table/other-range/read";
import { recognise } from "../../src/table/shapes/recognise";
import {
  column,
  compound,
  dated,
  each,
  expectMatrix,
  expectRefusal,
  newestFirst,
  read,
  simulate,
} from "../functions/tables";
import { weekday } from "./downloads";

// Weekdays from 1 January 2024. The last asset is the index.
const returns = simulate(21, 800, 6, 0.01);
const levels = compound(returns, [100, 42, 7.5, 2600, 18, 500]);
const days = levels.map((_, s) => s);
const monthEnds = days.filter((s) => weekday(s).slice(0, 7) !== weekday(s + 1).slice(0, 7));
const fridays = days.filter((s) => s % 5 === 4);

const WRITTEN = {
  returns: (growth) => growth - 1,
  percent: (growth) => 100 * (growth - 1),
  gross: (growth) => growth,
  log: Math.log,
};
/** The columns `from` to just before `to`, at those days, in those units. */
function written(at, units, from, to, label = weekday) {
  const rows = at.map((s) => levels[s].slice(from, to));
  if (units === "prices") return rows.map((row, k) => [label(at[k]), ...row]);
  return rows
    .slice(1)
    .map((row, k) => [label(at[k + 1]), ...row.map((price, i) => WRITTEN[units](price / rows[k][i]))]);
}
const data = (at, units, label) => [dated(weekday)[0], ...written(at, units, 0, 5, label)];
const index = (at, units, label) => [["Date", "World"], ...written(at, units, 5, 6, label)];
const expected = (at) => written(at, "returns", 5, 6).map(([, value]) => value);
const beside = (cells, range, options) => read(cells, { ...options, benchmark: packRange(range, true) });
function expectBenchmark(got, wanted) {
  const origin = Number(got.input === "gross");
  expectMatrix([Array.from(got.scenarios.benchmark, (value) => value - origin)], [wanted]);
  expect(got.warnings).toBe("");
}

describe.each(["prices", "returns", "percent", "gross"])("a benchmark of %s", (own) => {
  test.each(["prices", "returns", "percent", "gross"])("serves data of %s, at any longer spacing", (input) => {
    const quarterEnds = monthEnds.filter((_, k) => k % 3 === 2);
    const spacings = [
      [days, days],
      [monthEnds, monthEnds],
      [fridays, fridays],
      [monthEnds, days],
      [fridays, days],
      [quarterEnds, monthEnds],
    ];
    for (const [rows, ownRows] of spacings) {
      const options = { input: input === "prices" || input === "percent" ? input : undefined };
      expectBenchmark(beside(data(rows, input), index(ownRows, own), options), expected(rows));
      expectBenchmark(
        beside(newestFirst(data(rows, input)), newestFirst(index(ownRows, own)), options),
        expected(rows),
      );
    }
  });

  test.each(["prices", "returns"])("by month serves daily %s only under frequency", (input) => {
    const cells = data(days.slice(monthEnds[0], monthEnds.at(-1) + 1), input);
    expectBenchmark(beside(cells, index(monthEnds, own), { input, frequency: "monthly" }), expected(monthEnds));
    expectRefusal(() => beside(cells, index(monthEnds, own), { input }), /"frequency", "monthly"|"missing", "drop"/);
  });

  test.each(["prices", "returns"])("with no dates goes by position beside %s", (input) => {
    const values = index(monthEnds, own)
      .slice(1)
      .map(([, value]) => value);
    expectBenchmark(beside(data(monthEnds, input), column(values), { input }), expected(monthEnds));
    expectBenchmark(
      beside(newestFirst(data(monthEnds, input)), column(values.toReversed()), { input }),
      expected(monthEnds),
    );
  });
});

test("log returns take a benchmark of prices", () => {
  expectBenchmark(beside(data(monthEnds, "log"), index(days, "prices"), { input: "log" }), expected(monthEnds));
});

test("months are matched whichever way they are dated", () => {
  const yyyymm = (s) => Number(weekday(s).slice(0, 7).replace("-", ""));
  const lastDay = (s) =>
    new Date(Date.UTC(weekday(s).slice(0, 4), weekday(s).slice(5, 7), 0)).toISOString().slice(0, 10);
  for (const label of [yyyymm, lastDay])
    for (const range of [index(days, "prices"), index(monthEnds, "prices"), index(monthEnds, "percent", yyyymm)])
      expectBenchmark(beside(data(monthEnds, "returns", label), range), expected(monthEnds));
  const firstDay = (s) => `${weekday(s).slice(0, 8)}01`;
  expect(beside(data(monthEnds, "returns", firstDay), index(days, "prices")).warnings).toMatch(/dated by a first day/);
});

test("a row keeps its own period when the row before it is left out", () => {
  const cells = data(monthEnds, "returns");
  expectBenchmark(beside(cells.toSpliced(9, 1), index(days, "prices")), expected(monthEnds).toSpliced(8, 1));
  expectBenchmark(beside(cells, index(days, "returns"), { from: cells[7][0] }), expected(monthEnds).slice(6));
});

test("a month that the benchmark covers only in part is a gap", () => {
  for (const units of ["prices", "returns"]) {
    const part = index(days.slice(monthEnds[0] + 3, monthEnds.at(-1) - 1), units);
    expectRefusal(() => beside(data(monthEnds, "returns"), part), /benchmark is blank.*"missing", "drop"/);
    expectBenchmark(beside(data(monthEnds, "returns"), part, { missing: "drop" }), expected(monthEnds).slice(1, -1));
  }
});

test("a missing return is never spanned as if it were 0", () => {
  const lacking = index(monthEnds, "returns").toSpliced(9, 1);
  expectRefusal(
    () => beside(data(monthEnds, "prices"), lacking, { input: "prices", missing: "drop" }),
    /lacks a return/,
  );
});

test("weeks do not make up months", () => {
  expectRefusal(() => beside(data(monthEnds, "returns"), index(fridays, "returns")), /per week.*per month/);
});

test("interest in percent is not taken for prices", () => {
  const bills = monthEnds.slice(1).map((s, k) => [weekday(s), 0.6 + k / 100]);
  const got = beside(data(monthEnds, "percent"), [["Date", "T-bills"], ...bills], { input: "percent" });
  expect(got.scenarios.benchmark[0]).toBeCloseTo(0.006, 12);
});

test("numbers that would suit two units are warned of", () => {
  const calm = monthEnds.slice(1).map((s, k) => [weekday(s), k % 3 ? 0.29 : -0.2]);
  const steady = each((cell, s, i) => (s && i ? cell / 3 : cell), data(monthEnds, "returns"));
  expect(beside(steady, calm).warnings).toMatch(/other units/);
});

test("a fault in the range is not answered with an option that applies to the data", () => {
  const mistyped = each((cell, s, i) => (s === 9 && i ? -3 : cell), index(days, "returns"));
  expectRefusal(() => beside(data(monthEnds, "returns"), mistyped), /^benchmark: (?!.*"input").*loss beyond 100%/);
});

test.each(["returns", "prices"])("an undated benchmark of %s that is reversed or shifted is warned of", (input) => {
  const rows = days.slice(0, 240);
  const own = rows.map((s) => (levels[s][3] + 150 * levels[s][4]) / 50);
  const values = input === "prices" ? own : own.slice(1).map((price, s) => price / own[s] - 1);
  for (const options of [{ input }, { input, from: weekday(200) }]) {
    const warningsOf = (range) => beside(data(rows, input), column(range), options).warnings;
    expect(warningsOf(values)).toBe("");
    expect(warningsOf(values.toReversed())).toMatch(/order is reversed.*dates/);
    expect(warningsOf([values[0], values[0], ...values.slice(0, -2)])).toMatch(/shifted by 2 rows/);
  }
});

test("several series in percent, with a yearly table below, are read from the first table", () => {
  const yyyymm = (s) => Number(weekday(s).slice(0, 7).replace("-", ""));
  const header = [null, "Mkt-RF", "SMB", "RF"];
  const body = written(monthEnds, "percent", 4, 6, yyyymm).map((row) => [...row, 0.3]);
  const yearly = [2024, 2025, 2026].map((year) => [year, year - 2025.5, 3, 4]);
  const range = packRange(
    [["Simulated factors"], [], header, ...body, [], ["Annual Factors"], header, ...yearly],
    true,
  );
  const findings = { notes: [], warnings: [] };
  const panel = recognise(packRange(data(monthEnds, "returns")), {}, findings);
  const { series } = readOtherRange(range, "factors", { panel, options: {}, findings });
  expect([series.map(({ name }) => name), findings.warnings]).toEqual([header.slice(1), []]);
  expectMatrix([[...series[1].sheet.range.numbers]], [expected(monthEnds)]);
});
