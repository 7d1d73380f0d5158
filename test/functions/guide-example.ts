// Reads the example that opens a page of the guide: a small sheet, a formula, and the top of what it spills.
import { worksheet } from "../../src";

const COLUMNS = "ABCDEFGH";

function literal(text) {
  const figure = /^(-?[\d,.]+)(%?)$/.exec(text);
  return figure ? Number(figure[1].replaceAll(",", "")) / (figure[2] ? 100 : 1) : text || null;
}

/** Each column starts under its letter, and each line starts with its row's number. */
function cellsOf(sheet) {
  const [letters, ...lines] = sheet.trimEnd().split("\n");
  const starts = [...letters.matchAll(/[A-Z]/g)].map(({ index }) => index);
  return lines.map((line) => starts.map((start, at) => literal(line.slice(start, starts[at + 1]).trim())));
}

function argumentOf(token, cells) {
  const range = /^([A-Z])(\d+):([A-Z])(\d+)$/.exec(token);
  if (!range) return token.startsWith('"') ? token.slice(1, -1) : literal(token);
  const [, left, top, right, bottom] = range;
  return cells.slice(top - 1, bottom).map((row) => row.slice(COLUMNS.indexOf(left), COLUMNS.indexOf(right) + 1));
}

/** Undefined for a page that does not open with an example. */
export async function exampleIn(page) {
  const [opening] = page.split("\n## ");
  const [sheet, formula, shown] = [...opening.matchAll(/```text\n([^`]*)```/g)].map(([, block]) => block);
  if (!shown) return undefined;
  const [, name, list] = /^=([\w.]+)\(([^]*)\)$/.exec(formula.trim());
  const tokens = [...`${list},`.matchAll(/\s*("[^"]*"|[^,]*),/g)].map(([, token]) => token.trim());
  const spill = await worksheet[name](...tokens.map((token) => argumentOf(token, cellsOf(sheet))));
  return {
    spill,
    shown: shown
      .trimEnd()
      .split("\n")
      .map((line) => line.split(/ {2,}/)),
  };
}

/** The value as the page would show it, with as many decimals as `like` has. */
export function shownLike(like, value) {
  if (typeof value !== "number") return `${value?.code ?? value}`;
  const [digits, isPercent] = [/\.(\d+)/.exec(like)?.[1].length ?? 0, like.endsWith("%")];
  const rounded = Number((isPercent ? 100 * value : value).toFixed(digits)) + 0;
  return rounded.toLocaleString("en-US", { minimumFractionDigits: digits }) + (isPercent ? "%" : "");
}
