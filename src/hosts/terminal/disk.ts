import { createReadStream, existsSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decodeText } from "../../files/decode";
import { checkSize, FileError } from "../../files/limits";
import { readFile, readTables, type FileChoice, type FileTable } from "../../files/read";

/** Puts the operating system's refusal in words. */
function explained(error: unknown, action: string, remedy: string): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? new FileError(`Cannot ${action}: ${reason}. ${remedy}`) : error;
}

async function loadBytes(path: string, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    if (path !== "-") checkSize(statSync(path).size, name);
    let size = 0;
    // A pipe has no size until it has been read.
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      checkSize((size += chunk.length), name);
      chunks.push(chunk);
    }
  } catch (error) {
    throw explained(error, `read ${path}`, "Give the path of a CSV or xlsx file.");
  }
  return Buffer.concat(chunks);
}

const nameOf = (path: string): string => (path === "-" ? "The input" : path);

/** The table in a file, or on standard input for "-". */
export async function loadTable(path: string, choice?: FileChoice): Promise<FileTable> {
  const name = nameOf(path);
  return readFile(await loadBytes(path, name), name, choice);
}

/** As `loadTable`, but the sheet "all" gives a table for each sheet. */
export async function loadTables(path: string, choice: FileChoice): Promise<ReturnType<typeof readTables>> {
  const name = nameOf(path);
  return readTables(await loadBytes(path, name), name, choice);
}

export const loadText = async (path: string): Promise<string> => decodeText(await loadBytes(path, path), path).text;

/** Refuses a destination before the solve, so that no work is wasted. */
export function checkDestination(path: string, sources: readonly string[], force: boolean): void {
  if (!/\.xlsx$/i.test(path)) throw new FileError(`The workbook's name must end in .xlsx, and ${path} does not.`);
  if (!existsSync(path)) return;
  const identity = (file: string): string => {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  };
  if (sources.some((source) => existsSync(source) && identity(source) === identity(path))) {
    throw new FileError(`${path} holds the data, and is never overwritten. Choose another name for --xlsx.`);
  }
  if (!force) throw new FileError(`${path} exists already. Choose another name, or add --force to replace it.`);
}

/** With `force`, an older file is replaced only once the new one is complete. */
export function save(path: string, bytes: Uint8Array, force: boolean): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(force ? draft : path, bytes, { flag: "wx" });
    if (force) renameSync(draft, path);
  } catch (error) {
    if (force) rmSync(draft, { force: true });
    throw explained(error, `write ${path}`, "Choose a folder that you can write to, and close the file if it is open.");
  }
}
