import { packRange } from "../../src/cells/pack";
import {
  clean,
  dated,
  each,
  expectMatrix,
  expectRefusal,
  filled,
  headed,
  iso,
  names,
  prices,
  read,
  rows,
  serial,
  simulate,
} from "../functions/tables";

const tickers = [7203, 6758, 9984, 8306, 4502];
const means = names.map((_, i) => rows.reduce((sum, row) => sum + row[i], 0) / rows.length);
const extremes = (pick) => names.map((_, i) => pick(...rows.map((row) => row[i])));
const transposed = (table) => table[0].map((_, at) => table.map((row) => row[at]));
const inserted = (table, at, ...extra) => [...table.slice(0, at), ...extra, ...table.slice(at)];

describe.each([[null], [""], [0]])("with blanks as %p", (blank) => {
  const empty = (width = 5) => filled(blank, width);
  const text = (words, width = 5) => [words, ...empty(width - 1)];
  test.each(
    Object.entries({
      "titles and empty rows above": [empty(), text("Weekly returns"), text("In USD"), empty(), ...clean],
      "a title above dates": [text("Returns as of 31/12/2022", 6), empty(6), ...dated(iso)],
      "a date as the title": [text("2022-12-31", 6), ...dated(iso)],
      "facts above the header": [
        ["Risk-free", 0.02, ...empty(4)],
        ["As of", 44926, ...empty(4)],
        empty(6),
        ...dated(iso),
      ],
      "facts above serial dates": [["Rows", 120, ...empty(4)], ...dated(serial)],
      "facts above a table with no dates": [["Rows", 120, ...empty(3)], ...clean],
      "a second line of headings": [names, filled("USD"), ...rows],
      "a line of groups above": [["Equity", blank, blank, "Bonds", blank], ...clean],
      "three lines from a download": [
        ["Price", ...filled("Close")],
        ["Ticker", ...names],
        text("Date", 6),
        ...dated(iso).slice(1),
      ],
      "weights under the header": inserted(dated(iso), 1, ["Weight", ...filled(0.2)]),
      "an empty row under the header": inserted(clean, 1, empty()),
      "a first date with no return": inserted(dated(iso), 1, text(iso(-1), 6)),
      "a range that runs past the data": [...clean, ...Array(30).fill(empty())],
      "one row past the data": [...clean, empty()],
      "a dated range that runs past the data": [...dated(serial), ...Array(300).fill(empty(6))],
      "dates filled down past the data": dated(serial, [...rows, ...Array(9).fill(empty())]),
      "margins on every side": [empty(8), ...clean.map((row) => [blank, ...row, blank, blank]), empty(8)],
      "a spacer between columns": clean.map((row) => inserted(row, 2, blank)),
      "a margin left of the dates": dated(serial).map((row) => [blank, ...row]),
      "row numbers under an empty corner": dated((s) => s + 1, rows, blank),
      "row numbers from 0": dated((s) => s, rows, blank),
      "serial dates under an empty corner": dated(serial, rows, blank),
      "a footnote": [...clean, empty(), text("Source: simulated")],
      "totals with labels": [
        ...dated(iso),
        empty(6),
        ["Average", ...means],
        ["St. dev.", ...filled(0.03)],
        ["1Y", ...filled(0.1)],
      ],
      "totals below serial dates": [...dated(serial), ["Mean", ...means]],
      "totals below names": [...dated((s) => `Week ${s + 1}`), ["Total", ...means]],
      "a mean with no label": [...clean, means],
      "the least and the greatest with no label": [...clean, extremes(Math.min), extremes(Math.max)],
      "a mean and more below an empty row": [...clean, empty(), means, filled(0.03)],
      "a column of remarks": clean.map((row, s) => [...row, s === 0 ? "Remarks" : s === 9 ? "split 2:1" : blank]),
      "an empty column of remarks": clean.map((row, s) => [...row, s ? blank : "Notes"]),
      "an empty row between years": inserted(dated(iso), 53, empty(6)),
      "a header cut short, as R writes it": [[...names, blank], ...dated(iso).slice(1)],
    }),
  )("%s", (_, table) => {
    const got = read(table);
    expectMatrix(got.matrix, rows);
    expect(got.names).toEqual(names);
  });

  test("no header, in a range with margins", () => {
    expectMatrix(read([text("Returns", 6), ...rows.map((row) => [...row, blank]), empty(6)]).matrix, rows);
  });

  test("numeric tickers beside an empty corner", () => {
    expect(read([[blank, ...tickers], ...dated(serial).slice(1)]).names).toEqual(tickers.map(String));
  });
});

test.each(
  Object.entries({
    "no header": rows,
    "serial dates and no header": dated(serial).slice(1),
    "text dates and no header": dated(iso).slice(1),
    "row numbers and no header": dated((s) => s + 1).slice(1),
    "serial dates under any heading": dated(serial, rows, "Stichtag"),
    "serial dates with a time": dated((s) => serial(s) + 2 / 3).slice(1),
    "dates as yyyymmdd": dated((s) => Number(iso(s).replaceAll("-", ""))).slice(1),
    "months as yyyymm": dated((s) => 192601 + 100 * Math.floor(s / 12) + (s % 12), rows, "Fund"),
    "months as yyyy.mm": dated((s) => Number((1990.01 + Math.floor(s / 12) + (s % 12) / 100).toFixed(2))).slice(1),
    years: dated((s) => 1900 + s).slice(1),
    "Unix times": dated((s) => 1577836800 + 604800 * s).slice(1),
    "hourly times": dated((s) => 43831 + s / 24).slice(1),
    "times of day": dated((s) => 0.375 + s / 288, rows, "Time"),
    "days to an event": dated((s) => s - 119, rows, "t"),
    "uneven dates": dated((s) => 43831 + s + Math.round(s ** 2 / 5), rows, "When"),
    "times in years": dated((s) => s / 52, rows, "t"),
    "names of scenarios": dated(
      (s) => (s === 7 ? 2008 : s === 9 ? "Oct 1987" : `Case ${"abc"[s % 3]}`),
      rows,
      "Stress",
    ),
    "an index and dates": dated(iso).map((row, s) => [s ? s - 1 : "", ...row]),
    "a year and a month": dated((s) => (s % 12) + 1, rows, "Month").map((row, s) => [
      s ? 2000 + Math.floor((s - 1) / 12) : "Year",
      ...row,
    ]),
    "dates and weekdays": dated(iso).map((row, s) => inserted(row, 1, s ? "Wed" : "Weekday")),
    "dates at the right": dated(serial).map(([date, ...row]) => [...row, date]),
    "dates beside every asset": dated(serial).map(([date, ...row]) => row.flatMap((cell) => [date, cell])),
    "numeric tickers": [tickers, ...rows],
    "tickers as text": [["0700", "0005", "9988", "1299", "0941"], ...rows],
    "some numeric tickers": [["AAPL", ...tickers.slice(1)], ...rows],
    "numeric tickers and dates": [["Date", ...tickers], ...dated(serial).slice(1)],
    "columns numbered from 1": [[1, 2, 3, 4, 5], ...rows],
    "columns numbered from 0": [[0, 1, 2, 3, 4], ...rows],
    "maturities as names": [["Date", 0.25, 0.5, 1, 2, 5], ...dated(iso).slice(1)],
    "names that could be something else": [["T", "Index", "NA", "LOW", "60/40"], ...rows],
    "a header repeated on each page": inserted(clean, 61, names),
    "an empty row within": inserted(clean, 61, filled(null)),
    "a subtotal within": inserted(dated(iso), 53, ["2020 Total", ...means]),
    "errors where a formula runs past the data": [...clean, filled({ code: "#DIV/0!" })],
    "short rows": [["Title"], [], ...clean],
  }),
)("%s", (_, table) => expectMatrix(read(table).matrix, rows));

test.each(
  Object.entries({
    "numeric tickers": [tickers, ...prices],
    "numeric tickers and dates": [["Date", ...tickers], ...dated(iso, prices).slice(1)],
    "no header": prices,
    "no header but dates": dated(serial, prices).slice(1),
  }),
)("prices with %s", (_, table) => expectMatrix(read(table, { input: "prices" }).matrix, rows));

test("whole-number prices in the range of serial dates are an asset", () => {
  const index = each((price, _, i) => Math.round((price / prices[0][i]) * 40000), prices);
  for (const table of [index, [["Index", "T", "A", "B", "C"], ...index]])
    expect(read(table, { input: "prices" }).scenarios).toMatchObject({ count: 120, assets: 5 });
});

test("money is neither tickers nor row numbers", () => {
  const money = [
    [100, 200],
    [-50, 300],
    [20, -400],
  ];
  expectMatrix(read(money, { input: "pnl" }).matrix, money);
  const rising = [
    [100, 15000],
    [110, 16000],
    [120, 18000],
  ];
  expectMatrix(read([["T", "Index"], ...rising], { input: "pnl" }).matrix, rising);
  const cents = each((value) => 1e6 * value + 0.001);
  expectMatrix(read([tickers, ...cents], { input: "pnl" }).matrix, cents);
});

test("every small table typed by hand is read whole", () => {
  for (let seed = 0; seed < 600; seed++) {
    const body = simulate(seed, 1 + (seed % 6), 1 + (Math.floor(seed / 6) % 10));
    expectMatrix(read(body).matrix, body);
    expectMatrix(read([body[0].map((_, i) => `A${i}`), ...body]).matrix, body);
  }
  const bets = [
    [1, 0],
    [-1, 0],
    [2, 0],
  ];
  expectMatrix(read(bets).matrix, bets);
  const stress = [
    ["Crash", -0.2, 0.1],
    ["Slump", -0.3, 0.05],
    ["Average", 0.02, 0.01],
    ["Flat", 0, 0],
  ];
  expect(read([["", "Stock", "Bond"], ...stress]).scenarios.count).toBe(4);
});

test("a last toss that happens to equal the sum of the others is no total", () => {
  const tosses = [0.1, -0.1, 0.1, 0.1, -0.1, -0.1, 0.1, -0.1, 0.1, 0.1].map((value) => [value, 0.001]);
  expectMatrix(read(tosses).matrix, tosses);
});

test("a last price that repeats every column's high is a holiday, and no statistic", () => {
  const rising = rows.map((_, s) => names.map((_, i) => 100.37 + s * (i + 1) + Math.sin(s * i) / 3));
  expect(read([names, ...rising, rising.at(-1)], { input: "prices" }).scenarios.count).toBe(rows.length);
});

test("the notes say what was skipped", () => {
  const { notes } = read([["Title"], ["Date", "Fund", "Fund", "C", "D", "E", null], ...dated(iso).slice(1), []]);
  for (const note of [
    /5 assets and 120 rows/,
    /1 row above/,
    /1 row from row 123/,
    /"Date" as the rows' dates/,
    /column 7/,
    /named Fund/,
  ])
    expect(notes).toMatch(note);
});

test("a range that the caller packed is left as it was", () => {
  const range = packRange(dated(iso, prices));
  const before = range.numbers.slice();
  expectMatrix(read(range, { input: "prices" }).matrix, rows);
  expect(range.numbers).toEqual(before);
});

test.each([
  ["only a header", [names], /no rows/],
  ["nothing", null, /no rows/],
  ["only blanks as zeros", Array(9).fill(filled(0)), /no rows/],
  ["an address in quotes", "A1:E121", /quotes/],
  ["assets in rows under dates", transposed(dated(iso)), /TRANSPOSE/],
  ["assets in rows under serial dates", transposed(dated(serial)), /TRANSPOSE/],
  ["assets in rows with no dates", transposed(clean), /TRANSPOSE/],
  ["unlabelled figures below an empty row", [...clean, filled(null), filled(0.04), filled(0.3)], /row 123/],
  [
    "years below the months",
    [...dated((s) => 200001 + 100 * Math.floor(s / 12) + (s % 12)), [], [2000, ...rows[0]]],
    /2 tables.*123/,
  ],
  ["a word among the dates", dated((s) => (s === 60 ? "Forecast" : iso(s))), /62.*Forecast/],
  ["a named column with nothing in it", headed(each((value, _, i) => (i === 2 ? null : value))), /Ash has no numbers/],
  ["a column of errors", headed(each((value, _, i) => (i === 4 ? { code: "#N/A" } : value))), /Yew has no numbers/],
  [
    "a first column in an unknown spelling",
    headed(each((value, _, i) => (i ? value : `${value}x`))),
    /Oak.*not a number/,
  ],
  ["too many assets", simulate(1, 2, 2001), /2,000/],
  ["too many cells", Array(1_048_576).fill(filled(0, 20)), /10 million/],
])("refuses %s", (_, table, pattern) => expectRefusal(() => read(table), pattern));

test("data that is itself an error is refused by the error's name", () => {
  expectRefusal(() => read({ code: "#NAME?" }), /the error #NAME\?/);
  expectRefusal(() => read([filled({ code: "#REF!" }), filled({ code: "#REF!" })]), /the error #REF!/);
});

describe("numeric tickers above whole amounts of money", () => {
  const money = each((value) => Math.round(5e4 * value));
  const readMoney = (cells) => read(cells, { input: "pnl" });

  test.each([
    ["of one length", [tickers, ...money]],
    ["as text", [["700", "5", "9988", "941", "16"], ...money]],
    ["beside no date", [[null, 700, 5, 9988, 941, 16], ...dated(iso, money).slice(1)]],
  ])("are refused when %s", (_, cells) => expectRefusal(() => readMoney(cells), /Row 1 .* tickers or amounts/));

  test("are noted where nothing tells them from amounts", () => {
    expect(readMoney([[700, 5, 988, 941, 16], ...money]).notes).toMatch(/row 1 as amounts/);
  });

  test("are not suspected below names, or in a row with a loss", () => {
    expect(readMoney(headed([tickers, ...money])).matrix).toEqual([tickers, ...money]);
    expect(readMoney([[-7203, ...tickers.slice(1)], ...money]).notes).not.toMatch(/tickers/);
  });
});

describe("a name like that of cash", () => {
  const beside = (name, value) => [[...names, name], ...rows.map((row, s) => [...row, value(s)])];

  test.each(
    "CASH,Cash USD,Risk-free,RF,R_f,Rf (0%),T-bill,Money market,Deposit,Bank,Bank USD,Liquidity,Kasse,Current account".split(
      ",",
    ),
  )("keeps a column of zeros: %s", (name) => expect(read(beside(name, () => 0)).names).toEqual([...names, name]));

  test("keeps years without interest", () => {
    expect(read(beside("T-bills", (s) => (s < 70 ? 0 : 1e-5 * s))).matrix).toHaveLength(120);
  });

  test.each(["Air Liquide", "Metcash"])("does not hide the late listing of %s", (name) => {
    expectRefusal(() => read(beside(name, (s) => (s < 70 ? 0 : rows[s][0]))), new RegExp(`${name} is 0 in 70 rows`));
  });
});

test.each(["fr-FR", "fr-CA", "en-GB", "de-CH"])("dollars as %s writes them are numbers", (locale) => {
  const money = each((value) => Math.round(1e6 * value));
  const format = new Intl.NumberFormat(locale, { style: "currency", currency: "USD", currencySign: "accounting" });
  expectMatrix(read(headed(each((value) => format.format(value), money)), { input: "pnl" }).matrix, money);
});

test("a wide table with no names is read as it stands, with a hint", () => {
  expect(read(names.map((_, i) => rows.map((row) => row[i]))).notes).toMatch(/120 assets.*TRANSPOSE/);
  expect(read(rows).notes).not.toMatch(/TRANSPOSE/);
});
