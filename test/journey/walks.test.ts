// What an analyst does with the example workbook, by mouse and keyboard, with no formula typed.
import { readFileSync } from "node:fs";
import { worksheet } from "../../src/functions/functions";
import { read, settle, shown, typeInto, write } from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { solved } from "../taskpane/support";
import { percent, startWalk } from "./support";

const browser = useBrowser();
const THEMES = process.env.PORTOPT_SHOTS ? ["light", "dark"] : ["light"];
const HISTORY = ["input", "prices", "benchmark", "Benchmark"];

let walk;
afterEach(() => walk?.page.context().close());

const weightsOf = (report) => Object.fromEntries(report.slice(0, 8));
const nearly = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell)));

/** The pane and its inserted block both give the weights of this formula. */
async function expectWeights(...args) {
  const report = await worksheet.PORTOPT(...args);
  await walk.view("Portfolio");
  const shown = await walk.table("Weights");
  for (const [name, weight] of Object.entries(weightsOf(report)))
    expect(shown[name]?.[0]).toBe(weight ? percent(weight) : undefined);
  await walk.insert();
  expect((await walk.panel("Weights")).slice(1)).toEqual(nearly(report.slice(0, 8)));
  return report;
}

describe.each(THEMES)("%s", (theme) => {
  beforeEach(async () => void (walk = await startWalk(browser, theme)));

  test("the best Sharpe ratio at a yearly rate of 2%, with a cap of 15%", async () => {
    await walk.look("start");
    await walk.field("Risk-free rate, a year").fill("2%");
    await walk.field("Maximum weight").fill("15%");
    await walk.look("sharpe-setup");
    for (const view of ["Portfolio", "Frontier", "Outlook"]) {
      await walk.view(view);
      await walk.look(`sharpe-${view.toLowerCase()}`);
    }
    await walk.press("Proved optimal");
    await walk.look("sharpe-proof");
    await walk.press("Back");
    await walk.view("Portfolio");
    const prices = await read(walk.page, "A1:J122", "Prices");
    const report = await expectWeights(prices, "annual_sharpe", 0.02, null, null, "max_weight", 0.15, ...HISTORY);
    expect(Math.max(...Object.values(weightsOf(report)))).toBeCloseTo(0.15, 9);
    const facts = Object.fromEntries((await walk.panel("Fact sheet")).map(([label, ...cells]) => [label, cells]));
    expect(facts["Sharpe ratio"][0]).toBeCloseTo(report[8][1], 6);
    expect((await walk.table("Fact sheet")).Return).toEqual(facts.Return.slice(0, 3).map((value) => percent(value, 2)));
    await walk.look("sharpe-inserted");

    await walk.view("Setup");
    await walk.field("Maximum weight").fill("20%");
    await solved(walk.page);
    await walk.insert("Update Portfolio!A1");
    const largest = async () => Math.max(...(await walk.panel("Weights")).slice(1).map(([, weight]) => weight));
    expect(await largest()).toBeCloseTo(0.2, 9);
    await walk.page.keyboard.press("Control+z");
    await walk.pane.getByText("The insertion was undone.").waitFor();
    await settle(walk.page);
    expect([await largest(), await walk.field("Maximum weight").inputValue()]).toEqual([
      expect.closeTo(0.15, 9),
      "15%",
    ]);
  });

  test("an allocation from means, volatilities and correlations, with limits on groups", async () => {
    await walk.click("Assumptions", "E4");
    await walk.press("Use selection");
    await walk.pane.getByText("8 assets, yearly assumptions").waitFor();
    await walk.field("Target return").check();
    await walk.field("Target return, a year").fill("6%");
    await walk.look("assumptions-setup");
    await walk.unfold("Groups and rules");
    await walk.click("Holdings", "B3");
    await walk.press("Take groups from the selected cells");
    await walk.press("Limit Equity");
    await walk.page.keyboard.type("40%");
    await walk.press("Limit Real assets");
    await walk.page.keyboard.type("15%");
    await walk.field("Rule 2 Name").fill("Illiquid");
    await walk.look("assumptions-rules");
    await walk.view("Frontier");
    await walk.look("assumptions-frontier");

    const [matrix, means, volatilities] = await Promise.all(
      ["D1:K9", "B2:B9", "C2:C9"].map((cells) => read(walk.page, cells, "Assumptions")),
    );
    const rules = [
      [1, 1, 1, 0, 0, 0, 0, 0, "<=", 0.4],
      [0, 0, 0, 0, 0, 0, 1, 1, "<=", 0.15],
    ];
    const options = [
      "input",
      "correlation",
      "expected_returns",
      means,
      "volatilities",
      volatilities,
      "constraints",
      rules,
    ];
    await expectWeights(matrix, "stdev", null, "mean", 0.06, ...options);
    const priced = await walk.panel("Rules and their prices");
    expect(priced.map(([name]) => name)).toEqual(["Rule", "Equity <= 40%", "Illiquid"]);
    expect(priced.slice(1).some(([, , , price]) => price !== 0)).toBe(true);
    await walk.look("assumptions-inserted");
  });

  test("a rebalance with costs, ending in a list of trades", async () => {
    await walk.field("Rebalance").check();
    await walk.pane.getByText(/the column of your current weights/).waitFor();
    await walk.click("Holdings", "C4");
    await walk.press("Take current holdings from the selected cells");
    await walk.click("Holdings", "D4");
    await walk.press("Take trading costs from the selected cells");
    await walk.field("Maximum turnover").fill("30%");
    await walk.field("Portfolio value").fill("5000000");
    await walk.look("rebalance-setup");
    await walk.view("Portfolio");
    await walk.look("rebalance-portfolio");

    const [prices, holdings, costs] = await Promise.all(
      ["Prices!A1:J122", "Holdings!C2:C9", "Holdings!D2:D9"].map((cells) => read(walk.page, cells)),
    );
    const options = ["holdings", holdings, "costs", costs, "max_turnover", 0.3, ...HISTORY];
    const report = await expectWeights(prices, "annual_sharpe", null, null, null, ...options);
    const trades = await walk.panel("Trades");
    expect(trades).toEqual(nearly(await worksheet["PORTOPT.TRADES"](report, holdings, 5e6)));
    const shown = await walk.table("Trades");
    const [name, , , , amount] = trades.slice(1).sort((first, second) => second[4] - first[4])[0];
    expect(shown[name][3]).toBe(`+${Math.round(amount).toLocaleString("en-US")}`);
    await walk.look("rebalance-inserted");
  });

  test("a backtest against equal weights", async () => {
    await walk.field("Least risk").check();
    await walk.field("Maximum weight").fill("30%");
    await walk.view("Backtest");
    await walk.look("backtest");
    await walk.unfold("Settings");
    await walk.field("Window (months)").fill("48");
    await walk.field("Rebalance every (months)").fill("3");
    await walk.pane.getByText("24 rebalances").waitFor();
    await walk.look("backtest-settings");

    const prices = await read(walk.page, "A1:J122", "Prices");
    const options = ["max_weight", 0.3, "window", 48, "rebalance", 3, ...HISTORY];
    const expected = await worksheet["PORTOPT.BACKTEST"](prices, "stdev", null, null, null, ...options);
    expect((await walk.table("Fact sheet")).Return).toEqual(expected[1].slice(1).map((value) => percent(value, 2)));
    await walk.insert();
    const inserted = await walk.panel("Backtest");
    expect(inserted.slice(0, 7).map((row) => row.slice(0, -1))).toEqual(nearly(expected.slice(0, 7)));
    expect(inserted.find(([label]) => label === "CVaR 95%").at(-1)).toBe("a month");
    expect(await walk.panel("Backtest by date")).toHaveLength(1 + 120 - 48);
    await walk.look("backtest-inserted");
  });
});

test("a block takes another objective, and keeps its rule and its formats when an asset's column is deleted", async () => {
  walk = await startWalk(browser);
  const { page, field } = walk;
  await field("Risk-free rate, a year").fill("2%");
  await walk.unfold("Groups and rules");
  await walk.press("Add a rule");
  await page.keyboard.type("Gold");
  await field("Rule 1 Make up").selectOption("=");
  await field("Rule 1 Weight").fill("10%");
  await solved(page);
  await walk.insert();
  await typeInto(page, "B4", "cvar");
  await walk.pane.getByRole("radio", { name: "Least risk", checked: true }).waitFor();
  await page.evaluate(() => void window.portopt.api.getActiveWorkbook().getSheetByName("Prices").deleteColumn(2));
  await walk.pane.getByText("7 assets, 121").waitFor();
  await settle(page);
  const cells = await Promise.all(["E2", "E10", "F10", "E11", "F11"].map((address) => shown(page, address)));
  expect(cells).toEqual(["Status: optimal", "Gold", "10.00%", "", ""]);
});

test("the README's formulas work when pasted into the example", async () => {
  walk = await startWalk(browser);
  const formulas = readFileSync("README.md", "utf8").match(/(?<=^ {4})=PORTOPT.*/gm);
  expect(formulas).toHaveLength(2);
  await write(walk.page, "N3", [[formulas[0], null, null, formulas[1]]], "Prices");
  for (const cells of ["N3:O20", "Q3:R20"])
    expect(Object.fromEntries(await read(walk.page, cells, "Prices")).Status).toBe("optimal");
});

test("the paper's formula opens as two measures", async () => {
  walk = await startWalk(browser);
  await walk.click("Paper", "I8");
  await walk.pane.getByRole("radio", { name: "Any two measures", checked: true }).waitFor();
  await solved(walk.page);
  expect([await walk.field("Minimise").inputValue(), await walk.field("Limit 1 on").inputValue()]).toEqual([
    "entropic",
    "ce_quad",
  ]);
  await walk.view("Frontier");
  await walk.look("paper");
});
