import { readdirSync, readFileSync } from "node:fs";

const sources = (readdirSync("src/solver", { recursive: true }) as string[])
  .filter((name) => name.endsWith(".ts") && name !== "settings.ts")
  .map((name) => readFileSync(`src/solver/${name}`, "utf8"));

test("no tolerance is an unnamed literal", () => {
  const code = sources
    .flatMap((text) => text.split("\n"))
    .filter((line) => !/^\s*(\/\/|\/?\*|const [A-Z_]+\b)/.test(line));
  expect(code.filter((line) => /\de-?\d/.test(line))).toEqual([]);
});
