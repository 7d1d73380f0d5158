import { readFileSync } from "node:fs";
import { withCatalogue } from "../../scripts/catalogue-page";
import { worksheet } from "../../src";
import { simulated } from "../solver/support";

const page = readFileSync("docs/reference/measures.md", "utf8").replaceAll("\r\n", "\n");

test("the page of measures is in step with the registry (npm run docs)", () => expect(page).toBe(withCatalogue(page)));

const pasted = [...page.matchAll(/=PORTOPT\(returns, (.*)\)/g)].map(([, rest]) => rest);

test.each(pasted)("=PORTOPT(returns, %s) solves", async (rest) => {
  const args = JSON.parse(
    `[${rest.replace(/, (?=,)/g, ", null").replace(/\{(.*?)\}/g, (_, list) => `[[${list.replaceAll(";", "],[")}]]`)}]`,
  );
  expect(await worksheet.PORTOPT(simulated(1), ...args)).toContainEqual(["Status", "optimal"]);
});
