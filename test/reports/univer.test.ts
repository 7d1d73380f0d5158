import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { alterations, auditOf, CASES, damage, failedChecks, verdictOf, withoutCache } from "./cases";

function compute(sheets) {
  const input = JSON.stringify(sheets.map(withoutCache));
  return JSON.parse(
    execFileSync(process.execPath, [join(__dirname, "univer.mjs")], { input, encoding: "utf8", maxBuffer: 2 ** 28 }),
  );
}

test("the browser sheet's engine passes every audit", () => {
  const sheets = compute(CASES.map(({ analysis }) => auditOf(analysis())));
  const found = sheets.map((sheet, index) => [CASES[index].title, verdictOf(sheet), failedChecks(sheet)]);
  expect(found).toEqual(CASES.map(({ title, verdict }) => [title, verdict, []]));
});

test("and fails one that is altered or damaged", () => {
  const sheet = auditOf(CASES[1].analysis());
  expect(compute([...alterations(sheet), ...damage(sheet)]).map(verdictOf)).toEqual(Array(8).fill("FAILED"));
});
