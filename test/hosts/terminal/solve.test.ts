import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import project from "../../../package.json";
import { readXlsx } from "../../../src/files/xlsx-read";
import { writeXlsx } from "../../../src/files/xlsx-write";
import { declaredOptions, everyOption } from "../../../src/functions/options";
import { run } from "./portopt";

// With w in Stocks, the mean is 0.01 + 0.02w and the worst loss is the larger of 0.05w − 0.01 and −0.01w.
const ROWS = [
  ["Stocks", "Bonds"],
  [0.1, 0.01],
  [-0.04, 0.01],
  [0.05, 0.02],
  [0.01, 0],
];
const csv = (rows, separator = ",") => rows.map((row) => row.join(separator)).join("\n");

const folder = mkdtempSync(join(tmpdir(), "portopt-cli-"));
const put = (name, content) => (writeFileSync(join(folder, name), content), name);
const solve = (...args) => run(["solve", ...args], { cwd: folder });
const json = (...args) => JSON.parse(solve(...args, "--json").stdout);
const stocks = (...args) => json(...args).weights[0].weight;
const DATA = put("returns.csv", csv(ROWS));
afterAll(() => rmSync(folder, { recursive: true }));

test("prints the orders where the holdings have quantities, and the portfolio even where a price is missing", () => {
  const held = put("held.csv", "Symbol,Shares,Price\nStocks,200,50");
  const args = [DATA, "mean", "worst<=0.01", "--holdings", held];
  const priced = [...args, "--prices", "Bonds=7"];
  expect(solve(...priced).stdout).toMatch(
    /\nSell 120 Stocks +at 50.00 for 6,000.00\nBuy 857 Bonds .*\nCash left +1.00\n/,
  );
  expect(json(...priced)).toMatchObject({ orders: [{ trade: -120 }, { trade: 857 }], cashLeft: 1 });
  expect(json(...args).warnings.join()).toMatch(/No orders were made.*"Bonds".*--prices/);
  expect(solve(DATA, "mean", "--deposit", "5").stderr).toMatch(/--deposit is for orders/);
});

test("prints the report", () => {
  const { status, stdout, stderr } = solve(DATA, "mean", "worst<=0.01");
  expect([status, stderr]).toEqual([0, ""]);
  const rows = Object.fromEntries(stdout.split("\n").map((line) => line.split(/ {2,}/)));
  expect(Number(rows.Stocks)).toBeCloseTo(0.4, 7);
  expect(Number(rows["Optimal value"])).toBeCloseTo(0.018, 9);
  expect(Number(rows["Shadow price 1"])).toBeCloseTo(0.4, 5);
  expect([rows.Status, rows.Return]).toEqual(["optimal", "1.80%"]);
});

test("--verbose lists the solver's stages apart from the report, for a refusal too", () => {
  const { stdout, stderr } = solve(DATA, "mean", "worst<=0.01", "--verbose");
  expect(stdout).toBe(solve(DATA, "mean", "worst<=0.01").stdout);
  const [, value, bound] = /^interior point, usual: value (\S+), bound (\S+)\n$/.exec(stderr);
  expect([Number(value), Number(bound)]).toEqual(Array(2).fill(expect.closeTo(0.018, 8)));
  expect(solve(DATA, "mean", "worst<=-0.5", "--verbose").stderr).toContain("conflict analysis: value none");
});

test("prints JSON", () => {
  const near = (value) => expect.closeTo(value, 6);
  expect(json(DATA, "mean", "worst<=1%")).toMatchObject({
    weights: [
      { asset: "Stocks", weight: near(0.4) },
      { asset: "Bonds", weight: near(0.6) },
    ],
    ...{ value: near(0.018), bound: near(0.018), gap: near(0), status: "optimal" },
    ...{ facts: { return: near(0.018), worstLoss: near(0.01) }, warnings: [] },
    limits: [{ measure: "worst", limit: 0.01, value: near(0.01), shadowPrice: near(0.4) }],
  });
});

test.each([
  [["--max-weight", "0.7"], 0.7],
  [["--max-weight", "0.3,1"], 0.3],
  [["--min-weight", "Bonds=25%"], 0.75],
  [["--min-weight", "-0.5"], 1.5],
  [["--max-weight", put("caps.csv", "Asset,Cap\nBonds,1\nStocks,0.2")], 0.2],
  [["--constraints", "Stocks - Bonds <= 0.2", "--constraints", "1,0 <= 0.9"], 0.6],
  [["--constraints", put("rules.csv", "Stocks,Bonds,,\n1,0,<=,0.35")], 0.35],
  [["--constraints", put("rules.txt", '"Stocks" - "Bonds" <= 0,2\r\n\r\nBonds >= 0,35\r\n')], 0.6],
  [["--constraints", put("fields.txt", "Stocks,Bonds,,\n1,0,<=,0.35")], 0.35],
  [["--groups", "Stocks,Risky;Bonds,Safe", "--constraints", "Safe >= 45%"], 0.55],
  [["--holdings", "0.5,0.5", "--max-turnover", "0.2"], 0.6],
  [["--probabilities", "1,7,1,1"], 0],
  [["--probabilities", put("chances.csv", "Probability\n0.1\n0.7\n0.1\n0.1")], 0],
  [["--expected-returns", "0.01,0.02"], 0],
  [["cvar<=0.01", "--limit-param", "0.75", "--method", "bisection", "--tolerance", "1e-11"], 0.4],
])("%j", (flags, weight) => expect(stocks(DATA, "mean", ...flags)).toBeCloseTo(weight, 6));

test("the same table gives the same answer however it is saved", () => {
  const cells = [[], ...ROWS].map((row) => [null, ...row.map((value) => ({ value }))]);
  const book = put(
    "book.xlsx",
    writeXlsx({
      sheets: [
        { name: "Other", cells: [[{ value: 1 }]] },
        { name: "Data", cells },
      ],
    }),
  );
  const european = put("europe.txt", Buffer.from(`\ufeff${csv(ROWS, ";").replaceAll(".", ",")}`, "utf16le"));
  const across = put("across.csv", csv([0, 1].map((column) => ROWS.map((row) => row[column]))));
  const { weights } = json(DATA, "stdev");
  for (const [file, ...flags] of [
    [book],
    [book, "--sheet", "data", "--range", "B2:C6"],
    [european],
    [across, "--transpose"],
  ]) {
    expect(json(file, "stdev", ...flags).weights).toEqual(weights);
  }
  expect(JSON.parse(run(["solve", "-", "stdev", "--json"], { input: csv(ROWS) }).stdout).weights).toEqual(weights);
  expect(json(book, "stdev").notes[0]).toBe('Read the sheet "Data", one of 2.');
});

test.each([
  [1, [DATA, "mean", "worst<=-0.02"], /cannot be met.*-0\.001666/],
  [2, [put("prices.csv", "A,B\n100,50\n101,51\n99,52\n102,50"), "cvar"], /looks like prices.*--input prices/],
  [2, [put("gap.csv", "A,B\n0.01,0.02\n,0.01\n-0.02,0.03"), "cvar"], /A is blank in row 3.*--missing drop/],
  [2, ["absent.csv", "cvar"], /Cannot read absent.csv: no such file/],
  [2, [DATA, "cvar<=0.1"], /Name the objective/],
  [2, [DATA], /Give a file and an objective/],
  [2, [DATA, "cvar", "--xlsx", "out.csv"], /must end in .xlsx/],
])("exits %d for %j", (status, args, message) => {
  expect(solve(...args)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("--xlsx writes the audit workbook, and replaces a file only when told to", () => {
  const content = (name) => readFileSync(join(folder, name));
  put("out.xlsx", "precious");
  expect(solve(DATA, "cvar", "--xlsx", "out.xlsx")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(`${content("out.xlsx")}`).toBe("precious");
  expect(solve(DATA, "cvar", "--xlsx", "out.xlsx", "--force").status).toBe(0);
  const written = content("out.xlsx");
  const { sheets } = readXlsx(written, "out.xlsx");
  expect(sheets.map(({ name }) => name)).toEqual(["Report", "Audit"]);
  expect(sheets[1].cells[1].slice(0, 2)).toMatchObject([
    { value: "Verdict" },
    { value: "VERIFIED", formula: expect.any(String) },
  ]);
  expect(solve("out.xlsx", "cvar", "--xlsx", "./out.xlsx", "--force").stderr).toMatch(/never overwritten/);
  expect(content("out.xlsx")).toEqual(written);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("control characters in a name do not reach the terminal", () => {
  const names = ["\x1b[2J\u009bA\u202e", "=1+1"];
  const [whole, gap] = [ROWS.slice(1), [...ROWS.slice(1), ["", 0.01], [0.02, 0.01]]].map((rows, at) =>
    put(`names${at}.csv`, csv([names, ...rows])),
  );
  for (const { stdout, stderr } of [solve(whole, "cvar"), solve(whole, "cvar", "--json"), solve(gap, "cvar")]) {
    expect(stdout + stderr).toContain("[2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(json(whole, "cvar").weights[1].asset).toBe("=1+1");
});

test("--help has a flag for every option, and --version the package's version", () => {
  const { status, stdout } = run(["solve", "--help"]);
  expect(status).toBe(0);
  for (const option of everyOption.filter((name) => !/ranges|projection|resampling/.test(declaredOptions[name].topic)))
    expect(stdout).toContain(`--${option.replaceAll("_", "-")} `);
  expect(run(["--version"]).stdout).toBe(`${project.version}\n`);
  expect([run([]).status, run(["optimise"]).status]).toEqual([2, 2]);
});

test("--join and --sheet all add assets by date", () => {
  const series = (at) => [["Date", "Return"], ...ROWS.slice(1).map((row, s) => [`2024-0${s + 1}-28`, row[at]])];
  const [first, second] = ROWS[0].map((name, at) => put(`${name}.csv`, csv(series(at))));
  const sheetOf = (name, rows) => ({ name, cells: rows.map((row) => row.map((value) => ({ value }))) });
  const sheets = [sheetOf("Cover", [["Funds"]]), ...ROWS[0].map((name, at) => sheetOf(name, series(at)))];
  const book = put("funds.xlsx", writeXlsx({ sheets }));
  for (const [file, ...flags] of [
    [first, "--join", second],
    [book, "--sheet", "all"],
  ]) {
    expect(json(file, "mean", "worst<=1%", ...flags).weights).toMatchObject([
      { asset: "Stocks", weight: expect.closeTo(0.4, 6) },
      { asset: "Bonds" },
    ]);
  }
  expect(solve(first, "mean", "--join", book, "--xlsx", book, "--force").stderr).toMatch(/never overwritten/);
});
