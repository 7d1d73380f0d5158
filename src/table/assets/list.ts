// The one reader of a table about assets. It finds the names, the headings and the columns of numbers.
import type { PackedRange } from "../../cells/cells";
import { columnOf, isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { quoted } from "../../cells/say";
import { markAsDecimal, markOf, meansNoValue, spell, type DecimalMark, type Spelling } from "../../cells/text/number";
import { sequence } from "../layout/sheet";
import { assetFinder, type AssetFinder } from "./names";
import { isCurrency, isTotal, namesTicker, namesTransactions, roleOf } from "./words";

export interface ListRow {
  /** The row's number in a message. */
  readonly line: number;
  /** Its cell in the column of names. */
  readonly label: string;
  /** The place among the names of the asset that it is about. */
  readonly asset?: number;
  readonly cells: readonly Value[];
}

export interface NumberColumn {
  readonly index: number;
  readonly heading: string;
  /** One for each of the list's rows: NaN where the cell holds none. */
  readonly numbers: readonly number[];
  /** What the cells' own signs show. */
  readonly unit?: Spelling["unit"];
}

export interface AssetList {
  /** Set where the range has a column per asset. It is then read as if transposed. */
  readonly isAcross: boolean;
  readonly nameColumn: number;
  /** One for each column of the range, empty where there is none. */
  readonly headings: readonly string[];
  /** The rows below the headings that are not blank: assets, other names, totals and remarks. */
  readonly rows: readonly ListRow[];
  readonly columns: readonly NumberColumn[];
  /** The rows above the headings, and those of any table of trades. */
  readonly outside: readonly ListRow[];
  /** Where a further table starts, as for a second account. */
  readonly laterHeadings: readonly ListRow[];
}

/** A larger range is the data, given in the wrong place. */
const MOST_CELLS = 1_000_000;
/** How far down a row of names is looked for. */
const MOST_PREAMBLE = 12;

/** What a table gives for each asset: numbers, or words such as its groups. */
type Content = "numbers" | "words";

type Lines = readonly (readonly Value[])[];

export const isText = (cell: Value): cell is string => isWord(cell) && !meansNoValue(cell as string);

/** British prices come as "152.5p". */
const spelling = (cell: Value): Spelling | undefined =>
  typeof cell === "string" ? spell(cell.replace(/(\d)p$/, "$1")) : undefined;

const holdsNumber = (cell: Value): boolean => (typeof cell === "number" ? cell !== 0 : spelling(cell) !== undefined);

export const columnName = ({ index, heading }: Pick<NumberColumn, "index" | "heading">): string =>
  heading ? quoted(heading) : `column ${index + 1}`;

/** The line that names the most assets, and how many it names. The first wins a tie. */
function bestLine(lines: Lines, find: AssetFinder): { index: number; count: number } {
  const counts = lines.map((cells) => new Set(cells.flatMap((cell) => (isUnset(cell) ? [] : find(textOf(cell))))).size);
  const count = counts.reduce((most, each) => Math.max(most, each), 0);
  return { index: counts.indexOf(count), count };
}

/** Two rows: names across, and numbers below them. */
const isRowOfNames = (rows: Lines): boolean =>
  rows.length === 2 &&
  rows[0].some(isWord) &&
  rows[0].slice(1).every((cell) => isUnset(cell) || (isWord(cell) && !roleOf(textOf(cell)))) &&
  !rows[1].slice(rows[1].length > 2 ? 1 : 0).some(isWord);

/** With no asset to go by, the names are under a heading such as Symbol, or else are the most varied words. */
function guessNames(rows: Lines, columns: Lines): { isAcross: boolean; nameColumn: number } | undefined {
  if (isRowOfNames(rows)) return { isAcross: true, nameColumn: 0 };
  const body = rows.filter((cells) => cells.some(holdsNumber));
  const variety = columns.map((_, column) => new Set(body.map((cells) => cells[column]).filter(isText)).size);
  const headed = columns.findIndex(
    (cells, column) => variety[column] > 0 && cells.some((cell) => isText(cell) && namesTicker(cell)),
  );
  const most = variety.reduce((high, each) => Math.max(high, each), 0);
  return most > 0 ? { isAcross: false, nameColumn: headed >= 0 ? headed : variety.indexOf(most) } : undefined;
}

/** The range as a row per asset, with the column of names. Undefined for numbers with no names. */
function orient(
  range: PackedRange,
  names: readonly string[],
  content: Content,
): { isAcross: boolean; nameColumn: number; rows: ListRow[] } | undefined {
  const size = range.rows * range.columns;
  const isPair = size === 2 && typeof range.others.get(0) === "string";
  // A single line of numbers is in the order of the assets, even under a heading that is an asset's name.
  const isBare = content === "words" ? range.columns < 2 : !isPair && (range.rows < 2 || range.columns < 2);
  if (size > MOST_CELLS || isBare) return undefined;
  const find = assetFinder(names);
  const rows = sequence(0, range.rows).map((row) => rowOf(range, row));
  const columns = sequence(0, range.columns).map((column) => columnOf(range, column));
  const [down, across] = [bestLine(columns, find), bestLine(rows.slice(0, MOST_PREAMBLE), find)];
  const namesRunAcross =
    across.count > down.count ||
    (content === "numbers" && across.index === 0 && across.count === down.count && isRowOfNames(rows));
  const isAcross = isPair ? range.rows === 2 : range.rows > 1 && namesRunAcross;
  // Above the one number for a lone asset, a word is a heading.
  if (isPair && down.count === 0 && (names.length === 1 || !isWord(rows[0][0]))) return undefined;
  const found =
    down.count > 0 || isPair
      ? { isAcross, nameColumn: isPair ? 0 : (isAcross ? across : down).index }
      : (guessNames(rows, columns) ??
        // Tickers may be numbers, as in Tokyo.
        (content === "words" || (names.length === 0 && range.columns === 2)
          ? { isAcross: false, nameColumn: 0 }
          : undefined));
  if (!found) return undefined;
  const turns = new Map<number, number>();
  const read = (cells: Value[], at: number): ListRow => {
    const label = isUnset(cells[found.nameColumn]) ? "" : textOf(cells[found.nameColumn]);
    // Assets that share a name take its rows in turn.
    const places = find(label);
    const turn = turns.get(places[0]) ?? 0;
    turns.set(places[0], turn + 1);
    return { line: at + 1, label, asset: places.at(turn % places.length), cells };
  };
  return { ...found, rows: (found.isAcross ? columns : rows).map(read).filter(({ cells }) => !cells.every(isUnset)) };
}

function provenMark(cells: readonly Value[]): DecimalMark | undefined {
  const marks = cells.flatMap((cell) => spelling(cell) ?? []).flatMap((each) => markOf(each) ?? []);
  if (marks.length === 0) return undefined;
  return 2 * marks.filter((mark) => mark === "comma").length > marks.length ? "comma" : "point";
}

function readColumn(rows: readonly ListRow[], index: number, heading: string, listMark?: DecimalMark): NumberColumn {
  const cells = rows.map((row) => row.cells[index]);
  const mark = provenMark(cells) ?? listMark;
  const spellings = cells.map(spelling);
  const numbers = cells.map((cell, at) => {
    const spelt = spellings[at];
    if (!spelt) return typeof cell === "number" ? cell : NaN;
    // With nothing to go by, "1,250" is over a thousand, unless it is a percentage.
    return spelt[markOf(spelt) ?? mark ?? (spelt.unit === "percent" ? markAsDecimal(spelt) : "point")];
  });
  return { index, heading, numbers, unit: spellings.find((spelt) => spelt?.unit)?.unit };
}

/** A heading may be split over two rows, or stand over the currency to the left of its amounts. */
function joinHeadings(header: readonly ListRow[], sample: ListRow): string[] {
  const texts = sample.cells.map((_, column) =>
    header.flatMap(({ cells }) => (isUnset(cells[column]) ? [] : textOf(cells[column]))).join(" "),
  );
  return texts.map((text, at) => text || (at > 0 && isCurrency(textOf(sample.cells[at - 1])) ? texts[at - 1] : ""));
}

/** Leaves out every table of trades, from its headings to the next headings. */
function withoutTransactions(rows: readonly ListRow[]): ListRow[] {
  let isTrade = false;
  return rows.filter(({ cells, asset }) => {
    if (asset === undefined && !cells.some(holdsNumber) && cells.filter(isText).length > 3)
      isTrade = cells.some((cell) => isText(cell) && namesTransactions(cell));
    return !isTrade;
  });
}

/** Undefined where the range has no names, and so lists its values in the order of the assets. */
export function findList(
  range: PackedRange,
  names: readonly string[],
  content: Content = "numbers",
): AssetList | undefined {
  const oriented = orient(range, names, content);
  if (!oriented?.rows.length) return undefined;
  const { isAcross, nameColumn } = oriented;
  const remaining = withoutTransactions(oriented.rows);
  // Positions may have a trade date too, and are then the only table.
  const all = remaining.some(({ cells }) => cells.filter(holdsNumber).length > 1) ? remaining : oriented.rows;
  const others = sequence(0, all[0].cells.length).filter((column) => column !== nameColumn);
  const hasNumber = ({ cells }: ListRow): boolean => others.some((column) => holdsNumber(cells[column]));
  const named = all.filter(({ asset }) => asset !== undefined);
  const numbered = all.filter((row) => row.label && !isTotal(row.label) && hasNumber(row));
  const fullest = numbered.reduce((most, { cells }) => Math.max(most, cells.filter(holdsNumber).length), 0);
  const full = numbered.filter(({ cells }) => 2 * cells.filter(holdsNumber).length > fullest);
  // These rows are surely about assets, so they show where the numbers are.
  const typical = [named.filter(hasNumber), named, full, all].find(({ length }) => length > 0)!;
  const numeric = others.filter(
    (column) => others.length === 1 || typical.some(({ cells }) => holdsNumber(cells[column])),
  );
  const headingCount = (row: ListRow): number =>
    row.asset === undefined && !numeric.some((column) => holdsNumber(row.cells[column]))
      ? (numeric.length && content === "numbers" ? numeric : others).filter((column) => isText(row.cells[column]))
          .length
      : 0;
  // Among words, a misspelt asset is told from a heading by the groups that it shares with other rows.
  const sharesWords = ({ cells }: ListRow): boolean =>
    others.some((column) => isText(cells[column]) && named.some((row) => row.cells[column] === cells[column]));
  const first = content === "words" ? all.find((row) => row.asset !== undefined || sharesWords(row)) : named[0];
  const above = all.filter(({ line }) => line < (first ?? typical[0]).line);
  const most = above.reduce((high, row) => Math.max(high, headingCount(row)), 1);
  const main = above.filter((row) => headingCount(row) === most).at(-1);
  const isPart = (row: ListRow): boolean =>
    content === "numbers" &&
    Math.abs(row.line - main!.line) === 1 &&
    headingCount(row) > 1 &&
    !row.cells.some((cell) => /:$/.test(textOf(cell)));
  const header = main ? above.filter((row) => row === main || isPart(row)) : [];
  const below = all.filter(({ line }) => line > (header.at(-1)?.line ?? 0));
  const isLaterHeading = (row: ListRow): boolean =>
    main !== undefined &&
    content === "numbers" &&
    row.label !== "" &&
    (row.label === main.label ? headingCount(row) > 0 : headingCount(row) > Math.max(1, most / 2));
  const rows = below.filter((row) => !isLaterHeading(row));
  const headings = joinHeadings(header, typical[0]);
  const mark = provenMark(typical.flatMap(({ cells }) => numeric.map((column) => cells[column])));
  const inside = new Set([...header, ...below]);
  return {
    isAcross,
    nameColumn,
    headings,
    rows,
    columns: numeric.map((column) => readColumn(rows, column, headings[column], mark)),
    outside: oriented.rows.filter((row) => !inside.has(row)),
    laterHeadings: below.filter(isLaterHeading),
  };
}
