import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let folder: string;
const node = (code: string) =>
  spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, npm_config_offline: "true" },
  });
const install = (job: string) => node(`await (await import("./scripts/install.mjs")).installFor("${job}")`);
const installed = () => readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));

/** A project of empty packages under real names, whose lock file points at archives on the disk. */
function makeProject(names: string[]): void {
  const packages = {};
  for (const name of names) {
    const source = join(folder, "archives", name);
    mkdirSync(join(source, "package"), { recursive: true });
    writeFileSync(join(source, "package/package.json"), JSON.stringify({ name, version: "1.0.0" }));
    spawnSync("tar", ["czf", "package.tgz", "package"], { cwd: source });
    packages[`node_modules/${name}`] = { version: "1.0.0", resolved: `file:${join(source, "package.tgz")}`, dev: true };
  }
  const devDependencies = Object.fromEntries(names.map((name) => [name, "1.0.0"]));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ devDependencies }));
  const lock = { lockfileVersion: 3, packages: { "": { devDependencies }, ...packages } };
  writeFileSync(join(folder, "package-lock.json"), JSON.stringify(lock));
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "portopt-install-"));
  for (const file of ["scripts/install.mjs", "scripts/setup.mjs", ".npmrc"]) cpSync(file, join(folder, file));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("each job installs what it needs, says so, and keeps what is there", () => {
  makeProject(["jest", "office-addin-cli", "webpack"]);
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  expect(install("sheet")).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("Installing 1 of") });
  expect(installed()).toEqual(["webpack"]);
  install("excel");
  expect(installed()).toEqual(["office-addin-cli", "webpack"]);
  install("development");
  rmSync(join(folder, "node_modules/webpack"), { recursive: true });
  install("sheet");
  expect(installed()).toEqual(["jest", "office-addin-cli", "webpack"]);
  expect(install("development").stderr).toBe("");
  expect([readFileSync(join(folder, "package-lock.json"), "utf8"), existsSync(join(folder, ".install"))]).toEqual([
    lock,
    false,
  ]);
});

test("a failed installation says what to do, and loses nothing", () => {
  makeProject(["jest", "office-addin-cli", "webpack"]);
  install("sheet");
  rmSync(join(folder, "archives/office-addin-cli"), { recursive: true });
  expect(install("excel")).toMatchObject({ status: 1, stderr: expect.stringContaining("run this again") });
  expect(installed()).toEqual(["webpack"]);
});

test.each([
  ["sheet", ["dist", "dist/sheet"]],
  ["excel", ["dist/excel"]],
])("the %s job installs every package that its bundles hold, and no browser or linter", (job, bundles) => {
  const notices = bundles.map((bundle) => readFileSync(`${bundle}/THIRD-PARTY-NOTICES.txt`, "utf8")).join("");
  const bundled = [...notices.matchAll(/^-{80}\n\n(\S+)/gm)].map(([, name]) => name);
  const names = JSON.stringify([...bundled, "@sparticuz/chromium", "eslint", "highs"]);
  const { stdout } = node(`const { needs } = await import("./scripts/install.mjs");
    console.log(JSON.stringify(${names}.filter((name) => needs("${job}", name))));`);
  expect(bundled).toContain("preact");
  expect(JSON.parse(stdout)).toEqual(bundled);
});
