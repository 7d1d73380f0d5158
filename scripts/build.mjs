// node scripts/build.mjs [--if-stale] [library|excel|sheet]...
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { installFor } from "./install.mjs";
import { root } from "./setup.mjs";

const TITLES = { library: "the library and its command", excel: "the Excel add-in", sheet: "the browser sheet" };
const BUNDLES = Object.keys(TITLES);
const SOURCES = ["src", "assets", "scripts", "manifest.xml", "package.json", "package-lock.json", "tsconfig.json"];
const require = createRequire(import.meta.url);

/** @returns {string} A hash of everything that a bundle is made from. */
function fingerprint() {
  const hash = createHash("sha256");
  /** @param {string} path */
  const add = (path) => {
    const file = join(root, path);
    if (statSync(file).isFile()) hash.update(path).update(readFileSync(file));
    else for (const name of readdirSync(file).sort()) add(`${path}/${name}`);
  };
  SOURCES.filter((path) => existsSync(join(root, path))).forEach(add);
  return hash.digest("hex");
}

/**
 * @param {string} name
 * @param {boolean} ifStale Whether a bundle made from the same sources can stay.
 * @returns {Promise<boolean>} Whether the bundle is now up to date.
 */
async function build(name, ifStale) {
  const config = require(`./webpack/${name}.cjs`)({});
  const stamp = join(config.output.path, ".sources");
  const sources = fingerprint();
  if (ifStale && existsSync(stamp) && readFileSync(stamp, "utf8") === sources) return true;
  rmSync(stamp, { force: true });
  // Standard output belongs to the caller: `npm pack` prints the archive's name there.
  console.error(`Building ${TITLES[name]}...`);
  const plugins = [...(config.plugins ?? []), require("./webpack/notices.cjs")];
  const stats = await promisify(require("webpack"))({ ...config, plugins });
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
  if (stats.hasErrors()) return false;
  writeFileSync(stamp, sources);
  return true;
}

const { values, positionals } = parseArgs({ options: { "if-stale": { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.find((name) => !BUNDLES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no bundle "${unknown}". Choose from ${BUNDLES.join(", ")}.`);
  process.exit(2);
}

const bundles = positionals.length > 0 ? positionals : BUNDLES;
await installFor(bundles.includes("excel") ? "excel" : "sheet");
await import("./build-kernels.mjs");
for (const name of bundles) {
  if (!(await build(name, values["if-stale"] ?? false))) process.exitCode = 1;
}
