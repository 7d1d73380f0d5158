const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");

const root = path.resolve(__dirname, "../..");

/** What every bundle shares. A config that loads CSS adds its own MiniCssExtractPlugin. */
const common = {
  mode: "production",
  context: root,
  performance: false,
  stats: "errors-warnings",
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
    ],
  },
  // The default minimiser takes five times as long on the browser sheet.
  optimization: { minimizer: [new EsbuildPlugin({ target: "es2022", css: true })] },
};

module.exports = { common, root };
