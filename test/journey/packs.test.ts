// Three jobs, each from files to a printed pack, with no formula typed. The files hold invented numbers.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx-read";
import { clickCell, downloadFrom, openFile, settle, waitForSheet } from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { convert, soffice } from "../reports/libreoffice";
import { valuesOf, wordsOn } from "../reports/pages";
import { solved } from "../taskpane/support";
import { percent, startWalk } from "./support";

const browser = useBrowser();
let walk;
beforeEach(async () => void (walk = await startWalk(browser)));
afterEach(() => walk.page.context().close());

async function open(name) {
  await openFile(walk.page, `${name}.csv`, readFileSync(`test/journey/files/${name}.csv`, "utf8"));
  await waitForSheet(walk.page, name);
  await clickCell(walk.page, "B3");
}

async function planOutlook(fields) {
  await walk.view("Outlook");
  for (const [label, text] of Object.entries(fields)) await walk.field(label).fill(text);
  await solved(walk.page);
}

/** Downloads the pack, has LibreOffice print it where that is installed, and gives its report. */
async function print(job, audits) {
  await solved(walk.page);
  await walk.press("Insert…");
  const { bytes, name } = await downloadFrom(walk.page, "Download .xlsx");
  const [report, ...others] = readXlsx(bytes, name).sheets;
  expect(report.cells.slice(1, 1 + others.length).map((row) => row[1].value)).toEqual(Array(audits).fill("VERIFIED"));
  if (soffice || process.env.CI) {
    const [pdf] = convert([bytes], "pdf");
    if (process.env.PORTOPT_SHOTS) writeFileSync(join(process.env.PORTOPT_SHOTS, `${job}.pdf`), pdf);
    const pages = pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;
    const breaks = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]).match(/<brk /g).length;
    expect(pages).toBe(breaks + 1 + audits);
  }
  await walk.press("Back");
  return report;
}

/** The figures in the first row with this label under this heading. */
function rowAfter({ cells }, heading, label) {
  const rows = cells.map(valuesOf);
  return rows
    .slice(rows.findIndex(([first]) => first === heading))
    .find(([first]) => first === label)
    .slice(1);
}

const whole = (amount) => Math.round(amount).toLocaleString("en-US");

test("three model portfolios from assumptions", async () => {
  await open("markets");
  await walk.press("Use selection");
  await walk.pane.getByText("4 assets, yearly assumptions").waitFor();
  await walk.field("Risk cap").check();
  for (const [name, cap] of Object.entries({ Cautious: "6%", Balanced: "9%", Growth: "13%" })) {
    await walk.view("Setup");
    await walk.field("Risk cap, a year").fill(cap);
    await walk.keepAs(name);
  }
  await planOutlook({ "Starting wealth": "100,000", Years: "10" });
  await walk.view("Compare");
  const [weights, outlook] = [await walk.table("Weights by asset"), await walk.table("Outlook")];
  await walk.lookAt("Outlook", "compare-outlook");

  const report = await print("models", 3);
  expect(
    rowAfter(report, "The proposal", "Shares")
      .slice(0, 3)
      .map((weight) => percent(weight)),
  ).toEqual(weights.Shares);
  const medianOf = (name) => whole(rowAfter(report, "Wealth after year 10", name)[2]);
  expect(["Cautious", "Balanced", "Growth"].map(medianOf)).toEqual(outlook.Median);

  await walk.press("Insert…");
  await walk.press("Insert the comparison");
  await walk.pane.getByText("Inserted at Comparison!A1.").waitFor();
  await settle(walk.page);
  const medians = (await walk.panel("Outlook", "Comparison")).find(([label]) => label === "Median");
  expect(medians.slice(1, 4).map(whole)).toEqual(outlook.Median);
});

test("a client's rebalance, within a limit on the loss in a crisis", async () => {
  await open("monthly");
  await walk.press("Use selection");
  await walk.field("Rebalance").check();
  await open("positions");
  await walk.press("Take current holdings from the selected cells");
  await solved(walk.page);
  await walk.unfold("Stress tests and exposures");
  await walk.pane.getByLabel(/^Covid crash/).check();
  await walk.pane.getByLabel(/^Rate rises of 2022/).check();
  await walk.unfold("Groups and rules");
  await walk.press("Limit Rate rises of 2022");
  await walk.field("Rule 1 Return").fill("5%");
  await walk.look("stress-rule");
  await walk.view("Portfolio");
  await walk.lookAt("Stress tests", "stress");
  const stress = await walk.table("Stress tests");
  const [, ...orders] = Object.keys(await walk.table("Orders"));
  await walk.view("Backtest");
  await walk.field("Rebalancing").selectOption("yearly");
  await walk.look("backtest");
  const years = await walk.table("Return by calendar year");

  const report = await print("rebalance", 1);
  const [proposed, current] = rowAfter(report, "Return in", "Rate rises of 2022");
  expect(proposed).toBeGreaterThanOrEqual(0.05 - 1e-9);
  expect(stress["Rate rises of 2022"]).toEqual([`Portfolio ${percent(proposed, 2)}Current ${percent(current, 2)}`]);
  expect(percent(rowAfter(report, "Return by calendar year", "2022")[0])).toBe(years["2022"][0]);
  expect(orders.length).toBeGreaterThan(0);
  const listed = report.cells.map((row) => row.flatMap((cell) => cell?.value ?? []).join(" ")).join("\n");
  for (const [verb, shares, asset] of orders.map((order) => order.split(" ")))
    expect(listed).toMatch(new RegExp(`^(?=.*${verb})(?=.*${asset})(?=.*\\b${shares.replace(",", ",?")}\\b)`, "m"));
});

test("a retirement outlook, with the ranges of its weights", async () => {
  await open("monthly");
  await walk.press("Use selection");
  await walk.field("Least risk").check();
  await walk.view("Portfolio");
  await walk.press("How sure are these weights?");
  await walk.pane.getByRole("table", { name: "Ranges of the weights" }).waitFor();
  await walk.look("ranges");
  const ranges = await walk.table("Ranges of the weights");
  await walk.press("Use the average");
  await walk.pane.getByRole("columnheader", { name: "Average" }).first().waitFor();
  expect(parseFloat((await walk.table("Weights by asset")).Oak[1])).toBeCloseTo(parseFloat(ranges.Oak[2]), 0);

  await planOutlook({ "Starting wealth": "1,000,000", "Yearly cash flow": "-32,000", "Inflation, a year": "2.5%" });
  const sentence = await walk.pane.getByText(/futures the money lasts 30 years/).innerText();
  await walk.look("outlook");
  expect(wordsOn((await print("retirement", 1)).cells.slice(0, 50))).toMatch(sentence);

  await walk.insert();
  const [, ...rows] = await walk.panel("Outlook");
  await walk.unfold("Outlook as a table");
  expect([rows.length, whole(rows[30][3])]).toEqual([31, (await walk.table("Outlook"))[30][1]]);
  await walk.look("outlook-inserted");
});
