// Takes names, numbers and signs from the text of a rule. A name may hold any of the others, so the parser says which it expects.
import { readNumber, type DecimalMark } from "../text/number";
import { RELATION } from "./relations";
import type { Term, Terms } from "./terms";

const MINUS = "\\-\\u2010-\\u2015\\u2212";
const YEARLY = "(?:(?:a|per)\\s+(?:year|annum)|p\\.?a\\.?|yearly|annually)(?![\\p{L}\\p{N}])";
const sticky = (source: string): RegExp => new RegExp(source, "iuy");

export const SIGNS = {
  plus: sticky("\\+"),
  minus: sticky(`[${MINUS}]`),
  times: sticky("[*×·]|of\\s"),
  over: sticky("/"),
  open: sticky("\\("),
  close: sticky("\\)"),
  relation: sticky(RELATION),
  yearly: sticky(YEARLY),
  active: sticky("active(?:[\\s_]|(?=\\())"),
  end: sticky("$"),
  /** Whatever may follow a name. */
  boundary: sticky(`\\s*(?:[+${MINUS}*×·/)]|${RELATION}|$)|\\s+${YEARLY}`),
};

const DIGITS = sticky("(?:\\d[\\d.,]*|[.,]\\d+)(?:e[-+]?\\d+)?");
const UNIT = sticky("\\s*(?:[%‰]|(?:bps?|pct|per ?cent)(?![\\p{L}\\p{N}]))");
const QUOTED = sticky(`"(?:[^"]|"")*"|'(?:[^']|'')*'|“[^”]*”|‘[^’]*’`);
const UNKNOWN_END = new RegExp(`[+*×]|\\s[${MINUS}]|[${MINUS}]\\s|${RELATION}|$`, "u");

const unquoted = (text: string): string => text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);

export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    private readonly terms: Terms,
    private readonly mark?: DecimalMark,
  ) {
    this.skip(0);
  }

  /** What the pattern matches at that place, if anything. */
  peek(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  sees(pattern: RegExp): boolean {
    return this.peek(pattern) !== undefined;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.skip(found.length);
    return found;
  }

  /** The name in quotes, or else the longest that fits. */
  takeTerm(): Term | undefined {
    const quoted = this.peek(QUOTED);
    const named = quoted ? this.terms.find(unquoted(quoted)) : undefined;
    if (named) return this.skip(quoted!.length, named);
    // Twice the length leaves room for extra spaces.
    for (let end = Math.min(this.text.length, this.at + 2 * this.terms.longest); end > this.at; end--) {
      const term = this.peek(SIGNS.boundary, end) !== undefined && this.terms.find(this.text.slice(this.at, end));
      if (term) return this.skip(end - this.at, term);
    }
    return undefined;
  }

  takeNumber(): number | undefined {
    const digits = this.peek(DIGITS);
    if (!digits) return undefined;
    const word = this.peek(UNIT, this.at + digits.length) ?? "";
    // In "2 BP", BP may be an asset.
    const unit = /[A-Z]/.test(word) && this.terms.find(word) ? "" : word;
    const end = this.at + digits.length + unit.length;
    if (this.peek(SIGNS.boundary, end) === undefined && !/[\s(]/.test(this.text[end])) return undefined;
    const value = readNumber(digits + unit, unit ? undefined : this.mark);
    return value === undefined ? undefined : this.skip(end - this.at, value);
  }

  /** What seems to be meant as a name here. */
  unknownName(): string {
    const quoted = this.peek(QUOTED);
    const rest = this.text.slice(this.at);
    const name = quoted ? unquoted(quoted) : rest.slice(0, rest.search(UNKNOWN_END));
    return name.includes("(") ? name.trim() : name.split(")")[0].trim();
  }

  private skip<Found>(length: number, found?: Found): Found | undefined {
    this.at += length;
    while (/\s/.test(this.text[this.at] ?? "")) this.at++;
    return found;
  }
}
