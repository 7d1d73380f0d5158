import { declaredOptions } from "../../src/functions/options";
import { measures } from "../../src/measures/registry";
import { NAMES, simulatedPrices } from "./simulated";
import {
  accessibilityFaults,
  button,
  errorOf,
  field,
  headline,
  hold,
  release,
  select,
  shownWeights,
  solved,
  startPane,
  unfold,
  view,
} from "./support";

let pane;
beforeAll(async () => void (pane = await startPane()));
afterEach(() => pane.closePages());
afterAll(async () => {
  await pane.close();
  expect([...pane.errors, ...pane.blocked]).toEqual([]);
});

const target = (page) => field(page, "Target return, a year");
const dropRows = (page) => button(page, "Leave those rows out keeps 149 of 157 rows");
const canInsert = (page) => button(page, "Insert…").isEnabled();

function gappedPrices() {
  const prices = simulatedPrices();
  for (let row = 1; row < 9; row++) prices[row][5] = null;
  return prices;
}

const returnsOf = (prices) =>
  prices.map((row, at) =>
    row.slice(1, 4).map((cell, asset) => (at === 0 ? cell : cell / prices[Math.max(1, at - 1)][asset + 1] - 1)),
  );

test("one click in a table of prices gives the best Sharpe ratio in yearly figures, with no limit and nothing saved", async () => {
  const page = await pane.open({ select: "Z1" });
  await button(page, "Use selection").click();
  await page.getByText("The selected cells are empty").waitFor();
  await select(page, "D20");
  await solved(page);
  expect(await page.getByRole("textbox", { name: "Data" }).inputValue()).toBe("Data!A1:G158");
  await page.getByText("6 assets, 157 weekly prices, 2022-01 to 2025-01").waitFor();
  expect(await headline(page)).toMatch(/^Return a year\s+[\d.]+%\s+Volatility\s+[\d.]+%\s+Sharpe ratio\s+[\d.]+$/);
  expect(Object.values(await shownWeights(page)).reduce((sum, text) => sum + parseFloat(text), 0)).toBeCloseTo(100, 0);
  expect(await page.locator("[data-field^=limit]").count()).toBe(0);
  expect(await page.evaluate(() => window.workbook.log)).toEqual([]);
});

test("every goal gives a portfolio, or asks for what it needs", async () => {
  const page = await pane.open();
  for (const goal of ["Least risk", "Target return", "Risk cap", "Risk parity", "Any two measures"]) {
    await page.getByRole("radio", { name: goal }).check();
    await solved(page);
  }
  const usable = measures.filter(({ shape }) => shape !== "neither").map(({ name }) => name);
  const listed = await field(page, "Minimise")
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value));
  expect(listed.sort()).toEqual(usable.sort());
  await page.getByRole("radio", { name: "Track a benchmark" }).check();
  await page.getByText("Choose the benchmark to track.").waitFor();
  await field(page, "Benchmark").selectOption("Equities");
  await field(page, "Maximum number held").fill("2");
  await solved(page);
  expect([await headline(page), Object.keys(await shownWeights(page)).length]).toEqual([
    expect.stringMatching("Tracking error"),
    2,
  ]);
});

test("every declared option has a field", async () => {
  const given = {
    input: "prices",
    costs: "0.1%",
    max_assets: "3",
    market_weights: "equal",
    assets: "Gold, Bonds",
    exclude: "=J1",
    strategy: "fixed",
    cash_flow: "1",
    benchmark_weights: "equal",
    ...{ holdings: "equal", others: "sell", prices: "J1", deposit: "1", lot: "1", min_trade: "1" },
  };
  const seen = new Set(["limit_param", "other_limits"]);
  for (const options of [{ ...given, missing: "drop", field: "Close", table: "1" }, { input: "correlation" }]) {
    const form = {
      ...{ sheet: "Data", data: "Data!A1:G158", goal: "custom", rules: [], views: [] },
      objective: { measure: "risk_parity", parameter: "" },
      limits: [{ measure: "ce_custom", parameter: "", bound: "" }],
      options: Object.entries(options).map(([name, value]) => ({ name, value })),
    };
    const page = await pane.open({ settings: JSON.stringify({ version: 2, edited: true, bindings: [], form }) });
    for (const name of options.input === "prices" ? ["Setup", "Backtest", "Outlook"] : ["Setup"]) {
      await view(page, name);
      const text = await page.locator(".scroll").textContent();
      for (const [option, { label }] of Object.entries(declaredOptions)) if (text.includes(label)) seen.add(option);
    }
  }
  const page = await pane.open();
  await view(page, "Portfolio");
  await hold(page, "ranges");
  await button(page, "How sure are these weights?").click();
  await button(page, "Cancel").click();
  await button(page, "Find the ranges").waitFor();
  const text = await page.locator(".scroll").textContent();
  const lacking = Object.entries(declaredOptions).filter(
    ([name, { label }]) => !seen.has(name) && !text.includes(label),
  );
  expect(lacking).toEqual([]);
});

test("data with no dates are per row until the user says how long a row is", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices(), K1: returnsOf(simulatedPrices()) } });
  await solved(page);
  await select(page, "K:N");
  await button(page, "Use selection").click();
  await page.getByText("3 assets, 157 returns").click();
  await solved(page);
  expect(await headline(page)).toMatch("Return per row");
  await field(page, "Rows per year").fill("52");
  await solved(page);
  expect(await headline(page)).toMatch("Return a year");
  await field(page, "Risk-free rate, a year").fill("1%");
  await field(page, "Rows per year").fill("");
  await button(page, "Month").click();
  await page.getByText("3 assets, 157 monthly returns").waitFor();
});

test("the data's line tells of the rows and assets in use", async () => {
  const page = await pane.open({ cells: { A1: gappedPrices() } });
  await page.getByText("8 rows have no value for Gold.").waitFor();
  await dropRows(page).click();
  await page.getByText("6 assets, 149 weekly prices, 2022-03 to 2025-01").click();
  await page.getByRole("group", { name: "Assets to use" }).getByLabel("Gold").uncheck();
  await field(page, "To").fill("2023-12-31");
  await page.getByText("5 assets, 104 weekly prices, 2022-01 to 2023-12").waitFor();
});

test("a young asset's remedies say what they cost, and what is filled in is not shown as history", async () => {
  const page = await pane.open({ cells: { A1: gappedPrices() } });
  await page.getByText("Gold starts 2022-03-04.").waitFor();
  await button(page, "Leave those assets out keeps 5 of 6 assets").waitFor();
  await button(page, "Estimate the missing early rows keeps all 157 rows").click();
  await unfold(page, "Estimates and views");
  await page.locator("summary:visible", { hasText: "More options" }).click();
  await page
    .getByRole("group", { name: /smooth/i })
    .getByLabel("Property")
    .check();
  await view(page, "Portfolio");
  await solved(page);
  const text = (name) => page.getByRole("table", { name, exact: true }).innerText();
  expect(await text("Fact sheet")).toMatch(/^Estimated, per year(?![^]*drawdown)/);
  expect(await text("Fact sheet of the history")).toMatch(/^History, per year[^]*drawdown/);
  expect(await page.getByRole("region", { name: "Fact sheet" }).innerText()).toMatch(/Property[^]*from 2022-03-04/);
});

test("the remedies for stacked tables and for an empty column are each a click", async () => {
  const prices = simulatedPrices({ rows: 30 }).map((row, at) =>
    row.map((cell, column) => (at > 0 && column === 5 ? null : cell)),
  );
  const page = await pane.open({ cells: { A1: [["Funds"], ...prices, [], ["Indices"], ...prices] }, select: "A1:G65" });
  await button(page, "Use selection").click();
  await button(page, "1. Funds").click();
  await button(page, "Leave Gold out").click();
  await solved(page);
  await page.getByText("5 assets, 30 weekly prices").waitFor();
  expect(await headline(page)).toMatch("Return a year");
});

test("a limit is not in force until it is set, and then moves by keyboard and by mouse", async () => {
  const page = await pane.open();
  await solved(page);
  const free = await headline(page);
  await unfold(page, "Limits on risk");
  await button(page, "Add a limit").click();
  await field(page, "Limit 1 slider").waitFor();
  expect(await headline(page)).toBe(free);

  await page.getByRole("radio", { name: "Target return" }).check();
  await view(page, "Frontier");
  // A move while the frontier is being traced would start it again.
  const chart = page.getByRole("img", { name: /^Frontier of Expected return a year against Volatility a year/ });
  await chart.waitFor();
  const slider = field(page, "Target return slider");
  await slider.press("End");
  await solved(page);
  const highest = parseFloat(await target(page).inputValue());
  expect(parseFloat(Object.values(await shownWeights(page))[0])).toBeGreaterThan(95);
  await page.keyboard.press("Home");
  await solved(page);
  const lowest = parseFloat(await target(page).inputValue());
  expect(await page.locator(".cost").innerText()).toMatch("Costs nothing");
  expect(await slider.getAttribute("aria-valuetext")).toBe(`${lowest}%`);
  await chart.click({ position: { x: 150, y: 70 } });
  await solved(page);
  const middle = parseFloat(await target(page).inputValue());
  expect([middle > lowest, middle < highest]).toEqual([true, true]);
  expect(await page.locator(".cost").innerText()).toMatch(
    /^Tightening it by .* adds about .* to the volatility\. Without it/,
  );
  expect(await page.evaluate(() => window.tasks.filter((task) => task === "frontier").length)).toBe(1);
});

test("errors take the portfolio away, mark their field, and offer what would work", async () => {
  const page = await pane.open();
  await page.getByRole("radio", { name: "Target return" }).check();
  await target(page).fill("80%");
  expect(await errorOf(target(page))).toMatch(/Target return.*cannot be met/);
  expect([await shownWeights(page), await canInsert(page)]).toEqual([{}, false]);
  await page.getByRole("button", { name: /^Use \d/ }).click();
  await solved(page);

  await target(page).fill("");
  await field(page, "Maximum weight").fill("0.1");
  await view(page, "Portfolio");
  await button(page, "Go to the field").click();
  expect(await errorOf(page.locator("input:focus"))).toMatch("“Maximum weight” totals 60%");
  await button(page, "Use 16.7%").click();
  await solved(page);
});

test("the focus reaches a new rule before a key can, however busy the page is", async () => {
  const page = await pane.open();
  await unfold(page, "Groups and rules");
  const focused = await button(page, "Add a rule").evaluate(async (element) => {
    element.click();
    // Only microtasks are sure to run before the next key: a timer waits behind input.
    for (let turn = 0; turn < 10; turn++) await null;
    return document.activeElement.dataset.field;
  });
  expect(focused).toBe("terms:0");
});

test("rules, turnover and views all reach the portfolio", async () => {
  const holdings = NAMES.map((name, at) => [name, at < 4 ? 0.2 : 0.1]).reverse();
  const page = await pane.open({ cells: { A1: simulatedPrices(), J1: holdings } });
  await unfold(page, "Groups and rules");
  await button(page, "Add a rule").click();
  for (const name of ["Gold", "Bonds", "Bonds"])
    await page.getByRole("group", { name: "Rule 1" }).getByLabel(name).click();
  await field(page, "Rule 1 Make up").selectOption("=");
  await field(page, "Rule 1 Weight").fill("22%");
  await solved(page);
  expect(await shownWeights(page)).toMatchObject({ Gold: "22.0%" });

  await unfold(page, "Holdings and costs");
  await select(page, "K3");
  await button(page, "Take current holdings from the selected cells").click();
  await field(page, "Maximum turnover").fill("30%");
  await solved(page);
  expect(await page.locator(".cost").last().innerText()).toMatch(/^Maximum turnover\. Tightening it by 1% takes/);

  const before = await headline(page);
  await unfold(page, "Estimates and views");
  await button(page, "Add a view").click();
  await field(page, "View 1, a year").fill("Gold = 1%");
  await solved(page);
  const yearly = await headline(page);
  await field(page, "View 1, a year").fill("Gold = 1% a year");
  await solved(page);
  expect([yearly === before, await headline(page)]).toEqual([false, yearly]);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("costs, a value and a date are read as they were meant, and open sections stay open", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices(), J1: NAMES.map((name) => [name, 1 / 6]) } });
  await page.getByText("6 assets, 157").click();
  await field(page, "From").pressSequentially("1/1/2023");
  await page.keyboard.press("Tab");
  await page.getByText("2023-01 to 2025-01").waitFor();
  expect(await field(page, "From").inputValue()).toBe("2023-01-01");
  await unfold(page, "Holdings and costs");
  await field(page, "Current holdings").fill("J1:K6");
  await field(page, "Trading costs").fill("10");
  await errorOf(field(page, "Trading costs"));
  for (const key of ["Tab", "Tab", "Enter", "Enter"]) await page.keyboard.press(key);
  await solved(page);
  expect(await page.locator("input:focus").inputValue()).toBe("10 bp");

  await field(page, "Portfolio value").fill("a lot");
  await page.getByText("No trades.").waitFor();
  expect(await headline(page)).toMatch("Return a year");
  await field(page, "Portfolio value").fill("250,000");
  await view(page, "Portfolio");
  await page.getByRole("cell", { name: "−41,667" }).first().waitFor();
  await view(page, "Setup");
  expect(await field(page, "Portfolio value").isVisible()).toBe(true);
});

test("one cell of an index gives the benchmark with its dates", async () => {
  const [header, ...rows] = simulatedPrices({ names: ["Open", "Index"], seed: 3 });
  const page = await pane.open({ cells: { A1: simulatedPrices(), "Index!A1": [header, ...rows.reverse()] } });
  await page.getByRole("radio", { name: "Track a benchmark" }).check();
  for (const [cell, taken] of [
    ["Index!C9", "Index!A1:A158, Index!C1:C158"],
    ["Index!A9", "Index!A1:B158"],
    ["Data!F9", "Gold"],
  ]) {
    await select(page, cell);
    await button(page, "Take benchmark from the selected cells").click();
    await page.waitForFunction((taken) => document.querySelector("[data-field=benchmark]").value === taken, taken);
    await solved(page);
  }
});

test("the proof lists what binds, a minimum too, and a wide tolerance shows its gap", async () => {
  const page = await pane.open();
  await page.getByRole("radio", { name: "Least risk" }).check();
  await unfold(page, "Weights and positions");
  await field(page, "Minimum weight").fill("3%");
  await unfold(page, "Groups and rules");
  await button(page, "Add a rule").click();
  await page.keyboard.type("Gold");
  await field(page, "Rule 1 Weight").fill("90%");
  await solved(page);
  await button(page, "Proved optimal").click();
  const binds = await page.getByRole("region", { name: "What binds" }).innerText();
  expect([/Minimum weight\. Reached by .*Small caps/.test(binds), binds.includes("90%")]).toEqual([true, false]);
  await button(page, "Back").click();
  await field(page, "Minimum weight").fill("");
  await field(page, "Maximum number held").fill("2");
  await unfold(page, "Solver");
  await field(page, "Tolerance").fill("2%");
  await page.getByText(/^Proved within [\d.]+% of the best/).waitFor();
});

test("a solve shows its progress, cannot be inserted meanwhile, and can be cancelled", async () => {
  const page = await pane.open();
  await solved(page);
  await hold(page, "portfolio");
  await field(page, "Maximum weight").fill("40%");
  await page.getByRole("progressbar", { name: "Solving" }).and(page.locator("[value='0.4']")).waitFor();
  expect(await canInsert(page)).toBe(false);
  await button(page, "Cancel").click();
  expect(await shownWeights(page)).toEqual({});
  await release(page, "portfolio");
  await button(page, "Solve again").click();
  await solved(page);
});

test.each([
  ["frontier", "Frontier", "Tracing the frontier", "Trace the frontier"],
  ["backtest", "Backtest", "Backtesting", "Run the backtest"],
])("a long %s shows its progress, and cancelling it leaves the portfolio", async (task, name, doing, again) => {
  const page = await pane.open();
  await solved(page);
  await hold(page, task);
  await view(page, name);
  await page.getByRole("progressbar", { name: doing }).and(page.locator("[value='0.4']")).waitFor();
  await button(page, "Cancel").click();
  expect(await canInsert(page)).toBe(true);
  await release(page, task);
  await button(page, again).click();
  await page.getByRole("img").first().waitFor();
});

test.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["dark", { colorScheme: "dark", forcedColors: "active" }],
])("every view passes axe and fits 320 px, by keyboard (%s, %j)", async (theme, browser) => {
  const page = await pane.open({ cells: { A1: gappedPrices() }, select: "Z1", browser, host: { command: "Check" } });
  async function check() {
    await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.locator(".scroll").evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
  await check();
  expect(await page.locator(".portopt").getAttribute("data-theme")).toBe(theme);
  await select(page, "B2");
  await dropRows(page).waitFor();
  await check();
  await dropRows(page).press("Enter");
  await solved(page);
  for (const name of ["Portfolio", "Frontier", "Backtest", "Outlook", "Compare", "Setup"]) {
    await page.keyboard.press("ArrowRight");
    await page.getByRole("tabpanel", { name }).waitFor();
    await solved(page);
    await check();
  }
  await button(page, "Proved optimal").press("Enter");
  await check();
  await page.keyboard.press("Escape");
  await button(page, "Insert…").press("Enter");
  await check();
  await page.keyboard.press("Escape");
  await button(page, "More").press("Enter");
  await check();
  await button(page, "Check").click();
  await page.getByText("All is well.").waitFor();
});

test("its styles reach nothing outside the pane, and the host can change the theme", async () => {
  const page = await pane.open();
  await view(page, "Frontier");
  await solved(page);
  const selectors = await page.evaluate(() => {
    const of = (rules) => [...rules].flatMap((rule) => (rule.selectorText ? [rule.selectorText] : of(rule.cssRules)));
    return of(document.styleSheets[0].cssRules).flatMap((text) => text.replace(/\(.*?\)/g, "").split(", "));
  });
  expect(selectors.filter((selector) => !selector.startsWith(".portopt"))).toEqual([]);
  const picture = () =>
    page
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const light = await picture();
  await page.evaluate(() => window.pane.setTheme("dark"));
  expect(await picture()).not.toBe(light);
});
