// Lines the probabilities up with the rows that they were typed beside.
import { badInput } from "../../cells/cell-error";
import { probabilityMessages } from "../messages";
import { brief, counted, say } from "../../cells/say";
import { columnOf, isUnset, isWord, textOf, type Value } from "../../cells/range";
import { markAsDecimal, markOf, spell } from "../../cells/text/number";
import type { Panel } from "../shapes/panel";
import type { TableOptions } from "../types";
import type { NumericTable } from "./numeric-table";
import { sequence } from "../layout/sheet";

const FIELD = "probabilities";

/**
 * The cells without a heading at the start or blanks at the end. `positive` counts them up to the last that is not 0.
 */
export function trimmed(cells: readonly Value[]): { entries: readonly Value[]; positive: number } {
  let [start, end] = [0, cells.length];
  while (start < end && (isWord(cells[start]) || (cells[start] === null && cells.slice(start, 4).some(isWord))))
    start++;
  while (end > start && cells[end - 1] === null) end--;
  let last = end;
  while (last > start && isUnset(cells[last - 1])) last--;
  return { entries: cells.slice(start, end), positive: last - start };
}

/** The table's own column of probabilities, whole. */
export const ownProbabilities = ({ grid }: Panel): Value[] | undefined =>
  grid?.probabilities === undefined ? undefined : columnOf(grid.sheet.range, grid.probabilities);

/** The cell for each of the numeric table's rows at `steps`. */
function lineUp(
  numeric: NumericTable,
  cells: readonly Value[],
  isOwn: boolean,
  steps: readonly number[],
  { input, frequency }: TableOptions,
): Value[] {
  const { panel } = numeric;
  const prices = input === "prices";
  const { grid, count } = panel.whole?.panel ?? panel;
  const rows = grid?.rows ?? sequence(0, count);
  const selected = panel.whole?.positions.map((position) => rows[position]) ?? rows;
  const used = steps.map((step) => selected[numeric.position(step)]);
  const [first, last, top] = [rows[0], rows.at(-1)!, grid?.top ?? 0];
  const { entries, positive } = trimmed(cells);
  if (frequency && steps.length < panel.count - 1 && (isOwn || entries.length !== steps.length))
    throw badInput(FIELD, say(probabilityMessages.withFrequency, { rows: counted(steps.length, "row") }));
  const besideRange =
    cells.length === grid?.sheet.rows && cells.slice(0, top).every((cell) => isWord(cell) || isUnset(cell));
  if (isOwn || (besideRange && (!prices || cells.length > rows.length))) return used.map((row) => cells[row]);
  const oldest = selected[numeric.position(0)];
  const lessOldest = (listed: readonly number[]): readonly number[] =>
    numeric.order.newestFirst
      ? listed.slice(0, -1)
      : listed.filter((row) => row !== (listed === selected ? oldest : first));
  const lists = [
    ...[rows, selected].flatMap((listed) => (prices ? [listed, lessOldest(listed)] : [listed])),
    [...used].sort((a, b) => a - b),
    sequence(first, last + 1),
    ...(first > top ? [sequence(top, last + 1)] : []),
  ];
  // Blanks below the probabilities may come as zeros.
  const list =
    lists.find(({ length }) => length === entries.length) ??
    lists.find(({ length }) => length < entries.length && (length === positive || (!prices && length > positive)));
  if (!list) {
    const counts = { count: counted(entries.length, "number"), rows: counted(used.length, "scenario") };
    throw badInput(FIELD, say(probabilityMessages.probabilityCount, counts));
  }
  const places = new Int32Array(last + 1).fill(-1);
  list.forEach((row, place) => (places[row] = place));
  return used.map((row) => entries[places[row]] ?? null);
}

/** One probability for each of the rows at `steps`, summing to 1. A return from prices takes that of its later row. */
export function readProbabilities(
  numeric: NumericTable,
  options: TableOptions,
  own: readonly Value[] | undefined,
  steps: readonly number[],
): Float64Array {
  const given = options.probabilities;
  const cells = given ?? own;
  if (!cells) return new Float64Array(steps.length).fill(1 / steps.length);
  const picked = lineUp(numeric, cells, !given, steps, options);
  const spellings = picked.map((cell) => (typeof cell === "string" ? spell(cell) : undefined));
  const mark = spellings.map((spelling) => spelling && markOf(spelling)).find(Boolean);
  const masses = Float64Array.from(picked, (cell, scenario) => {
    const spelling = spellings[scenario];
    const mass = spelling ? spelling[markOf(spelling) ?? mark ?? markAsDecimal(spelling)] : cell;
    if (typeof mass === "number" && mass >= 0) return mass;
    const text = cell === null ? "a blank" : brief(textOf(cell));
    throw badInput(FIELD, say(probabilityMessages.badProbability, { text, row: numeric.rowName(steps[scenario]) }));
  });
  // Dividing by the largest first keeps the sum finite.
  const largest = masses.reduce((most, mass) => Math.max(most, mass), 0);
  if (largest === 0) throw badInput(FIELD, probabilityMessages.noProbability);
  const total = masses.reduce((sum, mass) => sum + mass / largest, 0);
  if (!given) numeric.notes.push("Took the probabilities from the table's own column.");
  else if (own) numeric.notes.push("Skipped the table's column of probabilities, for the option's.");
  if (Math.abs(total * largest - 1) > 1e-9) numeric.notes.push("Rescaled the probabilities to sum to 1.");
  return masses.map((mass) => mass / largest / total);
}
