// From a client's own files to a list of orders, with no cell typed. The files hold invented numbers.
import { readFileSync } from "node:fs";
import { clickCell, openFile, waitForSheet } from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { solved } from "../taskpane/support";
import { startWalk } from "./support";

const browser = useBrowser();
const HELD = { Oak: [420, 100], Elm: [560, 50], Ash: [250, 80], Fir: [400, 25] };
const numberIn = (text) => Number(text.replaceAll(",", ""));

test("a broker's positions and monthly returns give orders that reach the weights and leave cash", async () => {
  const walk = await startWalk(browser);
  const { page, pane, press } = walk;
  async function open(name, more = "") {
    await openFile(page, `${name}.csv`, readFileSync(`test/journey/files/${name}.csv`, "utf8") + more);
    await waitForSheet(page, name);
    await clickCell(page, "B3");
  }
  await open("monthly");
  await press("Use selection");
  await walk.field("Rebalance").check();
  await open("positions", "10000001,Yew Fund,Yew,120,10,1200\n");
  await press("Take current holdings from the selected cells");
  await press("Sell those positions");
  await walk.field("Maximum turnover").fill("110%");
  await walk.field("Deposit").fill("10,000");
  await solved(page);
  await pane.getByRole("region", { name: "Orders" }).scrollIntoViewIfNeeded();
  await walk.look("orders");

  const [, ...orders] = Object.keys(await walk.table("Orders"));
  expect(orders).toContain("Sell 120 Yew");
  const traded = Object.fromEntries(
    orders
      .map((order) => order.split(" "))
      .map(([verb, shares, asset]) => [asset, (verb === "Sell" ? -1 : 1) * numberIn(shares)]),
  );
  await walk.view("Portfolio");
  const weights = await walk.table("Weights");
  let left = 111_200;
  for (const [asset, [shares, price]] of Object.entries(HELD)) {
    const worth = (shares + (traded[asset] ?? 0)) * price;
    expect(Math.abs(worth / 1112 - parseFloat(weights[asset]?.[0] ?? "0"))).toBeLessThan(0.15);
    left -= worth;
  }
  expect(left).toBeGreaterThan(0);
  expect(numberIn((await pane.getByText(/^Cash left/).innerText()).slice("Cash left ".length))).toBe(left);

  await walk.insert();
  const [, ...rows] = await walk.panel("Orders");
  expect(Object.fromEntries(rows.filter((row) => row[2]).map((row) => [row[0], row[2]]))).toEqual(traded);
  expect(rows.at(-1)[4]).toBe(left);
  await walk.look("orders-inserted");
});
