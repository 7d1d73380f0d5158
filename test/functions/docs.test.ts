import { readdirSync, readFileSync } from "node:fs";
import * as portopt from "../../src";
import { catalogue } from "../../src/functions/messages/catalogue";
import { referencePages, withReference } from "../../scripts/reference-pages";

const page = (name) => readFileSync(`docs/reference/${name}.md`, "utf8");
const messages = Object.values(catalogue).flatMap(Object.entries);

test.each(referencePages)("%s is current: run npm run docs", (path) => {
  const text = readFileSync(path, "utf8");
  expect(text).toContain("`npm run docs` writes");
  expect(text).toBe(withReference(text));
});

test("every message is in use", () => {
  const files = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".ts"));
  const source = files.map((file) => readFileSync(`src/${file}`, "utf8")).join();
  expect(messages.filter(([key]) => !new RegExp(`(Messages|Remedies)\\.${key}\\b|"${key}"`).test(source))).toEqual([]);
});

test("every message keeps its remedy with the longest names in it", () => {
  const longest = {
    asset: 28,
    text: 30,
    column: 30,
    row: 41,
    other: 41,
    first: 28,
    second: 28,
    constraint: 60,
    more: 16,
    field: 16,
    measure: 16,
  };
  const fill = (message) => message.replace(/\{(\w+)\}/g, (_, name) => "x".repeat(longest[name] ?? 10));
  expect(
    messages.filter(([, message]) => fill(message).length >= 250).map(([key, message]) => [key, fill(message).length]),
  ).toEqual([]);
});

test("the examples in docs/reference/library.md run", async () => {
  const log = jest.fn();
  for (const [, code] of page("library").matchAll(/```js\n([^`]*)```/g)) {
    const body = code.replace(/import (.*) from "portopt"/, "const $1 = portopt");
    await new Function("portopt", "console", `return (async () => {${body}})()`)(portopt, { log });
  }
  expect(log.mock.calls).toEqual([
    ["optimal", expect.any(Array), expect.any(Number)],
    [[[expect.any(Number)], [expect.any(Number)]]],
  ]);
});
