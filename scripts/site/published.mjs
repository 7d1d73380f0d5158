// What a new release takes over from the one that is published. A host such as GitHub Pages replaces the whole site,
// but a workbook that is open goes on loading the scripts of the release that it started with.
import { manifestId } from "../excel/address.mjs";

/** Lists a site's scripts. GitHub Pages leaves out hidden files, so the site's own record cannot serve. */
const LIST = "release.json";
const LIST_VERSION = 1;
/** Sites from before that list have only their record. */
const RECORD = ".portopt-site.json";

/** @type {(name: string) => boolean} Whether it is a script or a style sheet that is named after its content. */
const isScript = (name) => /^(sheet\/)?[\w-]+\.[\da-f]{8,}\.(js|css)$/.test(name);

/**
 * @param {string} url
 * @returns {Promise<Buffer | undefined>} Undefined if there is no such file.
 */
async function download(url) {
  const response = await fetch(url).catch(() => undefined);
  if (response?.status === 404) return undefined;
  if (response?.ok) return Buffer.from(await response.arrayBuffer());
  throw new Error(`Nothing was written: ${url} could not be read. Try again, or leave out --keep-published.`);
}

/**
 * @param {string} address
 * @param {string} release The version that is about to be published.
 * @returns {Promise<{ id?: string, scripts: Record<string, Buffer> }>} Both are empty before the first release.
 */
export async function fetchPublished(address, release) {
  const manifest = await download(`${address}manifest.xml`);
  const listed = (await download(address + LIST)) ?? (await download(address + RECORD));
  const list = JSON.parse(listed?.toString() ?? "{}");
  // Publishing a release again must not drop the release before it.
  const names = [...(list.scripts ?? Object.keys(list.files ?? {})), ...(list.release === release ? list.kept : [])];
  /** @type {Record<string, Buffer>} */
  const scripts = {};
  for (const name of names.filter(isScript)) {
    const content = await download(address + name);
    if (content) scripts[name] = content;
  }
  return { id: manifest && manifestId(manifest), scripts };
}

/**
 * @param {string} release
 * @param {string[]} built The paths of the files of this release.
 * @param {Record<string, Buffer>} earlier The scripts that are published now.
 * @returns {Record<string, string | Buffer>} Those of them to keep, and the list for the next release.
 */
export function keptFiles(release, built, earlier) {
  const kept = Object.keys(earlier).filter((name) => !built.includes(name));
  const list = { version: LIST_VERSION, release, scripts: built.filter(isScript), kept };
  return {
    ...Object.fromEntries(kept.map((name) => [name, earlier[name]])),
    [LIST]: `${JSON.stringify(list, null, 2)}\n`,
  };
}
