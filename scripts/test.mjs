// npm test [-- JEST ARGUMENTS]
import "./develop.mjs";
import { runScript } from "./setup.mjs";

runScript("scripts/build.mjs", "--if-stale");
runScript("node_modules/jest/bin/jest.js", ...process.argv.slice(2));
