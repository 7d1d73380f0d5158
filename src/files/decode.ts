import { analyse } from "chardet";
import { FileError } from "./limits";

export interface Decoded {
  readonly text: string;
  /** The code page, where the bytes did not settle it. */
  readonly guess?: string;
}

const WESTERN = "windows-1252";
const CODE_PAGES = /^(windows-125\d|windows-874|shift_jis|gb18030|big5|euc-kr)$/i;
/** The detector names the ISO set where a text happens to use none of the Windows additions. */
const WINDOWS_TWINS: Record<string, string> = {
  "ISO-8859-1": WESTERN,
  "ISO-8859-2": "windows-1250",
  "ISO-8859-7": "windows-1253",
  "ISO-8859-8": "windows-1255",
  "ISO-8859-9": "windows-1254",
};

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which loses the euro sign and the dashes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Known by its byte-order mark or, without one, by the zero byte in each digit. */
function findUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

/** The likely code pages, best first. */
function codePages(bytes: Uint8Array): string[] {
  // Digits would drown the few words, so the detector sees only the fields that hold a byte beyond ASCII.
  const start = Array.from(bytes.subarray(0, 65536), (byte) => String.fromCharCode(byte)).join("");
  const words = start
    .split(/[\d\r\n\t,;"]+/)
    .filter((field) => /[\xc0-\xff]|[\x80-\x9f]./.test(field))
    .join(" ");
  // Latin scripts have scattered accents, other scripts whole words of high bytes. A few accents identify nothing.
  const otherScript = /[\x80-\xff]{3}/.test(words);
  const found = analyse(Uint8Array.from(words, (letter) => letter.charCodeAt(0)))
    .filter(({ confidence }) => confidence >= (otherScript ? 1 : 40))
    .map(({ name }) => WINDOWS_TWINS[name] ?? name)
    .filter((name) => CODE_PAGES.test(name) && otherScript !== /125[02478]/.test(name));
  return [...found, ...(otherScript ? ["windows-1251"] : []), WESTERN];
}

/** The text of a file. A wrong guess at a code page can garble a name, but never a number. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): Decoded {
  const stated = encoding ?? findUtf16(bytes);
  const text = decodeAs(bytes, stated ?? "utf-8");
  if (text !== undefined) return { text };
  for (const guess of stated ? [] : codePages(bytes)) {
    const guessed = decodeAs(bytes, guess);
    if (guessed !== undefined) return { text: guessed, guess };
  }
  throw new FileError(`${name} cannot be read as ${stated ?? "text"}. Save it as CSV UTF-8, or name its encoding.`);
}
