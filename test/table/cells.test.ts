import { packRange } from "../../src/cells/pack";
import {
  clean,
  compound,
  dated,
  each,
  expectMatrix,
  expectRefusal,
  headed,
  iso,
  names,
  prices,
  read,
  rows,
  simulate,
  withCell,
} from "../functions/tables";

const PRICES = { input: "prices" };
const LOCALES = "en-US en-IN de de-CH fr sv tr pt-BR ar-EG he fa".split(" ");
const formatted = (table, locale, options) => {
  const format = new Intl.NumberFormat(locale, options);
  return headed(each((value) => format.format(value), table));
};

describe("numbers as text", () => {
  test.each(LOCALES)("in %s", (locale) => {
    expectMatrix(read(formatted(rows, locale, { maximumFractionDigits: 8 })).matrix, rows);
    const percent = formatted(rows, locale, { style: "percent", maximumFractionDigits: 6 });
    expectMatrix(read(percent).matrix, rows);
    expectMatrix(read(percent, { input: "percent" }).matrix, rows);
    const money = each((value) => 1e8 * value);
    const options = { style: "currency", currency: "EUR", currencySign: "accounting" };
    expectMatrix(read(formatted(money, locale, options), { input: "pnl" }).matrix, money, 1e-6);
  });

  test.each(["en-US", "de"])("with three decimals or thousands only, in %s", (locale) => {
    const fixed = { minimumFractionDigits: 3, maximumFractionDigits: 3 };
    expectMatrix(read(formatted(prices, locale, fixed), PRICES).matrix, rows, 1e-3);
    const yen = compound(rows, [990, 5000, 700, 26000, 1800]);
    expectMatrix(read(formatted(yen, locale, { maximumFractionDigits: 0 }), PRICES).matrix, rows, 3e-3);
    const money = each((value) => Math.round(1e5 * value));
    expectMatrix(read(formatted(money, locale, {}), { input: "pnl" }).matrix, money);
    const gains = each((value) => 1 + Math.abs(value));
    expectMatrix(read(formatted(gains, locale, fixed)).matrix, gains, 1e-3);
  });

  test("mixed with real numbers", () => {
    expectMatrix(read(headed(each((value, s) => (s % 2 ? value : `${(100 * value).toFixed(6)}%`)))).matrix, rows);
  });

  test("are refused where the mark is truly ambiguous", () => {
    expectRefusal(
      () =>
        read(
          [
            ["A", "B"],
            ["1,250", "-2,500"],
            ["-3,125", "4,750"],
          ],
          { input: "pnl" },
        ),
      /A has "1,250" in row 2/,
    );
    expectRefusal(
      () =>
        read(
          [
            ["A", "B"],
            ["1,5", "2.5"],
            ["1,250", "2.6"],
          ],
          PRICES,
        ),
      /decimals or thousands/,
    );
  });

  test("are refused where one lacks the percent sign", () => {
    expectRefusal(
      () =>
        read(
          headed(
            withCell(
              "0.8",
              each((value) => `${100 * value}%`),
            ),
          ),
        ),
      /Ash has "0.8" in row 42/,
    );
  });
});

describe("a gap", () => {
  const gaps = [null, "", " ", "n/a", "NA", "-", "NaN", "#N/A N/A", "see note", true, NaN, Infinity, { code: "#N/A" }];
  test.each(gaps)("written %p is refused, dropped or counted as 0", (cell) => {
    expectRefusal(() => read(dated(iso, withCell(cell))), /Ash/, /row 42 \(2020-10-07\)/, /"missing", "drop"/);
    expectMatrix(read(headed(withCell(cell)), { missing: "drop" }).matrix, rows.toSpliced(40, 1));
    expectMatrix(read(headed(withCell(cell)), { missing: "zero" }).matrix, withCell(0));
  });

  test("in the first row does not make it a header", () => {
    for (const cell of ["see note", null]) {
      expectRefusal(() => read(rows.with(0, rows[0].with(1, cell))), /Asset 2.*row 1/);
      expectRefusal(() => read(headed(prices.with(0, prices[0].with(1, cell))), PRICES), /Elm.*row 2/);
    }
  });

  test("is not what an unreadable number is", () => {
    expectRefusal(() => read(headed(withCell("0.0.3")), { missing: "zero" }), /"0.0.3" in row 42/);
  });

  test.each([null, 0])("in prices, written %p", (cell) => {
    const table = headed(withCell(cell, prices));
    expectRefusal(() => read(table, PRICES), /Ash.*blank.*row 42/);
    expectMatrix(read(table, { ...PRICES, missing: "drop" }).matrix, read(prices.toSpliced(40, 1), PRICES).matrix);
    expectMatrix(
      read(table, { ...PRICES, missing: "zero" }).matrix,
      read(withCell(prices[39][2], prices), PRICES).matrix,
    );
  });

  test("in gross returns counts as 1, and may come as 0", () => {
    const gross = each((value) => 1 + value);
    expectMatrix(read(withCell(null, gross), { missing: "zero" }).matrix, withCell(1, gross));
    expectRefusal(() => read(withCell(0, gross)), /blank cell, or a total loss/);
    expectMatrix(read(withCell(0, gross), { input: "gross" }).matrix, withCell(0, gross));
  });

  test("may be coded -99.99 in percent", () => {
    expectRefusal(
      () =>
        read(
          headed(
            withCell(
              -99.99,
              each((value) => 100 * value),
            ),
          ),
          { input: "percent" },
        ),
      /Ash has -99.99/,
    );
  });

  test("in every row leaves nothing", () => {
    const table = headed(each((value, s, i) => (i === s % 2 ? null : value)));
    expectRefusal(() => read(table, { missing: "drop" }), /Too few rows/);
  });
});

describe("blanks that arrive as zeros", () => {
  const zeroed = (test) => each((value, s, i) => (i === 2 && test(s) ? 0 : value));
  test.each([
    ["a late listing", (s) => s < 70],
    ["a listing a little late", (s) => s < 2],
    ["a listing in the last rows", (s) => s < 117],
    ["a delisting", (s) => s >= 90],
    ["both", (s) => s < 30 || s >= 90],
    ["a suspension", (s) => s >= 40 && s < 60],
  ])("%s", (_, isBlank) => {
    const body = zeroed(isBlank);
    expectRefusal(() => read(headed(body)), /Ash is 0/, /blank/);
    expectMatrix(
      read(headed(body), { missing: "drop" }).matrix,
      rows.filter((_, s) => !isBlank(s)),
    );
    expectMatrix(read(headed(body), { missing: "zero" }).matrix, body);
    expectMatrix(read(packRange(headed(body), true)).matrix, body);
  });

  test("a column of zeros is valid under a name for cash, and only so", () => {
    const body = zeroed(() => true);
    for (const name of ["Cash", "USD cash", "Risk-free", "T-bills"])
      expectMatrix(read([names.with(2, name), ...body]).matrix, body);
    expectRefusal(() => read(headed(body)), /Ash is 0 in every row/);
    expectMatrix(read([["Cash"], [0], [0]]).matrix, [[0], [0]]);
    expectMatrix(
      read([names.with(2, "Cash"), ...each((price, _, i) => (i === 2 ? 0 : price), prices)], PRICES).matrix,
      body,
    );
  });

  test("prices rounded to a coarse tick give real zeros", () => {
    for (let seed = 0; seed < 40; seed++) {
      const ticks = each(
        (price) => Math.ceil(price * 8) / 8,
        compound(simulate(seed, 500, 5, 0.01), [9, 42, 7, 26, 18]),
      );
      const body = read(ticks, PRICES).matrix;
      expectMatrix(read(headed(body)).matrix, body);
    }
  });

  test("a holiday, and a last scenario in which nothing moves, are kept", () => {
    const holiday = rows.with(40, [0, 0, 0, 0, 0]);
    expectMatrix(read(headed(holiday)).matrix, holiday);
    const typed = [
      [0.1, -0.05],
      [-0.1, 0.08],
      [0, 0],
    ];
    expectMatrix(read(typed).matrix, typed);
  });
});

describe("units", () => {
  const gross = each((value) => 1 + value);
  const percent = each((value) => 100 * value);

  test("are converted when declared", () => {
    expectMatrix(read(percent, { input: "percent" }).matrix, rows);
    expectMatrix(read(each(Math.log1p), { input: "log" }).matrix, rows);
    expect(read(percent, { input: "pnl" }).scenarios.basis).toBe("money");
  });

  test("simple and gross returns are told apart", () => {
    expect(read(clean).notes).toMatch(/simple returns/);
    expect(read(gross).notes).toMatch(/gross returns/);
    for (let seed = 0; seed < 300; seed++) {
      const body = simulate(seed, 1 + (seed % 30), 1 + (seed % 7));
      expect(read(body).input).toBe("returns");
      expect(read(each(Math.abs, body)).input).toBe("returns");
      if (body[0].length > 1) expect(read(each((value) => 1 + value, body)).input).toBe("gross");
    }
  });

  test("total losses and gains of several hundred percent are returns", () => {
    const bets = [
      [-1, -0.2, 0.03],
      [1.2, 0.25, 0.01],
      [0.9, 0.1, 0.02],
      [7, 0.12, -0.01],
    ];
    expect(read(bets).input).toBe("returns");
    expect(read(withCell(6)).notes).toMatch(/600%/);
    for (let seed = 0; seed < 50; seed++)
      expect(read(simulate(seed, seed % 2 ? 160 : 6, 6, 0.5)).input).toBe("returns");
  });

  test.each([
    ["prices", headed(prices), {}, /Fir looks like prices/],
    ["a few prices", prices.slice(0, 3), {}, /prices/],
    ["prices that start at 1", compound(simulate(3, 120, 5, 0.005), [1, 1, 1, 1, 1]), {}, /prices/],
    ["exchange rates", compound(simulate(3, 120, 5, 0.005), [1.1, 0.9, 1.3, 0.8, 1]), {}, /prices/],
    ["penny shares", compound(simulate(3, 120, 5, 0.01), [0.3, 0.2, 0.1, 0.3, 0.2]), {}, /prices/],
    ["prices with gaps", withCell(null, prices), {}, /prices/],
    ["prices declared as returns", prices, { input: "returns" }, /looks like prices/],
    ["prices declared as percent", prices, { input: "percent" }, /looks like prices/],
    [
      "one column of prices",
      headed(each((value, s, i) => (i === 1 ? prices[s][i] : value))),
      {},
      /Elm looks like prices/,
    ],
    ["one column of gross returns", headed(each((value, _, i) => value + Number(i === 1))), {}, /Elm.*gross/],
    ["gross returns beside cash at 0", [[...names, "Cash"], ...gross.map((row) => [...row, 0])], {}, /"input"/],
    ["percent", headed(percent), {}, /beyond 100%.*percent/],
    [
      "small moves in percent",
      dated(
        iso,
        each((value) => Math.max(-0.9, 15 * value)),
      ),
      {},
      /looks like percent/,
    ],
    ["a price among returns", headed(withCell(153.2)), {}, /Ash has 153.2 in row 42/],
    ["returns declared as prices", clean, PRICES, /looks like returns/],
    ["gross returns declared as prices", gross, PRICES, /looks like returns/],
    ["returns declared as gross", clean, { input: "gross" }, /simple returns/],
    ["a price in pence", headed(withCell(100 * prices[40][2], prices)), PRICES, /Ash.*row 42/],
    ["one row of prices", prices.slice(0, 1), PRICES, /two rows/],
    ["a formula filled one row too far", [...clean, [-1, -1, -1, -1, -1]], {}, /loses 100% in row 122/],
    ["numbers too large to square", withCell(1e200), { input: "pnl" }, /too large/],
  ])("catches %s", (_, table, options, message) => expectRefusal(() => read(table, options), message));
});

test("a column of fractions among percent is warned of, and interest is not", () => {
  const warningsWith = (third) =>
    read(headed(each((value, _, i) => (i === 2 ? third(value) : 100 * value))), { input: "percent" }).warnings;
  expect(warningsWith((value) => value)).toMatch(/The moves of Ash are tiny/);
  expect(warningsWith(Math.abs)).not.toMatch(/tiny/);
});
