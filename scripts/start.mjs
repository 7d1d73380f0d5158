// npm start [-- --port N --no-open]
import { runScript } from "./setup.mjs";

runScript("scripts/build.mjs", "--if-stale", "library", "sheet");
// The server runs in this process, so that whatever stops `npm start` stops it too.
process.argv.splice(2, 0, "serve");
await import("../dist/cli.js");
