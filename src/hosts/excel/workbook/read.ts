import { intersect, MAX_COLUMNS, MAX_ROWS } from "../../../workbook/address";
import type { Area, Place, PlacedFormula } from "../../../workbook/workbook";
import type { Cell } from "../../../cells/cells";
import { dateOffset, shiftDate } from "../dates";
import { forEachTile, inTiles, load, locate, nameShown, rangeAt, sheetNames, usedArea } from "../requests";

const looksLikeError = (value: unknown): boolean => typeof value === "string" && value.startsWith("#");

export async function read(area: Area): Promise<Cell[][]> {
  const cells = Array.from({ length: area.rows }, () => new Array<Cell>(area.columns).fill(null));
  const used = await usedArea(area.sheet);
  const filled = used && intersect(area, used);
  if (!filled) return cells;
  const offset = await dateOffset();
  await forEachTile(filled, async (range, tile) => {
    // Only its type tells an error from a name such as "#1", and only its text tells it from a Stocks cell.
    const doubtful = (await load(range, "values")).some((row) => row.some(looksLikeError));
    // The values are read again with them, since a #BUSY! cell may have its result by now.
    if (doubtful) await range.load("values,valueTypes,text").context.sync();
    const { values } = range;
    const formats = offset ? await load(range, "numberFormat") : undefined;
    values.forEach((row, down) => {
      const target = cells[tile.row - area.row + down];
      row.forEach((value, across) => {
        if (value === "") return;
        target[tile.column - area.column + across] =
          looksLikeError(value) && range.valueTypes[down][across] !== "String"
            ? (nameShown(range.text[down][across]) ?? { code: value })
            : shiftDate(value, formats?.[down][across], offset);
      });
    });
  });
  return cells;
}

export async function isEmpty(area: Area): Promise<boolean> {
  if (area.row + area.rows > MAX_ROWS || area.column + area.columns > MAX_COLUMNS) return false;
  // Not clipped to the used range: only a cell's own type is sure to reveal a spilled empty text.
  const verdicts = inTiles(area, async (range) =>
    (await load(range, "valueTypes")).every((row) => row.every((type) => type === "Empty")),
  );
  for await (const empty of verdicts) if (!empty) return false;
  return true;
}

export async function formulaAt(place: Place): Promise<PlacedFormula | undefined> {
  const parent = await Excel.run((context) => locate(rangeAt(context, place).getSpillParentOrNullObject()));
  return (await formulasIn(parent ?? { ...place, rows: 1, columns: 1 }, /^/))[0];
}

export async function findFormulas(pattern: RegExp): Promise<PlacedFormula[]> {
  const found: PlacedFormula[][] = [];
  for (const sheet of await sheetNames()) {
    const used = await usedArea(sheet);
    if (used) found.push(await formulasIn(used, pattern));
  }
  return found.flat();
}

async function formulasIn(area: Area, pattern: RegExp): Promise<PlacedFormula[]> {
  const found: PlacedFormula[] = [];
  const matches = (text: unknown): boolean => typeof text === "string" && text[0] === "=" && text.search(pattern) >= 0;
  await forEachTile(area, async (range, { sheet, row, column }) => {
    const formulas = await load(range, "formulas");
    if (!formulas.some((line) => line.some(matches))) return;
    // Text that starts with "=" is listed among the formulas too, but is its own value.
    const values = await load(range, "values");
    formulas.forEach((line, down) =>
      line.forEach((formula, across) => {
        if (!matches(formula) || formula === values[down][across]) return;
        found.push({ sheet, row: row + down, column: column + across, formula });
      }),
    );
  });
  return found;
}
