import { readdirSync, readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import engines from "../../../scripts/webpack/engines.cjs";
import { lackedByScript, lackedByStyles } from "../../support/engines";

const built = (extension: string) =>
  readdirSync("dist/excel")
    .filter((name) => name.endsWith(extension))
    .map((name) => [name, readFileSync(`dist/excel/${name}`, "utf8")]);

test.each(built(".js"))("%s calls nothing that the oldest engines lack", (_, text) => {
  expect(lackedByScript(text)).toEqual([]);
});

test.each(built(".js"))("%s holds no syntax that they lack", (_, text) => {
  const target = Object.entries(engines).map((engine) => engine.join(""));
  expect(transformSync(text, { target }).code === transformSync(text).code).toBe(true);
});

test.each(built(".css"))("%s uses no style that they lack", (_, text) => {
  expect(lackedByStyles(text)).toEqual([]);
});

test("the manual names the same engines", () => {
  const manual = readFileSync("docs/reference/excel.md", "utf8");
  for (const version of Object.values(engines)) expect(manual).toContain(` ${version}`);
});

test.each([
  ["/(?<=a)b/.test(x)", ["lookbehind"]],
  ["new RegExp(`${a}(?<!b)`, 'v')", ["lookbehind", "the v flag"]],
  ["x.toSorted(); Object.groupBy(x, f); AbortSignal.timeout(1)", ["toSorted", "groupBy", "timeout"]],
  ["requestIdleCallback(f); new self.OffscreenCanvas(1, 1)", ["requestIdleCallback", "OffscreenCanvas"]],
  ["typeof OffscreenCanvas < 'u' && new OffscreenCanvas(1, 1); ({ union() {} }).union()", []],
  ["x.at(-1); Object.hasOwn(x, y); structuredClone(x); /(?<name>a)/", []],
])("in the script %s they lack %j", (text, lacking) => expect(lackedByScript(text)).toEqual(lacking));

test.each([
  ["a { color: color-mix(in srgb, red, blue); width: 5cqw }", ["color-mix", "cqw"]],
  [
    "@container (width > 1px) { a:popover-open { grid-template-rows: subgrid } }",
    ["container", "popover-open", "subgrid"],
  ],
  ["a { background: var(--text) }", []],
  ["a { background: text }", ["text"]],
  ["a:has(b):focus-visible { inset: 0; display: grid; width: min(1em, 2px) }", []],
])("in the styles %s they lack %j", (text, lacking) => expect(lackedByStyles(text)).toEqual(lacking));
