const { transformSync } = require("esbuild");

module.exports = {
  process: (source, sourcefile) =>
    transformSync(source, {
      sourcefile,
      loader: sourcefile.endsWith(".tsx") ? "tsx" : "ts",
      format: "cjs",
      target: "node20",
      jsx: "automatic",
      jsxImportSource: "preact",
      sourcemap: "inline",
      supported: { "dynamic-import": false },
    }),
};
