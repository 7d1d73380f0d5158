// Follows the advice of each refusal as a user would, and checks that it never ends in a wrong table with no warning.
import { packRange } from "../../src/cells/pack";
import { Random } from "../../bench/simulation";
import { compound, dated, each, expectRefusal, names, read, rows, simulate } from "../functions/tables";
import { monthEnd, transposed, weekday } from "./downloads";

const SEEDS = 200;
const MOST_STEPS = 4;

/** Each fault changes the numbers or the name of one column, or adds a column that is no new asset. */
const FAULTS = {
  dead: (column) => ({ ...column, cells: column.cells.map(() => "N/A") }),
  young: (column) => ({ ...column, cells: column.cells.map((cell, s) => (s < 20 ? null : cell)) }),
  blank: (column) => ({ ...column, cells: column.cells.with(30, null) }),
  code: (column) => ({ ...column, cells: column.cells.with(31, -99.99) }),
  otherUnits: (column, { units, random }) => ({ ...column, cells: column.in[random.among(units)] }),
  twice: (column, { units, random }) => [
    column,
    { ...column, name: `X${column.name}`, cells: column.in[random.among(units)] },
  ],
  longerPeriod: (column, { input }) => {
    const fifth = (s) => (input === "percent" ? 100 : 1) * (column.in.prices[s] / column.in.prices[s - 5] - 1);
    return {
      ...column,
      cells: column.cells.map((cell, s) => (s % 5 || !s ? null : input === "prices" ? cell : fifth(s))),
    };
  },
};

function draw(seed) {
  const random = new Random(seed);
  const prices = compound(simulate(seed, 60, 5, 0.015), [100, 42, 75, 2600, 180]);
  const units = ["prices", "returns", "percent"];
  const input = random.among(units);
  const faults = [];
  const columns = names.flatMap((name, i) => {
    const returns = prices.map((row, s) => (s ? row[i] / prices[s - 1][i] - 1 : 0.001));
    const forms = { prices: prices.map((row) => row[i]), returns, percent: returns.map((value) => 100 * value) };
    const column = { name, in: forms, cells: forms[input] };
    if (!random.chance(0.3)) return column;
    faults.push(random.among(Object.keys(FAULTS)));
    return FAULTS[faults.at(-1)](column, { units, input, random });
  });
  const cells = transposed([
    ["Date", ...prices.map((_, s) => weekday(s))],
    ...columns.map(({ name, cells }) => [name, ...cells]),
  ]);
  return { range: packRange(cells, true), prices, faults, options: random.chance(0.5) ? { input } : {} };
}

/** Every way to do what the message says. Advice that depends on a fact ("if it is real") is left to the user. */
function following(message, options) {
  const unconditional = message.replace(
    /(?:, )?"\w+" (?:if (?:the loss is real|it is real|it means 200%)|for [\w ]+)/g,
    "",
  );
  const settings = [...unconditional.matchAll(/"(input|missing)", "(\w+)"/g)].map(([, name, value]) => ({
    ...options,
    [name]: value,
  }));
  const named = message.replace(/where \w+ has/, "").match(/X?(?:Oak|Elm|Ash|Fir|Yew)/g) ?? [];
  const excluding = { ...options, exclude: [...(options.exclude ?? []), ...named] };
  return message.includes('"exclude"') ? [...settings, excluding] : settings;
}

/** Whether each asset is read once, with its true return over each row. A gap counted as 0 or left to fill is true too. */
function isRight({ names: found, matrix, dates, input }, prices, { missing }) {
  const assets = found.map((name) => names.indexOf(name.replace("X", "")));
  const steps = Array.from(dates, (date) =>
    prices.findIndex((_, s) => Date.parse(weekday(s)) / 864e5 + 25569 === date),
  );
  const isTrue = (value, row, at) => {
    const step = steps[row];
    const starts = input === "prices" ? [step - 1, step - 2, step - 3, step - 5, step - 10] : [step - 1];
    const spans = (start) => Math.abs(prices[step][assets[at]] / prices[start]?.[assets[at]] - 1 - value) < 1e-9;
    return (
      step === 0 ||
      starts.some(spans) ||
      (missing === "zero" && value === 0) ||
      (missing === "backfill" && Number.isNaN(value))
    );
  };
  return (
    new Set(assets).size === assets.length &&
    matrix.every((values, row) => values.every((value, at) => isTrue(value, row, at)))
  );
}

test("following advice never ends in a misread without a warning", () => {
  const misread = [];
  let solved = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { range, prices, faults, options: first } = draw(seed);
    const attempt = (options, trail) => {
      try {
        const got = read(range, options);
        const isSound = isRight(got, prices, options);
        if (!isSound && !got.warnings && trail.length) misread.push({ seed, faults, options, trail });
        return isSound;
      } catch (error) {
        expect([error.name, error.message]).toEqual(["CellError", expect.not.stringMatching(/…$/)]);
        const next = trail.length < MOST_STEPS ? following(error.message, options) : [];
        return next.map((advised) => attempt(advised, [...trail, error.message])).includes(true);
      }
    };
    solved += Number(attempt(first, []));
  }
  expect(misread.slice(0, 5)).toEqual([]);
  // Advice that led nowhere would pass the rest.
  expect(solved).toBeGreaterThan(0.85 * SEEDS);
});

test("a mistyped number is not taken for the heading of a second table", () => {
  const body = rows.map(([value], s) => [monthEnd(s), s === 40 ? "4x2" : value]);
  for (const cells of [
    [["Date", "Oak"], ...body],
    [["Oak"], ...body.map((row) => row.slice(1))],
  ])
    expectRefusal(() => read(cells), /"4x2" in row 42/);
});

describe("a refusal names every asset with its fault, and no other", () => {
  const changed = (change, body = rows) =>
    dated(
      monthEnd,
      each((value, s, i) => (i % 2 ? value : change(value, s, i)), body),
    );
  const prices = compound(rows);

  test.each([
    ["no numbers", changed(() => "N/A"), {}],
    ["a late start", changed((value, s) => (s < 30 ? null : value)), {}],
    ["a few gaps", changed((value, s, i) => (s === 5 + i ? null : value)), {}],
    ["zeros", changed(() => 0), {}],
    ["prices among returns", changed((_, s, i) => prices[s][i]), { input: "returns" }],
    ["returns among prices", changed((_, s, i) => rows[s % 120][i], prices), { input: "prices" }],
    ["quarters among months", changed((value, s) => (s % 3 === 2 ? value : null)), { missing: "drop" }],
  ])("%s", (_, cells, options) => {
    expectRefusal(() => read(cells, options), /Oak/, /Ash/, /Yew/, /^(?!.*(?:Elm|Fir))/);
  });

  test("or counts those that do not fit", () => {
    const wide = rows.map((row, s) => [monthEnd(s), row[0], ...Array(300).fill("N/A")]);
    const header = wide[0].map((_, at) => (at ? `Fund number ${at}` : "Date"));
    expectRefusal(() => read([header, ...wide]), /Fund number 3, .* and 29\d more\. .*"exclude"\.$/);
  });
});
