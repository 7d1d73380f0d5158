import { MAX_COLUMNS, MAX_ROWS } from "../../../workbook/address";
import type { Area, Place, PlacedFormula } from "../../../workbook/workbook";
import type { Cell } from "../../../cells/cells";
import { dateOffset, isShownAsDate, knownOffset, mayBeDate, shiftDate } from "../dates";
import { recall } from "../prefetch";
import { ask, type Question } from "../queue";
import {
  cellAt,
  contentsOf,
  filledPart,
  forEachTile,
  keyOf,
  nameShown,
  namesIn,
  readOnce,
  usedArea,
  type Loaded,
} from "../requests";

/** Up to this size, asking for everything about the cells costs less than a second round trip might. */
const SMALL_TILE_CELLS = 2000;

const looksLikeError = (value: unknown): boolean => typeof value === "string" && value.startsWith("#");

type Details = Loaded<"values"> & Partial<Loaded<"valueTypes" | "text" | "numberFormat">>;

/** The values, and whatever else it takes to understand them. */
async function detailsOf(tile: Area): Promise<Details> {
  const all = ["valueTypes", "text", "numberFormat"] as const;
  if (tile.rows * tile.columns <= SMALL_TILE_CELLS) return recall(contentsOf(tile, "values", ...all));
  const plain = await recall(contentsOf(tile, "values"));
  const holds = (test: (value: unknown) => boolean): boolean => plain.values.some((row) => row.some(test));
  // Only its type tells an error from a name such as "#1", and only its text tells it from a Stocks cell.
  const hasErrors = holds(looksLikeError);
  const needsFormats = knownOffset() === undefined ? holds(mayBeDate) : knownOffset() !== 0;
  const more = all.filter((name) => (name === "numberFormat" ? needsFormats : hasErrors));
  // The values are read again with them, since a #BUSY! cell may have its result by now.
  return more.length > 0 ? recall(contentsOf(tile, "values", ...more)) : plain;
}

/** The days to add to a tile's dates; 0 if it has none. */
async function offsetOf(tile: Area, { values, numberFormat }: Details): Promise<number> {
  for (const [down, formats] of numberFormat?.entries() ?? []) {
    const across = formats.findIndex((format, at) => isShownAsDate(values[down][at], format));
    if (across >= 0) return dateOffset([{ sheet: tile.sheet, row: tile.row + down, column: tile.column + across }]);
  }
  return 0;
}

export async function read(area: Area): Promise<Cell[][]> {
  const cells = Array.from({ length: area.rows }, () => new Array<Cell>(area.columns).fill(null));
  const filled = area.rows * area.columns > 0 && (await filledPart(area));
  if (!filled) return cells;
  await forEachTile(filled, async (tile) => {
    const details = await detailsOf(tile);
    const { values, valueTypes, text, numberFormat } = details;
    const offset = knownOffset() ?? (await offsetOf(tile, details));
    values.forEach((row, down) => {
      const target = cells[tile.row - area.row + down];
      row.forEach((value, across) => {
        if (value === "") return;
        target[tile.column - area.column + across] =
          looksLikeError(value) && valueTypes?.[down][across] !== "String"
            ? (nameShown(text?.[down][across] ?? "") ?? { code: value })
            : shiftDate(value, numberFormat?.[down][across], offset);
      });
    });
  });
  return cells;
}

/** Never answered from a prefetch, since cells that it calls empty are written over. */
export async function isEmpty(area: Area): Promise<boolean> {
  if (area.row + area.rows > MAX_ROWS || area.column + area.columns > MAX_COLUMNS) return false;
  let empty = true;
  // Not clipped to the used range: only a cell's own type is sure to reveal a spilled empty text.
  await forEachTile(area, async (tile) => {
    empty &&= (await ask(contentsOf(tile, "valueTypes"))).valueTypes.flat().every((type) => type === "Empty");
  });
  return empty;
}

/** Text that starts with "=" is listed among the formulas too, but is its own value. */
export const isFormula = (entry: unknown, value: unknown): entry is string =>
  typeof entry === "string" && entry[0] === "=" && entry !== value;

const formulaBehind = (cell: Area): Question<PlacedFormula | undefined> => ({
  key: `formula ${keyOf(cell)}`,
  prepare(context) {
    const own = readOnce(context, cell);
    const parent = own.getSpillParentOrNullObject().untrack();
    for (const range of [own, parent]) range.load("rowIndex,columnIndex,formulas,values");
    return () => {
      const { rowIndex, columnIndex, formulas, values } = parent.isNullObject ? own : parent;
      const [[formula]] = formulas;
      return isFormula(formula, values[0][0])
        ? { sheet: cell.sheet, row: rowIndex, column: columnIndex, formula }
        : undefined;
    };
  },
});

export const formulaAt = (place: Place): Promise<PlacedFormula | undefined> => recall(formulaBehind(cellAt(place)));

export async function findFormulas(pattern: RegExp): Promise<PlacedFormula[]> {
  const sheets = await ask(namesIn("worksheets"));
  const areas = await Promise.all(sheets.map((sheet) => usedArea(sheet, ask)));
  return (await Promise.all(areas.map((area) => (area ? formulasIn(area, pattern) : [])))).flat();
}

async function formulasIn(area: Area, pattern: RegExp): Promise<PlacedFormula[]> {
  const found: PlacedFormula[] = [];
  await forEachTile(area, async (tile) => {
    const { formulas, values } = await ask(contentsOf(tile, "formulas", "values"));
    formulas.forEach((line, down) =>
      line.forEach((formula, across) => {
        if (!isFormula(formula, values[down][across]) || formula.search(pattern) < 0) return;
        found.push({ sheet: tile.sheet, row: tile.row + down, column: tile.column + across, formula });
      }),
    );
  });
  return found;
}
