// Lets a message about one asset name all the others that have the same fault.
import { LONGEST_MESSAGE } from "../cells/cell-error";
import { brief, listed } from "../cells/say";

const MOST_NAMED = 30;

/** `write` is given a sentence that lists as many of `others` as the message has room for, or nothing if there are none. */
export function withOthers(others: readonly string[], write: (others: string) => string): string {
  if (others.length === 0) return write("");
  const names = others.map(brief);
  const sentences = [];
  for (let most = Math.min(names.length, MOST_NAMED); most >= Math.min(2, names.length); most--)
    sentences.push(` Likewise ${listed(names, most)}.`);
  const fitting = [...sentences, ` Likewise ${names.length} more.`].find(({ length }) => {
    return write("").length + length <= LONGEST_MESSAGE;
  });
  return write(fitting ?? "");
}
