// Stepwise selection, as in regression: the few unknowns with which ½xᵀMx − slopes · x gets lowest. The sweep operator
// keeps the exact effect of every addition and every swap at hand. What it finds is good, but not proved best.
import { addScaled, rescale } from "./vectors";

export interface SubsetProblem {
  /** Of M, which is positive semidefinite. */
  readonly diagonal: Float64Array;
  column(index: number): Float64Array;
  readonly slopes: Float64Array;
  readonly size: number;
  /** Whether an unknown may have the sign of this value. */
  allows(index: number, value: number): boolean;
  /** Those that must be among the chosen. */
  readonly needed: readonly number[];
}

/** A pivot below this share of its diagonal entry is of an unknown that the chosen ones all but make up. */
const LEAST_PIVOT = 1e-11;
/** The multiplications to spend on starting again, counting one choice as its size squared times the unknowns. */
const RESTART_WORK = 2e7;

class Sweep {
  /** Twice what the chosen unknowns take off the objective. */
  gain = 0;
  /** The swept matrix's row for each chosen unknown. */
  readonly rows = new Map<number, Float64Array>();
  /** The swept diagonal, which is negative for the chosen. */
  private readonly pivots: Float64Array;
  /** The value of each chosen unknown, and the slope that is left for each other. */
  private readonly values: Float64Array;

  constructor(
    private readonly problem: SubsetProblem,
    chosen: readonly number[],
  ) {
    [this.pivots, this.values] = [problem.diagonal.slice(), problem.slopes.slice()];
    for (const index of new Set([...problem.needed, ...chosen]))
      if (this.pivots[index] > LEAST_PIVOT * problem.diagonal[index]) this.toggle(index);
  }

  /** Adds the best unknown while there is room, but none of those `barred`. */
  fill(barred: readonly number[] = []): this {
    const { rows, problem } = this;
    for (let steps = 0; steps < 2 * problem.size && rows.size < problem.size; steps++) {
      const { index } = this.bestEntrant(undefined, barred);
      if (index < 0) break;
      this.toggle(index);
      this.dropWrongSigns();
    }
    return this;
  }

  /** Swaps each chosen unknown for the best other, until a whole pass gains nothing. */
  improve(): this {
    for (let before = -1; this.gain > before;) {
      before = this.gain;
      for (const leaving of [...this.rows.keys()]) {
        if (!this.rows.has(leaving) || this.problem.needed.includes(leaving)) continue;
        const { index, gain } = this.bestEntrant(leaving, []);
        if (gain <= -(this.values[leaving] ** 2) / this.pivots[leaving]) continue;
        this.toggle(leaving);
        this.toggle(index);
        this.dropWrongSigns();
      }
      this.fill();
      // A gain in the last digits is rounding, and could go on for ever.
      before += 1e-13 * Math.abs(before);
    }
    return this;
  }

  private dropWrongSigns(): void {
    const { problem, rows, values } = this;
    const isWrong = (index: number): boolean =>
      !problem.allows(index, values[index]) && !problem.needed.includes(index);
    for (let wrong; (wrong = [...rows.keys()].find(isWrong)) !== undefined;) this.toggle(wrong);
  }

  /** The unknown that would gain most, once `leaving` has left. Its index is −1 if none would. */
  private bestEntrant(leaving: number | undefined, barred: readonly number[]): { index: number; gain: number } {
    const { pivots, values, problem } = this;
    const row = leaving === undefined ? pivots : this.rows.get(leaving)!;
    const [inverse, value] = leaving === undefined ? [0, 0] : [1 / pivots[leaving], values[leaving]];
    let [index, gain] = [-1, 0];
    for (let i = 0; i < pivots.length; i++) {
      const slope = values[i] - row[i] * inverse * value;
      const pivot = pivots[i] - row[i] * inverse * row[i];
      if (slope * slope <= gain * pivot || !(pivot > LEAST_PIVOT * problem.diagonal[i])) continue;
      if (!this.rows.has(i) && problem.allows(i, slope) && !barred.includes(i))
        [index, gain] = [i, (slope * slope) / pivot];
    }
    return { index, gain };
  }

  /** Brings an unknown in, or takes it out. */
  private toggle(index: number): void {
    const { rows, pivots, values } = this;
    const row = rows.get(index) ?? this.rowOfEntrant(index);
    const [pivot, value] = [pivots[index], values[index]];
    const sign = rows.delete(index) ? -1 : 1;
    for (const other of rows.values()) {
      const factor = other[index] / pivot;
      addScaled(other, -factor, row)[index] = sign * factor;
    }
    for (let i = 0; i < row.length; i++) pivots[i] -= (row[i] * row[i]) / pivot;
    addScaled(values, -value / pivot, row)[index] = (sign * value) / pivot;
    pivots[index] = -1 / pivot;
    this.gain += (value * value) / pivot;
    if (sign > 0) rows.set(index, rescale(row, 1 / pivot).fill(-1 / pivot, index, index + 1));
  }

  private rowOfEntrant(index: number): Float64Array {
    const column = this.problem.column(index);
    const row = column.slice();
    for (const [chosen, own] of this.rows) addScaled(row, -column[chosen], own);
    for (const [chosen, own] of this.rows) row[chosen] = own[index];
    return row;
  }
}

/** Swaps end at a choice that no one swap improves. So a third of the best choice is replaced, and they begin again. */
export function chooseSubset(problem: SubsetProblem): number[] {
  const { size, slopes } = problem;
  let best = new Sweep(problem, []).fill().improve();
  const restarts = Math.min(size, Math.floor(RESTART_WORK / (size ** 2 * slopes.length)));
  for (let turn = 1; turn <= restarts; turn++) {
    // The sine only scatters the choice, in the same way every time.
    const leaves = (index: number): boolean => Math.sin((index + 1) * turn ** 2) > 0.5;
    const chosen = [...best.rows.keys()];
    const next = new Sweep(
      problem,
      chosen.filter((index) => !leaves(index)),
    )
      .fill(chosen.filter(leaves))
      .improve();
    if (next.gain > best.gain) best = next;
  }
  return [...best.rows.keys()];
}
