// Lets the functions with the same arguments share one walk, and one reading of the table.
import { MOST } from "../../cells/capacity";
import type { PackedRange } from "../../cells/cells";
import { isSameRange, toRange } from "../../cells/range";
import type { Call } from "../arguments/bind";

const MOST_KEPT = 8;

interface Entry<Result> {
  readonly ranges: ReadonlyMap<string, PackedRange>;
  readonly result: Result;
}

const cellsIn = ({ ranges }: Entry<unknown>): number => ranges.get("returns")!.numbers.length;

/** Arguments are compared in full. A result is handed out as it is, so it must not reach code that could change it. */
export function remembering<Result>(work: (call: Call) => Result): (call: Call) => Result {
  /** The most recently used comes first. */
  let entries: Entry<Result>[] = [];
  return (call) => {
    const data = toRange(call.data, "returns");
    const given = Object.entries({ returns: data, ...call.given, ...call.options() });
    const ranges = given.map(([field, argument]) => [field, toRange(argument, field)] as const);
    const entry = entries.find(
      (kept) =>
        kept.ranges.size === ranges.length &&
        ranges.every(([field, range]) => isSameRange(range, kept.ranges.get(field))),
    ) ?? {
      result: work({ ...call, data }),
      // A range that came packed is still the caller's to change.
      ranges: new Map(
        ranges.map(([field, range]) => [
          field,
          { ...range, numbers: range.numbers.slice(), others: new Map(range.others) },
        ]),
      ),
    };
    let cells = 0;
    entries = [entry, ...entries.filter((kept) => kept !== entry)].filter(
      (kept, at) => ((cells += cellsIn(kept)) <= MOST.cells && at < MOST_KEPT) || at === 0,
    );
    return entry.result;
  };
}
