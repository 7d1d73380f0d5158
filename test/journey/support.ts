import { join } from "node:path";
import { accessibilityFaults, solved } from "../taskpane/support";
import { area, clickCell, openSheet, settle, workbookOf } from "../hosts/browser/support";

/** The example workbook on a small laptop's screen, with the ways in which a user works its pane. */
export async function startWalk(browser, colorScheme = "light") {
  const page = await openSheet(browser, { viewport: { width: 1280, height: 720 }, colorScheme });
  const workbook = workbookOf(page);
  const pane = page.locator("#pane");
  await solved(page);
  const walk = {
    page,
    pane,
    workbook,
    press: (name) => pane.getByRole("button", { name, exact: true }).click(),
    field: (label) => pane.getByLabel(label, { exact: true }),
    unfold: (title) => pane.locator("summary", { hasText: title }).click(),
    async view(name) {
      await pane.getByRole("tab", { name }).click();
      await solved(page);
    },
    async keepAs(name) {
      await walk.view("Compare");
      await walk.field("Keep this portfolio as").fill(name);
      await walk.press("Keep");
      await solved(page);
    },
    async lookAt(region, name) {
      await pane.getByRole("region", { name: region, exact: true }).scrollIntoViewIfNeeded();
      await walk.look(name);
    },
    async click(sheet, address) {
      await page.getByRole("tab", { name: sheet, exact: true }).click();
      await clickCell(page, address);
    },
    /** A table of the pane, as rows of text by their names. */
    table: (name) =>
      pane
        .getByRole("table", { name, exact: true })
        .locator("tr")
        .evaluateAll((rows) =>
          Object.fromEntries(
            rows.map((row) => [row.cells[0].textContent, [...row.cells].slice(1).map((cell) => cell.textContent)]),
          ),
        ),
    async insert(button = "Insert", ...tables) {
      await pane.getByRole("button", { name: /^(Insert|Update)…$/ }).click();
      for (const name of tables) await pane.getByRole("checkbox", { name }).check();
      await walk.press(button);
      await pane.getByText(/^(Inserted|Updated the block) at /).waitFor();
      await settle(page);
    },
    /** The rows of a panel of the block on a sheet, from its third, as far as its first column is filled. */
    async panel(title, sheet = "Portfolio") {
      const [titles, , ...rows] = await workbook.read({ ...area("A1", sheet), rows: 140, columns: 70 });
      const first = titles.indexOf(title);
      const end = rows.findIndex((row) => row[first] === null);
      const width = rows[0].slice(first).indexOf(null);
      return rows.slice(0, end).map((row) => row.slice(first, first + width));
    },
    /** The answer is on the screen, nothing runs off the side, and axe finds no fault. Set PORTOPT_SHOTS to keep pictures. */
    async look(name) {
      await solved(page);
      const { y, height } = await pane.getByRole("region", { name: "Answer" }).boundingBox();
      expect(y + height).toBeLessThanOrEqual(720);
      expect(await pane.locator(".scroll").evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
      const folder = process.env.PORTOPT_SHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
      if (folder) {
        await pane.evaluate((element) => (element.style.cssText = "width:320px;min-width:0;flex:none"));
        await page.waitForTimeout(300);
        await pane.screenshot({ path: join(folder, `${name}-${colorScheme}-narrow.png`) });
        await pane.evaluate((element) => (element.style.cssText = ""));
      }
      expect(await accessibilityFaults(page)).toEqual([]);
    },
  };
  return walk;
}

export const percent = (value, decimals = 1) => `${(100 * value).toFixed(decimals).replace("-", "−")}%`;
