/** A command that cannot be carried out as it was typed. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Control characters could redraw the screen, and direction marks could reorder a figure. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of text with such characters spelled out, as JSON would spell them. */
export const printable = (line: string): string =>
  line.replace(UNPRINTABLE, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

export function print(lines: readonly string[], stream: NodeJS.WritableStream = process.stdout): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Two columns, the second lined up. */
export function aligned(rows: readonly (readonly [string, string])[], indent = ""): string[] {
  const labels = rows.map(([label]) => printable(label));
  const width = Math.max(...labels.map(({ length }) => length));
  return rows.map(([, text], at) => `${indent}${labels[at].padEnd(width)}  ${text}`.trimEnd());
}
