import { badInput } from "../../../cells/cell-error";
import type { PackedRange } from "../../../cells/cells";
import type { Area } from "../../../workbook/workbook";
import { dateOffset, knownOffset, mayBeDate } from "../dates";
import { patiently } from "../queue";

const MOST_SAMPLES = 8;
const LONGEST_STEP_DAYS = 366;
const UNKNOWN =
  "Excel would not say whether this workbook's dates count from 1900 or 1904. Give the dates a format such as " +
  "yyyy-mm-dd, or enable editing. Then press Ctrl+Alt+F9.";

/** In each column, the first number that could be a date and has another such below it or to its right. */
function possibleDates({ rows, numbers }: PackedRange): number[] {
  const found: number[] = [];
  const isNear = (first: number, second: number): boolean =>
    Math.abs(numbers[first] - numbers[second]) <= LONGEST_STEP_DAYS;
  for (let index = 0; index < numbers.length && found.length < MOST_SAMPLES; index++) {
    if (!mayBeDate(numbers[index]) || !(isNear(index, index + 1) || isNear(index, index + rows))) continue;
    found.push(index);
    index += rows - 1 - (index % rows);
  }
  return found;
}

/** The days to add to the dates of a range, which came from the area. Excel is asked only if there may be dates. */
export async function dateOffsetOf(range: PackedRange, area: Area | undefined): Promise<number> {
  const indices = knownOffset() === undefined ? possibleDates(range) : [];
  if (indices.length === 0) return knownOffset() ?? 0;
  const samples = area
    ? indices.map((at) => ({
        ...area,
        row: area.row + (at % area.rows),
        column: area.column + Math.floor(at / area.rows),
      }))
    : [];
  return patiently(() => dateOffset(samples)).catch(() => Promise.reject(badInput(undefined, UNKNOWN)));
}
