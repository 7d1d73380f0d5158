import { read, type ParsingOptions, type WorkBook } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from "fflate";
import { checkCells, checkSize, FileError } from "./limits";

export interface OpenXlsx {
  readonly workbook: WorkBook;
  /** The files in the archive, by path. */
  readonly parts: Unzipped;
}

const FORMULA_WITHOUT_VALUE =
  /<((?:\w+:)?c)((?: (?!t=)[\w:]+="[^"]*")*)(?=><(?:\w+:)?f\b[^<]*(?:<\/[\w:]+>)?(?:<(?:\w+:)?v ?\/>|<[\w:]+><\/[\w:]+>)?<\/\1>)/g;

export const isXlsx = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, at) => bytes[at] === byte);

function unpack(bytes: Uint8Array, name: string): Unzipped {
  let unpacked = 0;
  // The first pass only adds up the stated sizes. The second never allocates more than was stated.
  unzipSync(bytes, { filter: ({ originalSize }) => ((unpacked += originalSize), false) });
  checkSize(unpacked, `${name}, unpacked,`);
  const parts = unzipSync(bytes, { filter: (file) => /\.(xml|rels)$/i.test(file.name) });
  if (Object.keys(parts).some((path) => /^xl\/workbook\d*\.xml$/i.test(path))) return parts;
  throw new FileError(`${name} is an archive, but not an xlsx workbook. Save the table as xlsx or CSV.`);
}

/** Counts the cells before any is parsed, and types formulas with no saved value, which SheetJS would read as 0. */
function prepareSheets(parts: Unzipped, name: string): void {
  let cells = 0;
  for (const path of Object.keys(parts).filter((path) => /worksheets\/[^/]+\.xml$/i.test(path))) {
    const xml = strFromU8(parts[path]);
    if (!/worksheet>\s*$/.test(xml.slice(-200))) throw new Error("The sheet is cut short.");
    for (const opening = /<(?:\w+:)?c[ >/]/g; opening.test(xml);) checkCells(++cells, name);
    const typed = xml.replace(FORMULA_WITHOUT_VALUE, '<$1$2 t="n"');
    if (typed.length > xml.length) parts[path] = strToU8(typed);
  }
}

/** Parses a workbook that is within the limits. A formula with no saved value has the type "z". */
export function openXlsx(bytes: Uint8Array, name: string, options: ParsingOptions = {}): OpenXlsx {
  checkSize(bytes.length, name);
  try {
    const parts = unpack(bytes, name);
    prepareSheets(parts, name);
    const always = { dense: true, sheetStubs: true, cellNF: true, cellText: false, cellHTML: false, xlfn: true };
    const workbook = read(zipSync(parts, { level: 0 }), { ...always, ...options });
    // SheetJS leaves out a sheet that it cannot parse.
    if (workbook.SheetNames.every((sheet) => workbook.Sheets[sheet])) return { workbook, parts };
  } catch (error) {
    if (error instanceof FileError) throw error;
  }
  throw new FileError(`${name} is damaged or incomplete. Open it in a spreadsheet and save it again, as xlsx or CSV.`);
}
