import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import { plain, say } from "../../cells/say";
import type { RowSpan } from "../../model/history";
import { unitMessages, warningMessages } from "../messages";
import type { Input } from "../types";
import type { NumericTable } from "./numeric-table";
import { typicalSize } from "./profile";

/** A price this many times its neighbours, or this many times smaller, is in pence or lacks its decimal mark. */
const SPIKE = 50;
/** A price that nearly doubles or halves is worth a look. */
const JUMP = 1.9;

interface Jump {
  readonly asset: number;
  /** Among the returns. */
  readonly index: number;
  readonly ratio: number;
  /** The ratio or its inverse, whichever is above 1. */
  readonly size: number;
}

/** A change of units, or a split: a whole ratio, give or take a usual move, and far beyond any usual move. */
function isSuspect({ size, index }: Jump, returns: Float64Array): boolean {
  const usual = typicalSize(returns.subarray(Math.max(0, index - 60), index + 60));
  const isWhole = Math.abs(Math.log(size / Math.round(size))) < Math.min(2.5 * usual, 0.03);
  return size > SPIKE || (Math.log(size) > 20 * usual && (isWhole || size > 4));
}

function reportJumps(numeric: NumericTable, jumps: Jump[], steps: readonly number[]): void {
  const count = steps.length - 1;
  const returnsOf = ({ asset }: Jump): Float64Array => numeric.values.subarray(asset * count, (asset + 1) * count);
  const described = (jump: Jump): Record<"asset" | "row" | "move", string> => ({
    ...numeric.place(jump.asset, steps[jump.index + 1]),
    move: plain(100 * (jump.ratio - 1), 3),
  });
  const largest = jumps.sort((a, b) => b.size - a.size).slice(0, 100);
  const suspects = largest.filter((jump) => isSuspect(jump, returnsOf(jump))).slice(0, 3);
  for (const jump of suspects)
    numeric.warnings.push(say(jump.size > SPIKE ? warningMessages.unitStep : warningMessages.split, described(jump)));
  if (suspects.length === 0)
    numeric.notes.push(say("{asset} moves {move}% in {row}: check for a split.", described(largest[0])));
}

/** The return in a gap is NaN, and the one after it runs from the last price before the gap. */
function pricesToReturns(numeric: NumericTable, steps: readonly number[], checked: RowSpan): void {
  const { values, names } = numeric;
  const count = steps.length;
  if (count < 2) throw badData(unitMessages.onePrice);
  const jumps: Jump[] = [];
  for (let asset = 0, at = 0; asset < names.length; asset++) {
    let before = values[asset * count];
    for (let step = 1; step < count; step++) {
      const price = values[asset * count + step];
      const ratio = price / before;
      if ((ratio > JUMP || ratio < 1 / JUMP) && step > checked.first && step < checked.end) {
        let next = step + 1;
        while (next < count && Number.isNaN(values[asset * count + next])) next++;
        const back = next < count ? price / values[asset * count + next] : 1;
        if (ratio > MOST.magnitude || Math.min(ratio, back) > SPIKE || Math.max(ratio, back) < 1 / SPIKE)
          throw badData(say(unitMessages.priceSpike, { ...numeric.place(asset, steps[step]), value: price }));
        jumps.push({ asset, index: step - 1, ratio, size: Math.max(ratio, 1 / ratio) });
      }
      values[at++] = ratio - 1;
      before = price || before;
    }
  }
  if (jumps.length) reportJumps(numeric, jumps, steps);
}

/**
 * Converts the rows at `steps`, already closed up in `values`, in place, and returns the step of each return. Only
 * the `checked` rows are searched for splits and misplaced decimal marks.
 */
export function convert(
  numeric: NumericTable,
  input: Input,
  steps: readonly number[],
  checked: RowSpan,
): readonly number[] {
  const { values } = numeric;
  const size = steps.length * numeric.names.length;
  if (input === "percent") for (let at = 0; at < size; at++) values[at] /= 100;
  if (input === "log") for (let at = 0; at < size; at++) values[at] = Math.expm1(values[at]);
  if (input !== "prices") return steps;
  pricesToReturns(numeric, steps, checked);
  return steps.slice(1);
}
