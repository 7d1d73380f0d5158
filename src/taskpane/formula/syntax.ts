import { formatAddress, isUnbounded, parseAddress, quoteSheet } from "../../workbook/address";

export interface Token {
  /** A word is a reference, a name or a function. */
  readonly kind: "text" | "number" | "word" | "space" | "symbol";
  readonly source: string;
}

const PATTERNS: Record<Token["kind"], RegExp> = {
  text: /"(?:[^"]|"")*"/,
  number: /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\w.:!])/,
  word: /(?:'(?:[^']|'')*'|\[(?:[^[\]']|'.|\[(?:[^[\]']|'.)*\])*\]|[\p{L}\p{M}\p{N}_.$!:#\\])+/u,
  space: /\s+/,
  symbol: /./,
};
const KINDS = Object.keys(PATTERNS) as Token["kind"][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join("|"), "gisu");

/** Joining the tokens' sources gives the formula back. */
export function tokenise(formula: string): Token[] {
  return [...formula.matchAll(TOKEN)].map(([source, ...groups]) => ({
    kind: KINDS[groups.findIndex((group) => group !== undefined)],
    source,
  }));
}

export const quoteText = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** The name of one of our functions. Without the add-in, Excel shows PORTOPT.DUAL as _xldudf_PORTOPT_DUAL. */
function ourFunction(tokens: readonly Token[], index: number): string | undefined {
  const match = /^(?:_xl(?:dudf|udf|l)[._]+)?(PORTOPT(?:[._][a-z]+)?)$/i.exec(tokens[index].source);
  return tokens[index + 1]?.source === "(" ? match?.[1].toUpperCase().replace("_", ".") : undefined;
}

/** The formula with our functions under their proper names; undefined if it calls none of `names`. */
export function withOurNames(formula: string, names: readonly string[]): string | undefined {
  const tokens = tokenise(formula);
  const found = tokens.map((_, index) => names.find((name) => name === ourFunction(tokens, index)));
  return found.some(Boolean) ? tokens.map((token, index) => found[index] ?? token.source).join("") : undefined;
}

/** The arguments, as written, of the first call of one of `names`, however deep it lies. */
export function findArguments(formula: string, names: readonly string[]): string[] | undefined {
  const tokens = tokenise(formula);
  const start = tokens.findIndex((_, index) => names.includes(ourFunction(tokens, index) ?? ""));
  if (start < 0) return undefined;
  const found = [""];
  let depth = 0;
  for (const { source } of tokens.slice(start + 2)) {
    if (depth === 0 && source === ")") return found.map((argument) => argument.trim());
    if (source === "(" || source === "{") depth++;
    if (source === ")" || source === "}") depth--;
    if (depth === 0 && source === ",") found.push("");
    else found[found.length - 1] += source;
  }
  return undefined;
}

/** Names `sheet` in each reference that names none, so that the expression means the same anywhere. */
export function qualify(expression: string, sheet: string): string {
  const tokens = tokenise(expression);
  return tokens
    .map(({ kind, source }, index) => {
      const spill = source.endsWith("#") ? "#" : "";
      const isReference = kind === "word" && tokens[index + 1]?.source !== "(";
      const area = isReference ? parseAddress(source.replace(/#$/, ""), sheet) : undefined;
      if (!area) return source;
      if (!isUnbounded(area)) return formatAddress(area) + spill;
      return source.includes("!") ? source : `${quoteSheet(sheet)}!${source}`;
    })
    .join("");
}

/** Hands blank cells over as empty text, where desktop Excel would hand them over as zeros. */
export const keepBlanks = (reference: string): string => `IF(${reference}="","",${reference})`;

/** The reference inside `keepBlanks`; any other expression as it is. */
export const withoutKeepBlanks = (expression: string): string =>
  /^IF\(\s*(.+?)\s*=\s*""\s*,\s*""\s*,\s*\1\s*\)$/i.exec(expression)?.[1] ?? expression;

/** What takes the place of a reference whose cells are gone. */
export const DELETED = "#REF!";

/** Changes each bounded address that names its sheet. */
export function mapAddresses(expression: string, change: (address: string) => string): string {
  return tokenise(expression)
    .map(({ kind, source }) => {
      const address = source.replace(/#$/, "");
      const area = kind === "word" && source.includes("!") ? parseAddress(address, "") : undefined;
      return area && !isUnbounded(area) ? change(address) + source.slice(address.length) : source;
    })
    .join("");
}

/** Names and figures from columns that are not neighbours, side by side. HSTACK is not in Excel 2021. */
export const sideBySide = (names: string, figures: string): string => `IF({1,0},${names},${keepBlanks(figures)})`;

/** As a field has it, "A2:A9, C2:C9"; any other expression as it is. */
export function withoutSideBySide(expression: string): string {
  const [, names, figures] = /^IF\(\{1,0\},((?:'[^']*'|[^,'])+),(.+)\)$/i.exec(expression) ?? [];
  return names ? `${names}, ${withoutKeepBlanks(figures)}` : expression;
}
