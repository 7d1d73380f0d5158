// npm runs this before it packs the project or installs it from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { readPackage, root, runScript } from "./setup.mjs";

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under -g that inner install inherits the flag, and
 * turns the package's global folder into a link to the clone, which npm then deletes. This puts the folder back.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: preparingGitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!preparingGitUrl || !prefix) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", readPackage(root).name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

runScript("scripts/build.mjs", "--if-stale", "library", "sheet");
undoLinkToTemporaryClone();
