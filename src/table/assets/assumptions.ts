// Finds capital market assumptions as consultants print them: names, means, volatilities and correlations in one range.
import { badData } from "../../cells/cell-error";
import { isUnset, textOf, type Value } from "../../cells/range";
import { brief, listed, quoted, say } from "../../cells/say";
import { readNumber, spell, tidy } from "../../cells/text/number";
import type { Findings } from "../findings";
import { sequence, spread, type Sheet } from "../layout/sheet";
import { findSquare, type Square } from "../shapes/square";
import { findList } from "./list";
import { publishedMessages } from "./messages";
import { keyOf } from "./names";
import { cellsByAsset } from "./values";

/** A figure for each asset of the matrix, under its heading. */
interface Series {
  readonly heading: string;
  readonly cells: readonly Value[];
}

export interface Assumptions {
  readonly square: Square & { readonly names: readonly string[] };
  readonly volatilities: readonly Series[];
  readonly means: readonly Series[];
}

/** How many columns of names and figures may lie left of the matrix. */
const MARGIN = 20;

const says =
  (pattern: RegExp) =>
  (heading: string): boolean =>
    pattern.test(tidy(heading));
const namesOtherFigure = says(/sharpe|ratio\b|premium|excess|risk.?free|adjusted|yield|change|error|percentile/);
const namesVolatility = says(
  /volatil|\bvol\b|\bst.*dev|^s\.?d\b|\bstd\b|sigma|σ|\brisk\b|risi[kc]o|risque|riesgo|rischio|écart|abweichung/,
);
const namesMean = says(
  /return|mean|expected|arithm|compound|geom|cagr|^mu$|μ|e[([]r|rendi|rendement|rentabilidad|retorno|ertrag/,
);
const namesArithmetic = says(/arit[hm]/);
const namesCompound = says(/compound|g[eé]om|cagr|compos[ée]/);

/** Correlations are fractions or percentages, and those that a formula gives miss 1 by rounding. */
const unitOf = (diagonal: number): number | undefined => [1, 100].find((one) => Math.abs(diagonal / one - 1) < 1e-9);

/** The longest diagonal of ones, down rows that may have the titles of asset classes between them. */
function byDiagonal(sheet: Sheet): Pick<Square, "rows" | "columns"> | undefined {
  const all = sequence(0, sheet.columns);
  const body = sequence(0, sheet.rows).filter((row) => sheet.hasNumber(row, all));
  let best: Pick<Square, "rows" | "columns"> | undefined;
  for (let top = 0; top < body.length; top++) {
    for (let left = 1; left < Math.min(sheet.columns, MARGIN); left++) {
      const one = unitOf(sheet.number(body[top], left));
      if (!one) continue;
      const at = (i: number, j: number): number =>
        top + i < body.length && left + j < sheet.columns ? sheet.number(body[top + i], left + j) : NaN;
      const fits = (i: number): boolean =>
        unitOf(at(i, i)) === one && !(Math.abs(at(i, 0)) > one || Math.abs(at(0, i)) > one);
      let size = 1;
      while (fits(size)) size++;
      if (size > (best?.rows.length ?? 1))
        best = { rows: body.slice(top, top + size), columns: sequence(left, left + size) };
    }
  }
  return best;
}

function findCorrelations(sheet: Sheet): Assumptions["square"] | undefined {
  const [named, block] = [findSquare(sheet), byDiagonal(sheet)];
  // Names on both sides allow the columns another order than the rows, and a diagonal with nothing on it.
  const diagonal = named?.rows.map((row, at) => sheet.number(row, named.columns[at])) ?? [];
  if (
    named?.namedTwice &&
    diagonal.length >= (block?.rows.length ?? 0) &&
    diagonal.every((value) => !value || unitOf(value))
  )
    return { ...named, names: named.names! };
  const names = sequence(0, block?.columns[0] ?? 0)
    .filter((column) => block!.rows.every((row) => sheet.kind(row, column) === "text"))
    .map((column) => block!.rows.map((row) => sheet.text(row, column)))
    .find((texts) => new Set(texts).size === texts.length);
  return block && names && { sheet, ...block, names };
}

/** The figures in columns beside the matrix, in rows above or below it, or else in a table of their own. */
function findSeries({ sheet, rows, columns, names }: Assumptions["square"]): Series[] {
  const top = Math.min(...rows);
  const wordsAt = (row: number, column: number): string =>
    sheet.kind(row, column) === "text" ? sheet.text(row, column) : "";
  const beside = sequence(0, sheet.columns)
    .filter((column) => !columns.includes(column) && rows.some((row) => sheet.kind(row, column) === "number"))
    .map((column) => ({
      heading: sequence(Math.max(top - 3, 0), top)
        .map((row) => wordsAt(row, column))
        .join(" ")
        .trim(),
      cells: rows.map((row) => sheet.cell(row, column)),
    }));
  const rest = sequence(0, sheet.rows).filter((row) => !rows.includes(row));
  const across = rest
    .filter(
      (row) => sheet.hasNumber(row, columns) && !columns.every((column, at) => sheet.number(row, column) === at + 1),
    )
    .map((row) => ({
      heading: sequence(0, Math.min(...columns))
        .map((column) => wordsAt(row, column))
        .join(" ")
        .trim(),
      cells: columns.map((column) => sheet.cell(row, column)),
    }));
  const adjoining = [...beside, ...across];
  if (adjoining.some(({ heading }) => namesVolatility(heading))) return adjoining;
  const list = findList(sheet.pick(rest.filter((row) => row !== top - 1)).range, names);
  return (
    list?.columns.map((column) => ({
      heading: column.heading,
      cells: cellsByAsset(list, column, names, "returns", true),
    })) ?? []
  );
}

/** Undefined unless the sheet has correlations, with something headed as volatilities and something as returns. */
export function findAssumptions(sheet: Sheet): Assumptions | undefined {
  const margin = sequence(0, Math.min(sheet.columns, MARGIN));
  const hasName = (row: number): boolean => margin.some((column) => sheet.kind(row, column) === "text");
  // Every table of data comes through here, so rows of history are let go at once.
  if (sheet.rows > 3 * sheet.columns + 2 * MARGIN || !spread(1, sheet.rows, MARGIN).some(hasName)) return undefined;
  const square = findCorrelations(sheet);
  if (!square) return undefined;
  const series = findSeries(square).filter(({ heading }) => !namesOtherFigure(heading));
  const volatilities = series.filter(
    ({ heading }) => namesVolatility(heading) && !/risk.*return|return.*risk/i.test(heading),
  );
  const means = series.filter((each) => !volatilities.includes(each) && namesMean(each.heading));
  return volatilities.length > 0 && means.length > 0 ? { square, volatilities, means } : undefined;
}

/** Assumptions are no table of scenarios. */
export function refuseAssumptions(sheet: Sheet, findings: Findings): void {
  const found = findAssumptions(sheet);
  if (!found) return;
  findings.matrix = "assumptions";
  findings.names = found.square.names;
  throw badData(publishedMessages.needsInput);
}

function chooseSeries(candidates: readonly Series[], word: string): Series {
  const declared = candidates.filter(({ heading }) => keyOf(heading).endsWith(keyOf(word)));
  const chosen = [candidates, declared].find(({ length }) => length === 1);
  if (chosen) return chosen[0];
  throw badData(
    say(publishedMessages.several, { columns: listed(candidates.map(({ heading }) => quoted(heading))), word }),
  );
}

const hasPercentSign = (cell: Value): boolean => typeof cell === "string" && spell(cell)?.unit === "percent";

/** As fractions. The numbers without a percent sign are in percent if any of them is above `mostFraction`. */
function fractionsOf(
  { heading, cells }: Series,
  names: readonly string[],
  mostFraction: number,
  { warnings }: Findings,
): number[] {
  const numbers = cells.map((cell, at) => {
    const number = typeof cell === "number" ? cell : readNumber(textOf(cell));
    if (number !== undefined) return number;
    throw badData(say(publishedMessages.noFigure, { asset: brief(names[at]), heading: quoted(heading) }));
  });
  const isPercent = numbers.some((number, at) => !hasPercentSign(cells[at]) && Math.abs(number) > mostFraction);
  // Print often puts the sign on the first row alone, and a worksheet then stores that one as a fraction.
  if (isPercent && !hasPercentSign(cells[0]) && numbers[0] > 0 && numbers[0] < 0.2)
    warnings.push(
      say(publishedMessages.firstIsSmall, { heading: quoted(heading), asset: brief(names[0]), value: numbers[0] }),
    );
  return numbers.map((number, at) => (isPercent && !hasPercentSign(cells[at]) ? number / 100 : number));
}

/** The mean m of a lognormal return with this compound rate g and volatility σ: (1+g)² = (1+m)⁴ / ((1+m)² + σ²). */
function arithmeticMean(compound: number, volatility: number): number {
  const growth = (1 + compound) ** 2;
  return Math.sqrt((growth + Math.sqrt(growth ** 2 + 4 * growth * volatility ** 2)) / 2) - 1;
}

/** A row with figures like the assets' that is not in the matrix has a slip on its diagonal, or no correlations. */
function accountForRows({ sheet, rows, columns }: Square, { warnings }: Findings): void {
  const beside = sequence(0, sheet.columns).filter((column) => !columns.includes(column));
  const figures = beside.filter((column) => rows.every((row) => sheet.kind(row, column) === "number"));
  if (figures.length < 2) return;
  const labelOf = (row: number): string =>
    brief(sheet.text(row, beside.find((column) => sheet.kind(row, column) === "text") ?? 0));
  const strays = sequence(0, sheet.rows).filter(
    (row) => !rows.includes(row) && figures.slice(0, 2).every((column) => sheet.kind(row, column) === "number"),
  );
  const cut = strays.find((row) => columns.some((column) => !isUnset(sheet.cell(row, column))));
  if (cut !== undefined) throw badData(say(publishedMessages.offDiagonal, { asset: labelOf(cut) }));
  if (strays.length > 0) warnings.push(say(publishedMessages.noCorrelations, { names: listed(strays.map(labelOf)) }));
}

/** No volatility is over 150% a year, and no mean over 50%. */
const MOST_FRACTION = { volatility: 1.5, mean: 0.5 };

/** The arithmetic means and the volatilities of the assets at these places, as yearly fractions. */
export function readFigures(
  found: Assumptions,
  places: readonly number[],
  findings: Findings,
): { means: number[]; volatilities: number[] } {
  accountForRows(found.square, findings);
  const { names } = found.square;
  const arithmetic = found.means.filter(({ heading }) => namesArithmetic(heading));
  const plain = found.means.filter(({ heading }) => !namesCompound(heading));
  const mean = chooseSeries(
    [arithmetic, plain, found.means].find(({ length }) => length > 0)!,
    "Mean",
  );
  const volatility = chooseSeries(found.volatilities, "Volatility");
  const volatilities = fractionsOf(volatility, names, MOST_FRACTION.volatility, findings);
  const largest = Math.max(...volatilities);
  const stated = fractionsOf(mean, names, Math.max(MOST_FRACTION.mean, largest), findings);
  const negative = volatilities.findIndex((value) => value < 0);
  if (negative >= 0) throw badData(say(publishedMessages.negative, { asset: brief(names[negative]) }));
  const isCompound = namesCompound(mean.heading) && !namesArithmetic(mean.heading);
  findings.notes.push(
    `Took yearly means from ${quoted(mean.heading)}${isCompound ? ", converted from compound to arithmetic," : ""} and volatilities from ${quoted(volatility.heading)}.`,
  );
  return {
    means: places.map((at) => (isCompound ? arithmeticMean(stated[at], volatilities[at]) : stated[at])),
    volatilities: places.map((at) => volatilities[at]),
  };
}
