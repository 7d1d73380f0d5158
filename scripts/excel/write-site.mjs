import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { readdress } from "./address.mjs";

/** Lists the hash of each file that this command wrote, to tell them from anyone else's. */
const RECORD = ".portopt-site.json";
const RECORD_VERSION = 1;

/** @param {Buffer | string} content */
const hash = (content) => createHash("sha256").update(content).digest("hex");

/**
 * @param {string} file
 * @returns {Record<string, string>}
 */
function readRecord(file) {
  if (!existsSync(file)) return {};
  try {
    const { version, files } = JSON.parse(readFileSync(file, "utf8"));
    if (version === RECORD_VERSION && files) return files;
  } catch {
    // Damaged, and refused below like a newer one.
  }
  throw new Error(`${file} is damaged, or from a newer PortOpt. Choose another folder with --out.`);
}

/** @type {(folder: string) => string[]} The files at any depth, by their paths from the folder, less hidden ones. */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.startsWith(".") && statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"));

/**
 * @param {Record<string, string>} bundles Where each was built, by its folder in the site. The add-in's is "".
 * @param {string} address
 * @param {import("./address.mjs").Identity} [identity]
 * @returns {Record<string, Buffer | string>} Their files as they are for that address, by their paths in the site.
 */
export function builtFiles(bundles, address, identity = {}) {
  const files = Object.entries(bundles).flatMap(([below, built]) =>
    filesIn(built).map((path) => {
      const name = below ? `${below}/${path}` : path;
      return [name, readdress(name, readFileSync(join(built, path)), address, identity)];
    }),
  );
  return Object.fromEntries(files);
}

/**
 * Nothing is deleted: a workbook that is open during an update still loads the scripts of the release it started with.
 * @param {Record<string, Buffer | string>} contents The files, by their paths in the site.
 * @param {string} folder
 */
export function writeSite(contents, folder) {
  const record = readRecord(join(folder, RECORD));
  const files = Object.entries(contents).map(([name, content]) => ({ name, target: join(folder, name), content }));

  const foreign = files.filter(
    ({ name, target, content }) =>
      existsSync(target) && ![record[name], hash(content)].includes(hash(readFileSync(target))),
  );
  if (foreign.length > 0) {
    throw new Error(
      `Nothing was written: ${folder} holds files that this command did not make, or that were edited since ` +
        `(${foreign.map(({ name }) => name).join(", ")}). Move them, or choose another folder with --out.`,
    );
  }

  for (const { name, target, content } of files) {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content);
    record[name] = hash(content);
  }
  writeFileSync(join(folder, RECORD), `${JSON.stringify({ version: RECORD_VERSION, files: record }, null, 2)}\n`);
}
