import { weightedQuantile } from "../../../algebra/quantile";
import type { Tail } from "./block";
import type { Screen } from "./method";
import type { QuadraticProgram } from "./program";
import { BASIC } from "./ratio-test";
import { ACTIVE_SET, WORKING_SETS } from "../../settings";

/** A program holds this many rows for each that is on its kink, this share of those in the tail, and a few more. */
const [PER_ACTIVE, PER_TAIL, SPARE] = [3, 0.3, 60];

/** How many rows of a tail to hold, when this many are on their kinks. */
function rowsWanted({ entries, share }: Tail, active: number): number {
  const wanted = Math.ceil(
    PER_ACTIVE * active + PER_TAIL * Math.min(share, WORKING_SETS.widestTail) * entries.length + SPARE,
  );
  return wanted > WORKING_SETS.nearlyAll * entries.length ? entries.length : wanted;
}

/** The most rows that a program with this many unknowns will hold. */
export function mostRows(tails: readonly Tail[], unknowns: number): number {
  return tails.reduce((total, tail) => total + rowsWanted(tail, unknowns), 0);
}

/** Keeps the rows nearest to each tail's threshold in the program. A pivot then costs little, however long the table. */
export class NearestRows implements Screen {
  readonly work: number;
  private readonly held: number[];

  constructor(
    private readonly program: QuadraticProgram,
    private readonly tails: readonly Tail[],
  ) {
    this.held = tails.map(() => 0);
    this.work = tails.reduce((total, { entries }) => total + entries.length * (200 + 2 * program.unknowns), 0);
  }

  get complete(): boolean {
    return this.tails.every(({ entries }, k) => this.held[k] === entries.length);
  }

  review(point: Float64Array, states: Int8Array): number[] {
    return this.tails.flatMap((tail, k) =>
      this.held[k] < tail.entries.length ? this.reviewOne(tail, k, point, states) : [],
    );
  }

  private reviewOne(tail: Tail, k: number, point: Float64Array, states: Int8Array): number[] {
    const { program, held } = this;
    const { entries, sides } = tail;
    const slacks = tail.excessesAt(point);
    let active = 0;
    for (let s = 0; s < slacks.length; s++) {
      const entry = entries[s];
      if (entry) sides[s] = program.sides[entry];
      const isActive = entry ? states[entry] === BASIC : held[k] === 0 && Math.abs(slacks[s]) < ACTIVE_SET.onKink;
      slacks[s] = isActive && entry ? -Infinity : -sides[s] * slacks[s];
      active += Number(isActive);
    }
    const count = Math.max(rowsWanted(tail, Math.min(active, program.unknowns)), held[k]);
    const reach =
      count < slacks.length ? weightedQuantile(slacks, new Float64Array(slacks.length).fill(1), count) : Infinity;
    const [arriving, leaving]: number[][] = [[], []];
    for (let s = 0; s < slacks.length; s++) {
      if (entries[s] ? slacks[s] > reach : slacks[s] < reach) (entries[s] ? leaving : arriving).push(s);
    }
    // Ties at the edge fill what room is left.
    for (let s = 0; s < slacks.length && held[k] + arriving.length < count; s++) {
      if (!entries[s] && slacks[s] === reach) arriving.push(s);
    }
    const placed: number[] = [];
    for (const s of arriving) {
      const vacating = held[k] < count ? undefined : leaving.pop();
      if (vacating !== undefined) [entries[s], entries[vacating]] = [entries[vacating], 0];
      else if (held[k] < count) [entries[s], held[k]] = [program.length++, held[k] + 1];
      else break;
      program.sides[entries[s]] = sides[s];
      program.rewritten(entries[s]);
      placed.push(s);
    }
    tail.bring(Int32Array.from(placed));
    return placed.map((s) => entries[s]);
  }
}
