import { packRange } from "../../src/cells/pack";
import {
  compound,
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
  simulate,
  withCell,
} from "../functions/tables";
import { closes, monthEnd, weekday } from "./downloads";

const PRICES = { input: "prices" };
const inAsh = (change, body = closes) => each((value, s, i) => (i === 2 ? change(value, s) : value), body);
const percent = each((value) => 100 * value);

test.each([
  [
    "a price frozen to the end",
    dated(
      weekday,
      inAsh((price, s) => closes[Math.min(s, 40)][2]),
    ),
    PRICES,
    /^Ash does not move in 20 rows from row 43/,
  ],
  [
    "a suspension",
    dated(
      weekday,
      inAsh((price, s) => (s > 20 && s < 35 ? closes[20][2] : price)),
    ),
    PRICES,
    /^Ash does not move in 14/,
  ],
  [
    "returns of 0 to the end",
    packRange(
      dated(
        iso,
        inAsh((value, s) => (s > 100 ? 0 : value), rows),
      ),
      true,
    ),
    {},
    /^Ash does not move/,
  ],
  [
    "pence after pounds",
    dated(
      weekday,
      inAsh((price, s) => (s < 30 ? price : 100 * price)),
    ),
    PRICES,
    /^Ash moves.*row 32.*units/,
  ],
  [
    "a split",
    dated(
      weekday,
      inAsh((price, s) => (s < 30 ? price : price / 2)),
    ),
    PRICES,
    /^Ash moves.*split/,
  ],
  ["a hundredfold step among returns", dated(iso, withCell(-0.9901)), {}, /^Ash moves -99%/],
  [
    "fractions after percent",
    dated(
      iso,
      inAsh((value, s) => (s < 60 ? value : value / 100), percent),
    ),
    { input: "percent" },
    /moves of Ash differ/,
  ],
  [
    "returns since the start",
    dated(iso, each((price, _, i) => price / prices[0][i] - 1, prices).slice(1)),
    { input: "returns" },
    /since the start/,
  ],
  ["days after months", dated((s) => (s < 100 ? monthEnd(s) : weekday(s - 100))), {}, /a month apart, but a day apart/],
  ["a hole among prices", dated((s) => weekday(s < 30 ? s : s + 60), closes), PRICES, /row 32.* spans 87 days/],
  [
    "a late listing counted as 0",
    headed(inAsh((value, s) => (s < 70 ? null : value), rows)),
    { missing: "zero" },
    /^Ash has 70 of 120/,
  ],
  ["errors for names", [filled({ code: "#VALUE!" }), ...rows], {}, /Row 1 has errors/],
])("warns of %s", (_, table, options, warning) => expect(read(table, options).warnings).toMatch(warning));

test("ordinary tables get no warning", () => {
  for (let seed = 0; seed < 300; seed++) {
    const [label, size] = [
      [weekday, 0.015],
      [iso, 0.03],
      [monthEnd, 0.06],
    ][seed % 3];
    const body = simulate(seed, 20 + (seed % 97), 5, size);
    const cents = each((price) => Number(price.toFixed(2)), compound(body));
    const rounded = each((value) => Number((100 * value).toFixed(2)), body);
    const warnings = [
      read(headed(body)),
      read(dated(label, rounded), { input: "percent" }),
      read(dated(label, cents), PRICES),
    ];
    expect([seed, ...warnings.map((table) => table.warnings)]).toEqual([seed, "", "", ""]);
  }
  expect(
    read(
      dated(
        weekday,
        inAsh(() => 1),
      ).with(0, ["Date", ...names.with(2, "Cash")]),
      PRICES,
    ).warnings,
  ).toBe("");
});

describe("advice on gaps", () => {
  test.each(["error", "drop", "zero"])("is to exclude a column of nothing but codes, with missing %s", (missing) => {
    const table = headed(inAsh(() => -99.99, percent));
    expectRefusal(() => read(table, { input: "percent", missing }), /^Ash has no numbers.*"exclude"\.$/);
    expectMatrix(
      read(table, { input: "percent", missing, exclude: ["Ash"] }).matrix,
      rows.map((row) => row.toSpliced(2, 1)),
    );
  });

  test.each([-99, -66, -999, -99.99])("takes %p among fractions for a gap, and not for a sign of percent", (code) => {
    expectRefusal(() => read(headed(withCell(code))), new RegExp(`^Ash has ${code}, a code(?!.*percent)`));
    expectMatrix(read(headed(withCell(code)), { missing: "drop" }).matrix, rows.toSpliced(40, 1));
  });

  test("offers to count them as 0 only where they are few, and to drop them only where rows are left", () => {
    const gapped = (isGap) => () => read(headed(each((value, s, i) => (isGap(s, i) ? null : value))));
    expectRefusal(
      gapped((s, i) => i === 2 && s < 3),
      /"drop".*"zero"/,
    );
    expectRefusal(
      gapped((s, i) => (i === 0 && s === 90) || (i === 2 && s < 70)),
      /^Ash(?!.*"zero").*"backfill".*"drop" to use the 49 rows.*"exclude"/,
    );
    expectRefusal(
      gapped((s, i) => i === s % 2),
      /^(?!.*"missing").*"exclude"/,
    );
  });
});
