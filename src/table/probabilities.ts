// Lines the probabilities up with the rows that they were typed beside.
import { badInput } from "../cells/cell-error";
import { probabilityMessages } from "./messages";
import { brief, counted, say } from "../cells/say";
import { isUnset, isWord, textOf, type Value } from "../cells/range";
import { markAsDecimal, markOf, spell } from "../cells/text/number";
import type { Listing } from "./listing";
import { sequence } from "./sheet";

const FIELD = "probabilities";

/** The cells less a heading at the start and blanks at the end; and how many are left without the last zeros too. */
export function trimmed(cells: readonly Value[]): { entries: readonly Value[]; positive: number } {
  let [start, end] = [0, cells.length];
  while (start < end && (isWord(cells[start]) || (cells[start] === null && cells.slice(start, 4).some(isWord))))
    start++;
  while (end > start && cells[end - 1] === null) end--;
  let last = end;
  while (last > start && isUnset(cells[last - 1])) last--;
  return { entries: cells.slice(start, end), positive: last - start };
}

/** A way to look up the cell for a row of the range. */
function lineUp(
  listing: Listing,
  cells: readonly Value[],
  used: readonly number[],
  prices: boolean,
): (row: number) => Value {
  const { rows, sheet, header } = listing.layout;
  const [first, last] = [rows[0], rows.at(-1)!];
  const besideRange =
    cells.length === sheet.rows && cells.slice(0, header.top).every((cell) => isWord(cell) || isUnset(cell));
  if (cells === listing.probabilityCells || (besideRange && (!prices || cells.length > rows.length)))
    return (row) => cells[row];
  const oldest = rows[listing.position(0)];
  const { entries, positive } = trimmed(cells);
  const lists = [
    rows,
    ...(prices ? [rows.filter((row) => row !== oldest)] : []),
    [...used].sort((a, b) => a - b),
    sequence(first, last + 1),
    ...(first > header.top ? [sequence(header.top, last + 1)] : []),
  ];
  // Blanks below the probabilities may come as zeros.
  const list =
    lists.find(({ length }) => length === entries.length) ??
    lists.find(({ length }) => length < entries.length && (length === positive || (!prices && length > positive)));
  if (!list) {
    const counts = { count: counted(entries.length, "number"), rows: counted(used.length, "scenario") };
    throw badInput(FIELD, say(probabilityMessages.probabilityCount, counts));
  }
  const places = new Int32Array(sheet.rows).fill(-1);
  list.forEach((row, place) => (places[row] = place));
  return (row) => entries[places[row]] ?? null;
}

/** One probability for each of the rows at `steps`, summing to 1. A return from prices takes that of its later row. */
export function readProbabilities(
  listing: Listing,
  given: readonly Value[] | undefined,
  steps: readonly number[],
  prices: boolean,
): Float64Array {
  const cells = given ?? listing.probabilityCells;
  if (!cells) return new Float64Array(steps.length).fill(1 / steps.length);
  const used = steps.map((step) => listing.layout.rows[listing.position(step)]);
  const picked = used.map(lineUp(listing, cells, used, prices));
  const spellings = picked.map((cell) => (typeof cell === "string" ? spell(cell) : undefined));
  const mark = spellings.map((spelling) => spelling && markOf(spelling)).find(Boolean);
  const masses = Float64Array.from(picked, (cell, scenario) => {
    const spelling = spellings[scenario];
    const mass = spelling ? spelling[markOf(spelling) ?? mark ?? markAsDecimal(spelling)] : cell;
    if (typeof mass === "number" && mass >= 0) return mass;
    const text = cell === null ? "a blank" : brief(textOf(cell));
    throw badInput(FIELD, say(probabilityMessages.badProbability, { text, row: listing.rowName(steps[scenario]) }));
  });
  // Dividing by the largest first keeps the sum finite.
  const largest = masses.reduce((most, mass) => Math.max(most, mass), 0);
  if (largest === 0) throw badInput(FIELD, probabilityMessages.noProbability);
  const total = masses.reduce((sum, mass) => sum + mass / largest, 0);
  if (!given) listing.notes.push("Took the probabilities from the table's own column.");
  else if (listing.probabilityCells)
    listing.notes.push("Skipped the table's column of probabilities, for the option's.");
  if (Math.abs(total * largest - 1) > 1e-9) listing.notes.push("Rescaled the probabilities to sum to 1.");
  return masses.map((mass) => mass / largest / total);
}
