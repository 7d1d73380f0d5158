import { area, open, page, reopen, workbook } from "./adapter";
import { enter } from "./stand-in";

const KEY = "PortOpt.settings";
const SAVED_AT = { url: "https://files.example/Fund.xlsx" };
const inWorkbook = () => page.evaluate((key) => JSON.parse(host.book.settings[key] ?? "null"), KEY);
const storeAs = (value: unknown) =>
  page.evaluate(([key, value]) => void (host.book.settings = { [key]: JSON.stringify(value) }), [KEY, value]);
const steps = () => page.evaluate(() => host.undo.steps);
const addSheet = () => workbook.addSheet({ name: "Report", cells: [] });

test("from Excel API 1.20 settings add no step to the undo history, but join the next change's", async () => {
  await open({ api: "1.20", ...SAVED_AT });
  await workbook.bind("old", area("A1:B9"));
  await enter(page, "A1", [[1]]);
  await workbook.saveSettings("first");
  await workbook.bind("old", null);
  expect([await workbook.loadSettings(), await steps()]).toEqual(["first", ["group", "user"]]);
  await addSheet();
  expect([await inWorkbook(), await steps()]).toEqual(["first", ["group", "user", "group"]]);
  expect(await page.evaluate(() => host.book.names.size)).toBe(0);
});

test("there, settings that this computer cannot keep go straight into the workbook", async () => {
  await open({ api: "1.20" });
  expect(await workbook.loadSettings()).toBeUndefined();
  await enter(page, "A1", [[1]]);
  await workbook.saveSettings("first");
  expect([await inWorkbook(), (await steps())[0]]).toEqual(["first", "user"]);
  await reopen();
  expect(await workbook.loadSettings()).toBe("first");
});

test("before 1.20 they wait, on this computer, for a change that empties the history anyway", async () => {
  await open(SAVED_AT);
  await enter(page, "A1", [[1]]);
  await workbook.saveSettings("first");
  expect([await inWorkbook(), await steps()]).toEqual([null, ["user"]]);
  await reopen();
  expect(await workbook.loadSettings()).toBe("first");
  await addSheet();
  expect(await inWorkbook()).toBe("first");
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("Fund")))).toEqual([]);
});

test("settings that follow a change at once are stored with it", async () => {
  await open();
  await page.evaluate(async () => {
    await adapter.excelWorkbook.bind("data", host.area("A1:B9"));
    await adapter.excelWorkbook.saveSettings("first");
  });
  expect(await inWorkbook()).toBe("first");
});

test("the draft of a workbook that was never saved does not turn up in the next one", async () => {
  await open();
  await workbook.saveSettings("first");
  expect(await workbook.loadSettings()).toBe("first");
  await reopen();
  expect(await workbook.loadSettings()).toBeUndefined();
});

test("what a co-author saves meanwhile is seen, and no draft replaces it", async () => {
  await open(SAVED_AT);
  await workbook.saveSettings("mine");
  await storeAs("theirs");
  expect(await page.evaluate((key) => Office.context.document.settings.get(key), KEY)).toBeNull();
  expect(await workbook.loadSettings()).toBe("theirs");
  await addSheet();
  expect(await inWorkbook()).toBe("theirs");
});

test("settings saved through Office.Settings, as the first release did, are found, and damaged ones show", async () => {
  await open();
  await page.evaluate((key) => {
    Office.context.document.settings.set(key, '{"version":1}');
    return new Promise((resolve) => Office.context.document.settings.saveAsync(resolve));
  }, KEY);
  await reopen();
  expect(await workbook.loadSettings()).toBe('{"version":1}');
  await storeAs({ version: 9 });
  expect(await workbook.loadSettings()).toBe('{"version":9}');
});

test("settings that cannot be stored do not stop a change", async () => {
  await open();
  await workbook.saveSettings("first");
  await page.evaluate(() => void (host.refusals["Settings.Add"] = "GeneralException"));
  expect([await addSheet(), await workbook.loadSettings()]).toEqual(["Report", "first"]);
});
