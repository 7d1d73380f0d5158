// Three model portfolios from assumptions, and a portfolio beside the holdings, with no formula typed.
import { read, settle, write } from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { solved } from "../taskpane/support";
import { percent, startWalk } from "./support";

const browser = useBrowser();
let walk;
beforeEach(async () => void (walk = await startWalk(browser)));
afterEach(() => walk.page.context().close());

async function insertComparison() {
  await walk.press("Insert…");
  await walk.press("Insert the comparison");
  await walk.pane.getByText("Inserted at Comparison!A1.").waitFor();
  await settle(walk.page);
}

const panel = async (title) =>
  Object.fromEntries((await walk.panel(title, "Comparison")).map(([label, ...cells]) => [label, cells]));

test("three model portfolios from assumptions are kept, compared, inserted live and there after a reload", async () => {
  await walk.click("Assumptions", "E4");
  await walk.press("Use selection");
  await walk.pane.getByText("8 assets, yearly assumptions").waitFor();
  await walk.unfold("Groups and rules");
  await walk.click("Holdings", "B3");
  await walk.press("Take groups from the selected cells");
  await walk.field("Risk cap").check();
  for (const [name, cap] of [
    ["Cautious", "6%"],
    ["Balanced", "9%"],
    ["Growth", "13%"],
  ]) {
    await walk.view("Setup");
    await walk.field("Risk cap, a year").fill(cap);
    await walk.keepAs(name);
  }
  const [shown, groups] = [await walk.table("Fact sheet"), await walk.table("Weights by group")];
  expect([shown["Per year"], shown.Volatility]).toEqual([
    ["Cautious", "Balanced", "Growth"],
    ["6.00%", "9.00%", "13.00%"],
  ]);
  await walk.look("compare");

  await insertComparison();
  expect((await panel("Fact sheet")).Return.slice(0, 3).map((value) => percent(value, 2))).toEqual(shown.Return);
  expect((await panel("Weights by group")).Equity.map((value) => percent(value))).toEqual(groups.Equity);
  expect(await panel("Weights")).toMatchObject({
    Total: Array(3).fill(expect.closeTo(1, 9)),
    Status: Array(3).fill("optimal"),
  });
  await walk.look("compare-inserted");
  const row = (await read(walk.page, "A1:A30", "Comparison")).flat().indexOf("Balanced") + 3;
  await write(walk.page, `C${row}`, [[0.1]], "Comparison");
  expect((await panel("Fact sheet")).Volatility.slice(0, 3)).toEqual(
    [0.06, 0.1, 0.13].map((cap) => expect.closeTo(cap, 6)),
  );

  await walk.page.reload();
  await settle(walk.page);
  await walk.view("Compare");
  await walk.press("Open Cautious");
  expect(await walk.field("Risk cap, a year").inputValue()).toBe("6%");
  await walk.press("Undo");
  await solved(walk.page);
  expect(await walk.field("Risk cap, a year").inputValue()).toBe("13%");
});

test("a portfolio stands beside the holdings and typed weights, in a backtest too", async () => {
  await walk.field("Least risk").check();
  await walk.unfold("Holdings and costs");
  await walk.click("Holdings", "C4");
  await walk.press("Take current holdings from the selected cells");
  await walk.view("Compare");
  await walk.press("Type weights");
  await walk.page.keyboard.type("US equity 60%, Government bonds 40%");
  await walk.field("Typed 1 Name").fill("60/40");
  await walk.pane.getByRole("columnheader", { name: "60/40" }).first().waitFor();
  await walk.look("compare-history");
  const shown = await walk.table("Backtest");
  expect(shown["Per year"]).toEqual(["This portfolio", "Current", "60/40"]);
  await insertComparison();
  expect((await panel("Backtest")).Return.slice(0, 3).map((value) => percent(value, 2))).toEqual(shown.Return);
  expect((await panel("Weights"))["US equity"].slice(1)).toEqual([0.3, 0.6]);
});
