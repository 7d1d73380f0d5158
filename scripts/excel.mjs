// npm run excel [-- --port N --no-install | --remove]
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { desktopExcel, webSteps } from "./excel/sideload.mjs";
import { builtFiles, writeSite } from "./excel/write-site.mjs";
import { installFor } from "./install.mjs";
import { root, runScript } from "./setup.mjs";

await installFor("excel");
const { logErrorMessage, parseNumber } = await import("office-addin-cli");
const { getHttpsServerOptions } = await import("office-addin-dev-certs");
const { OfficeAddinManifest } = await import("office-addin-manifest");
const { serve, untrustedCertificate } = await import("./excel/server.mjs");
const { manualPages, publisherPages } = await import("./site/pages.mjs");

const CACHE = join(root, "node_modules/.cache/portopt-excel");

/**
 * @param {import("./excel/sideload.mjs").DesktopExcel} desktop
 * @param {string} manifest
 * @param {boolean} install
 */
function sideload(desktop, manifest, install) {
  let first = desktop.byHand(manifest);
  try {
    if (install) {
      desktop.add(manifest);
      first = "PortOpt is registered with Excel. To undo that: npm run excel -- --remove";
    }
  } catch (error) {
    logErrorMessage(error);
  }
  console.log(`In desktop Excel:
  1. ${first}
  2. Restart Excel and open a workbook.
  3. Choose Home > Add-ins > PortOpt.\n`);
}

/**
 * @param {number} port
 * @param {import("./excel/sideload.mjs").DesktopExcel | undefined} desktop
 * @param {boolean} install Whether to trust the certificate and register the add-in.
 */
async function start(port, desktop, install) {
  runScript("scripts/build.mjs", "--if-stale", "excel");
  const address = `https://localhost:${port}/`;
  const folder = join(CACHE, String(port));
  const manifest = join(folder, "manifest.xml");
  const certificate = install
    ? await getHttpsServerOptions().catch((cause) => {
        throw new Error(`${cause.message}\nTo serve without trusting it: npm run excel -- --no-install`, { cause });
      })
    : await untrustedCertificate(CACHE);
  await serve(folder, port, certificate);
  rmSync(folder, { recursive: true, force: true });
  const built = builtFiles({ "": join(root, "dist/excel") }, address);
  writeSite({ ...built, ...publisherPages(root, address), ...manualPages(root) }, folder);

  console.log(`\nPortOpt is served at ${address}\n`);
  if (!install) console.log(`Excel must trust its certificate: import ${join(CACHE, "ca.crt")} as an authority.\n`);
  if (desktop) sideload(desktop, manifest, install);
  console.log(`${webSteps(address, manifest)}\n\nLeave this running while you use PortOpt. Ctrl+C stops it.`);
}

try {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: "3000" },
      "no-install": { type: "boolean" },
      remove: { type: "boolean" },
    },
  });
  const badPort = "--port takes a whole number from 1 to 65535.";
  const port = parseNumber(values.port, badPort);
  if (String(port) !== values.port || !Number.isInteger(port) || port < 1 || port > 65535) throw new Error(badPort);
  const { id } = await OfficeAddinManifest.readManifestFile(join(root, "manifest.xml"));
  const desktop = desktopExcel(id);
  if (values.remove) {
    desktop?.remove();
    console.log("PortOpt is not registered with desktop Excel. On the web, clear the browser's data for Excel.");
  } else {
    await start(port, desktop, desktop !== undefined && !values["no-install"]);
  }
} catch (error) {
  logErrorMessage(error);
  process.exit(1);
}
