// npm run site -- https://address/ [--out FOLDER] [--sheet]
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { parseSiteAddress } from "./excel/address.mjs";
import { writeSite } from "./excel/write-site.mjs";
import { installFor } from "./install.mjs";
import { root, runScript } from "./setup.mjs";

await installFor("excel");
const { logErrorMessage } = await import("office-addin-cli");

try {
  const { values, positionals } = parseArgs({
    options: { out: { type: "string" }, sheet: { type: "boolean" } },
    allowPositionals: true,
  });
  const address = parseSiteAddress(positionals.length === 1 ? positionals[0] : undefined);
  // npm runs scripts in the project's root, and keeps the caller's folder here.
  const folder = values.out ? resolve(process.env.INIT_CWD ?? "", values.out) : join(root, "site");
  runScript("scripts/build.mjs", "--if-stale", "excel", ...(values.sheet ? ["sheet"] : []));
  writeSite(
    { "": join(root, "dist/excel"), ...(values.sheet && { sheet: join(root, "dist/sheet") }) },
    folder,
    address,
  );
  console.log(`The site is in ${folder}.
  1. Publish its files at ${address}
  2. Check that ${address}index.html opens${values.sheet ? `, and the browser sheet at ${address}sheet/` : ""}.
  3. Give ${join(folder, "manifest.xml")} to your Microsoft 365 administrator.
docs/deploying.md has the details.`);
} catch (error) {
  logErrorMessage(error);
  process.exitCode = 1;
}
