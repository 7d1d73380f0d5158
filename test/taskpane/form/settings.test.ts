import { readFileSync } from "node:fs";
import { worksheet } from "../../../src/functions/functions";
import { BLANK_FORM } from "../../../src/taskpane/form/form";
import { Saver } from "../../../src/taskpane/form/saver";
import { decodeSettings, encodeSettings } from "../../../src/taskpane/form/settings";
import { MemoryWorkbook } from "../memory-workbook";
import { resultOf } from "../previews";
import { simulatedPrices } from "../simulated";

// Workbooks hold these formats for good: the files must never be changed to suit the code.
const [FIRST, SECOND, THIRD] = [1, 2, 3].map((version) =>
  readFileSync(`test/taskpane/form/settings-${version}.json`, "utf8"),
);
const blank = { form: BLANK_FORM, edited: false, bindings: [], kept: [], typed: [], reports: [] };
const withFields = (fields) => JSON.stringify({ ...JSON.parse(FIRST), form: { ...JSON.parse(FIRST).form, ...fields } });

test("version 1 is migrated to a form with the answer that it had", async () => {
  const { form, edited } = decodeSettings(FIRST);
  expect([edited, form.goal, form.rules]).toEqual([
    true,
    "custom",
    [{ name: "", terms: "Bonds + Credit", relation: "<=", bound: "70%" }],
  ]);
  const prices = simulatedPrices();
  const options = ["input", "prices", "max_weight", 0.5, "constraints", [[0, 0, 1, 1, 0, 0, "<=", 0.7]]];
  const weights = await worksheet["PORTOPT.WEIGHTS"](prices, "entropic", 10, "cvar(0.9)", 0.02, ...options);
  const { portfolio } = await resultOf(new MemoryWorkbook().put("A1", prices), form);
  expect([...portfolio.weights]).toEqual(weights.flat());
});

test("version 1's suggested limits, odd names and references survive", async () => {
  const names = ["A + B", "10%", 'say "hi"', "x <= y", "Gold", "Gold ETF"];
  const { form } = decodeSettings(
    withFields({
      objective: { measure: "cvar", parameter: "" },
      limits: [{ measure: "mean", parameter: "", bound: "0.1%", suggested: true }],
      rules: [{ assets: names.slice(0, 5), relation: "=", bound: "J1/2" }],
      options: [
        { name: "input", value: "prices" },
        { name: "max_weight", value: "J1" },
      ],
    }),
  );
  expect([form.goal, form.limits[0].bound, form.options[1].value]).toEqual(["target", "0.1%", "Data!J1"]);
  const { portfolio } = await resultOf(
    new MemoryWorkbook().put("A1", simulatedPrices({ names })).put("J1", [[0.9]]),
    form,
  );
  expect(portfolio.weights[5]).toBeCloseTo(0.55, 9);
});

test.each([
  "Gold = 3% a year",
  "Gold = 0.1%",
  "Gold = 3% p.a.",
  "Gold - Bonds >= 2% per annum",
  "Gold = 2% a year + Bonds",
])("version 2's view %s keeps its meaning", async (text) => {
  const { form } = decodeSettings(SECOND.replace("Gold = 3% a year", text));
  const prices = simulatedPrices();
  const options = ["input", "prices", "exclude", "Property", "constraints", "Bonds + Credit <= 70%", "views", text];
  const weights = await worksheet["PORTOPT.WEIGHTS"](prices, "annual_mean", null, "annual_stdev", 0.08, ...options);
  const { portfolio } = await resultOf(new MemoryWorkbook().put("A1", prices), form);
  expect([form.views[0].yearly, ...portfolio.weights]).toEqual([text !== "Gold = 0.1%", ...weights.flat()]);
});

test.each([FIRST, SECOND])("a ratio's blank rate stays 0 beside a risk-free rate (%#)", async (text) => {
  const stored = JSON.parse(text);
  const options = [
    { name: "input", value: "prices" },
    { name: "risk_free", value: "3%" },
  ];
  const objective = { measure: "annual_sharpe", parameter: "" };
  const form = { ...stored.form, goal: "custom", objective, limits: [], rules: [], views: [], options };
  const prices = simulatedPrices();
  const { portfolio } = await resultOf(
    new MemoryWorkbook().put("A1", prices),
    decodeSettings(JSON.stringify({ ...stored, form })).form,
  );
  expect([[portfolio.value]]).toEqual(
    await worksheet["PORTOPT.VALUE"](prices, "annual_sharpe", 0, null, null, "input", "prices"),
  );
});

test("version 3 is read as it is, and its view is yearly", async () => {
  const settings = decodeSettings(THIRD);
  expect({ version: 3, ...settings }).toEqual(JSON.parse(THIRD));
  const workbook = new MemoryWorkbook().put("A1", simulatedPrices());
  const [now, before] = [
    await resultOf(workbook, settings.form),
    await resultOf(workbook, decodeSettings(SECOND).form),
  ];
  expect(now.portfolio.report).toEqual(before.portfolio.report);
});

test("version 2 keeps its bindings and its form, and solves", async () => {
  const settings = decodeSettings(SECOND);
  const { form, bindings } = JSON.parse(SECOND);
  const views = [{ text: "Gold = 3%", confidence: "", yearly: true }];
  expect(settings).toEqual({ ...blank, edited: true, bindings, form: { ...form, views } });
  const { portfolio } = await resultOf(new MemoryWorkbook().put("A1", simulatedPrices()), settings.form);
  expect([portfolio.names.length, portfolio.limits.length, portfolio.rules[0].label]).toEqual([5, 1, "Fixed income"]);
});

test("what is saved is read back", () => {
  expect(decodeSettings(encodeSettings(blank))).toEqual(blank);
});

test.each([
  ["newer", THIRD.replace('"version": 3', '"version": 4')],
  ["damaged", SECOND.replace('"version": 2', '"version": 3')],
  ["damaged", THIRD.replace('"leastRisk"', '"toString"')],
  ["damaged", FIRST.slice(0, 80)],
  ["damaged", "null"],
  ["damaged", FIRST.replace('"version": 1,', "")],
  ["damaged", FIRST.replace('"Bonds"', "7")],
  ["damaged", FIRST.replace('"version": 1', '"version": 2')],
  ["damaged", SECOND.replace('"cap"', '"toString"')],
])("%s settings are never overwritten, even if they arrive after opening (%#)", async (obstacle, text) => {
  const workbook = new MemoryWorkbook();
  const saver = new Saver(workbook, async () => blank, jest.fn());
  await saver.load();
  workbook.settings = text;
  await saver.save();
  expect([saver.obstacle, workbook.settings]).toEqual([obstacle, text]);
});

test("a failure to save is passed on", async () => {
  const workbook = Object.assign(new MemoryWorkbook(), { saveSettings: () => Promise.reject(new Error("Read-only.")) });
  const settled = jest.fn();
  await new Saver(workbook, async () => blank, settled).save();
  expect(settled).toHaveBeenCalledWith(new Error("Read-only."));
});
