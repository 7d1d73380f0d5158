// npm runs this before it packs the project or installs it from a git URL.
import { runScript } from "./setup.mjs";

runScript("scripts/build.mjs", "--if-stale", "library", "sheet");
