import { createHash } from "node:crypto";
import { escape } from "../site/layout.mjs";

/** Where manifest.xml and the built functions.json say that the add-in is served. */
export const LOCAL_ADDRESS = "https://localhost:3000/";

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** The namespace that RFC 9562 gives for UUIDs made from a URL. */
const URL_NAMESPACE = "6ba7b8119dad11d180b400c04fd430c8";

/**
 * @typedef {object} Identity What makes a site an add-in of its own.
 * @property {string} [id]
 * @property {string} [publisher]
 */

/**
 * @param {string | undefined} text
 * @returns {string} The address of a folder on an HTTPS site, ending in a slash.
 */
export function parseSiteAddress(text) {
  const example = "as in: npm run site -- https://tools.example.com/portopt/";
  if (!text || !URL.canParse(text)) throw new Error(`Give the full address at which the site will be, ${example}`);
  const url = new URL(text);
  if (url.protocol !== "https:") throw new Error(`Excel loads add-ins only over HTTPS. Give an address ${example}`);
  if (url.username || url.password || url.search || url.hash || /\.(html?|xml)$/i.test(url.pathname)) {
    throw new Error(`The address must be a folder, with no file name, password, ? or #, ${example}`);
  }
  // URL has escaped all else that is special in XML or JSON.
  return url.origin + url.pathname.replaceAll("&", "%26").replace(/\/*$/, "/");
}

/**
 * @param {{ id?: string, publisher?: string, support?: string }} flags Throws if one of them is malformed.
 */
export function checkIdentity({ id, publisher, support }) {
  if (id !== undefined && !GUID.test(id)) throw new Error("--id takes a GUID, such as the <Id> of a manifest.");
  if (publisher !== undefined && !/^\P{Cc}{1,125}$/u.test(publisher.trim())) {
    throw new Error("--publisher takes a name of 1 to 125 characters.");
  }
  if (support !== undefined && !(/^(https:\/\/|mailto:\S+@)\S+$/.test(support) && URL.canParse(support))) {
    throw new Error("--support takes an address such as https://example.com/help or mailto:help@example.com.");
  }
}

/**
 * @param {string} address
 * @returns {string} A version 5 UUID, so that each build for one address has the same id, and no two sites share one.
 */
export function idFor(address) {
  const bytes = createHash("sha1").update(URL_NAMESPACE, "hex").update(address).digest();
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString("hex", 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** @type {(manifest: Buffer) => string | undefined} */
export const manifestId = (manifest) => /<Id>([\da-f-]{36})<\/Id>/i.exec(manifest.toString())?.[1];

/**
 * @param {string} name A built file's path in the site.
 * @param {Buffer} content
 * @param {string} address
 * @param {Identity} identity What it leaves out stays as it was built.
 * @returns {Buffer | string} The file as it is for that address.
 */
export function readdress(name, content, address, { id, publisher }) {
  if (name === "sheet/index.html" && id) {
    return content.toString().replace("</head>", `<meta name="add-in-id" content="${id}"></head>`);
  }
  if (name !== "manifest.xml" && name !== "functions.json") return content;
  return content
    .toString()
    .split(LOCAL_ADDRESS)
    .join(address)
    .replace(/(?<=<Id>)[^<]*/, (built) => id ?? built)
    .replace(/(?<=<ProviderName>)[^<]*/, (built) => (publisher ? escape(publisher) : built));
}
