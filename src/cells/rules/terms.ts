// The names that a rule or a view may use.
import { Vocabulary } from "../text/names";
import { tidy } from "../text/number";

export interface Group {
  readonly name: string;
  /** Places among all the assets of the data. */
  readonly members: readonly number[];
}

/** Every term gives each asset a number. That of an asset or a group is 1 for its members, and 0 for the rest. */
export type TermKind = "asset" | "group" | "attribute" | "factor" | "stress";

export interface Term {
  readonly name: string;
  readonly kind: TermKind;
  /** An asset's or a group's places among the assets in use. Empty if all were left out. */
  readonly members?: readonly number[];
  /** Set if the name has two meanings. */
  readonly ambiguous?: boolean;
}

export const termKey = (name: string): string => tidy(name).replace(/\s+/g, " ");

export class Terms {
  /** How many assets are in use. */
  readonly assets: number;
  /** A name to show in an example. */
  readonly example: string;
  /** No name has more characters. */
  readonly longest: number;
  /** Whether any name is neither an asset nor a group. */
  readonly hasOthers: boolean;
  private readonly terms = new Map<string, Term>();

  /** `kept` has the place among `names` of each asset in use. One of `others` takes over the name of a column that is not. */
  constructor(
    { names, kept }: { names: readonly string[]; kept: readonly number[] },
    groups: readonly Group[] = [],
    others: readonly Pick<Term, "name" | "kind">[] = [],
  ) {
    const places = new Map(kept.map((asset, place) => [asset, place]));
    const all = [...names.map((name, asset) => ({ name, members: [asset] })), ...groups];
    for (const [at, { name, members: listed }] of all.entries()) {
      const members = listed.flatMap((asset) => places.get(asset) ?? []);
      const earlier = this.terms.get(termKey(name));
      // Gold may be both an asset and the group that holds it alone.
      const ambiguous = earlier && (earlier.ambiguous || earlier.members!.join() !== members.join());
      this.terms.set(termKey(name), { name, kind: at < names.length ? "asset" : "group", members, ambiguous });
    }
    for (const { name, kind } of others) this.terms.set(termKey(name), { name, kind });
    this.hasOthers = others.length > 0;
    this.assets = kept.length;
    this.example = names[kept[0]];
    this.longest = [...all, ...others].reduce((most, { name }) => Math.max(most, name.length), 0);
  }

  find(name: string): Term | undefined {
    return this.terms.get(termKey(name));
  }

  suggest(name: string): string | undefined {
    return new Vocabulary([...this.terms.values()].map((term) => [term.name, [term.name]] as const)).suggest(name);
  }
}

/** A name as a rule should have it: in quotes, unless it is plain words that start none of the other names. */
export function spellName(name: string, others: readonly string[] = []): string {
  const key = termKey(name);
  const startsOther = (other: string): boolean =>
    other.startsWith(key) && /^ ?[^\p{L}\p{N} ]/u.test(other.slice(key.length));
  const isPlain = /^\p{L}[\p{L}\p{N} ]*$/u.test(name) && !others.map(termKey).some(startsOther);
  return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
}
