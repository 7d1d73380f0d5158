import { MOST } from "../cells/capacity";

const MOST_BYTES = 200 * 1024 * 1024;
/** With room for headers and dates. The worksheet reader applies the exact limit once it has set them aside. */
const MOST_CELLS = 1.2 * MOST.cells;

/** A file that cannot be read or written. The message is for the user. */
export class FileError extends Error {
  override readonly name = "FileError";
}

/** Callers check the size of a file with this before they load it. */
export function checkSize(bytes: number, name: string): void {
  if (bytes <= MOST_BYTES) return;
  const megabytes = Math.ceil(bytes / 1024 / 1024);
  throw new FileError(`${name} is ${megabytes} MB, over the limit of 200 MB. Save only the table in a smaller file.`);
}

export function checkCells(count: number, name: string): void {
  if (count <= MOST_CELLS) return;
  throw new FileError(`${name} spans more than the limit of 10 million cells. Keep fewer rows or columns.`);
}
