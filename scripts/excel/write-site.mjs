import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { ADDRESSED_FILES, readdress } from "./address.mjs";

/** Lists the hash of each file that this command wrote, to tell them from anyone else's. */
const RECORD = ".portopt-site.json";
const RECORD_VERSION = 1;

/** @param {Buffer} content */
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

/**
 * Copies built bundles into a folder, for an address. Nothing is deleted: a workbook that is open during an update
 * still loads the scripts of the release it started with.
 * @param {Record<string, string>} bundles Where each was built, by its folder in the site. The add-in's is "".
 * @param {string} folder
 * @param {string} address
 */
export function writeSite(bundles, folder, address) {
  const record = readRecord(join(folder, RECORD));
  const files = Object.entries(bundles).flatMap(([below, built]) =>
    readdirSync(built, { recursive: true, encoding: "utf8" })
      .filter((path) => !path.startsWith(".") && statSync(join(built, path)).isFile())
      .map((path) => {
        const [name, content] = [join(below, path), readFileSync(join(built, path))];
        return {
          name: name.replaceAll(sep, "/"),
          target: join(folder, name),
          content: ADDRESSED_FILES.includes(name) ? readdress(content, address) : content,
        };
      }),
  );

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
