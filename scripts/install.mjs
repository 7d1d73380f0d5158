// Installs the packages that a job needs. It runs on a fresh clone, so it imports none.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPackage, root } from "./setup.mjs";

/** Browsers, linters, type declarations, test libraries and the solvers that the benchmarks compare with. */
const DEVELOPMENT_ONLY =
  /^(@(mdn|microsoft|sparticuz|types)\/.*|.*eslint.*|axe-core|cvxjs|fast-check|fast-xml-parser|globals|highs|jest|playwright-core|postcss|prettier|quadprog|webpack-cli)$/;
const EXCEL_ONLY = /^(office-addin-.*|custom-functions-metadata|copy-webpack-plugin|marked.*)$/;

/** What each job can do without. */
const LEFT_OUT = { sheet: [DEVELOPMENT_ONLY, EXCEL_ONLY], excel: [DEVELOPMENT_ONLY], development: [] };
const PROGRESS_SECONDS = 10;

/** @typedef {keyof typeof LEFT_OUT} Job */

/** @type {(job: Job, name: string) => boolean} */
export const needs = (job, name) => !LEFT_OUT[job].some((pattern) => pattern.test(name));

/**
 * @param {string} folder
 * @returns {Promise<boolean>} Whether npm succeeded.
 */
async function npmInstall(folder) {
  // The flags undo settings inherited from an outer `npm install -g` or `npm pack --dry-run`.
  const here = "--global=false --location=project --prefix . --dry-run=false --include=dev --include=optional";
  // No package needs its install script, and our own `prepare` would start a second build. Windows needs the shell.
  const command = `npm install ${here} --no-save --ignore-scripts --no-progress`;
  let seconds = 0;
  const report = () => console.error(`  still installing, after ${(seconds += PROGRESS_SECONDS)} s`);
  const timer = setInterval(report, PROGRESS_SECONDS * 1000);
  const [status] = await once(spawn(command, { cwd: folder, shell: true, stdio: [0, 2, 2] }), "exit");
  clearInterval(timer);
  return status === 0;
}

/**
 * npm cannot install part of a project, so this makes one that lists only that part, beside the same lock file, and
 * lends it node_modules.
 * @param {Record<string, string>} devDependencies
 * @returns {Promise<boolean>}
 */
async function installOnly(devDependencies) {
  const folder = join(root, ".install");
  const [own, lent] = [root, folder].map((parent) => join(parent, "node_modules"));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ devDependencies }));
  for (const name of ["package-lock.json", ".npmrc"]) copyFileSync(join(root, name), join(folder, name));
  if (existsSync(own)) renameSync(own, lent);
  const succeeded = await npmInstall(folder);
  if (existsSync(lent)) renameSync(lent, own);
  rmSync(folder, { recursive: true });
  return succeeded;
}

/**
 * Installs what the job needs, unless each package is there at its pinned version. What is installed already stays.
 * @param {Job} job
 */
export async function installFor(job) {
  const pinned = Object.entries(readPackage(root).devDependencies ?? {});
  const installed = (/** @type {string} */ name) => readPackage(join(root, "node_modules", name)).version;
  const missing = pinned.filter(([name, version]) => needs(job, name) && installed(name) !== version);
  if (missing.length === 0) return;
  console.error(
    `Installing ${missing.length} of the project's ${pinned.length} packages, once. Allow a minute or two.`,
  );
  const wanted = pinned.filter(([name]) => needs(job, name) || installed(name));
  if (await (wanted.length === pinned.length ? npmInstall(root) : installOnly(Object.fromEntries(wanted)))) return;
  console.error("npm could not install them, for the reason above. Check the connection, then run this again.");
  process.exit(1);
}
