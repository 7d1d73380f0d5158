/** Where manifest.xml and the built functions.json say that the add-in is served. */
export const LOCAL_ADDRESS = "https://localhost:3000/";

/** The built files that hold that address. */
export const ADDRESSED_FILES = ["manifest.xml", "functions.json"];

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
 * @param {Buffer} content One of the addressed files.
 * @param {string} address
 * @returns {Buffer}
 */
export function readdress(content, address) {
  return Buffer.from(content.toString().split(LOCAL_ADDRESS).join(address));
}
