// Dresses a clean, simulated table in a random shape with random clutter, and says what should be read from it.
import { packRange } from "../../src/cells/pack";
import { compound, each, simulate } from "../functions/tables";
import { american, byField, byTicker, merged, monthEnd, quotesOf, transposed, weekday } from "./downloads";

const OHLCV = ["open", "high", "low", "close", "volume"];
const FIELDS = [
  ["Open", "High", "Low", "Close", "Volume"],
  ["PX_OPEN", "PX_HIGH", "PX_LOW", "PX_LAST", "PX_VOLUME"],
  ["Avaus", "Ylin", "Alin", "Päätös", "Vaihto"],
];
const serialOf = (iso) => Date.parse(iso) / 864e5 + 25569;
const SPELLINGS = [
  (iso) => iso,
  serialOf,
  american,
  (iso) => Number(iso.replaceAll("-", "")),
  (iso) => iso.split("-").reverse().join("."),
  (iso) => `${iso} 16:00:00`,
];
const AXES = [weekday, monthEnd, (s) => weekday(5 * s + 4)];

function chances(seed) {
  const draws = simulate(seed, 200, 1, 1).map(([value]) => (Math.abs(value) * 1e4) % 1);
  const pick = (items) => items[Math.floor(draws.pop() * items.length)];
  return { pick, maybe: (chance) => draws.pop() < chance };
}

/** Each shape gives its headings and its body, oldest first, with a label in the first column. */
const shapes = {
  wide: ({ names, body, label, corner }) => ({
    head: [[corner, ...names]],
    rows: body.map((row, s) => [label(s), ...row]),
  }),
  quotes({ names, body, label, corner, seed, pick, maybe }) {
    const [words, order, fields] = [
      pick(FIELDS),
      pick([byTicker, byField]),
      pick([OHLCV, OHLCV.slice(0, 4), OHLCV.slice(1, 4)]),
    ];
    const columns = order(fields, names);
    const tickers = columns.map(([i]) => names[i]);
    const titles = columns.map(([, field]) => words[OHLCV.indexOf(field)]);
    const [outer, inner] = order === byTicker ? [tickers, titles] : [titles, tickers];
    const head = maybe(0.4)
      ? [[corner, ...outer.map((text, at) => `${text} ${inner[at]}`)]]
      : [
          [null, ...(maybe(0.5) ? merged(outer) : outer)],
          [corner, ...inner],
        ];
    return {
      head,
      rows: quotesOf(body, seed).map((row, s) => [label(s), ...columns.map(([i, field]) => row[i][field])]),
      loose: words === FIELDS[2],
    };
  },
  pairs({ names, body, label, corner, maybe }) {
    const head = maybe(0.5)
      ? [names.flatMap((name) => [name, null]), names.flatMap(() => [corner, "Close"])]
      : [names.flatMap((name) => [corner, name])];
    const timed = (date, i) => (typeof date === "number" && date < 1e5 ? date + i / 24 : date);
    return { head, rows: body.map((row, s) => row.flatMap((value, i) => [timed(label(s), i), value])) };
  },
  long({ names, body, label, corner, maybe, pick }) {
    const lines = body.map((row, s) => row.map((value, i) => [label(s), names[i], value]));
    return {
      head: [[corner, pick(["Ticker", "Rahasto"]), pick(["Value", "Arvo"])]],
      rows: (maybe(0.5) ? lines : transposed(lines)).flat(),
      ordered: true,
    };
  },
};

export function dress(seed) {
  const { pick, maybe } = chances(seed);
  const [count, assets, input] = [
    pick([14, 24, 40, 90]),
    pick([2, 3, 5, 8]),
    pick([undefined, "percent", "prices", "prices"]),
  ];
  const names = pick([
    ["Oak", "Elm", "Ash", "Fir", "Yew", "Box", "Bay", "Fig"],
    ["T", "LOW", "MAR", "V", "OPEN", "ALL", "MAX", "PG"],
  ]).slice(0, assets);
  const returns = simulate(seed + 1e6, count, assets, 0.015);
  const prices = compound(returns, [100, 42, 7.5, 2600, 18, 55, 310, 140].slice(0, assets));
  const body = input === "prices" ? prices : each((value) => value * (input ? 100 : 1), returns);
  const shape = pick(["wide", "wide", "pairs", "long", input === "prices" ? "quotes" : "wide"]);
  const [axis, spelling] = [pick(AXES), pick(SPELLINGS)];
  const label =
    shape === "wide" && maybe(0.25)
      ? pick([(s) => s + 1, (s) => `Period ${s + 1}`, (s) => 1930 + s])
      : (s) => spelling(axis(s));
  const corner = pick(["Date", "Date", "Päivä", null]);
  const table = shapes[shape]({ names, body, label, corner, seed, pick, maybe });
  let { head, rows } = table;
  const options = { input };
  const worn = [shape];
  const wear = (name, chance) => maybe(chance) && worn.push(name);
  const figures = (text, value) =>
    head
      .at(-1)
      .map((_, at) =>
        at ? (typeof rows[0][at] === "number" && !(shape === "pairs" && at % 2 === 0) ? value + at / 100 : null) : text,
      );

  if (shape === "wide" && wear("a flag", 0.2))
    [head, rows] = [[[...head[0], "Taantuma"]], rows.map((row, s) => [...row, Number(s % 7 < 2)])];
  if (shape === "wide" && wear("an asset to exclude", 0.2)) {
    [head, rows] = [[[...head[0], "Unused"]], rows.map((row) => [...row, -99.99])];
    options.exclude = ["Unused"];
  }
  if (wear("remarks", 0.15))
    [head, rows] = [
      head.map((row, at) => [...row, at === head.length - 1 ? "Notes" : null]),
      rows.map((row, s) => [...row, s === 3 ? "revised" : null]),
    ];
  if (!table.ordered && wear("newest first", 0.25)) rows = rows.toReversed();
  const plain = rows;
  if (wear("a blank row", 0.1)) rows = rows.toSpliced(9, 0, []);
  if (wear("statistics above", 0.15))
    rows = [figures("Expected return", 0.05), figures(pick(["Weight", "Paino"]), 0.2), ...rows];
  if (wear("statistics below", 0.25))
    rows = [
      ...rows,
      ...(maybe(0.5) ? [[]] : []),
      figures(pick(["Average", "Keskiarvo", "2015-2020"]), 0.01),
      figures("Std dev", 0.1),
    ];
  let cells = [...head, ...rows];
  if (wear("another table", 0.2)) {
    const other = [
      ...head,
      ...plain
        .slice(0, pick([10, Infinity]))
        .map((row) => row.map((cell) => (typeof cell === "number" && cell % 1 && cell < 1e4 ? 1.5 * cell : cell))),
    ];
    const between = pick([[[]], [[], ["Another table"]], []]);
    options.table = pick([1, 2]);
    cells = options.table === 1 ? [...cells, ...between, ...other] : [...other, ...between, ...cells];
    if (maybe(0.3)) delete options.table;
  }
  if (wear("a title", 0.3))
    cells = [["Simulated data"], ...pick([[], [[]], [["As of", "2024-12-31"], []], [["Rows", count], []]]), ...cells];
  if (wear("a footer", 0.3)) cells = [...cells, ...pick([[], [[]]]), ["Copyright 2024"]];
  if (wear("margins", 0.2)) cells = [[], ...cells.map((row) => [null, ...row, null]), [], []];
  if (wear("transposed", 0.04)) cells = transposed(cells);
  if (wear("decimal commas", 0.1))
    cells = each(
      (cell) => (typeof cell === "number" && cell % 1 && cell < 1e4 ? cell.toFixed(12).replace(".", ",") : cell),
      cells,
    );
  const zeros = wear("blanks as 0", 0.25);
  const range = packRange(
    each((cell) => cell ?? (zeros ? 0 : null), transposed(transposed(cells))),
    !zeros,
  );
  return {
    range,
    cells,
    options,
    worn,
    returns,
    names: table.loose ? names.map((name) => expect.stringContaining(name)) : names,
  };
}
