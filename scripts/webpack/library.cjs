const { chmodSync, rmSync } = require("node:fs");
const path = require("node:path");
const webpack = require("webpack");
const { common, root } = require("./common.cjs");

const dist = path.join(root, "dist");

/** Writes dist/types. Checking the types is the job of `npm run typecheck`. */
function writeDeclarations() {
  const typescript = require("typescript");
  const { compilerOptions } = require(path.join(root, "tsconfig.json"));
  const { options } = typescript.convertCompilerOptionsFromJson(compilerOptions, root);
  const outDir = path.join(dist, "types");
  const settings = { ...options, rootDir: path.join(root, "src"), outDir, types: [], lib: ["lib.es2022.d.ts"] };
  const only = { declaration: true, emitDeclarationOnly: true, noCheck: true };
  rmSync(outDir, { recursive: true, force: true });
  const result = typescript.createProgram([path.join(root, "src/index.ts")], { ...settings, ...only }).emit();
  if (result.emitSkipped) {
    const reasons = result.diagnostics.map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText));
    throw new Error(`The type declarations could not be written: ${reasons.join("; ")}`);
  }
}

/** @param {webpack.Compiler} compiler */
function finish(compiler) {
  compiler.hooks.afterEmit.tap("finish", () => {
    chmodSync(path.join(dist, "cli.js"), 0o755);
    writeDeclarations();
  });
}

/** @returns {webpack.Configuration} The package's main file and its command. */
module.exports = () => ({
  ...common,
  name: "library",
  target: "node20",
  entry: {
    // Static assignments to `exports` are what lets Node offer named imports of a CommonJS file.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./src/hosts/terminal/main.ts",
  },
  // The other bundles live below dist, so nothing is cleaned.
  output: { path: dist, asyncChunks: false },
  optimization: { minimize: false, concatenateModules: true },
  node: false,
  plugins: [
    new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
    // Webpack would otherwise write in the path of the machine that ran the build.
    new webpack.DefinePlugin({ "import.meta.url": 'require("node:url").pathToFileURL(__filename).href' }),
    finish,
  ],
});
