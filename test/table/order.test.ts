import {
  dated,
  day,
  expectMatrix,
  expectRefusal,
  iso,
  names,
  newestFirst,
  prices,
  read,
  rows,
  serial,
} from "../functions/tables";

const PRICES = { input: "prices" };
const two = (value) => String(value).padStart(2, "0");
const parts = (s) => [day(s).getUTCDate(), day(s).getUTCMonth() + 1, day(s).getUTCFullYear()];
const pattern = (write) => (s) => write(...parts(s));
const localised = (locale, options) => (s) => day(s).toLocaleString(locale, { timeZone: "UTC", ...options });
const month = (s) => new Date(Date.UTC(1995, s, 1));
const monthly = (locale, options) => (s) => month(s).toLocaleDateString(locale, { timeZone: "UTC", ...options });

const spellings = {
  iso,
  serial,
  "serial as text": (s) => String(serial(s)),
  "Date objects": day,
  "with a time and zone": (s) => `${iso(s)} 00:00:00-05:00`,
  yyyymmdd: (s) => iso(s).replaceAll("-", ""),
  "d/m/yyyy": pattern((d, m, y) => `${d}/${m}/${y}`),
  "m/d/yy": pattern((d, m, y) => `${m}/${d}/${y % 100}`),
  "dd.mm.yy": pattern((d, m, y) => `${two(d)}.${two(m)}.${y % 100}`),
  "dd-Mon-yy": (s) => localised("en-GB", { day: "2-digit", month: "short", year: "2-digit" })(s).replaceAll(" ", "-"),
  "half converted by Excel": pattern((d, m, y) => (d > 12 ? `${d}/${m}/${y}` : Date.UTC(y, d - 1, m) / 864e5 + 25569)),
  "Mon-yy": (s) => monthly("en-US", { month: "short", year: "2-digit" })(s).replace(" ", "-"),
  "first of the month, day first": monthly("en-GB", {}),
  "mm.yyyy": monthly("de", { month: "2-digit", year: "numeric" }),
  "yyyy-mm": (s) => month(s).toISOString().slice(0, 7),
  yyyyMmm: (s) => month(s).toISOString().slice(0, 7).replace("-", "M"),
  quarters: (s) => `Q${(s % 4) + 1} ${1990 + Math.floor(s / 4)}`,
  "short quarters": (s) => `${(s % 4) + 1}Q${two((90 + Math.floor(s / 4)) % 100)}`,
  weeks: (s) => `${2020 + Math.floor(s / 52)}-W${two((s % 52) + 1)}`,
  "numbered weeks": (s) => `Week ${s + 1}`,
  "row numbers": (s) => s + 1,
  ...Object.fromEntries(
    "en-US en-GB de fr es it pt nl sv pl ru tr ja zh ko hu fi cs ar-EG"
      .split(" ")
      .flatMap((locale) =>
        ["short", "medium", "full"].map((dateStyle) => [`${locale} ${dateStyle}`, localised(locale, { dateStyle })]),
      ),
  ),
  "en-US with a time": localised("en-US", {}),
};

test.each(Object.entries(spellings))("prices dated %s give the same returns either way up", (_, label) => {
  expectMatrix(read(dated(label, prices), PRICES).matrix, rows);
  const reversed = read(newestFirst(dated(label, prices)), PRICES);
  expectMatrix(reversed.matrix, rows);
  expect(reversed.notes).toMatch(/newest first/);
});

test("a year and a month in columns of their own order the rows", () => {
  const table = [["Year", "Month", ...names], ...prices.slice(0, 11).map((row, s) => [2020, s + 1, ...row])];
  expectMatrix(read(newestFirst(table), PRICES).matrix, rows.slice(0, 10));
});

test("rows in no order are sorted by their dates", () => {
  for (const label of [iso, serial]) {
    const [header, ...body] = dated(label, prices);
    const shuffled = body.map((_, s) => body[(s * 37) % body.length]);
    expectMatrix(read([header, ...shuffled], PRICES).matrix, rows);
    expectMatrix(read(shuffled, PRICES).matrix, rows);
  }
});

test("a mistyped year is refused only where order matters", () => {
  const label = (s) => (s === 40 ? iso(s).replace("2020", "2002") : iso(s));
  expectRefusal(() => read(dated(label, prices), PRICES), /out of order at row 42/);
  expectRefusal(() => read(dated(label), { orderMatters: true }), /out of order/);
  expectMatrix(read(dated(label)).matrix, rows);
});

test("a repeated date is refused for prices, and a repeated row always", () => {
  const label = (s) => iso(s === 41 ? 40 : s);
  expectRefusal(() => read(dated(label, prices), PRICES), /row 43.*repeats that of row 42/);
  expect(read(dated(label)).warnings).toMatch(/repeated/);
  expectRefusal(() => read(dated(label, rows.with(41, rows[40]))), /repeats/);
});

test("dates whose order depends on the country are refused", () => {
  const table = dated((s) => ["01/02/2020", "02/01/2020"][s], prices.slice(0, 2));
  expectRefusal(() => read(table, PRICES), /day first or month first/);
});

describe("probabilities follow their rows", () => {
  const masses = rows.map((_, s) => s + 1);
  const expectMasses = (table, options, expected = masses) => {
    const total = expected.reduce((sum, mass) => sum + mass);
    expectMatrix([[...read(table, options).scenarios.probabilities]], [expected.map((mass) => mass / total)]);
  };
  const gapped = (body, at) => body.with(at, body[at].with(1, null));
  const without = masses.filter((_, s) => s !== 40);

  test("through reversal", () => expectMasses(newestFirst(dated(iso)), { probabilities: masses.toReversed() }));
  test("under a heading, and past the data", () => {
    expectMasses(rows, { probabilities: ["p", ...masses, null, null] });
    expectMasses(rows, { probabilities: [...masses, 0, 0] });
    expectMasses([["Title"], names, ...rows, []], { probabilities: [0, "p", ...masses, 0] });
  });
  test("through a dropped row, given for every row or for those left", () => {
    expectMasses(gapped(rows, 40), { missing: "drop", probabilities: masses }, without);
    expectMasses(gapped(rows, 40), { missing: "drop", probabilities: without }, without);
  });
  test.each([[masses], [[null, ...masses]], [[999, ...masses]]])(
    "from prices, per return or per price",
    (probabilities) => {
      expectMasses(dated(iso, prices), { ...PRICES, probabilities });
      expectMasses(newestFirst(dated(iso, prices)), { ...PRICES, probabilities: probabilities.toReversed() });
      expectMasses(dated(iso, gapped(prices, 41)), { ...PRICES, missing: "drop", probabilities }, without);
    },
  );
  test("in a column of the table", () => {
    const table = dated(iso).map((row, s) => [...row, s || "Probability"]);
    expectMasses(newestFirst(table), {});
    expectMatrix(read(table).matrix, rows);
  });
  test("to a last row of zeros", () => expectMasses(rows.with(119, [0, 0, 0, 0, 0]), { probabilities: masses }));
  test("as text", () => expectMasses(rows.slice(0, 2), { probabilities: ["12,5 %", "0,875"] }, [1, 7]));
  test.each([
    [[0.5, 0.5], /2 numbers.*120/],
    [[...masses, 1], /121 numbers/],
    [masses.with(3, -1), /-1 for row 4/],
    [masses.with(3, null), /blank for row 4/],
    [masses.map(() => 0), /all 0/],
  ])("or are refused", (probabilities, message) => expectRefusal(() => read(rows, { probabilities }), message));
});
