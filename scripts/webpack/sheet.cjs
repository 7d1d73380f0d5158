const path = require("node:path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { common, root } = require("./common.cjs");

/** @returns {import("webpack").Configuration} The browser sheet: Univer, the task pane and the solver's worker. */
module.exports = () => ({
  ...common,
  name: "sheet",
  entry: { sheet: "./src/hosts/browser/main.tsx" },
  output: { path: path.join(root, "dist/sheet"), filename: "[name].[contenthash:8].js", clean: true },
  plugins: [
    new HtmlWebpackPlugin({ template: "src/hosts/browser/index.html", favicon: "assets/icon.svg" }),
    new MiniCssExtractPlugin({ filename: "[name].[contenthash:8].css" }),
  ],
});
