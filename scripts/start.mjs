// npm start [-- --port N --no-open]
import { runScript } from "./setup.mjs";

runScript("scripts/build.mjs", "--if-stale", "library", "sheet");
runScript("dist/cli.js", "serve", ...process.argv.slice(2));
