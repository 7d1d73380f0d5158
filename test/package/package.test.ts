import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run, whileServing } from "../hosts/terminal/portopt";

const root = join(__dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "portopt-package-"));
const installed = join(folder, "node_modules/portopt");
const shell = (command, cwd = folder) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const RETURNS = "[[0.1, 0.01], [-0.04, 0.01], [0.05, 0.02]]";

beforeAll(() => {
  // A copy without the scripts is packed: some versions of npm always run `prepare`, which could rebuild dist under other tests.
  const source = join(folder, "source");
  cpSync(join(root, "dist"), join(source, "dist"), { recursive: true });
  const project = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...project, scripts: {} }));
  const [{ filename }] = JSON.parse(shell("npm pack --json", source));
  writeFileSync(join(folder, "package.json"), "{}");
  shell(`npm install --offline --no-audit --no-fund ./source/${filename}`);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the command solves", () => {
  writeFileSync(join(folder, "returns.csv"), "A,B\n0.1,0.01\n-0.04,0.01\n0.05,0.02\n");
  const { weights } = JSON.parse(shell("npx --offline portopt solve returns.csv mean --max-weight 0.7 --json"));
  expect(weights[0]).toEqual({ asset: "A", weight: expect.closeTo(0.7, 8) });
});

test("the command serves the browser sheet", () =>
  whileServing(
    async (address) => expect(await (await fetch(address)).text()).toContain("PortOpt"),
    join(installed, "dist/cli.js"),
  ));

test.each([
  ["use.cjs", 'const { solve, worksheet } = require("portopt");'],
  ["use.mjs", 'import { solve, worksheet } from "portopt";'],
])("the library loads from %s", (name, loading) => {
  const use = `worksheet["PORTOPT.VALUE"](${RETURNS}, "worst").then(([[value]]) =>
    console.log(JSON.stringify([value, solve({ returns: ${RETURNS}, objective: "worst" }).value])));`;
  writeFileSync(join(folder, name), loading + use);
  expect(JSON.parse(run([], {}, join(folder, name)).stdout)).toEqual(Array(2).fill(expect.closeTo(-0.01, 8)));
});

test("its types stand on their own", () => {
  const use = `import { solve } from "portopt";
    export const weights: number[] = solve({ returns: ${RETURNS}, objective: "cvar" }).weights;
    // @ts-expect-error
    solve({ objective: "cvar" });`;
  writeFileSync(join(folder, "use.mts"), use);
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", "use.mts"];
  expect(run(flags, { cwd: folder }, compiler)).toMatchObject({ status: 0, stdout: "" });
});

test("it has the notices of what it bundles, and no path of the machine that built it", () => {
  const text = (path) => readFileSync(join(installed, "dist", path), "utf8");
  expect(text("THIRD-PARTY-NOTICES.txt")).toMatch(/^papaparse .*\(MIT\)/m);
  expect(text("sheet/THIRD-PARTY-NOTICES.txt")).toMatch(/^@univerjs\/core /m);
  expect((text("cli.js") + text("index.js")).includes(join(root, "node_modules"))).toBe(false);
  expect(existsSync(join(installed, "dist/excel"))).toBe(false);
});
