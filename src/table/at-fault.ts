// Lets a message about one asset name all the others that have the same fault.
import { LONGEST_MESSAGE } from "../cells/cell-error";
import { brief, listed } from "../cells/say";

const MOST_NAMED = 30;

/** `write` is given a sentence that lists as many of `others` as the message has room for, or nothing if there are none. */
export function withOthers(others: readonly string[], write: (others: string) => string): string {
  if (others.length === 0) return write("");
  const names = others.map(brief);
  const room = LONGEST_MESSAGE - write("").length;
  for (let most = Math.min(names.length, MOST_NAMED); most > 0; most--) {
    const sentence = ` Likewise ${listed(names, most)}.`;
    if (sentence.length <= room) return write(sentence);
  }
  return write("");
}
