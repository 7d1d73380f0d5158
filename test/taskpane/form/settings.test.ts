import { readFileSync } from "node:fs";
import { BLANK_FORM } from "../../../src/taskpane/form/form";
import { Saver } from "../../../src/taskpane/form/saver";
import { decodeSettings, encodeSettings } from "../../../src/taskpane/form/settings";
import { MemoryWorkbook } from "../memory-workbook";

// Workbooks hold this format for good: the file must never be changed to suit the code.
const FIRST = readFileSync("test/taskpane/form/settings-1.json", "utf8");
const blank = { form: BLANK_FORM, edited: false };

test("version 1 is read", () => {
  expect(decodeSettings(FIRST)).toEqual({ form: JSON.parse(FIRST).form, edited: true });
});

test("what is saved is read back", () => {
  expect(decodeSettings(encodeSettings(blank))).toEqual(blank);
});

test.each([
  ["newer", FIRST.replace('"version": 1', '"version": 2')],
  ["damaged", FIRST.slice(0, 80)],
  ["damaged", "null"],
  ["damaged", FIRST.replace('"version": 1,', "")],
  ["damaged", FIRST.replace('"Bonds"', "7")],
  ["damaged", FIRST.replace('"objective"', '"goal"')],
])("%s settings are never overwritten, even if they arrive after opening (%#)", async (obstacle, text) => {
  const workbook = new MemoryWorkbook();
  const saver = await new Promise((resolve) => {
    const saver = new Saver(workbook, () => resolve(saver));
    saver.save(blank);
    workbook.settings = text;
  });
  expect(saver.obstacle).toBe(obstacle);
  expect(workbook.settings).toBe(text);
});

test("a failure to save is passed on", async () => {
  const workbook = Object.assign(new MemoryWorkbook(), { saveSettings: () => Promise.reject(new Error("Read-only.")) });
  expect(await new Promise((resolve) => new Saver(workbook, resolve).save(blank))).toEqual(new Error("Read-only."));
});
