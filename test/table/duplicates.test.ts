// One series that a table holds twice, and rows of one day at two exchanges' hours.
import { packRange } from "../../src/cells/pack";
import { compound, dated, each, expectMatrix, expectRefusal, names, read, simulate } from "../functions/tables";
import { closes, daily, quotes, weekday, weekdaySerial } from "./downloads";

const PRICES = { input: "prices" };
const cents = each((price) => Number(price.toFixed(2)), compound(daily, [100, 42, 75, 260, 18]));
const exact = read(cents, PRICES).matrix;
const table = (headings, ...parts) => [
  ["Date", ...headings],
  ...parts[0].map((_, s) => [weekday(s), ...parts.flatMap((part) => part[s])]),
];
const blanks = names.map(() => null);
const others = ["r1", "Tuotto B", "c", "d %", "e"];

describe("returns beside their prices", () => {
  const written = (change, digits) => each((value) => Number(change(value).toFixed(digits)), exact);
  const kinds = [
    [undefined, written((value) => value, 4)],
    ["percent", written((value) => 100 * value, 2)],
    ["log", written(Math.log1p, 6)],
    ["gross", written((value) => 1 + value, 5)],
  ];

  test.each(kinds)("are known by their numbers (%s)", (input, returns) => {
    for (const headings of [blanks, others, names.map(() => "Muutos")])
      for (const beside of [
        [blanks, ...returns],
        [...returns, blanks],
        [names.map(() => 0), ...returns],
      ]) {
        const [header, ...body] = table([...names, ...headings], cents, beside);
        for (const rows of [body, body.toReversed()]) {
          const got = read(packRange([header, ...rows], true), PRICES);
          expect([got.names, got.warnings]).toEqual([names, ""]);
          expectMatrix(got.matrix, exact);
        }
      }
  });

  test.each(kinds)("are taken if input is for them, under the prices' names (%s)", (input, returns) => {
    const got = read(packRange(table([...names, ...blanks], cents, [blanks, ...returns]), true), { input });
    expect(got.names).toEqual(names);
    expectMatrix(
      each((value) => value - Number(input === "gross"), got.matrix),
      exact,
      6e-5,
    );
  });

  test("in percent are never read as fractions", () => {
    expectRefusal(() => read(table([...names, ...others], cents, [blanks, ...kinds[1][1]])), /"input", "prices"/);
  });

  test("may include dividends, and stand beside only some of the prices", () => {
    const total = exact.map((row, s) => [row[1] + (s % 20 === 7 ? 0.01 : 0)]);
    expect(read(table([...names, "Tuotto"], cents, [[null], ...total]), PRICES).names).toEqual(names);
  });
});

test("the same table in percent and in fractions is read once, cash included", () => {
  const fractions = daily.map((row, s) => [...row.map((value) => Number(value.toFixed(4))), 0.0001 + s * 1e-6]);
  const percent = each((value) => 100 * value, fractions);
  const all = [...names, "Cash"];
  for (const input of [undefined, "percent"]) {
    const cells = table([...all, ...all], percent, fractions);
    expectMatrix(read(cells, { input }).matrix, fractions);
    expectMatrix(read(cells, { input, assets: [all.join()] }).matrix, fractions);
  }
});

describe("a second price of one asset", () => {
  test.each([
    ["a copy", (price) => price],
    ["an offer 5% above the bid", (price) => Number((1.05 * price).toFixed(2))],
    ["an offer 10 cents above the bid", (price) => price + 0.1],
    ["an index from 100", (price) => Number(((100 * price) / 42).toFixed(3))],
  ])("is left out with a warning: %s", (_, second) => {
    const cells = table(
      [...names, "Toinen"],
      cents,
      cents.map((row) => [second(row[1])]),
    );
    expect(read(cells, PRICES)).toMatchObject({ names, warnings: expect.stringMatching(/Toinen \(as Elm\)/) });
    expect(read(cells, { ...PRICES, assets: ["Elm, Toinen"] }).names).toEqual(["Elm", "Toinen"]);
    expect(read(cells, { ...PRICES, exclude: ["Elm"] }).names).toContain("Toinen");
    expect(read(cells, { ...PRICES, benchmark: packRange([["Toinen"]]) })).toMatchObject({ names, warnings: "" });
  });

  test.each([
    ["Oak Bid", "Oak Offer"],
    ["Oak Rücknahmepreis", "Oak Ausgabepreis"],
  ])("is known by the headings %s and %s when the spread varies", (...headings) => {
    const body = cents.map(([bid, ...rest], s) => [bid, bid * (1.01 + (s % 3) / 200), ...rest]);
    const got = read(table([...headings, ...names.slice(1)], body), PRICES);
    expect(got.names).toEqual(names);
    expectMatrix(got.matrix, exact);
  });

  test("that includes dividends is the one that is kept", () => {
    const adjusted = cents.map(([price], s) => [price * (s < 25 ? 0.98 : 1)]);
    const [header, ...body] = table([...names, "Oikaistu"], cents, adjusted);
    for (const rows of [body, body.toReversed()])
      expect(read([header, ...rows], PRICES).names).toEqual([...names.slice(1), "Oikaistu"]);
  });

  test("may be headed by the bare ticker", () => {
    const fields = ["open", "high", "low", "close"];
    const headings = names.flatMap((name) => [`_${name}`, ...fields.map((field) => `_${name}-${field}`)]);
    const body = quotes.map((row) => row.flatMap((quote) => [quote.close, ...fields.map((field) => quote[field])]));
    expect(read(table(headings, body), PRICES).names).toEqual(names);
  });
});

test("a leveraged fund, a close tracker and a dearer share class are assets of their own", () => {
  const noise = simulate(3, 60, 1, 0.0003);
  const returns = daily.map(([value], s) => [value, 2 * value, value + noise[s][0], value - 0.00004, -value]);
  expect(read(table(names, returns))).toMatchObject({ names, warnings: "" });
  expect(read(table(names, compound(returns)), PRICES)).toMatchObject({ names, warnings: "" });
});

test("equal columns of scenarios stay two assets, with a warning", () => {
  const got = read([[...names, "Twin"], ...daily.map((row) => [...row, row[0]])]);
  expect([got.names.length, got.warnings]).toEqual([6, expect.stringMatching(/Twin \(as Oak\)/)]);
});

describe("rows of one day at two exchanges' hours", () => {
  const interleaved = (early, late) => [
    ["Date", ...names],
    ...closes.flatMap((row, s) => [
      [early(s), ...row.map((price, i) => (i < 2 ? price : null))],
      [late(s), ...row.map((price, i) => (i < 2 ? null : price))],
    ]),
  ];
  const dayBefore = (s) => new Date(Date.parse(weekday(s)) - 864e5).toISOString().slice(0, 10);

  test.each([
    [(s) => `${weekday(s)} 16:30`, (s) => `${weekday(s)} 21:00`],
    [(s) => weekdaySerial(s) + 0.25, (s) => weekdaySerial(s) + 0.875],
    [(s) => `${weekday(s)} 00:00:00+01:00`, (s) => `${weekday(s)} 00:00:00-05:00`],
    [(s) => `${dayBefore(s)} 23:00:00+00:00`, (s) => `${weekday(s)} 05:00:00+00:00`],
  ])("are joined (%#)", (early, late) => {
    const cells = interleaved(early, late);
    for (const range of [cells, each((cell) => cell ?? 0, cells)]) {
      const got = read(range, PRICES);
      expectMatrix(got.matrix, daily);
      expect([got.periodsPerYear, got.warnings]).toEqual([252, ""]);
    }
  });

  test("stay apart if an asset has several prices in a day", () => {
    const cells = dated(
      (s) => `${weekday(s >> 2)} 1${s % 4}:00`,
      each((price, s, i) => (i || s % 2 ? price : null), closes),
    );
    expectRefusal(() => read(cells, PRICES), /Oak is blank/);
  });
});

test("indices rebased to 100 are never one asset's high and low", () => {
  for (let seed = 0; seed < 300; seed++) {
    const levels = compound(simulate(seed, 12, 10), Array(10).fill(100));
    const headings = levels[0].map((_, i) => `Index${i}`);
    for (const body of [levels, levels.slice(1)]) expect(read(table(headings, body), PRICES).names).toEqual(headings);
  }
});

test.each([
  [
    ["Konto", "Name", "Stück", "Kurs", "Wert"],
    (i) => [7001, names[i], 10 + 7 * i, 20.5 + i, (10 + 7 * i) * (20.5 + i)],
  ],
  [["Symbol", "Shares", "Gain"], (i) => [names[i], 10 + 7 * i, 0.02 * i - 0.03]],
])("a list of positions is no data (%#)", (header, row) => {
  const cells = [header, ...names.map((_, i) => row(i))];
  for (const input of [undefined, "prices", "pnl"]) expectRefusal(() => read(cells, { input }), /list of positions/);
});
