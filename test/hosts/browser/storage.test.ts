import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { area, downloadFrom, openSheet, read, settle, shown, typeInto, workbookOf, write } from "./support";
import { useBrowser } from "./use-browser";

const browser = useBrowser();
const fixture = (version) => JSON.parse(readFileSync(`test/hosts/browser/stored-version-${version}.json`, "utf8"));
const stored = fixture(1);

/** Puts records in the page's database, and returns all that it holds, each with its content as text. */
function records(page, given = {}) {
  return page.evaluate(async (given) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("portopt"));
    const store = database.transaction("workbooks", "readwrite").objectStore("workbooks");
    for (const [id, record] of Object.entries(given)) store.put({ ...record, content: new Blob([record.content]) }, id);
    const [ids, all] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    const texts = await Promise.all(all.map(({ content }) => content.text()));
    return Object.fromEntries(ids.map((id, at) => [id, { ...all[at], content: texts[at] }]));
  }, given);
}

async function visit(page, query = "") {
  await page.goto(browser.origin + query);
  await settle(page);
  return page;
}

const notice = (page) => page.locator("#bar").getByRole("alert").innerText();

test("keeps work from its first change, across a reload and a new visit", async () => {
  const page = await openSheet(browser, {}, "Paper");
  expect(await records(page)).toEqual({});
  await typeInto(page, "J4", "-0.0742");
  await workbookOf(page).write(area("L1"), [[{ value: "=1+1" }]]);
  await page.getByLabel("Workbook name").fill("Pension");
  await page.keyboard.press("Enter");
  await page.getByText("Saved in this browser").waitFor();
  const before = await read(page, "A1:L123");
  await page.reload();
  await settle(page);
  expect(await read(page, "A1:L123")).toEqual(before);
  await visit(page);
  expect(await read(page, "A1:L123")).toEqual(before);
  expect(await page.title()).toBe("Pension – PortOpt");

  await page.getByRole("button", { name: "Workbooks" }).click();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "New from the example" }).click()]);
  await settle(page);
  expect(await read(page, "J4")).toEqual([[-0.07422]]);
  await page.getByRole("button", { name: "Workbooks" }).click();
  page.once("dialog", (confirmation) => confirmation.accept());
  await page.getByRole("button", { name: "Delete Pension" }).click();
  await page.getByText("None yet").waitFor();
  expect(await records(page)).toEqual({});
  await page.close();
});

test("opens a workbook stored in version 1, and leaves newer and damaged ones alone", async () => {
  const page = await openSheet(browser);
  const content = JSON.stringify(stored.content);
  const unusable = {
    newer: { ...stored, version: 3, content, savedAt: Date.now() },
    cut: { ...stored, content: content.slice(0, -20) },
  };
  await records(page, { ...unusable, first: { ...stored, content } });

  await visit(page, "?workbook=first");
  const workbook = workbookOf(page);
  expect(await read(page, "A1:C1", "Data")).toEqual([["=1+1", "Steady", true]]);
  expect(await workbook.resolveName("table", "Data")).toEqual(area("A1:B5", "Data"));
  expect(await workbook.loadSettings()).toBe("settings of the pane");
  expect([await shown(page, "E1"), await shown(page, "E2"), await shown(page, "F1")]).toEqual(["20%", "80%", "1"]);

  for (const [query, cause] of [
    ["", "newer version"],
    ["?workbook=cut", "damaged"],
  ]) {
    await visit(page, query);
    expect(await notice(page)).toContain(cause);
    await write(page, "J4", [[5]]);
  }
  const after = await records(page);
  expect(after).toMatchObject(unusable);
  expect(Object.keys(after)).toHaveLength(5);

  await visit(page, "?workbook=first");
  await workbook.bind("table", area("A1:B5", "Data"));
  await settle(page);
  const { first } = await records(page);
  expect([first.version, first.revision]).toEqual([2, stored.revision + 1]);
  expect(JSON.parse(first.content).workbook.custom.settings).toBe("settings of the pane");
  await page.close();
});

test("opens a workbook stored in version 2, with what is attached to its cells", async () => {
  const page = await openSheet(browser);
  await records(page, { second: { ...fixture(2), content: JSON.stringify(fixture(2).content) } });
  await visit(page, "?workbook=second");
  expect(await workbookOf(page).bindings()).toEqual({ table: area("A1:B5", "Data"), gone: null });
  const parts = unzipSync((await downloadFrom(page, "Save as .xlsx")).bytes);
  expect(strFromU8(parts["xl/charts/chart1_1.xml"])).toContain("Data!$E$1:$E$2");
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).toMatch(/text="Steady".*<pageSetup/);
  await page.close();
});

test("two tabs that change one workbook both keep their work", async () => {
  const first = await openSheet(browser);
  await write(first, "L1", [["shared"]]);
  const second = await visit(await first.context().newPage());
  await write(first, "L2", [["first"]]);
  await write(second, "L2", [["second"]]);
  expect(await notice(second)).toContain('kept as "Example (copy)"');
  for (const [page, text] of [
    [first, "first"],
    [second, "second"],
  ]) {
    await page.reload();
    await settle(page);
    expect(await read(page, "L1:L2")).toEqual([["shared"], [text]]);
  }
  await first.context().close();
});

test("reports a failed save, stays on the workbook, and recovers", async () => {
  const page = await openSheet(browser);
  await page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full", "QuotaExceededError");
    };
  });
  await write(page, "L1", [["precious"]]);
  expect(await notice(page)).toMatch(/could not be stored.*disk is full/);
  await page.getByText("Not saved").waitFor();
  await page.getByRole("button", { name: "Workbooks" }).click();
  await page.getByRole("button", { name: "New from the example" }).click();
  await page.getByText("so it stays open").waitFor();
  await page.keyboard.press("Escape");

  await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await write(page, "L2", [["more"]]);
  await page.getByText("Saved in this browser").waitFor();
  expect(Object.values(await records(page))[0].content).toContain("precious");
  await page.close();
});
