const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const { buildSync } = require("esbuild");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { DefinePlugin } = require("webpack");
const { common, root } = require("./common.cjs");
const engines = require("./engines.cjs");

const target = Object.entries(engines).map(([engine, version]) => engine + version);

/**
 * @param {string} file A module that `require` cannot read.
 * @returns {Record<string, any>} Its exports.
 */
function load(file) {
  const options = { entryPoints: [path.join(root, file)], bundle: true, packages: "external", write: false };
  const module = { exports: {} };
  new Function("module", "require", buildSync({ ...options, platform: "node" }).outputFiles[0].text)(module, require);
  return module.exports;
}

/**
 * Adds the files that are made from the source: the functions' metadata and help, and the sample workbook.
 * @param {import("webpack").Compiler} compiler
 */
function addGeneratedFiles(compiler) {
  const { RawSource } = compiler.webpack.sources;
  const { LOCAL_ADDRESS } = load("scripts/excel/address.mjs");
  compiler.hooks.thisCompilation.tap("addGeneratedFiles", (compilation) => {
    compilation.emitAsset(
      "functions.json",
      new RawSource(load("scripts/excel/metadata.ts").functionsJson(LOCAL_ADDRESS)),
    );
    compilation.emitAsset("index.html", new RawSource(load("scripts/excel/help-page.ts").helpPage()));
    compilation.emitAsset(
      "sample.xlsx",
      new RawSource(Buffer.from(load("scripts/excel/sample-workbook.ts").sampleWorkbook())),
    );
  });
}

/** @returns {import("webpack").Configuration} The add-in, as a static site. */
module.exports = () => ({
  ...common,
  name: "excel",
  entry: { start: "./src/hosts/excel/start.ts" },
  // The manifest names start.js. Other names change with their content, so that no cache can mix two releases.
  output: { path: path.join(root, "dist/excel"), chunkFilename: "[name].[contenthash].js", clean: true },
  optimization: { minimizer: [new EsbuildPlugin({ target, css: true })], splitChunks: false },
  plugins: [
    // Excel may call a function before a deferred or module script has associated it.
    new HtmlPlugin({
      template: "src/hosts/excel/taskpane.html",
      filename: "taskpane.html",
      scriptLoading: "blocking",
      inject: "head",
      hash: true,
    }),
    new MiniCssExtractPlugin({ chunkFilename: "[name].[contenthash].css" }),
    new DefinePlugin({ VERSION: JSON.stringify(require("../../package.json").version) }),
    new CopyPlugin({ patterns: ["manifest.xml", "assets/icon-*.png"] }),
    addGeneratedFiles,
  ],
});
