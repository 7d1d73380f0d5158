import { join } from "node:path";
import { NAMES, simulatedPrices } from "./simulated";
import { accessibilityFaults, button, field, solved, startPane, unfold, view } from "./support";

let pane;
beforeAll(async () => void (pane = await startPane()));
afterAll(() => pane.close());

test("rules take attributes and factors in their own units, and the bars show them met", async () => {
  const attributes = [["Asset", "Duration", "Fee"], ...NAMES.map((name, at) => [name, 2 * at, 0.001 * (6 - at)])];
  const market = simulatedPrices().map(([date, price], row) => [date, row === 0 ? "Market" : price]);
  const page = await pane.open({ cells: { A1: simulatedPrices(), J1: attributes, N1: market } });
  await solved(page);
  await unfold(page, "Stress tests and exposures");
  await field(page, "Attributes").fill("Data!J1:L7");
  await field(page, "Factors").fill("Data!N1:O158");
  await page.locator("summary", { hasText: /^Benchmark/ }).click();
  await field(page, "Benchmark weights").fill("equal");
  await unfold(page, "Groups and rules");
  await button(page, "Limit Duration").click();
  await field(page, "Rule 1 Is").selectOption("=");
  await field(page, "Rule 1 Value").fill("-0.5");
  await page.getByRole("checkbox", { name: "Rule 1 Less the benchmark's" }).check();
  await button(page, "Limit Market").click();
  await field(page, "Rule 2 Is").selectOption("=");
  await field(page, "Rule 2 Loading").fill("0.3");
  await solved(page);
  const folder = process.env.PORTOPT_SHOTS;
  if (folder) await page.screenshot({ path: join(folder, "active-rule.png") });
  expect(await accessibilityFaults(page)).toEqual([]);

  await view(page, "Portfolio");
  const row = (name) => page.getByRole("table", { name: "Exposures" }).getByRole("row", { name }).textContent();
  expect(await row("Duration")).toBe("DurationPortfolio 4.50Benchmark 5.00");
  expect(await row("Fee")).toMatch(/Benchmark 0\.35%$/);
  expect(await row("Market")).toMatch("Portfolio 0.30");
  await page.getByRole("region", { name: "Exposures" }).scrollIntoViewIfNeeded();
  if (folder) await page.screenshot({ path: join(folder, "exposures.png") });
  expect(await accessibilityFaults(page)).toEqual([]);
});
