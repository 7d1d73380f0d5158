import { execFileSync } from "node:child_process";
import { columnName } from "../../src/workbook/address";
import { dated, each, names, rows } from "../functions/tables";
import { csvOf, openFile, read, waitForSheet, write } from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { american, byField, closes, quoteRows, weekday, yyyymm } from "../table/downloads";
import { shownWeights, solved } from "../taskpane/support";
import { startWalk } from "./support";

const browser = useBrowser();
let walk;
beforeAll(async () => (walk = await startWalk(browser)));

const percent = (scale) =>
  dated(
    yyyymm,
    each((value, _, i) => (scale(i) * value).toFixed(2)),
    "",
  );
const columns = byField(["close", "high", "low", "open", "volume"]);
const downloads = [
  [
    "stacked",
    [
      ["Value weighted"],
      ...percent(() => 100),
      [],
      ["Equal weighted"],
      ...percent((i) => 200 - 30 * i),
      [],
      ["Copyright 2024"],
    ],
    { input: "percent", table: "2" },
  ],
  [
    "quotes",
    [
      ["Price", ...columns.map(([, field]) => field)],
      ["Ticker", ...columns.map(([i]) => names[i])],
      ["Date"],
      ...quoteRows(columns),
    ],
    { input: "prices" },
  ],
  [
    "long",
    [
      ["PERMNO", "date", "TICKER", "RET"],
      ...names.flatMap((name, i) =>
        rows.map((row, s) => [10001 + i, `${yyyymm(s)}28`, name, row[i] + 0.001 * i * (s % 3)]),
      ),
    ],
    {},
  ],
  [
    "pairs",
    [
      names.flatMap((name) => [name, ""]),
      names.flatMap(() => ["Date", "Close"]),
      ...closes
        .slice(20)
        .map((row, s) => row.flatMap((price, i) => [`${american(weekday(s))} 1${i + 3}:00:00`, price])),
    ],
    { input: "prices" },
  ],
];

test.each(downloads)(
  "the %s download gives one answer in the terminal, a formula and the pane",
  async (name, table, options) => {
    const { page, pane, press, field } = walk;
    const csv = csvOf(table);
    const flags = Object.entries(options).flatMap(([option, value]) => [`--${option}`, value]);
    const output = execFileSync(process.execPath, ["dist/cli.js", "solve", "-", "stdev", ...flags, "--json"], {
      input: csv,
    });
    const { weights } = JSON.parse(String(output));
    expect(weights.map(({ asset }) => asset)).toEqual(names);

    await openFile(page, `${name}.csv`, csv);
    await waitForSheet(page, name);
    await press("Use selection");
    if (options.table) {
      await walk.unfold("How to read it");
      await field("Table").selectOption(options.table);
      await field("The numbers are").selectOption(options.input);
    }
    await pane.getByRole("radio", { name: "Least risk" }).check();
    await solved(page);
    const shown = await shownWeights(page);
    for (const { asset, weight } of weights)
      expect(Math.abs(parseFloat(shown[asset] ?? "0") - 100 * weight)).toBeLessThan(0.051);

    const width = Math.max(...table.map((row) => row.length));
    const [last, first, second] = [width - 1, width + 1, width + 2].map(columnName);
    const pairs = Object.entries(options).flatMap((pair) => pair.map((text) => `,"${text}"`));
    await write(page, `${first}1`, [[`=PORTOPT(A1:${last}${table.length},"stdev",,,${pairs.join("")})`]], name);
    expect(await read(page, `${first}1:${second}5`, name)).toEqual(
      weights.map(({ asset, weight }) => [asset, expect.closeTo(weight, 7)]),
    );
  },
);
