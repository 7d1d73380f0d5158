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

const REDRAW_MILLISECONDS = 200;

/** Runs long work, showing its progress on one line of standard error if that is a terminal. */
export function withProgress<Result>(
  unit: string,
  work: (onProgress?: (done: number, total: number) => void) => Result,
  stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
): Result {
  if (!stream.isTTY) return work();
  let [drawn, width] = [Date.now(), 0];
  try {
    return work((done, total) => {
      if (Date.now() - drawn < REDRAW_MILLISECONDS) return;
      const line = `${done} of at most ${total} ${unit}. Ctrl+C stops.`.padEnd(width);
      stream.write(`\r${line}`);
      [drawn, width] = [Date.now(), line.length];
    });
  } finally {
    if (width) stream.write(`\r${" ".repeat(width)}\r`);
  }
}
