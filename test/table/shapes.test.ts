import { packRange } from "../../src/cells/pack";
import {
  clean,
  compound,
  dated,
  each,
  expectMatrix,
  expectRefusal,
  filled,
  headed,
  iso,
  names,
  newestFirst,
  prices,
  read,
  rows,
  serial,
  simulate,
} from "../functions/tables";
import {
  american,
  byField,
  byTicker,
  closes,
  daily,
  merged,
  monthEnd,
  quoteRows,
  quotes,
  transposed,
  weekday,
  weekdaySerial,
  yyyymm,
} from "./downloads";

const PRICES = { input: "prices" };
const OHLCV = ["open", "high", "low", "close", "volume"];
const capital = (word) => word[0].toUpperCase() + word.slice(1);

function expectClean(table, options, expected = rows, expectedNames = names) {
  const got = read(table, options);
  expectMatrix(got.matrix, expected);
  expect([got.names, got.warnings]).toEqual([expectedNames, ""]);
  return got;
}

describe("stacked tables", () => {
  const percent = each((value) => 100 * value);
  const other = simulate(2, 120, 5);
  const block = (title, label, body) => [[title], ...dated(label, body, null), [], []];
  const library = [
    ["This file was created using the 202412 database."],
    ["Missing data are indicated by -99.99 or -999."],
    [],
    ...block("Value Weighted -- Monthly", yyyymm, percent),
    ...block(
      "Equal Weighted -- Monthly",
      yyyymm,
      each((value) => 100 * value, other),
    ),
    ...block("Value Weighted -- Annual", (s) => 2015 + s, percent.slice(0, 10)),
    ...block(
      "Number of Firms",
      yyyymm,
      each((_, s, i) => 40 + i + (s % 7)),
    ),
    ["Copyright 2024"],
  ];

  test("are refused until one is chosen", () => {
    expectRefusal(() => read(library, { input: "percent" }), /4 tables/, /"table", "1"/, /Value Weighted -- Monthly/);
    expectRefusal(() => read(library, { input: "percent", table: 5 }), /table is 5.*4 tables/);
    expectRefusal(() => read(clean, { table: 2 }), /1 table\./);
  });

  test("are numbered from the top", () => {
    expect(expectClean(library, { input: "percent", table: "1" }).periodsPerYear).toBe(12);
    expect(expectClean(library, { input: "percent", table: 2 }, other).notes).toMatch(/table 2 of 4.*Equal Weighted/);
    expect(expectClean(library, { input: "percent", table: 3 }, rows.slice(0, 10)).periodsPerYear).toBe(1);
  });

  test("keep their own row numbers in a message", () => {
    const gapped = library.with(130, library[130].with(2, null));
    expectRefusal(() => read(gapped, { input: "percent", table: 2 }), /Elm is blank in row 131/);
  });

  test.each(
    Object.entries({
      "a header and no gap": [...dated(iso), ...dated(iso, other)],
      "a gap and no header": [...dated(iso), [], ...dated(iso, other).slice(1)],
      "no dates": [...clean, [], ...headed(other)],
      "named scenarios": [...dated((s) => `Case ${s}`), [], ...dated((s) => `Case ${s}`, other)],
    }),
  )("with %s", (_, table) => {
    expectRefusal(() => read(table), /2 tables/);
    expectClean(table, { table: 1 });
    expectClean(table, { table: 2 }, other);
  });

  test("with nothing between them are refused", () => {
    expectRefusal(() => read([...dated(iso), ...dated(iso, other).slice(1)]), /start again at row 122/);
  });

  test("are not what pages of one table are", () => {
    const [header, ...body] = dated(iso);
    expectClean([header, ...body.slice(0, 52), [], ["Second year"], header, ...body.slice(52)]);
    expectClean(dated(iso).flatMap((row) => [row, []]));
  });

  test("are not what a block of statistics is, above or below", () => {
    const order = [...names].reverse();
    const statistics = [
      [null, ...order],
      ["Mean", ...filled(0.01)],
      ["Best", ...filled(0.2)],
    ];
    const correlations = [
      [null, ...names],
      ...names.map((name, i) => [name, ...names.map((_, j) => (i === j ? 1 : 0.3))]),
    ];
    expectClean([...statistics, [], ...dated(iso), [], ...correlations]);
    expectClean([...clean.map((row) => [null, ...row]), [], ...correlations]);
  });
});

describe("a row per date and ticker", () => {
  const long = (header, line, body = rows) => [
    header,
    ...names.flatMap((_, i) => body.map((row, s) => line(s, i, row[i]))),
  ];
  const compact = (s) => Number(iso(s).replaceAll("-", ""));

  test.each(
    Object.entries({
      "by ticker": long(["Date", "Ticker", "Return"], (s, i, value) => [iso(s), names[i], value]),
      "by date": [
        ["Date", "Fund", "Value"],
        ...rows.flatMap((row, s) => row.map((value, i) => [serial(s), names[i], value])),
      ],
      "with no header": long([], (s, i, value) => [names[i], iso(s), value]).slice(1),
      "in another language": long(["Wertpapier", "Stichtag", "Wert"], (s, i, value) => [names[i], serial(s), value]),
      "with American dates": long(["symbol", "date", "ret"], (s, i, value) => [names[i], american(iso(s)), value]),
      "with an index and a sector": long([null, "Date", "Sector", "Ticker", "Return"], (s, i, value) => [
        120 * i + s,
        iso(s),
        i % 2 ? "Trees" : "Shrubs",
        names[i],
        value,
      ]),
      "from CRSP, with a change of ticker": long(
        ["PERMNO", "date", "SHRCD", "TICKER", "COMNAM", "PRC", "VOL", "RET", "SHROUT"],
        (s, i, value) => [
          10001 + i,
          compact(s),
          11,
          i === 1 && s < 9 ? "OLD" : names[i],
          `${names[i]} Inc`,
          prices[s + 1][i],
          1000 + ((s * 37) % 900),
          value,
          5000,
        ],
      ),
      "with its header repeated": names.flatMap((name, i) => [
        ["Date", "Ticker", "Return"],
        ...rows.map((row, s) => [iso(s), name, row[i]]),
        [],
      ]),
    }),
  )("is pivoted: %s", (_, table) => {
    expectClean(table);
  });

  test("takes codes as names where there is nothing else", () => {
    const table = long(["permno", "MthCalDt", "MthRet"], (s, i, value) => [14593 + 311 * i, compact(s), value]);
    expectClean(
      table,
      {},
      rows,
      names.map((_, i) => String(14593 + 311 * i)),
    );
  });

  test("takes the close among quotes, or the field asked for", () => {
    const table = [
      ["date", ...OHLCV, "Name"],
      ...names.flatMap((name, i) => quotes.map((row, s) => [weekday(s), ...OHLCV.map((field) => row[i][field]), name])),
    ];
    expectClean(table, PRICES, daily);
    expectClean(
      table,
      { ...PRICES, field: "High" },
      read(
        quotes.map((row) => row.map(({ high }) => high)),
        PRICES,
      ).matrix,
    );
  });

  test("asks which column to take, where nothing shows it", () => {
    const table = long(["Date", "Ticker", "Gross", "Net"], (s, i, value) => [iso(s), names[i], value + 0.001, value]);
    expectRefusal(() => read(table), /"field".*"Gross" and "Net"/);
    expectClean(table, { field: "net" });
  });

  test("has a gap where a ticker lacks a date, and none where only an excluded one has it", () => {
    const table = long(["Date", "Ticker", "Return"], (s, i, value) => [iso(s), names[i], value]);
    expectRefusal(() => read(table.toSpliced(125, 1)), /Elm is blank in the row for 2020-01-29/);
    const extra = [...table, [iso(200), "Yew", 0.01]];
    expectClean(
      extra,
      { exclude: ["Yew"] },
      rows.map((row) => row.slice(0, 4)),
      names.slice(0, 4),
    );
  });

  test("keeps a first return of 0, and passes over a first date with none", () => {
    const lines = (body) => long(["Date", "Ticker", "Return"], (s, i, value) => [iso(s), names[i], value], body);
    const flat = rows.with(0, rows[0].with(0, 0));
    expectClean(lines(flat), {}, flat);
    expectClean(lines([filled(null), ...rows]));
  });

  test("is refused where scenarios stand in for the dates", () => {
    expectRefusal(
      () => read(long(["Scenario", "Asset", "Return"], (s, i, value) => [s + 1, names[i], value])),
      /Pivot/,
    );
  });

  test("skips a row that is repeated, and refuses one that is contradicted", () => {
    const table = long(["Date", "Ticker", "Return"], (s, i, value) => [iso(s), names[i], value]);
    expectClean(table.toSpliced(5, 0, table[5]));
    expectRefusal(
      () => read(table.toSpliced(5, 0, table[5].with(2, 0.5))),
      /Oak has two values for 2020-01-29, in rows 6 and 7/,
    );
  });

  test("is not what a column of regimes or quarters makes", () => {
    expectClean(dated(iso).map((row, s) => [...row, s ? ["Bull", "Bear"][s % 2] : "Regime"]));
    expectClean([["Year", "Qtr", ...names], ...rows.map((row, s) => [1990 + (s >> 2), `Q${(s % 4) + 1}`, ...row])]);
  });
});

describe("date and price pairs", () => {
  const pairs = (label, body = closes) => body.map((row, s) => row.flatMap((price, i) => [label(s, i), price]));
  const tickers = names.flatMap((name) => [name, null]);
  const fields = (...words) => names.flatMap(() => words);
  const closing = (s, i) => weekdaySerial(s) + 0.6 + i / 48;

  test.each(
    Object.entries({
      "under their tickers": [tickers, fields("Date", "Close"), ...pairs(weekday)],
      "with closing times": [tickers, fields("Date", "Close"), ...pairs(closing)],
      "in an unknown language": [tickers, fields("Päivä", "Hinta"), ...pairs(closing)],
      "with the ticker above the price": [names.flatMap((name) => ["Date", name]), ...pairs(closing)],
      "with the ticker above the date": [names.flatMap((name) => [name, "PX_LAST"]), ...pairs(closing)],
      "with a column between them": [
        names.flatMap((name) => [name, null, null]),
        fields("Date", "PX_LAST", null),
        ...closes.map((row, s) => row.flatMap((price, i) => [closing(s, i), price, null])),
      ],
      "with quotes": [
        names.flatMap((name) => [name, ...filled(null)]),
        fields("Date", ...OHLCV),
        ...quotes.map((row, s) => row.flatMap((quote, i) => [closing(s, i), ...OHLCV.map((field) => quote[field])])),
      ],
      "with the date on the right": [
        names.flatMap((name) => [null, name]),
        fields("Close", "Date"),
        ...closes.map((row, s) => row.flatMap((price, i) => [price, closing(s, i)])),
      ],
      "with one newest first": [
        tickers,
        fields("Date", "Close"),
        ...closes.map((_, s) => names.flatMap((_, i) => ((at) => [weekday(at), closes[at][i]])(i === 2 ? 60 - s : s))),
      ],
    }),
  )("are joined: %s", (_, table) => {
    expectClean(table, PRICES, daily);
  });

  test.each([null, 0])("have a gap on a holiday, with blanks as %p", (blank) => {
    const lacking = closes.map((_, s) =>
      names.flatMap((_, i) =>
        ((at) => (closes[at] ? [weekdaySerial(at), closes[at][i]] : [blank, blank]))(i === 1 && s >= 20 ? s + 1 : s),
      ),
    );
    const table = [tickers.map((cell) => cell ?? blank), fields("Date", "Close"), ...lacking];
    expectRefusal(() => read(table, PRICES), /Elm is blank in the row for 2024-01-29/);
    expectClean(table, { ...PRICES, missing: "drop" }, read(closes.toSpliced(20, 1), PRICES).matrix);
  });

  test("of months are joined by month, and of unlike periods only as prices", () => {
    const friday = (s) => monthEnd(s).replace(/\d\d$/, "28");
    const table = [["Date", "Oak", "Date", "Elm"], ...rows.map((row, s) => [monthEnd(s), row[0], friday(s), row[1]])];
    expectClean(
      table,
      {},
      rows.map((row) => row.slice(0, 2)),
      names.slice(0, 2),
    );
    expectRefusal(
      () => read(table.map((row, s) => (s ? row.with(2, iso(s)) : row))),
      /Oak has a row per month, and Elm one per week/,
    );
  });
});

describe("quotes per ticker", () => {
  const two = (columns, top, next, corners = ["Price", "Ticker"]) => [
    [corners[0], ...columns.map(top)],
    [corners[1], ...columns.map(next)],
    ["Date"],
    ...quoteRows(columns),
  ];
  const flat = (columns, write) => [
    ["Date", ...columns.map(([i, field]) => write(names[i], field))],
    ...quoteRows(columns),
  ];
  const [ticker, field] = [([i]) => names[i], ([, word]) => capital(word)];
  const finnish = { open: "Avaus", high: "Ylin", low: "Alin", close: "Päätös", volume: "Vaihto" };
  const bloomberg = byTicker(["close", "high", "low"]);

  test.each(
    Object.entries({
      "fields above tickers": two(byField(OHLCV), field, ticker),
      "tickers above fields": two(byTicker(OHLCV), ticker, field, ["Ticker", "Price"]),
      "merged fields": two(byField(OHLCV), field, ticker).map((row, s) => (s ? row : merged(row))),
      "merged tickers": two(byTicker(OHLCV), ticker, field, [null, null]).map((row, s) => (s ? row : merged(row))),
      "tickers centred": [
        [null, ...bloomberg.map(([i, word]) => (word === "high" ? names[i] : null))],
        ["Date", ...bloomberg.map(field)],
        ...quoteRows(bloomberg),
      ],
      "Bloomberg's builder": [
        ["Start Date", 45292],
        ["End Date", null],
        [],
        merged([null, ...bloomberg.map(ticker)]),
        [null, ...bloomberg.map(([, word]) => `${capital(word)} Price`)],
        ["Dates", ...bloomberg.map(([, word]) => `PX_${word === "close" ? "LAST" : word.toUpperCase()}`)],
        ...quoteRows(bloomberg, weekdaySerial),
      ],
      "Oak.Close": flat(byTicker(OHLCV), (name, word) => `${name}.${capital(word)}`),
      Close_Oak: flat(byField(OHLCV), (name, word) => `${capital(word)}_${name}`),
      "('Close', 'Oak')": flat(byField(OHLCV), (name, word) => `('${capital(word)}', '${name}')`),
      "Oak (close)": flat(byTicker(["close", "volume"]), (name, word) => `${name} (${word})`),
      "a bare ticker and its volume": flat(byTicker(["close", "volume"]), (name, word) =>
        word === "close" ? name : `${name} Volume`,
      ),
      "an unknown language, tickers first": two(byTicker(OHLCV), ticker, ([, word]) => finnish[word], [null, null]),
      "an unknown language, fields first": two(byField(OHLCV), ([, word]) => finnish[word], ticker, [null, null]),
    }),
  )("give the close: %s", (_, table) => {
    expectClean(table, PRICES, daily);
  });

  test("give the adjusted close where there is one, or the field asked for", () => {
    const adjusted = compound(each((value) => value + 0.0002, daily));
    const table = two(byField(OHLCV), field, ticker).map((row, s) => [
      ...row,
      ...([filled("Adj Close"), names, []][s] ?? adjusted[s - 3]),
    ]);
    expectMatrix(
      read(table, PRICES).matrix,
      each((value) => value + 0.0002, daily),
    );
    expectClean(table, { ...PRICES, field: "close" }, daily);
    expectRefusal(() => read(table, { ...PRICES, field: "Bid" }), /"Bid".*"Open"/);
    expectRefusal(() => read(clean, { field: "Close" }), /no heading/);
  });

  test.each([
    ["Date,Open,High,Low,Close,Volume", "Close"],
    ["Datum,Eröffnung,Hoch,Tief,Schlusskurs,Volumen", "Schlusskurs"],
    ["<DATE>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>", "<CLOSE>"],
    ["Päivä,Avaus,Ylin,Alin,Päätös,Vaihto", "Päätös"],
  ])("of one share give one asset: %s", (header, name) => {
    const table = [header.split(","), ...quoteRows(byTicker(OHLCV, ["Oak"]))];
    for (const listed of [table, newestFirst(table)])
      expectClean(
        listed,
        PRICES,
        daily.map(([value]) => [value]),
        [name],
      );
  });

  test("that the numbers show but do not settle are refused, until the field is named", () => {
    const table = [
      ["Päivä", "Avaus", "Ylin", "Alin", "Päätös", "Oikaistu"],
      ...quotes.map(([{ open, high, low, close }], s) => [weekday(s), open, high, low, close, 0.8 * close]),
    ];
    expectRefusal(() => read(table, PRICES), /"Ylin" and "Alin".*"field"/);
    expectClean(
      table,
      { ...PRICES, field: "oikaistu" },
      daily.map(([value]) => [value]),
      ["Oikaistu"],
    );
  });

  test("with a return beside each price give the one or the other", () => {
    const table = [
      ["Date", ...names.flatMap((name) => [name, `${name} return`])],
      ...prices.map((row, s) => [iso(s), ...row.flatMap((price, i) => [price, rows[s - 1]?.[i] ?? null])]),
    ];
    expectClean(table, PRICES);
    expectClean(table, { ...PRICES, exclude: ["Oak return"] });
    expectClean(table);
  });

  test("are not what a few assets that start level and move together are", () => {
    for (let seed = 0; seed < 500; seed++) {
      const levels = compound(simulate(seed, 12 + (seed % 20), 3, 0.01), [100, 101, 102]);
      expect(
        read(
          levels.map((row, s) => [weekday(s), ...row]),
          PRICES,
        ).names,
      ).toHaveLength(3);
    }
  });

  test("are not what tickers, portfolios and share classes with such names are", () => {
    for (const titles of [
      ["LOW", "OPEN", "HIGH", "Oak", "Elm"],
      ["Value High", "Value Low", "Size High", "Size Low", "Market"],
      names.map((name) => `${name} Close`),
    ]) {
      expectClean([["Date", ...titles], ...dated(iso, prices).slice(1)], PRICES, rows, titles);
      expectClean([["Date", ...titles], ...dated(iso).slice(1)], {}, rows, titles);
    }
    const three = (row) => row.slice(0, 3);
    const apart = prices.map(([first, second, third]) => [4 * first, second / 4, third]);
    const alone = ["LOW", "OPEN", "NAV"];
    expectClean([["Date", ...alone], ...dated(iso, apart).slice(1)], PRICES, rows.map(three), alone);
    const classes = closes.map(([price], s) => [
      weekday(s),
      ...[0, 1, 2].map((fee) => Number((price * (1 - 0.00003 * fee) ** (s + 200)).toFixed(2))),
    ]);
    expect(read([["Date", "A", "B", "C"], ...classes], PRICES).names).toEqual(["A", "B", "C"]);
  });
});

describe("assets down the rows", () => {
  const span = (s) => `Return ${monthEnd(s).replace(/\d\d$/, "01")} to ${monthEnd(s)}`;
  const few = rows.slice(0, 5);
  const across = (heading, body) => transposed(dated(heading, body, "Fund"));

  test.each([
    ["years", across((s) => 2019 + s, few), few],
    ["numbered years", across((s) => `Year ${s + 1}`, few), few],
    ["months", across((s) => "Jan Feb Mar Apr May".split(" ")[s], few), few],
    [
      "spans, after a code and a fee",
      [
        ["Fund export"],
        [],
        ...across(span, rows).map((row, i) =>
          row.toSpliced(1, 0, ...(i ? [`XX000000000${i}`, 0.1 * i] : ["ISIN", "Fee %"])),
        ),
      ],
      rows,
    ],
  ])("under %s are refused, and read once transposed", (_, table, expected) => {
    expectRefusal(() => read(table), /TRANSPOSE/);
    expectClean(transposed(table), {}, expected);
  });
});

describe("a calendar", () => {
  const grid = (headings) => [
    ["Year", ...headings],
    ...simulate(3, 8, headings.length).map((row, s) => [2015 + s, ...row]),
  ];
  test.each([
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec YTD",
    "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez Gesamt",
    "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    "Jul Aug Sep Oct Nov Dec Jan Feb Mar Apr May Jun",
    "J F M A M J J A S O N D",
    "Q1 Q2 Q3 Q4 Total",
    "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月",
  ])("is refused either way round: %s", (headings) => {
    expectRefusal(() => read(grid(headings.split(" "))), /calendar/);
    expectRefusal(() => read(transposed(grid(headings.split(" ")))), /calendar/);
  });
});

describe("statistics", () => {
  const table = (...headings) => [
    ["Fund", ...headings],
    ...names.map((name, i) => [name, ...headings.map((_, at) => 0.04 + 0.01 * i + 0.1 * at)]),
  ];
  test.each([
    ["Expected return", "Std dev"],
    ["Return (%)", "Risk", "Sharpe ratio", "Rating"],
    ["Rendite", "Volatilität"],
    ["mu", "sigma"],
  ])("are refused either way round: %s", (...headings) => {
    for (const listed of [table(...headings), transposed(table(...headings))])
      expectRefusal(() => read(listed), /statistics.*"volatilities"/);
  });

  test("are what trailing returns are, and not what portfolios named for them are", () => {
    expectRefusal(() => read(table("1 Month", "YTD", "3 Years")), /trailing/);
    expect(read([["MU", "VOL", "Max Sharpe", "Min Vol", "3M"], ...rows]).scenarios.assets).toBe(5);
  });

  test("under unknown headings are warned of", () => {
    expect(read(table("Tuotto", "Riski")).warnings).toMatch(/No asset has a loss/);
  });
});

describe("what is no period", () => {
  const statistic = (compute, digits = 17) =>
    names.map((_, i) => Number(compute(rows.map((row) => row[i])).toFixed(digits)));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const year = (s) => 1900 + s;

  test.each(
    Object.entries({
      "spans of years below": [
        ...dated(year),
        [],
        ["Average"],
        ["1900-2019", ...filled(0.1)],
        ["Since 2010", ...filled(0.2)],
      ],
      "statistics above numbered periods": dated((s) => `Periode ${s + 1}`).toSpliced(
        1,
        0,
        ["Ertrag", ...filled(0.1)],
        ["Anteil", ...filled(0.2)],
      ),
      "statistics above scenarios": dated((s) => `Scenario ${s + 1}`).toSpliced(
        1,
        0,
        ["Target", ...filled(0.1)],
        ["Allocation", ...filled(0.2)],
      ),
      "a rounded mean with no label": [...clean, statistic(mean, 4)],
      "a subtotal among numbered weeks": dated((s) => `Week ${s + 1}`).toSpliced(53, 0, ["Total", ...filled(0.1)]),
      "a block beside the table": dated(iso).map((row, s) => [
        ...row,
        null,
        ...([
          [null, "Mean", "Risk"],
          ["Oak", 0.1, 0.2],
          ["Elm", 0.05, 0.1],
        ][s] ?? []),
      ]),
    }),
  )("is left out: %s", (_, table) => {
    expectClean(table);
  });

  test("is left out with a warning, where only its place shows it", () => {
    for (const table of [
      [...dated(iso), [null, ...filled(0.1)]],
      [...dated(iso), ["Keskiarvo", ...filled(0.1)]],
    ]) {
      expectMatrix(read(table).matrix, rows);
      expect(read(table).warnings).toMatch(/Row 122.*left out/);
    }
  });

  test("is kept with a warning, where it may be a scenario", () => {
    for (const table of [dated((s) => (s ? `Scenario ${s}` : "Base")), headed([filled(0.2), ...rows.slice(1)])])
      expect(read(table)).toMatchObject({
        scenarios: { count: 120 },
        warnings: expect.stringMatching(/Row 2.*unlike/),
      });
  });

  test("is not what shocks to one asset at a time are", () => {
    const base = Array.from({ length: 12 }, (_, i) => 0.002 + i / 9001);
    const shocks = base.flatMap((_, j) => [0.02, -0.02].map((shock) => base.with(j, base[j] + shock * (j + 1))));
    expectMatrix(read(shocks).matrix, shocks);
  });

  test("a year's or a quarter's total among months is refused", () => {
    expectRefusal(() => read(dated(monthEnd).toSpliced(4, 0, ["Q1 2015", ...filled(0.1)])), /Row 5 has "Q1 2015"/);
    expectRefusal(() => read(dated(monthEnd).toSpliced(13, 0, [2015, ...filled(0.1)])), /Row 14 has "2015"/);
  });
});

describe("what is no asset", () => {
  const beside = (name, value, table = dated(iso)) => table.map((row, s) => [...row, s ? value(s - 1) : name]);
  const sum = (s) => rows[s].reduce((total, value) => total + value);

  test.each([
    ["Recession", (s) => Number(s > 30 && s < 45), {}, dated(iso)],
    ["Régime", (s) => 1 + (s % 3), {}, dated(iso)],
    ["Total", sum, {}, dated(iso)],
    ["Average", (s) => Number((sum(s) / 5).toFixed(4)), {}, dated(iso)],
    ["Vaihto", (s) => quotes[s % 61][0].volume, PRICES, dated(iso, prices)],
  ])("%s is left out with a warning, unless it is asked for", (name, value, options, table) => {
    const got = read(packRange(beside(name, value, table), true), options);
    expectMatrix(got.matrix, rows);
    expect(got.warnings).toMatch(new RegExp(`^${name} .*left out`));
    expectClean(beside(name, value, table), { ...options, exclude: [name] });
  });

  test("of prices and returns side by side, one half is taken", () => {
    const table = dated(iso, prices).map((row, s) => [...row, null, ...(s ? (rows[s - 2] ?? []) : names)]);
    for (const options of [PRICES, {}]) expectClean(table, options);
  });

  test("a mean under a name of its own is kept with a warning", () => {
    expect(read(beside("Blend", (s) => sum(s) / 5))).toMatchObject({
      names: [...names, "Blend"],
      warnings: expect.stringMatching(/^Blend is the sum or the mean/),
    });
  });

  test("returns among prices, and prices among returns, are refused with the option that leaves them out", () => {
    expectRefusal(
      () =>
        read(
          beside("Muutos", (s) => rows[(s + 9) % 120][0], dated(iso, prices)),
          PRICES,
        ),
      /Muutos.*"exclude"/,
    );
    for (const input of [undefined, "returns"])
      expectRefusal(
        () =>
          read(
            beside("VIX", (s) => prices[120 - s][4]),
            { input },
          ),
        /VIX.*"exclude"/,
      );
  });
});
