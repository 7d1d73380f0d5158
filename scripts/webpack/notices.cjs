const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/**
 * @param {string} folder An installed package.
 * @returns {string}
 */
function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").trim());
  return [`${name} ${version} (${license ?? "see below"})`, ...texts].join("\n\n");
}

/**
 * A plugin that puts the licences of the bundled packages beside the bundle.
 * @param {import("webpack").Compiler} compiler
 */
module.exports = function notices(compiler) {
  compiler.hooks.thisCompilation.tap("notices", (compilation) => {
    compilation.hooks.finishModules.tap("notices", (modules) => {
      const folders = [...modules].flatMap((module) => module.nameForCondition()?.match(PACKAGE_FOLDER)?.[0] ?? []);
      const sections = [
        "These libraries are part of the files in this folder.",
        ...[...new Set(folders)].sort().map(notice),
      ];
      const text = `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
      compilation.emitAsset("THIRD-PARTY-NOTICES.txt", new compiler.webpack.sources.RawSource(text));
    });
  });
};
