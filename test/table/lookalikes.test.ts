// Tables that could pass for another shape, and plain ones that could pass for those.
import { packRange } from "../../src/cells/pack";
import { readMatrix } from "../../src/table";
import { dated, each, expectMatrix, expectRefusal, names, read, rows } from "../functions/tables";
import { byTicker, closes, daily, monthEnd, quoteRows, transposed, weekday, weekdaySerial } from "./downloads";

const PRICES = { input: "prices" };
const months = rows.slice(0, 24);
const figures = (label, value) => [label, ...names.map((_, i) => value + i / 100)];
const withColumn = (title, value, body = months) =>
  dated(monthEnd, body).map((row, at) => [...row, at ? value(at - 1) : title]);
const blanksAsZeros = (cells) =>
  packRange(
    each((cell) => cell ?? 0, cells),
    false,
  );
const pairs = (label, count = closes.length) => [
  names.flatMap((name) => ["Date", name]),
  ...closes.slice(0, count).map((row, s) => row.flatMap((price, i) => [label(s, i), price])),
];
const long = [
  ["Date", "Ticker", "Return"],
  ...months.flatMap((row, s) => row.map((r, i) => [monthEnd(s), names[i], r])),
];

describe("a table that was turned under its title", () => {
  test.each([weekday, weekdaySerial])("of pairs is refused (%#)", (label) => {
    const cells = transposed([["Prices"], ["As of", "2024-12-31"], [], ...pairs(label, 10)]);
    for (const range of [cells, blanksAsZeros(cells)]) expectRefusal(() => read(range, PRICES), /TRANSPOSE/);
  });

  test("of a row per date and ticker is refused", () => {
    const body = names.flatMap((name, i) => months.map((row, s) => [weekdaySerial(s), name, row[i]]));
    expectRefusal(() => read(blanksAsZeros(transposed([["Returns"], long[0], ...body]))), /TRANSPOSE/);
  });

  test.each([(s) => s + 1, (s) => 14 - s])("of numbered periods is refused (%#)", (label) => {
    const cells = transposed([["Returns"], ["Rows", 14], [], ...dated(label, rows.slice(0, 14))]);
    expectRefusal(() => read(blanksAsZeros(cells)), /TRANSPOSE/);
  });
});

test("launch dates under the names are no periods", () => {
  const [header, ...body] = dated(monthEnd, months);
  const launches = ["Launch", "2001-03-05", "2004-07-19", "2009-11-02", "2010-01-04", "2012-06-11"];
  expectMatrix(read([header, launches, ...body]).matrix, months);
});

test.each([
  ["joined", (name, field) => name + field, ["Open", "Close"]],
  ["as tuples", (name, field) => `('${field}', '${name}')`, ["Unheard of", "Close"]],
  ["as Refinitiv has them", (name, field) => `${name} ${field}`, ["Price Open", "Price Close"]],
  ["numbered", (name, field) => `${field}_${name}`, ["1. open", "4. close"]],
])("tickers and quotes %s", (_, heading, fields) => {
  const columns = byTicker(["open", "close"]);
  const header = columns.map(([i, field]) => heading(names[i], fields[Number(field === "close")]));
  const table = read([["Date", ...header], ...quoteRows(columns)], PRICES);
  expect(table.names).toEqual(names);
  expectMatrix(table.matrix, daily);
});

test("a name is preferred to a code, whatever their headings", () => {
  const body = months.flatMap((row, s) => row.map((r, i) => [monthEnd(s), 514000 + i, names[i], r]));
  expect(read([["Datum", "WKN", "Bezeichnung", "Rendite"], ...body]).names).toEqual(names);
});

describe("a labelled row beyond the dates of a joined table", () => {
  test("is left out by name", () => {
    const table = read([...long, [], ["Rows:", null, 120]]);
    expectMatrix(table.matrix, months);
    expect([table.notes, table.warnings]).toEqual([expect.stringContaining('Left out "Rows:"'), ""]);
  });

  test("is warned of if it follows at once", () => {
    const cells = [...pairs((s, i) => weekdaySerial(s) + i / 24), names.flatMap(() => ["Latest", 50])];
    expect(read(cells, PRICES).warnings).toMatch(/Latest/);
  });

  test("is refused if it may be a mistyped date", () => {
    expectRefusal(() => read([...long, ["2017-13-31", "Oak", 0.01]]), /2017-13-31/);
  });
});

test("a span of years below quarters is no mistyped quarter", () => {
  const cells = dated((s) => `Q${(s % 4) + 1} ${2015 + (s >> 2)}`, months);
  expectMatrix(read([...cells, figures("2015-20", 0.01)]).matrix, months);
});

test("above numbered scenarios, weights are known by their numbers", () => {
  const [header, ...body] = dated((s) => `Scenario ${s + 1}`, months, null);
  expectMatrix(read([header, figures("Paino", 0.18), ...body]).matrix, months);
});

test.each([
  ["Name", "Avg monthly return", "Monthly stdev"],
  ["Nom", "Rendement attendu", "Volatilité"],
  ["Name", "E(r)", "σ"],
  ["Name", "1 Yr Return", "3 Yr Return"],
  ["Fund", "1Y", "3Y"],
  ["Ticker", "Weight", "Price"],
])("a list by %s of %s and %s is refused", (...header) => {
  const body = names.map((name, i) => [name, 0.03 + i / 100, 0.1 + i / 50]);
  expectRefusal(() => read([header, ...body]), /statistics|trailing/);
});

test("a calendar with Roman months is refused", () => {
  const body = [0, 1, 2].map((year) => [2020 + year, ...rows.slice(12 * year, 12 * year + 12).map(([r]) => r)]);
  expectRefusal(() => read([["Rok", ..."I II III IV V VI VII VIII IX X XI XII".split(" ")], ...body]), /calendar/);
});

describe("a matrix with no names to bound it", () => {
  const matrix = names.map((_, i) => names.map((_, j) => (i === j ? 0.04 + i / 100 : 0.002 * (i + j))));

  test.each([
    ["numbered", [[null, 0, 1, 2, 3, 4], ...matrix.map((row, i) => [i, ...row])]],
    ["above its means", [names, ...matrix, figures("", 0.05).slice(1)]],
    ["beside its means", [[...names, "Mean"], ...matrix.map((row, i) => [...row, 0.05 + i / 100])]],
  ])("is found when %s", (_, cells) => {
    expectRefusal(() => read(cells), /covariance/);
    expectMatrix(readMatrix(cells, "covariance", {}).values, matrix);
  });

  test.each([0, 4])("does not lose asset %i to a typing error", (asset) => {
    const cells = [names, ...each((value, i, j) => (i === asset && j === 2 ? 0.03 : value), matrix)];
    expectRefusal(() => readMatrix(cells, "covariance", {}), /not symmetric/);
  });
});

test("a signal of 1 and -1 is a flag among dates, and a bet among scenarios", () => {
  const cells = withColumn("Signal", (s) => (s % 3 ? 1 : -1));
  expect(read(cells)).toMatchObject({ names, warnings: expect.stringMatching(/Signal/) });
  expect(read(cells.map((row) => row.slice(1))).names).toHaveLength(6);
});

test("a count among returns is warned of, and interest is not", () => {
  const percent = each((value) => 100 * value, months);
  const warnings = (title, value) => read(withColumn(title, value, percent), { input: "percent" }).warnings;
  expect(warnings("Days", (s) => 20 + ((7 * s) % 4))).toMatch(/Days never loses/);
  expect(warnings("RF", (s) => 0.4 + s / 100)).toBe("");
});

test("999.99 among dated returns is a gap", () => {
  const body = each((value, s, i) => (s === 3 && i === 1 ? 999.99 : 100 * value), months);
  expectRefusal(() => read(dated(monthEnd, body), { input: "percent" }), /Elm has 999.99, a code/);
});

test("a week without a move is warned of only at the end", () => {
  const frozenFrom = (start) =>
    dated(
      weekday,
      each((price, s, i) => (i === 0 && s > start && s <= start + 6 ? closes[start][0] : price), closes),
    );
  expect(read(frozenFrom(54), PRICES).warnings).toMatch(/Oak does not move in 6 rows/);
  expect(read(frozenFrom(20), PRICES).warnings).toBe("");
});

test.each([
  ["Fund", "Y1", "Y2", "Y3"],
  ["Year", 1, 2, 3],
  ["Stock", "Boom", "Normal", "Recession"],
  ["Name", "Return 2019", "Return 2020", "Return 2021"],
  ["Country", "2019 [YR2019]", "2020 [YR2020]", "2021 [YR2021]"],
])("a row per %s under %s is to be turned", (...header) => {
  expectRefusal(() => read([header, ...transposed([names, ...rows.slice(0, 3)])]), /TRANSPOSE/);
});

test("bonds named by their years are assets under scenarios", () => {
  const body = ["Up", "Twist", "Down"].map((state, s) => [state, ...rows[s].slice(0, 3)]);
  expect(read([["Shock", "Bund 2026", "Bund 2027", "Bund 2028"], ...body]).matrix).toHaveLength(3);
});

test("a row of fees does not part the names from the table", () => {
  const [header, ...body] = dated(monthEnd, months);
  const launches = ["Inception", ...names.map((_, i) => 36000 + 411 * i)];
  expect(read([header, figures("TER", 0.2), launches, ...body]).names).toEqual(names);
});

test("statistics may be named on their right", () => {
  const below = ["Mean", "Volatility"].map((label, at) => [...figures("", 0.1 + at / 10).slice(1), label]);
  const table = [names, ...months].map((row) => [...row, null]);
  expectMatrix(read([...table, ...below]).matrix, months);
});

test("a column headed as cumulative is warned of", () => {
  expect(read(withColumn("Oak cumulative", (s) => s / 100 - 0.03)).warnings).toMatch(/Oak cumulative/);
});

test("quotes that are headed by one ticker are told apart by their columns", () => {
  const columns = byTicker(["high", "low", "open", "close"], ["Oak"]);
  const body = quoteRows(columns).map((row, s) => [...row, closes[s][1]]);
  expectRefusal(() => read([["Date", "Oak", "Oak", "Oak", "Oak", "Elm"], ...body], PRICES), /column 2 and column 3/);
});

test("one ticker's quotes under unknown headings are not lost among other prices", () => {
  const body = quoteRows(byTicker(["high", "low", "close"], ["Oak"])).map((row, s) => [...row, ...closes[s].slice(1)]);
  const header = ["Date", "Oak Ylin", "Oak Alin", "Oak Päätös", ...names.slice(1)];
  expectRefusal(() => read([header, ...body], PRICES), /Oak Ylin.*Oak Alin/);
});

test("under headings that repeat, a close that roams little is still no asset of its own", () => {
  const body = closes.slice(0, 14).map((row, s) => {
    const place = s % 2 ? 0.4 : 0.65;
    return [weekday(s), ...row.slice(0, 2).flatMap((close) => [close + 1 - place, close - place, close])];
  });
  const fields = ["Ylin", "Alin", "Päätös"];
  const header = [
    [null, "Oak", null, null, "Elm", null, null],
    ["Date", ...fields, ...fields],
  ];
  expect(read([...header, ...body], PRICES).names).toEqual(["Oak", "Elm"]);
});

test("pairs keep their tickers below a preamble with a figure in it", () => {
  const header = [names.flatMap((name) => [name, null]), names.flatMap(() => [null, "Close"])];
  const cells = transposed(transposed([["Prices"], ["Rows", 61], [], ...header, ...pairs(weekday).slice(1)]));
  expect(read(cells, PRICES).names).toEqual(names);
});
