// npm test [-- JEST ARGUMENTS]
import { installFor } from "./install.mjs";
import { runScript } from "./setup.mjs";

await installFor("development");
runScript("scripts/build.mjs", "--if-stale");
runScript("node_modules/jest/bin/jest.js", ...process.argv.slice(2));
