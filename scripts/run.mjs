// Runs a TypeScript file: node scripts/run.mjs FILE [ARGUMENT...]
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import "./develop.mjs";

const { buildSync } = await import("esbuild");
const [file, ...rest] = process.argv.slice(2);
// Inside node_modules, the bundle finds the packages that it leaves out.
const outfile = fileURLToPath(new URL(`../node_modules/.cache/${basename(file)}-${process.pid}.cjs`, import.meta.url));
buildSync({ entryPoints: [resolve(file)], outfile, bundle: true, platform: "node", packages: "external" });
process.exitCode = spawnSync(process.execPath, ["--expose-gc", outfile, ...rest], { stdio: "inherit" }).status ?? 1;
rmSync(outfile);
