import { packRange } from "../../src/cells/pack";
import {
  clean,
  column,
  compound,
  dated,
  each,
  expectMatrix,
  expectRefusal,
  headed,
  iso,
  names,
  newestFirst,
  prices,
  read,
  rows,
  serial,
  withCell,
} from "../functions/tables";
import { closes, daily, monthEnd, weekday, yyyymm } from "./downloads";

const PRICES = { input: "prices" };
const only = (...assets) => rows.map((row) => assets.map((asset) => row[asset]));

describe("assets and exclude", () => {
  test("keep the data's order, whatever the case and the form", () => {
    for (const assets of [["yew, OAK"], ["Yew", null, "Oak", 0]]) {
      const got = read(clean, { assets });
      expectMatrix(got.matrix, only(0, 4));
      expect(got.universe).toEqual({ names, kept: [0, 4], columns: [0, 1, 2, 3, 4], width: 5 });
    }
    expect(read(clean, { assets: ["Oak,Elm,Ash"], exclude: ["Elm"] }).names).toEqual(["Oak", "Ash"]);
  });

  test("know names with commas, numbers, and tickers with a suffix", () => {
    const table = [["Date", "Oak, Inc.", 7203, "<= 0", "FIR US Equity", "Yew"], ...dated(iso).slice(1)];
    expect(read(table, { exclude: ["Oak, Inc., <= 0", 7203, "fir"] }).names).toEqual(["Yew"]);
  });

  test("come before the checks", () => {
    for (const cell of [null, "1.2.3", 1e40, -5])
      expectMatrix(read(headed(withCell(cell)), { exclude: ["Ash"] }).matrix, only(0, 1, 3, 4));
    const late = headed(each((value, s, i) => (i && s < 30 ? null : value)));
    expectMatrix(read(late, { exclude: ["Oak"] }).matrix, only(1, 2, 3, 4).slice(30));
  });

  test("refuse a name that is not there, or leave no asset", () => {
    expectRefusal(() => read(clean, { exclude: ["Ahs"] }), /"Ahs".*Did you mean Ash/);
    expectRefusal(() => read(clean, { assets: ["Birch"] }), /"Birch".*Oak, Elm/);
    expectRefusal(() => read(clean, { assets: ["Oak"], exclude: ["Oak"] }), /no asset/);
  });
});

describe("from and to", () => {
  test.each([
    ["2016-01-31", "2016-12-31"],
    [42400, 42735],
    [2016, "2016"],
    [201601, 201612],
    ["2016-01", "Dec 2016"],
    ["Q1 2016", "2016Q4"],
    [20160131, "31/12/2016"],
  ])("%s to %s is a year, ends included", (from, to) => {
    for (const table of [dated(monthEnd), newestFirst(dated(monthEnd))])
      expectMatrix(read(table, { from, to }).matrix, rows.slice(12, 24));
  });

  test("are dates of the prices, and a gap or a repeat outside them does not matter", () => {
    const table = dated((s) => iso(s === 3 ? 2 : s), withCell(null, prices));
    expectMatrix(read(table, { ...PRICES, from: iso(50), to: iso(60) }).matrix, rows.slice(50, 60));
  });

  test("include the whole of the last day", () => {
    expect(
      read(
        dated((s) => serial(s) + 0.7),
        { to: iso(9) },
      ).scenarios.count,
    ).toBe(10);
  });

  test("count from 1904 where the workbook does", () => {
    const range = { ...packRange(dated((s) => serial(s) - 1462)), dateOffset: 1462 };
    const got = read(range, { from: serial(10) - 1462, to: iso(19) });
    expectMatrix(got.matrix, rows.slice(10, 20));
    expect([got.dates[0], got.labels[0]]).toEqual([serial(10), serial(10) - 1462]);
  });

  test("take probabilities for all the rows, or for those chosen", () => {
    const masses = rows.map((_, s) => s + 1);
    for (const probabilities of [masses, masses.slice(0, 3)])
      expectMatrix(
        [[...read(dated(iso), { to: iso(2), probabilities }).scenarios.probabilities]],
        [[1 / 6, 2 / 6, 3 / 6]],
      );
  });

  test.each([
    [clean, { from: iso(3) }, /from needs dates/],
    [dated(iso), { to: "soon" }, /"soon", which is no date/],
    [dated(iso), { from: "01/02/2021" }, /more than one date/],
    [dated(iso), { from: iso(9), to: iso(3) }, /Swap/],
    [dated(iso), { from: 2030 }, /2020-01-01 to 2022-04-13/],
  ])("are refused with the cause", (table, options, message) => expectRefusal(() => read(table, options), message));
});

describe("frequency", () => {
  const quarters = (combine) =>
    rows
      .filter((_, s) => s % 3 === 0)
      .map((_, q) => names.map((_, i) => combine(rows.slice(3 * q, 3 * q + 3).map((row) => row[i]))));
  const grown = quarters((months) => months.reduce((total, value) => total * (1 + value), 1));

  test("compounds returns in any units, and adds up money", () => {
    const quarterly = (change, input) =>
      read(newestFirst(dated(yyyymm, each(change))), { input, frequency: "quarterly" });
    expectMatrix(
      quarterly((value) => 100 * value, "percent").matrix,
      each((value) => value - 1, grown),
    );
    expectMatrix(
      quarterly(Math.log1p, "log").matrix,
      each((value) => value - 1, grown),
    );
    expectMatrix(quarterly((value) => 1 + value).matrix, grown);
    const money = quarterly((value) => value, "pnl");
    expectMatrix(
      money.matrix,
      quarters((months) => months[0] + months[1] + months[2]),
    );
    expect([money.periodsPerYear, money.labels[0]]).toEqual([4, 201503]);
  });

  test.each(["error", "drop", "zero"])(
    "takes each week's last price, past a gap in midweek, with missing %s",
    (missing) => {
      const fridays = closes.filter((_, s) => s % 5 === 4 || s === 60);
      const got = read(dated(weekday, withCell(null, closes)), { ...PRICES, frequency: "weekly", missing });
      expectMatrix(got.matrix, read(fridays, PRICES).matrix);
      // The prices end on a Monday.
      expect([got.periodsPerYear, got.warnings]).toEqual([
        52,
        expect.stringMatching(/^The last week is only part[^"]*"from" and "to"\.$/),
      ]);
    },
  );

  test("warns of a part period that stretches the time by over 2%, and notes a lesser one", () => {
    const yearly = (months) => read(dated(monthEnd, rows.slice(0, months)), { frequency: "yearly" });
    expect(yearly(40).warnings).toMatch(/last year is only part.* by 20%/);
    expect([yearly(59).warnings, yearly(59).notes]).toEqual(["", expect.stringMatching(/last year is only part/)]);
    expect(yearly(60).notes).not.toMatch(/only part/);
  });

  test.each([
    [clean, { frequency: "monthly" }, /frequency needs dates/],
    [dated(monthEnd), { frequency: "weekly" }, /only a row per month/],
    [dated(monthEnd), { frequency: "yearly", probabilities: rows.map(() => 1) }, /probabilities.*frequency/],
  ])("is refused with the cause", (table, options, message) => expectRefusal(() => read(table, options), message));
});

test.each([
  [weekday, 252],
  [(s) => 45292 + s, 365],
  [iso, 52],
  [monthEnd, 12],
  [(s) => `Q${(s % 4) + 1} ${1990 + (s >> 2)}`, 4],
  [(s) => 1900 + s, 1],
  [(s) => 45292 + s / 24, undefined],
  [(s) => `Week ${s}`, undefined],
])("the dates give the periods per year: %p, %p", (label, expected) =>
  expect(read(dated(label)).periodsPerYear).toBe(expected),
);

test("a year of firsts of the month is monthly, whichever comes first", () => {
  for (const label of [(s) => `${s + 1}/1/2020`, (s) => `1/${s + 1}/2020`])
    expect(read(dated(label, rows.slice(0, 12))).periodsPerYear).toBe(12);
});

describe("a benchmark", () => {
  const index = rows.map((row) => row[2]);
  const others = (table) => table.map((row) => row.toSpliced(-3, 1));
  const expectBenchmark = (table, cells, options = {}, expected = index) =>
    expectMatrix([[...read(table, { ...options, benchmark: packRange(cells) }).scenarios.benchmark]], [expected]);

  test("that is a column is no asset, whatever assets says", () => {
    const got = read(clean, { benchmark: packRange([["ash"]]), assets: ["Oak, Yew"] });
    expectMatrix(got.matrix, only(0, 4));
    expect([[...got.scenarios.benchmark], got.universe.kept]).toEqual([index, [0, 4]]);
  });

  test("is joined by date before prices become returns, and before frequency", () => {
    const levels = [["Date", "Index"], [weekday(-5), 7], ...closes.map((row, s) => [weekday(s), row[2]])];
    const table = others(dated(weekday, closes));
    expectBenchmark(
      table,
      newestFirst(levels),
      PRICES,
      daily.map((row) => row[2]),
    );
    const weekly = { ...PRICES, frequency: "weekly" };
    expectBenchmark(
      table,
      levels,
      weekly,
      read(dated(weekday, closes), weekly).matrix.map((row) => row[2]),
    );
    const lacking = levels.toSpliced(12, 1);
    expectRefusal(
      () => read(table, { ...PRICES, benchmark: packRange(lacking) }),
      /benchmark is blank in the row for 2024-01-15/,
    );
    expectBenchmark(
      table,
      lacking,
      { ...PRICES, missing: "drop" },
      read(closes.toSpliced(10, 1), PRICES).matrix.map((row) => row[2]),
    );
  });

  test("with no dates goes row for row", () => {
    for (const cells of [column(index), [index], column(["Index", ...index])]) expectBenchmark(others(clean), cells);
    expectBenchmark(newestFirst(dated(iso)), column(index.toReversed()), { from: iso(100) }, index.slice(100));
    expectBenchmark(
      rows,
      column(index.map(() => 0)),
      { names },
      index.map(() => 0),
    );
  });

  test.each([
    [column(index.slice(1)), /119 rows.*120/],
    [clean, /5 columns/],
    [index.map((value, s) => [monthEnd(s), value]), /per month.*per week/],
    [index.map((value, s) => [iso(s + 500), value]), /no date in common/],
    [
      column(
        compound(rows)
          .slice(1)
          .map((row) => row[0]),
      ),
      /benchmark is blank in the row for 2020-01-01/,
    ],
  ])("is refused where it does not fit", (cells, message) =>
    expectRefusal(() => read(dated(iso), { benchmark: packRange(cells) }), message),
  );
});

test("a program's matrix may come with dates", () => {
  const dates = rows.map((_, s) => iso(s));
  expectMatrix(read(rows, { names, dates, from: iso(100) }).matrix, rows.slice(100));
  expectRefusal(() => read(rows, { names, dates: dates.slice(1) }), /119 dates/);
  expectRefusal(() => read(rows, { names, dates: dates.with(4, "soon") }), /Row 5 has "soon"/);
});
