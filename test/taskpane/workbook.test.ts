import { readFileSync } from "node:fs";
import { calculateFormula } from "./calculate-formula";
import { area } from "./memory-workbook";
import { simulatedPrices } from "./simulated";
import { button, errorOf, field, formulas, hold, select, shownWeights, solved, startPane } from "./support";

let pane;
beforeAll(async () => void (pane = await startPane()));
afterEach(() => pane.closePages());
afterAll(async () => {
  await pane.close();
  expect([...pane.errors, ...pane.blocked]).toEqual([]);
});

const FIRST = readFileSync("test/taskpane/form/settings-1.json", "utf8");
const read = (page, target) => page.evaluate((target) => window.workbook.read(target), target);
const sheetNames = (page) => page.evaluate(() => [...window.workbook.sheets.keys()]);
const bound = (page) => page.getByLabel("Limit 1 At");
const withFormula = (args) => ({ A1: simulatedPrices(), J1: [[{ formula: `=PORTOPT(${args})` }], [0.002]] });
const asShown = (rows) =>
  Object.fromEntries(
    rows.filter(([, weight]) => weight !== 0).map(([name, weight]) => [name, `${(100 * weight).toFixed(1)}%`]),
  );

async function press(page, name, outcome) {
  await button(page, name).click();
  await page.getByText(outcome).waitFor();
}

test("the inserted formula gives the preview's weights, with hostile names kept as text", async () => {
  const names = ["=1+1", "+A", "<img src=x>", 'say "hi"', "it's", "</table>"];
  const sheet = "'=1+1 <b>it''s'";
  const page = await pane.open({ cells: { [`${sheet}!A1`]: simulatedPrices({ names }) }, select: `${sheet}!B2` });
  await solved(page);
  await page.getByText("Weight bounds").click();
  await field(page, "Minimum weight").fill("2%");
  await field(page, "Where").selectOption("sheet");
  await press(page, "Insert formula", "Inserted the formula at Portfolio!A10.");
  const [placed, ...others] = await formulas(page);
  expect(others).toEqual([]);
  expect(placed.formula).toMatch(`=PORTOPT(${sheet}!$A$1:$G$158,`);
  const report = await calculateFormula({ read: (target) => read(page, target) }, placed);
  expect(await shownWeights(page)).toEqual(asShown(report.slice(0, 6)));
  expect(Object.keys(await shownWeights(page)).sort()).toEqual([...names].sort());
  expect(await page.locator(".portopt").locator("img, b").count()).toBe(0);
});

test("values go beside the data, and nothing goes where a cell is in the way", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices(), J20: [["mine"]] } });
  await solved(page);
  await select(page, "I1");
  await field(page, "Where").selectOption("selection");
  await press(page, "Insert formula", "Nothing was written");
  expect((await read(page, area("I1:P40"))).flat().filter(Boolean)).toEqual(["mine"]);
  await field(page, "Where").selectOption("beside");
  await press(page, "Insert values", "Inserted the values at Data!L9.");
  expect(asShown(await read(page, area("L9:M14")))).toEqual(await shownWeights(page));
  expect(await formulas(page)).toEqual([]);
});

test("on the web, a large formula comes with the offer of values", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices({ rows: 1500 }) }, host: { refusesLargeRanges: true } });
  await press(page, "Insert formula", "Inserted the formula");
  await press(page, "insert values instead", "Inserted the values");
});

test("the preview follows edits to the data, and a change that sent no event stops an insertion", async () => {
  const page = await pane.open();
  await solved(page);
  const value = () => page.getByText(/^Optimal:/).innerText();
  const first = await value();
  await page.evaluate(() => window.workbook.edit("D50", [[40]]));
  await solved(page);
  const second = await value();
  await page.evaluate(() => window.workbook.put("E70", [[50]]));
  await press(page, "Insert formula", "Nothing was written, because the data");
  await solved(page);
  expect(new Set([first, second, await value()]).size).toBe(3);
  expect(await formulas(page)).toEqual([]);
});

test("a read that the host refuses is explained, and can be tried again", async () => {
  const page = await pane.open();
  await solved(page);
  await page.evaluate(() => {
    window.workbook.read = () => Promise.reject(new Error("Finish editing the cell."));
    window.workbook.edit("Z1", [[1]]);
  });
  expect(await errorOf(field(page, "Data range"))).toBe("Finish editing the cell.");
  await page.evaluate(() => delete window.workbook.read);
  await press(page, "Try again", /^Optimal:/);
});

test("a selected formula is loaded and followed, but never over the user's edits", async () => {
  const page = await pane.open({
    cells: withFormula('A1:G158, "stdev", , "mean", J2, "input", "prices"'),
    select: "J1",
  });
  await solved(page);
  expect([await page.getByLabel("Objective: ").inputValue(), await bound(page).inputValue()]).toEqual([
    "stdev",
    "0.2%",
  ]);
  await page.evaluate(() => window.workbook.edit("J2", [[0.0015]]));
  await solved(page);
  expect(await bound(page).inputValue()).toBe("0.15%");

  await bound(page).fill("0.18%");
  await select(page, "J1");
  await press(page, "Keep my changes", "Changed from the formula at Data!J1");
  expect(await bound(page).inputValue()).toBe("0.18%");
  await select(page, "J1");
  await press(page, "Load formula", "Showing the formula at Data!J1");
  expect(await bound(page).inputValue()).toBe("0.15%");
});

test("an argument that the form cannot use is shown, and blocks the preview until it is dealt with", async () => {
  const cells = withFormula('A1:G158, "cvar", , "mean", MIN(J2,1), "input", "prices", "max_wieght", 0.5');
  const page = await pane.open({ cells, select: "J1" });
  expect(await errorOf(bound(page))).toMatch("cannot calculate");
  expect(await bound(page).inputValue()).toBe("=MIN(Data!J2,1)");
  await bound(page).fill("J2");
  await page.locator(".group .error").getByText('Did you mean "max_weight"?').waitFor();
  await button(page, "Show what to fix").click();
  await page.keyboard.press("Enter");
  await solved(page);
  expect(await button(page, "Remove max_wieght").count()).toBe(0);
});

test("a table opened on another sheet replaces a form only if that holds no work", async () => {
  const other = simulatedPrices({ names: ["X", "Y"] });
  const page = await pane.open({ cells: { A1: simulatedPrices(), "Other!A1": other } });
  await solved(page);
  await select(page, "Other!A1:C158");
  await page.getByText("2 assets, 157").waitFor();
  await field(page, "Objective Level").fill("90%");
  await select(page, "Data!A1:G158");
  await solved(page);
  expect(await field(page, "Data range").inputValue()).toBe("Other!A1:C158");
  await press(page, "Clear the form", "From prices to a portfolio");
});

test("version 1 settings open, and changes are there after reopening", async () => {
  const page = await pane.open({ settings: FIRST });
  await solved(page);
  expect(await field(page, "Rule 1 Weight").inputValue()).toBe("70%");
  await bound(page).fill("1.5%");
  await solved(page);
  const weights = await shownWeights(page);
  await page.waitForFunction(() => window.workbook.settings.includes("1.5%"));
  await page.evaluate(() => window.mount());
  await solved(page);
  expect([await bound(page).inputValue(), await shownWeights(page)]).toEqual(["1.5%", weights]);
});

test("with newer settings the pane works, and says that it does not save", async () => {
  const page = await pane.open({ settings: '{"version":2}' });
  await solved(page);
  await page.getByText(/newer PortOpt.*this form is not saved/).waitFor();
});

test("Share adds the sheets or downloads them, and can be cancelled", async () => {
  const page = await pane.open({ host: { downloads: true } });
  await press(page, "Download .xlsx", "Downloaded portfolio.xlsx");
  expect(await page.evaluate(() => window.downloads[0].sheets.map(({ name }) => name))).toEqual(["Report", "Audit"]);
  await press(page, "Share", "Added the sheets “Report” and “Audit”");
  expect((await read(page, area("Audit!A1:D30"))).flat()).toContain("VERIFIED");
  await hold(page, "share");
  await button(page, "Share").click();
  await press(page, "Cancel", "Cancelled. Nothing was written.");
  expect(await sheetNames(page)).toEqual(["Data", "Report", "Audit"]);
});

test("formulas are re-entered, with no form needed", async () => {
  const page = await pane.open({ cells: { B2: [[{ formula: "=_xldudf_PORTOPT_MEASURES()" }]] } });
  await press(page, "Re-enter formulas", "Re-entered 1 formula.");
  expect((await formulas(page))[0].formula).toBe("=PORTOPT.MEASURES()");
});
