export type DecimalMark = "point" | "comma";

/** A number in text, under each decimal mark: NaN where that reading is impossible. */
export interface Spelling extends Readonly<Record<DecimalMark, number>> {
  readonly unit?: "percent" | "money";
}

const LONGEST = 64;
/** What programs write, less the likes of 1.234, which could be a thousand. */
const PLAIN = /^-?(?:0\.\d+|\d+\.(?:\d\d?|\d{4,}))(?:[eE][-+]?\d\d?)?$/;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u061c]/g;
const DASHES = /[\u2010-\u2015\u2212\u02d7\u2796]/g;
const CURRENCY =
  /(?:us|ca|au|nz|hk|nt|mx|cn|jp|[acrs])?\p{Sc}(?: ?(?:us|ca|au|nz|hk|gb)(?!\p{L}))?|(^|\P{L})(?:usd|eur|gbp|gbx|jpy|chf|cad|aud|nzd|cny|rmb|hkd|sgd|inr|krw|brl|mxn|zar|sek|nok|dkk|pln|czk|huf|try|rub|s?fr\.?|kr\.?|rs\.?|zł|kč|ft|руб\.?|円|元|원)(?!\p{L})/u;
const FRACTIONS = /%|‰|‱|bps?|pct|per ?cent/;
const BODY = /^([\d.,]+)(?:e([-+]?\d{1,3}))?$/;
const SHAPES = {
  point: /^(\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:\.\d{2,3})*\.\d{3})(?:,(\d*))?$/,
};

/** Lower case, with plain digits, spaces and minus signs, and nothing invisible. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim().toLowerCase();
  return text
    .normalize("NFKC")
    .replace(INVISIBLE, "")
    .replace(DASHES, "-")
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\u066b|(\d)·(?=\d)/g, "$1.")
    .replace(/\u066c/g, "'")
    .replace(/\u066a/g, "%")
    .trim()
    .toLowerCase();
}

function reading(digits: string, mark: DecimalMark, exponent: number): number {
  const [, whole, fraction = ""] = SHAPES[mark].exec(digits) ?? [];
  if (!whole && !fraction) return NaN;
  // Shifting the exponent keeps "95%" exactly 0.95.
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}e${exponent}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Reads signs, brackets, currencies, percent signs and thousands separators. Undefined if it is not a number. */
export function spell(text: string): Spelling | undefined {
  if (PLAIN.test(text)) return { point: Number(text), comma: NaN };
  if (text.length > LONGEST || !/\p{Nd}/u.test(text)) return undefined;
  const whole = tidy(text).replace(/^'|^="(.*)"$/, "$1");
  const bare = whole.replace(CURRENCY, "$1");
  const fraction = FRACTIONS.exec(bare)?.[0];
  const signed = bare
    .replace(FRACTIONS, "")
    .replace(/(\d)[ '’](?=\d{3}(?!\d))/g, "$1")
    .replace(/(\d)[.,]-\s*$/, "$1")
    .trim();
  const negative = /^(?:\((.*)\)|[-△▲](.*)|(.*)-)$/.exec(signed);
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3]) : signed.replace(/^\+/, "");
  const [, digits, power = "0"] = BODY.exec(unsigned.trim()) ?? [];
  if (!digits) return undefined;
  const shift = !fraction ? 0 : fraction === "‰" ? 3 : /‱|bp/.test(fraction) ? 4 : 2;
  const sign = negative ? -1 : 1;
  const point = sign * reading(digits, "point", Number(power) - shift);
  const comma = sign * reading(digits, "comma", Number(power) - shift);
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { point, comma, unit: fraction ? "percent" : bare !== whole ? "money" : undefined };
}

/** The mark that this spelling proves, if it can be read only one way. */
export const markOf = ({ point, comma }: Spelling): DecimalMark | undefined =>
  Number.isNaN(comma) ? "point" : Number.isNaN(point) ? "comma" : undefined;

/** Whether it is like "1,234": a little over one, or over a thousand. */
export const isAmbiguous = (spelling: Spelling): boolean => !markOf(spelling) && spelling.point !== spelling.comma;

/** The mark under which a lone separator is a decimal one. */
export const markAsDecimal = ({ point, comma }: Spelling): DecimalMark =>
  Math.abs(comma) < Math.abs(point) ? "comma" : "point";

/** The number in a text, or undefined. In the likes of "1,234", the mark is a decimal one unless `mark` says otherwise. */
export function readNumber(text: string, mark?: DecimalMark): number | undefined {
  const spelling = spell(text);
  return spelling && spelling[markOf(spelling) ?? mark ?? markAsDecimal(spelling)];
}

const NO_VALUE =
  /^(?:#\p{L}.*|#{2,}|err:\d+|[-.?*_/ ]+|n[./ ]? ?[admsv]\.?|k\. ?a\.?|s\/d|-?nan|nat|<na>|null|none|nil|missing|\\n|not available)$/u;

/** Whether the text is one of the usual ways to say that there is no value. */
export const meansNoValue = (text: string): boolean => text.length <= LONGEST && NO_VALUE.test(tidy(text));
