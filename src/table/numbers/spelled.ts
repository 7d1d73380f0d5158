// Turns the cells that hold numbers as text into numbers, with one decimal mark for the table.
import { badData } from "../../cells/cell-error";
import { cellMessages } from "../messages";
import { brief, counted, say } from "../../cells/say";
import {
  isAmbiguous,
  markAsDecimal,
  markOf,
  meansNoValue,
  spell,
  type DecimalMark,
  type Spelling,
} from "../../cells/text/number";
import type { NumericTable } from "./numeric-table";
import { profile } from "./profile";
import type { Input } from "../types";

interface Spelled {
  readonly asset: number;
  readonly step: number;
  readonly text: string;
  readonly spelling: Spelling;
}

const quoted = (
  numeric: NumericTable,
  { asset, step, text }: Omit<Spelled, "spelling">,
): Record<"asset" | "row" | "text", string> => ({
  ...numeric.place(asset, step),
  text: brief(text),
});

const other = (mark: DecimalMark): DecimalMark => (mark === "point" ? "comma" : "point");

/** The decimal mark that puts a price nearer to its neighbour. After 987, "1,012" is a thousand and twelve. */
function markByNeighbour(numeric: NumericTable, ambiguous: readonly Spelled[]): DecimalMark | undefined {
  for (const { asset, step, spelling } of ambiguous) {
    const column = numeric.column(asset);
    const beside = column[step - 1] || column[step + 1];
    const distance = (mark: DecimalMark): number => Math.abs(Math.log(spelling[mark] / beside));
    if (beside > 0) return distance("point") <= distance("comma") ? "point" : "comma";
  }
  return undefined;
}

/** The mark for the likes of "1,234" where no other cell proves one. */
function guessMark(
  numeric: NumericTable,
  ambiguous: readonly Spelled[],
  input: Input | undefined,
): DecimalMark | undefined {
  const decimal = markAsDecimal(ambiguous[0].spelling);
  if (ambiguous.some(({ spelling }) => markAsDecimal(spelling) !== decimal)) return undefined;
  // Returns are never in the thousands, and a column of prices gives the same returns on any scale.
  if (input === "prices") return markByNeighbour(numeric, ambiguous) ?? "point";
  if (input !== "pnl") return decimal;
  const whole = numeric.values.some((value) => value !== 0 && Number.isInteger(value));
  if (whole || ambiguous[0].spelling.unit === "money") return other(decimal);
  return decimal === "point" ? "point" : undefined;
}

export function readSpelledNumbers(numeric: NumericTable, input: Input | undefined): void {
  const marks = new Set<DecimalMark>();
  const ambiguous: Spelled[] = [];
  let largestBare: (Spelled & { size: number }) | undefined;
  let count = 0;
  let percents = 0;
  let largestPercent = 0;
  const store = (asset: number, step: number, spelling: Spelling, mark: DecimalMark): number => {
    // A percent sign has divided by 100 already, and input "percent" will again.
    const value = spelling[mark] * (input === "percent" && spelling.unit === "percent" ? 100 : 1);
    return (numeric.values[asset * numeric.count + step] = value);
  };
  const touched = numeric.names.map((_, asset) => asset).filter((asset) => numeric.profiles[asset].gaps > 0);
  for (const asset of touched) {
    const column = numeric.column(asset);
    for (let step = 0; step < column.length; step++) {
      const text = Number.isNaN(column[step]) ? numeric.otherCell(asset, step) : undefined;
      if (typeof text !== "string") continue;
      const spelling = spell(text);
      if (!spelling) {
        // A number that cannot be read must not be dropped or zeroed as if it were missing.
        if (/\d/.test(text) && !meansNoValue(text))
          throw badData(say(cellMessages.notANumber, quoted(numeric, { asset, step, text })));
        continue;
      }
      count++;
      const proven = markOf(spelling);
      if (proven) marks.add(proven);
      if (isAmbiguous(spelling) && spelling.unit !== "percent") {
        ambiguous.push({ asset, step, text, spelling });
        continue;
      }
      const size = Math.abs(store(asset, step, spelling, proven ?? markAsDecimal(spelling)));
      if (spelling.unit === "percent") [percents, largestPercent] = [percents + 1, Math.max(largestPercent, size)];
      else if (size > (largestBare?.size ?? 0)) largestBare = { asset, step, text, spelling, size };
    }
  }
  if (marks.size === 1) [numeric.mark] = marks;
  if (ambiguous.length) {
    const mark = marks.size ? numeric.mark : guessMark(numeric, ambiguous, input);
    const chosen = mark ?? (input === "prices" || input === "pnl" ? undefined : "decimal");
    if (!chosen) throw badData(say(cellMessages.pointOrComma, quoted(numeric, ambiguous[0])));
    for (const { asset, step, spelling } of ambiguous)
      store(asset, step, spelling, chosen === "decimal" ? markAsDecimal(spelling) : chosen);
    numeric.mark = mark;
  }
  if (input === undefined && 2 * percents > count && largestBare && largestBare.size > 2 * largestPercent)
    throw badData(say(cellMessages.missingPercentSign, quoted(numeric, largestBare)));
  for (const asset of touched) numeric.profiles[asset] = profile(numeric.column(asset));
  if (count)
    numeric.notes.push(
      `Read ${counted(count, "number")} from text${numeric.mark ? `, with a decimal ${numeric.mark}` : ""}.`,
    );
}
