import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const REGISTRY_KEY = String.raw`HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer`;
const MAC_FOLDER = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

/**
 * @typedef {object} DesktopExcel
 * @property {(manifest: string) => void} add Registers the manifest for this user.
 * @property {() => void} remove
 * @property {(manifest: string) => string} byHand What `add` does, as an instruction.
 */

/**
 * @param {string} id The add-in's.
 * @param {{ platform?: string, home?: string, run?: (command: string, args: string[]) => unknown }} machine
 * @returns {DesktopExcel | undefined} Undefined on a platform that has no desktop Excel.
 */
export function desktopExcel(id, { platform = process.platform, home = homedir(), run = execFileSync } = {}) {
  if (platform === "win32") {
    return {
      add: (manifest) => run("reg", ["add", REGISTRY_KEY, "/v", id, "/t", "REG_SZ", "/d", manifest, "/f"]),
      remove: () => run("reg", ["delete", REGISTRY_KEY, "/v", id, "/f"]),
      byHand: (manifest) => `Run: reg add ${REGISTRY_KEY} /v ${id} /t REG_SZ /d "${manifest}"`,
    };
  }
  if (platform !== "darwin") return undefined;
  const copy = join(home, MAC_FOLDER, `${id}.manifest.xml`);
  return {
    add(manifest) {
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(manifest, copy);
    },
    remove: () => rmSync(copy, { force: true }),
    byHand: (manifest) => `Copy ${manifest} to ${copy}`,
  };
}

/**
 * @param {string} address
 * @param {string} manifest
 * @returns {string} How to add PortOpt to Excel on the web, which no script can do.
 */
export const webSteps = (address, manifest) => `In Excel on the web:
  1. Check that ${address} opens in your browser with no warning.
  2. Open a workbook and choose Home > Add-ins > More Settings > Upload My Add-in.
  3. Upload ${manifest}
  4. Chrome 142 and later block this computer's addresses until you allow local network access. Choose Allow when
     asked, or switch it on in the site settings of Excel's page and reload.`;
