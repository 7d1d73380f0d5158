import { readdirSync, readFileSync } from "node:fs";
import { worksheet } from "../../../src/functions/functions";
import { signatures } from "../../../src/functions/signatures";
import { area, clickCell, newSheet, openSheet, read, settle, shown, typeInto, workbookOf, write } from "./support";
import { useBrowser } from "./use-browser";

const browser = useBrowser();
let page;
beforeAll(async () => void (page = await openSheet(browser, {}, "Paper")));

const solved = async (name, ...rest) => worksheet[name](await read(page, "A3:G123"), ...rest);
const column = (rows, index) => rows.map((row) => row[index]);

test("the example has the paper's problem on simulated data, whose limit binds, all in view", async () => {
  expect((await read(page, "A2"))[0][0]).toMatch(/^Simulated/);
  const report = await read(page, "I8:J22");
  const figures = Object.fromEntries(report);
  expect(figures.Status).toBe("optimal");
  expect(report[9][1]).toBeCloseTo(-0.07422, 8);
  expect(figures["Shadow price 1"]).toBeLessThan(-0.01);
  const visible = await page.evaluate(() => window.portopt.api.getActiveWorkbook().getActiveSheet().getVisibleRange());
  expect(visible).toMatchObject({ startRow: 0, startColumn: 0 });
  expect(visible.endRow).toBeGreaterThan(21);
  expect(visible.endColumn).toBeGreaterThan(9);
  expect(await page.locator("#pane").boundingBox()).toMatchObject({ x: 940, width: 340 });
});

test("a typed formula spills, and follows an edit of r", async () => {
  await newSheet(page, "Typed");
  await typeInto(page, "B1", "-0.07422");
  await typeInto(page, "A3", '=PORTOPT(returns, "entropic", 1, "ce_quad", B1)');
  const weightsAt = async (limit) => {
    const spill = await read(page, "A3:B17", "Typed");
    const expected = await solved("PORTOPT", "entropic", 1, "ce_quad", limit);
    expect(column(spill, 0)).toEqual(column(expected, 0));
    expect(spill[11]).toEqual(["Status", "optimal"]);
    expected.slice(0, 7).forEach(([, value], row) => expect(spill[row][1]).toBeCloseTo(value, 8));
    return column(spill.slice(0, 6), 1);
  };
  const before = await weightsAt(-0.07422);
  await typeInto(page, "B1", "-0.07426");
  const after = await weightsAt(-0.07426);
  expect(after[4] - before[4]).toBeGreaterThan(0.01);
});

test("completes a function's name, and helps with its arguments", async () => {
  await newSheet(page, "Help");
  await clickCell(page, "A1");
  await page.keyboard.type("=PORTOPT.RI", { delay: 15 });
  await page.getByText(signatures.find(({ name }) => name === "PORTOPT.RISK").description).waitFor();
  await page.keyboard.press("Tab");
  const help = page.getByText("[param]");
  await help.waitFor();
  expect(await help.count()).toBe(1);
  const argument = page.getByText(signatures.find(({ name }) => name === "PORTOPT.RISK").parameters[0].description);
  expect(await argument.evaluate((text) => getComputedStyle(text).wordBreak)).toBe("normal");
  await page.keyboard.press("Escape");
});

test("passes omitted arguments and array constants", async () => {
  await newSheet(page, "Arrays");
  await write(
    page,
    "A1",
    [['=PORTOPT.VALUE(returns,"mean",,{"cvar(0.9)";"stdev"},{0.04;0.08},"max_weight",0.5)']],
    "Arrays",
  );
  const [[expected]] = await solved(
    "PORTOPT.VALUE",
    "mean",
    null,
    [["cvar(0.9)"], ["stdev"]],
    [[0.04], [0.08]],
    "max_weight",
    0.5,
  );
  expect((await read(page, "A1", "Arrays"))[0][0]).toBeCloseTo(expected, 9);
});

test("tells blanks from zeros, and shows the cause of an error", async () => {
  await newSheet(page, "Gaps");
  const late = (early) =>
    Array.from({ length: 40 }, (_, row) => [Math.sin(row) / 50, row < 20 ? early : Math.cos(row) / 40]);
  await write(page, "A1", [["Old", "Late"], ...late(null)], "Gaps");
  await write(page, "D1", [['=PORTOPT.WEIGHTS(A1:B41,"cvar")']], "Gaps");
  expect(await read(page, "D1", "Gaps")).toEqual([[{ code: "#VALUE!" }]]);
  await clickCell(page, "D1");
  expect(await page.getByText(/Late/).last().innerText()).toMatch(/blank|empty|no value/);
  await clickCell(page, "F2");
  expect(await workbookOf(page).selection()).toEqual(area("F2", "Gaps"));
  await write(page, "A2", late(0), "Gaps");
  const [[first], [second]] = await read(page, "D1:D2", "Gaps");
  expect(first + second).toBeCloseTo(1, 12);
});

test("A1# follows a spill as it grows past the sheet's edge, shrinks and is blocked", async () => {
  await newSheet(page, "Spill");
  await newSheet(page, "Other");
  await write(page, "A1", [[3, null, "=SEQUENCE(A1,2)"], ["=SUM(C1#)"], ["=ROWS($C$1#)"]], "Spill");
  await write(page, "A1", [["=SUM(Spill!C1#)"]], "Other");
  const results = async () => [...(await read(page, "A2:A3", "Spill")), ...(await read(page, "A1", "Other"))].flat();
  for (const rows of [3, 1500, 2]) {
    await write(page, "A1", [[rows]], "Spill");
    const sum = rows * (2 * rows + 1);
    expect(await results()).toEqual([sum, rows, sum]);
  }
  await write(page, "D2", [["in the way"]], "Spill");
  expect((await results())[0]).toEqual({ code: "#SPILL!" });
});

test("our results make room at the sheet's corner, and feed other functions", async () => {
  await newSheet(page, "Corner");
  await write(page, "Z1000", [['=PORTOPT.SCENARIOS(returns,"cvar")']], "Corner");
  expect(await workbookOf(page).usedArea("Corner")).toEqual(area("Z1000:AC1120", "Corner"));
  await write(page, "A1", [['=PORTOPT.WEIGHTS(returns,"cvar")', '=PORTOPT.RISK(returns,A1#,"cvar")']], "Corner");
  const [[value]] = await solved("PORTOPT.VALUE", "cvar");
  expect((await read(page, "B1", "Corner"))[0][0]).toBeCloseTo(value, 9);
});

test("formulas that read only spilled cells are never left stale, even behind RAND", async () => {
  await newSheet(page, "Chain");
  const next = (cell) => `=${cell}+SEQUENCE(2,1,1,0)`;
  await write(page, "A1", [["B2", "C2", "D2", "E1"].map(next), []], "Chain");
  await write(page, "F1", [["E1", "F2", "G2", "H2"].map(next)], "Chain");
  for (const seed of [10, "=RAND()", 20]) {
    await write(page, "E1", [[seed]], "Chain");
    const [row] = await read(page, "A1:I1", "Chain");
    row.forEach((value, index) => expect(value - row[4]).toBeCloseTo(Math.abs(index - 4), 12));
  }
});

test("draws unformatted numbers readably, and keeps their digits", async () => {
  await newSheet(page, "Digits");
  const values = [0.308771234567891, -0.0000844043123, 1234567.891, 3.2123e-13, 42];
  await write(page, "A1", [values], "Digits");
  const texts = await Promise.all(["A1", "B1", "C1", "D1", "E1"].map((address) => shown(page, address)));
  expect(texts).toEqual(["0.308771", "-8.44E-5", "1234567.9", "3.21E-13", "42"]);
  expect(await read(page, "A1:E1", "Digits")).toEqual([values]);
});

test("a newer edit stops the solve under way", async () => {
  await newSheet(page, "Stop");
  await page.evaluate(() => {
    // The first call never ends by itself.
    const { client } = window.portopt;
    client.call = (_name, _args, { signal }) => {
      delete client.call;
      window.stuck = signal;
      return new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    };
  });
  await workbookOf(page).write(area("A1", "Stop"), [
    [{ value: 0.9 }, { formula: '=PORTOPT.VALUE(returns,"cvar",A1)' }],
  ]);
  await page.waitForFunction(() => window.stuck);
  await write(page, "A1", [[0.8]], "Stop");
  const [[value]] = await solved("PORTOPT.VALUE", "cvar", 0.8);
  expect((await read(page, "B1", "Stop"))[0][0]).toBeCloseTo(value, 9);
});

test("a changed formula follows its new cells", async () => {
  await newSheet(page, "Moved");
  await write(page, "A1", [[1, 2, "=A1"]], "Moved");
  await write(page, "C1", [["=B1"]], "Moved");
  await write(page, "B1", [[5]], "Moved");
  expect(await read(page, "C1", "Moved")).toEqual([[5]]);
});

test("the worker runs the SIMD kernels", async () => {
  expect(await page.evaluate(() => window.portopt.client.run("kernelKind", []))).toBe("simd");
});

test("follows the system into dark", async () => {
  const isDark = () => page.evaluate(() => window.portopt.api.isDarkMode());
  expect(await isDark()).toBe(false);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator(".univer-dark").first().waitFor({ state: "attached" });
  await settle(page);
  expect(await isDark()).toBe(true);
});

test("the bundle holds no Office.js", () => {
  const files = readdirSync("dist/sheet").filter((name) => /\.(js|html)$/.test(name));
  const mentions = (name) =>
    /appsforoffice|CustomFunctions\.|Excel\.run/.test(readFileSync(`dist/sheet/${name}`, "utf8"));
  expect(files).toContain("index.html");
  expect(files.filter(mentions)).toEqual([]);
});
