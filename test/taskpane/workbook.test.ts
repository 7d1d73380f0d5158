import { readFileSync } from "node:fs";
import { calculateFormula } from "./calculate-formula";
import { area } from "./memory-workbook";
import { simulatedPrices } from "./simulated";
import {
  button,
  errorOf,
  field,
  formulas,
  headline,
  hold,
  select,
  shownWeights,
  solved,
  startPane,
  unfold,
} from "./support";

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
const bound = (page) => page.locator("[data-field='limit:0']");
const data = (page) => page.getByRole("textbox", { name: "Data" });
const withFormula = (args) => ({ A1: simulatedPrices(), J1: [[{ formula: `=PORTOPT(${args})` }], [0.002]] });
const asShown = (rows) =>
  Object.fromEntries(
    rows.filter(([, weight]) => weight !== 0).map(([name, weight]) => [name, `${(100 * weight).toFixed(1)}%`]),
  );

async function press(page, name, outcome) {
  await button(page, name).click();
  await page.getByText(outcome).waitFor();
}

async function insert(page, outcome, choices = {}, name = "Insert") {
  await solved(page);
  if (await page.getByRole("tablist").count()) await page.getByRole("button", { name: /^(Insert|Update)…$/ }).click();
  for (const [label, value] of Object.entries(choices)) await field(page, label).selectOption(value);
  await press(page, name, outcome);
}

test("the inserted formula gives the preview's weights, with hostile names kept as text", async () => {
  const names = ["=1+1", "+A", "<img src=x>", 'say "hi"', "it's", "</table>"];
  const sheet = "'=1+1 <b>it''s'";
  const page = await pane.open({ cells: { [`${sheet}!A1`]: simulatedPrices({ names }) }, select: `${sheet}!B2` });
  await unfold(page, "Weights and positions");
  await field(page, "Minimum weight").fill("2%");
  await insert(page, "Inserted at Portfolio!A1.");
  const placed = (await formulas(page)).find(({ formula }) => formula.startsWith("=PORTOPT("));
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
  await insert(page, "Nothing was written", { Where: "selection" });
  expect((await read(page, area("I1:Z40"))).flat().filter(Boolean)).toEqual(["mine"]);
  await insert(page, "Inserted at Data!L1.", { Where: "beside", As: "values" });
  expect(asShown(await read(page, area("P4:Q9")))).toEqual(await shownWeights(page));
  expect(await formulas(page)).toEqual([]);
});

test("a block is updated in place, the form is saved only beforehand, and Ctrl+Z takes the block and the form back", async () => {
  const page = await pane.open();
  await field(page, "Maximum weight").pressSequentially("40%");
  await insert(page, "Inserted at Portfolio!A1.");
  await field(page, "Maximum weight").fill("30%");
  await insert(page, "Updated the block at Portfolio!A1.", {}, "Update Portfolio!A1");
  const cap = async () => (await read(page, area("Portfolio!A1:B9"))).find(([label]) => label === "Maximum weight")[1];
  expect([await sheetNames(page), await cap()]).toEqual([["Data", "Portfolio"], 0.3]);
  expect((await page.evaluate(() => window.workbook.log)).slice(-2)).toEqual(["save", "insert"]);
  await page.keyboard.press("Control+z");
  await page.getByText("The insertion was undone.").waitFor();
  await page.keyboard.press("Control+z");
  await solved(page);
  expect([await cap(), await field(page, "Maximum weight").inputValue()]).toEqual([0.4, "40%"]);
  await page.evaluate(() => window.pane.unmount());
  await page.waitForFunction(() => window.workbook.settings.includes("40%"));
});

test("once a new block is undone, there is none to update", async () => {
  const page = await pane.open();
  await insert(page, "Showing the block at Portfolio!A1");
  await press(page, "Undo", "The insertion was undone.");
  await page.getByText("the block at").waitFor({ state: "detached" });
  expect(await sheetNames(page)).toEqual(["Data"]);
});

test("on the web, a large range comes with the advice to insert values", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices({ rows: 1500 }) }, host: { refusesLargeRanges: true } });
  await press(page, "Insert…", "Excel on the web may refuse");
});

test("the answer follows edits to the data and no others, and a change that sent no event stops an insertion", async () => {
  const page = await pane.open();
  await solved(page);
  const first = await headline(page);
  await page.evaluate(() => window.workbook.edit("Z50", [[40]]));
  expect(await page.locator(".answer").getAttribute("aria-busy")).toBe("false");
  await page.evaluate(() => window.workbook.edit("D50", [[60]]));
  await solved(page);
  const second = await headline(page);
  await page.evaluate(() => window.workbook.put("E70", [[70]]));
  await insert(page, "Nothing was written, because the data");
  await solved(page);
  expect(new Set([first, second, await headline(page)]).size).toBe(3);
  expect(await formulas(page)).toEqual([]);
});

test("the form's ranges follow inserted rows and renamed sheets, even while the pane is closed", async () => {
  const page = await pane.open({ cells: { A1: simulatedPrices(), "Caps!A1": [[0.4]] } });
  await field(page, "Maximum weight").fill("Caps!A1");
  await solved(page);
  const answer = await headline(page);
  const ranges = async () => {
    await solved(page);
    return [await data(page).inputValue(), await field(page, "Maximum weight").inputValue(), await headline(page)];
  };
  await page.evaluate(() => window.workbook.insertRow("Data", 0));
  await page.evaluate(() => window.workbook.renameSheet("Data", "My prices"));
  expect(await ranges()).toEqual(["'My prices'!A2:G159", "Caps!A1", answer]);
  await page.evaluate(() => window.pane.unmount());
  await page.waitForFunction(() => window.workbook.settings);
  await page.evaluate(() => (window.workbook.insertRow("Caps", 0), window.mount()));
  expect(await ranges()).toEqual(["'My prices'!A2:G159", "Caps!A2", answer]);
  await page.evaluate(() => window.workbook.renameSheet("Caps"));
  expect(await errorOf(field(page, "Maximum weight"))).toMatch("Its cells were deleted");
});

test("a table that the pane took up by itself is found again, with nothing bound", async () => {
  const page = await pane.open();
  await solved(page);
  const answer = await headline(page);
  await page.evaluate(() => window.workbook.insertRow("Data", 0));
  await page.waitForFunction(() => document.querySelector("[data-field=returns]").value === "Data!A2:G159");
  await page.evaluate(
    () => ((window.workbook.selected.sheet = "Weekly"), window.workbook.renameSheet("Data", "Weekly")),
  );
  await page.waitForFunction(() => document.querySelector("[data-field=returns]").value === "Weekly!A2:G159");
  await solved(page);
  expect([await headline(page), await page.evaluate(() => window.workbook.bound)]).toEqual([answer, {}]);
});

test("rows added under the data are pointed out", async () => {
  const prices = simulatedPrices();
  const page = await pane.open({ cells: { A1: prices.slice(0, 150) } });
  await field(page, "Maximum weight").fill("50%");
  await solved(page);
  await page.evaluate((rows) => window.workbook.edit("A151", rows), prices.slice(150));
  await press(page, "Take the rest", "157 weekly prices");
});

test("a read that the host refuses is explained, and can be tried again", async () => {
  const page = await pane.open();
  await solved(page);
  await page.evaluate(() => {
    window.workbook.read = () => Promise.reject(new Error("Finish editing the cell."));
    window.workbook.edit("Z1", [[1]]);
  });
  expect(await errorOf(data(page))).toMatch("Finish editing the cell.");
  await page.evaluate(() => delete window.workbook.read);
  await press(page, "Try again", "Proved optimal");
});

test("a selected formula is loaded and followed, but never over the user's edits", async () => {
  const args = 'A1:G158, "stdev", , "mean", J2, "input", "prices"';
  const page = await pane.open({
    cells: { ...withFormula(args), L1: [[{ formula: `=PORTOPT.VALUE(${args})` }]] },
    select: "J1",
  });
  await solved(page);
  expect(await field(page, "Target return, a week").inputValue()).toBe("0.2%");
  await page.evaluate(() => window.workbook.edit("J2", [[0.0015]]));
  await solved(page);
  expect(await bound(page).inputValue()).toBe("0.15%");

  await bound(page).fill("0.18%");
  await select(page, "L1");
  await press(page, "Keep my changes", "Changed from the formula at Data!L1");
  expect(await bound(page).inputValue()).toBe("0.18%");
  await select(page, "J1");
  await press(page, "Load it", "Showing the formula at Data!J1");
  expect(await bound(page).inputValue()).toBe("0.15%");
});

test("an argument that the form cannot use is shown, and blocks the preview until it is dealt with", async () => {
  const cells = withFormula('A1:G158, "cvar", , "mean", MIN(J2,1), "input", "prices", "max_wieght", 0.5');
  const page = await pane.open({ cells, select: "J1" });
  expect(await errorOf(bound(page))).toMatch("cannot calculate");
  expect(await bound(page).inputValue()).toBe("=MIN(Data!J2,1)");
  await bound(page).fill("J2");
  await page.getByRole("alert").getByText("Did you mean “Maximum weight”?").waitFor();
  await button(page, "Go to the field").click();
  await button(page, "Remove max_wieght").click();
  await solved(page);
});

test("a table opened on another sheet replaces a form only if that holds no work", async () => {
  const other = simulatedPrices({ names: ["X", "Y"] });
  const page = await pane.open({ cells: { A1: simulatedPrices(), "Other!A1": other } });
  await solved(page);
  await select(page, "Other!A1:C158");
  await page.getByText("2 assets, 157").waitFor();
  await field(page, "Maximum weight").fill("90%");
  await select(page, "Data!A1:G158");
  await solved(page);
  expect(await data(page).inputValue()).toBe("Other!A1:C158");
  await button(page, "More").click();
  await press(page, "Clear the form", "From prices to a portfolio");
});

test("version 1 settings open, and changes are there after reopening", async () => {
  const page = await pane.open({ settings: FIRST });
  await solved(page);
  expect(await field(page, "Rule 1 Weight").inputValue()).toBe("70%");
  expect(await page.evaluate(() => window.workbook.settings)).toBe(FIRST);
  await bound(page).fill("1.5%");
  await solved(page);
  const weights = await shownWeights(page);
  await page.waitForFunction(() => window.workbook.settings.includes("1.5%"));
  await page.evaluate(() => window.mount());
  await solved(page);
  expect([await bound(page).inputValue(), await shownWeights(page)]).toEqual(["1.5%", weights]);
});

test("with newer settings the pane works, and says that it does not save", async () => {
  const page = await pane.open({ settings: '{"version":4}' });
  await solved(page);
  await page.getByText(/newer PortOpt.*this form is not saved/).waitFor();
});

test("the report and the audit are added or downloaded, and that can be cancelled", async () => {
  const page = await pane.open({ host: { downloads: true } });
  await insert(page, "Downloaded portfolio.xlsx", {}, "Download .xlsx");
  expect(await page.evaluate(() => window.downloads[0].sheets.map(({ name }) => name))).toEqual(["Report", "Audit"]);
  await press(page, "Add report and audit", "Added the sheets “Report” and “Audit”");
  expect((await read(page, area("Audit!A1:D30"))).flat()).toContain("VERIFIED");
  await hold(page, "share");
  await button(page, "Add report and audit").click();
  await press(page, "Cancel", "Cancelled. Nothing was written.");
  expect(await sheetNames(page)).toEqual(["Data", "Report", "Audit"]);
});

test("the pane says when the data have changed since a report, even if that was while it was closed", async () => {
  const page = await pane.open();
  await insert(page, "Added the sheets", {}, "Add report and audit");
  const warning = page.getByText(/The data have changed since “Report” was written on \d{4}-/);
  await page.evaluate(() => (window.workbook.insertRow("Data", 0), window.workbook.edit("Z50", [[1]])));
  await solved(page);
  expect(await warning.count()).toBe(0);
  const [[price]] = await read(page, area("D50"));
  await page.evaluate(() => window.pane.unmount());
  await page.waitForFunction(() => window.workbook.settings?.includes("checksum"));
  await page.evaluate(() => (window.workbook.put("D50", [[60]]), window.mount()));
  await warning.waitFor();
  await page.evaluate((price) => window.workbook.edit("D50", [[price]]), price);
  await warning.waitFor({ state: "detached" });
});

test("formulas are re-entered, with no form needed", async () => {
  const page = await pane.open({ cells: { B2: [[{ formula: "=_xldudf_PORTOPT_MEASURES()" }]] } });
  await button(page, "More").click();
  await press(page, "Re-enter formulas", "Re-entered 1 formula.");
  expect((await formulas(page))[0].formula).toBe("=PORTOPT.MEASURES()");
});
