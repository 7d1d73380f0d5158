// npm run site -- https://address/ [--publisher NAME] [--support URL] [--id GUID] [--out FOLDER] [--sheet] [--keep-published]
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { checkIdentity, idFor, manifestId, parseSiteAddress } from "./excel/address.mjs";
import { builtFiles, writeSite } from "./excel/write-site.mjs";
import { installFor } from "./install.mjs";
import { readPackage, root, runScript } from "./setup.mjs";
import { fetchPublished, keptFiles } from "./site/published.mjs";

await installFor("excel");
const { logErrorMessage } = await import("office-addin-cli");
const { manualPages, publisherPages } = await import("./site/pages.mjs");

/**
 * @param {string} folder
 * @param {string} address
 * @returns {string | undefined} The id of an earlier build in the folder, if that was for the same address.
 */
function earlierId(folder, address) {
  const file = join(folder, "manifest.xml");
  const manifest = existsSync(file) ? readFileSync(file) : undefined;
  return manifest?.includes(`"${address}taskpane.html"`) ? manifestId(manifest) : undefined;
}

try {
  const { values, positionals } = parseArgs({
    options: {
      publisher: { type: "string" },
      support: { type: "string" },
      id: { type: "string" },
      out: { type: "string" },
      sheet: { type: "boolean" },
      "keep-published": { type: "boolean" },
    },
    allowPositionals: true,
  });
  const address = parseSiteAddress(positionals.length === 1 ? positionals[0] : undefined);
  checkIdentity(values);
  // npm runs scripts in the project's root, and keeps the caller's folder here.
  const folder = values.out ? resolve(process.env.INIT_CWD ?? "", values.out) : join(root, "site");
  runScript("scripts/build.mjs", "--if-stale", "excel", ...(values.sheet ? ["sheet"] : []));

  const { version } = readPackage(root);
  const published = values["keep-published"] ? await fetchPublished(address, version) : { scripts: {} };
  // Under a new id, Excel would take an update for a second add-in.
  const id = values.id ?? published.id ?? earlierId(folder, address) ?? idFor(address);
  const bundles = { "": join(root, "dist/excel"), ...(values.sheet && { sheet: join(root, "dist/sheet") }) };
  const built = builtFiles(bundles, address, { id, publisher: values.publisher });
  const pages = publisherPages(root, address, { name: values.publisher, support: values.support });
  writeSite(
    { ...built, ...pages, ...manualPages(root), ...keptFiles(version, Object.keys(built), published.scripts) },
    folder,
  );

  console.log(`The site is in ${folder}, and its add-in has the id ${id}.
  1. Publish its files at ${address}
  2. Check that ${address}index.html opens${values.sheet ? `, and the browser sheet at ${address}sheet/` : ""}.
  3. Send people to ${address}install.html
docs/reference/deploying.md has the details.`);
  if (!values.publisher || !values.support) console.log("Its pages need --publisher and --support to say whom to ask.");
} catch (error) {
  logErrorMessage(error);
  process.exitCode = 1;
}
