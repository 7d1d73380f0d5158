import { distance } from "fastest-levenshtein";
import { tidy } from "./number";

/** Names ignore case, quotes, and all differences between spaces, hyphens and underscores. */
export const nameKey = (text: string): string => tidy(text.slice(0, 200)).replace(/[\s_\-"'“”‘’:]+/g, "");

/** Finds things by name or alias, and the likeliest one for a name that is misspelt. */
export class Vocabulary<Meaning> {
  private readonly meanings = new Map<string, Meaning>();

  constructor(entries: readonly (readonly [Meaning, readonly string[]])[]) {
    for (const [meaning, names] of entries) {
      for (const key of names.map(nameKey)) if (!this.meanings.has(key)) this.meanings.set(key, meaning);
    }
  }

  find(text: string): Meaning | undefined {
    return this.meanings.get(nameKey(text));
  }

  suggest(text: string): Meaning | undefined {
    const typed = nameKey(text);
    let best: Meaning | undefined;
    let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
    for (const [key, meaning] of this.meanings) {
      const overlaps = Math.min(key.length, typed.length) >= 4 && (key.includes(typed) || typed.includes(key));
      const swapped = key.length === typed.length && [...key].sort().join() === [...typed].sort().join();
      const edits = distance(key, typed);
      const score = swapped ? edits / 2 : overlaps ? Math.min(edits, 1.9 + edits / 1000) : edits;
      if (score < least) [best, least] = [meaning, score];
    }
    return best;
  }
}
