import { measures } from "../../src/measures/registry";
import { simulatedPrices } from "./simulated";
import {
  accessibilityFaults,
  button,
  errorOf,
  field,
  formulas,
  hold,
  release,
  select,
  shownWeights,
  solved,
  startPane,
} from "./support";

let pane;
beforeAll(async () => void (pane = await startPane()));
afterEach(() => pane.closePages());
afterAll(async () => {
  await pane.close();
  expect([...pane.errors, ...pane.blocked]).toEqual([]);
});

const bound = (page, number = 1) => page.getByLabel(`Limit ${number} At`);
const canInsert = (page) => button(page, "Insert formula").isEnabled();

function gappedPrices() {
  const prices = simulatedPrices();
  for (let row = 1; row < 9; row++) prices[row][5] = null;
  return prices;
}

test("one click in a table of prices gives a portfolio, and changes nothing in the workbook", async () => {
  const page = await pane.open({ select: "Z1" });
  await button(page, "Use selection").click();
  await page.getByText("The selected cells are empty").waitFor();
  await select(page, "D20");
  await solved(page);
  expect(await field(page, "Data range").inputValue()).toBe("Data!A1:G158");
  expect(await field(page, "The numbers are").inputValue()).toBe("prices");
  expect(await page.locator(".card").first().innerText()).toMatch(
    /6 assets, 157 weekly rows, no gaps\s+2022-01-07 to 2025-01-03/,
  );
  expect(Object.values(await shownWeights(page)).reduce((sum, text) => sum + parseFloat(text), 0)).toBeCloseTo(100, 0);
  expect(await page.locator(".cost").innerText()).toMatch(/^Without this limit the objective would be/);
  expect(await page.getByRole("img", { name: /^(Frontier|Distribution of returns)\./ }).count()).toBe(2);
  expect(await page.evaluate(() => window.workbook.settings)).toBeUndefined();
});

test("other data, selected as whole columns or typed, is recognised afresh", async () => {
  const returns = simulatedPrices().map((row, at, rows) =>
    row.slice(1, 4).map((cell, asset) => (at === 0 ? cell : cell / rows[Math.max(1, at - 1)][asset + 1] - 1)),
  );
  const page = await pane.open({ cells: { A1: simulatedPrices(), K1: returns } });
  await solved(page);
  await select(page, "K:N");
  await button(page, "Use selection").click();
  await page.getByText("3 assets, 157 rows").waitFor();
  await solved(page);
  expect([await field(page, "Data range").inputValue(), await field(page, "The numbers are").inputValue()]).toEqual([
    "Data!K1:M158",
    "returns",
  ]);
  await field(page, "Data range").fill("a1:c50");
  await page.keyboard.press("Enter");
  await page.getByText("2 assets, 49 weekly rows").waitFor();
  await solved(page);
  expect(await field(page, "The numbers are").inputValue()).toBe("prices");
});

test("the lists are the registry, and choosing the limit's measure as the objective swaps the two", async () => {
  const page = await pane.open();
  await solved(page);
  const usable = measures.filter(({ shape }) => shape !== "neither");
  for (const list of [page.getByLabel("Objective: "), field(page, "Limit 1 on")]) {
    expect((await list.locator("option").allTextContents()).sort()).toEqual(usable.map(({ title }) => title).sort());
  }
  await page.getByLabel("Objective: ").selectOption("mean");
  await solved(page);
  expect(await field(page, "Limit 1 on").inputValue()).toBe("cvar");
  await page.getByText(usable.find(({ name }) => name === "mean").advice).waitFor();
});

test("the point on the frontier moves by keyboard and by mouse", async () => {
  const page = await pane.open();
  await solved(page);
  const slider = field(page, "Point on the frontier");
  await slider.press("End");
  await solved(page);
  const highest = parseFloat(await bound(page).inputValue());
  expect(parseFloat(Object.values(await shownWeights(page))[0])).toBeGreaterThan(95);
  await page.keyboard.press("Home");
  await solved(page);
  const lowest = parseFloat(await bound(page).inputValue());
  expect(await page.locator(".cost").innerText()).toMatch("Costs nothing");
  expect(await slider.getAttribute("aria-valuetext")).toBe(`${lowest}%`);
  await page.getByRole("img", { name: /^Frontier/ }).click({ position: { x: 165, y: 60 } });
  await solved(page);
  expect((parseFloat(await bound(page).inputValue()) - lowest) / (highest - lowest)).toBeCloseTo(0.5, 0.7);
});

test("errors stand beside their fields, and take the portfolio away", async () => {
  const page = await pane.open();
  await solved(page);
  await field(page, "Objective Level").fill("0.05");
  expect(await errorOf(field(page, "Objective Level"))).toMatch("write 0.95");
  expect([await shownWeights(page), await canInsert(page)]).toEqual([{}, false]);
  await field(page, "Objective Level").fill("90%");
  await bound(page).fill("8%");
  expect(await errorOf(bound(page))).toMatch("The tightest value that works");
  await page.getByRole("button", { name: /^Use \d/ }).click();
  await solved(page);

  await page.getByText("Weight bounds").click();
  await field(page, "Maximum weight").fill("10%");
  await page.getByText("Weight bounds").click();
  await button(page, "Show what to fix").click();
  expect(await errorOf(page.locator(":focus"))).toMatch("max_weight totals 0.6");
});

test("limits, bounds, rules, turnover and probabilities all reach the portfolio", async () => {
  const holdings = [[0.2], [0.2], [0.2], [0.2], [0.1], [0.1]];
  const page = await pane.open({
    cells: { A1: simulatedPrices(), J1: holdings, L1: Array.from({ length: 156 }, (_, row) => [row + 1]) },
  });
  await solved(page);
  await button(page, "Remove limit 1").click();
  await page.getByText("Weight bounds").click();
  await field(page, "Maximum weight").fill("40%");
  await page.getByText("Rules", { exact: true }).click();
  await button(page, "Add a rule for a group of assets").click();
  await field(page, "Gold").check();
  await field(page, "Rule 1 Make up").selectOption("=");
  await field(page, "Rule 1 Weight").fill("22%");
  await solved(page);
  expect(await shownWeights(page)).toMatchObject({ Bonds: "40.0%", Gold: "22.0%" });

  await page.getByText("Turnover", { exact: true }).click();
  await select(page, "J1:J6");
  await button(page, "Take current holdings from the selected cells").click();
  await field(page, "Maximum turnover").fill("10%");
  expect(await errorOf(field(page, "Maximum turnover"))).toMatch("cannot be met");
  await field(page, "Maximum turnover").fill("30%");
  await solved(page);
  expect(await page.locator(".cost").last().innerText()).toMatch(/^Tightening it by 1% adds/);

  const before = await page.getByText(/^Optimal:/).innerText();
  await page.getByText("Probabilities and views").click();
  await field(page, "Probabilities").fill("L1:L156");
  await page.keyboard.press("Tab");
  await solved(page);
  expect(await field(page, "Probabilities").inputValue()).toBe("Data!L1:L156");
  expect(await page.getByText(/^Optimal:/).innerText()).not.toBe(before);

  for (const number of [1, 2]) {
    await button(page, "Add a limit").click();
    await field(page, `Limit ${number} slider`).waitFor();
  }
  await field(page, "Limit to vary").selectOption("1");
  await page.getByRole("img", { name: /^Frontier\. As the limit on Maximum drawdown/ }).waitFor();
  await solved(page);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a result that is being replaced is marked and cannot be inserted, and the work can be cancelled", async () => {
  const page = await pane.open();
  await solved(page);
  await hold(page, "portfolio");
  await field(page, "Limit 1 slider").press("End");
  await page.getByText("Out of date").waitFor();
  await button(page, "Insert formula").dispatchEvent("click");
  await button(page, "Cancel").click();
  expect([await shownWeights(page), await formulas(page)]).toEqual([{}, []]);
  await release(page, "portfolio");
  await button(page, "Solve again").click();
  await solved(page);
});

test("a long frontier shows its progress, and cancelling it leaves the portfolio", async () => {
  const page = await pane.open({ select: "Z1" });
  await hold(page, "frontier");
  await select(page, "B2");
  await page.getByRole("progressbar", { name: "Tracing the frontier" }).and(page.locator("[value='0.4']")).waitFor();
  await button(page, "Cancel").click();
  expect(await canInsert(page)).toBe(true);
  await release(page, "frontier");
  await button(page, "Trace the frontier").click();
  await page.getByRole("img", { name: /^Frontier/ }).waitFor();
});

test.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["dark", { colorScheme: "dark", forcedColors: "active" }],
])("every state passes axe and fits 320 px (%s, %j)", async (theme, browser) => {
  const page = await pane.open({ cells: { A1: gappedPrices() }, select: "Z1", browser });
  async function check() {
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.locator(".scroll").evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
  await check();
  expect(await page.locator(".portopt").getAttribute("data-theme")).toBe(theme);
  await select(page, "B2");
  await page.getByText("8 rows have no value for Gold.").waitFor();
  await page.getByText("No portfolio", { exact: true }).waitFor();
  await check();
  await button(page, "Leave those rows out").press("Enter");
  await solved(page);
  expect(await page.locator(":focus").inputValue()).toBe("drop");
  await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await button(page, "Insert formula").click();
  await page.getByText("Inserted the formula").waitFor();
  await solved(page);
  await check();
  await bound(page).fill("lots");
  await errorOf(bound(page));
  await check();
});

test("its styles reach nothing outside the pane, and the host can change the theme", async () => {
  const page = await pane.open();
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
