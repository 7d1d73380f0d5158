// What the scripts need on a fresh clone, so it imports no package.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} folder
 * @returns {{ name?: string, version?: string, devDependencies?: Record<string, string> }}
 */
export function readPackage(folder) {
  const file = join(folder, "package.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

/** @param {import("node:child_process").SpawnSyncReturns<Buffer>} result */
function stopOnFailure({ status, error }) {
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs a script of the project with this Node, and exits if it fails.
 * @param {string} script
 * @param {string[]} args
 */
export function runScript(script, ...args) {
  stopOnFailure(spawnSync(process.execPath, [join(root, script), ...args], { cwd: root, stdio: "inherit" }));
}

/** Installs the development packages, unless each is there at its pinned version. */
export function installWhatIsMissing() {
  const wanted = Object.entries(readPackage(root).devDependencies ?? {});
  if (wanted.every(([name, version]) => readPackage(join(root, "node_modules", name)).version === version)) return;
  console.error("Installing the packages that the build needs. This takes a minute or two, once.");
  // The flags undo settings inherited from an outer `npm install -g` or `npm pack --dry-run`.
  const here = "--global=false --location=project --prefix . --dry-run=false --include=dev --include=optional";
  // No package needs its install script, and our own `prepare` would start a second build. Windows needs the shell.
  stopOnFailure(
    spawnSync(`npm install ${here} --no-save --ignore-scripts`, { cwd: root, shell: true, stdio: [0, 2, 2] }),
  );
}
