import javascript from "@eslint/js";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import office from "eslint-plugin-office-addins";
import globals from "globals";
import typescript from "typescript-eslint";

/** A formula flows one way, and so do the imports: each floor may use only those before it. */
// prettier-ignore
const FLOORS = [
  ["algebra"], ["measures"], ["model"],
  ["solver/settings.ts"], ["solver/problem"], ["solver/certificate"], ["solver/sensitivity.ts"], ["solver/incumbent.ts"],
  ["solver/methods"], ["solver/recovery"], ["solver/pipeline.ts"], ["solver/drivers"],
  ["solver/index.ts"], ["cells"], ["table"], ["estimates"], ["backtest", "outlook"], ["functions"], ["workbook"], ["files"],
  ["reports"], ["worker"], ["taskpane"], ["hosts/excel", "hosts/browser", "hosts/terminal"],
];

// Folders on one floor do not use each other.
const zones = FLOORS.flatMap((floor, height) =>
  floor.map((folder) => ({
    target: `./src/${folder}`,
    from: FLOORS.slice(height)
      .flat()
      .filter((other) => other !== folder)
      .map((other) => `./src/${other}`),
    message: "Imports run downward only: see docs/internals/development.md.",
  })),
);

export default [
  { ignores: ["dist/", "site/", "coverage/", "**/*.generated.ts"] },
  javascript.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  { files: ["**/*.cjs", "*.config.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "imports/no-cycle": ["error", { ignoreExternal: true }],
      "imports/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
    },
  },
  {
    files: ["src/hosts/excel/**/*.ts"],
    plugins: { "office-addins": office },
    rules: Object.fromEntries(Object.keys(office.rules).map((rule) => [`office-addins/${rule}`, "error"])),
  },
];
