import { weightedQuantile } from "../../../algebra/quantile";
import { greatest, rescale } from "../../../algebra/vectors";
import { ZERO } from "../../../measures/affine";
import { breakEven } from "../../../measures/sample";
import type { ActiveSetBlock, Pricing } from "./block";
import { type SparseForm, type Frame, valueOf } from "./frame";
import type { QuadraticProgram } from "./program";
import { type Rows, scenarioRows, TailBlock } from "./tails";

/** Under a hinge, the deep rows are this many times its tail, and a few more. */
const TAILS = 2;
const SPARE_ROWS = 40;
/** Under a ceiling, they are those beyond this share of the greatest depth. */
const DEEP = 0.6;
/** A row may overtake a peak if it is within this share of a deep row's depth. */
const CLOSE = 0.3;
/** More episodes than this would crowd the basis. */
const MOST_EPISODES = 200;

/** A row, seen from the peak of one episode. Row −1 is the start. */
interface Stop {
  readonly row: number;
  readonly episode: number;
}

/**
 * A ceiling or a hinge on drawdowns, as it looks near one portfolio. Its deep rows fall into a few episodes, each below
 * one peak. With an unknown for how far each peak is overtaken, the depths are linear. What is left out can only make
 * the condition look looser than it is.
 */
export class DrawdownBlock implements ActiveSetBlock {
  readonly hasDenseRow: boolean;
  /** The deep rows, and the rows that may overtake a peak. */
  readonly tails: readonly [TailBlock, TailBlock];
  private readonly scenarios: Rows;
  private readonly drift: number;
  private readonly peaks: number[] = [];
  private readonly deep: Stop[] = [];
  private readonly depths: Rows;
  /** The index of the first episode's unknown. */
  private readonly first: number;

  /** A `breadth` above 1 takes in more rows. */
  constructor(
    private readonly frame: Frame,
    private readonly threshold: SparseForm,
    rhs: SparseForm | undefined,
    tail: number,
    breadth: number,
  ) {
    const { unknowns, term, centre } = frame;
    const { peaks, deep } = this;
    this.scenarios = scenarioRows(frame);
    this.drift = (breakEven(term.sample.basis) - centre) / unknowns.problem.data.unit;
    const losses = this.scenarios.lossesAt();
    const [totals, depths] = [runningTotals(losses, this.drift), depthsOf(losses, this.drift)];
    const reach = TAILS * tail + SPARE_ROWS / depths.length;
    const usual = rhs
      ? -weightedQuantile(rescale(depths.slice(), -1), term.sample.probabilities, reach)
      : DEEP * greatest(depths);
    const [edge, close] = [usual / Math.sqrt(breadth), CLOSE * usual * Math.sqrt(breadth)];
    const rivals: Stop[] = [];
    for (let row = 0, peak = -1, recovered = true; row < depths.length && peaks.length < MOST_EPISODES; row++) {
      if (depths[row] === 0) peak = row;
      // A recovery to near the peak could become a peak of its own, so the rows after it are another episode.
      recovered ||= depths[row] <= close;
      if (depths[row] < edge) continue;
      if (recovered) {
        recovered = false;
        const episode = peaks.push(peak) - 1;
        for (let rival = -1; rival <= row; rival++) {
          if (totals[rival + 1] - totals[peak + 1] <= close) rivals.push({ row: rival, episode });
        }
      }
      deep.push({ row, episode: peaks.length - 1 });
    }
    this.first = unknowns.start.length;
    peaks.forEach(() => unknowns.add(0));
    this.depths = this.rowsOf(deep, 1);
    this.tails = [
      new TailBlock(unknowns, this.depths, threshold, rhs, tail),
      new TailBlock(unknowns, this.rowsOf(rivals, -1), frame.formOf(ZERO)),
    ];
    this.hasDenseRow = rhs !== undefined;
  }

  write(program: QuadraticProgram, row: number): void {
    for (const tail of this.tails) tail.write(program, row);
  }

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    for (const tail of this.tails) tail.price(multipliers, row, pricing);
  }

  holds(point: Float64Array): boolean {
    const excesses = rescale(depthsOf(this.scenarios.lossesAt(point), this.drift), 1, -valueOf(this.threshold, point));
    const modelled = rescale(this.depths.lossesAt(point), 1, -valueOf(this.threshold, point));
    this.deep.forEach(({ row }, k) => (excesses[row] -= Math.max(modelled[k], 0)));
    return greatest(excesses) < 1e-11;
  }

  /** sign × (the losses from each stop's peak to its row, plus how far that peak is overtaken). */
  private rowsOf(stops: readonly Stop[], sign: 1 | -1): Rows {
    const { scenarios, peaks, drift, first, frame } = this;
    const { unknowns } = frame;
    const spanned = (losses: Float64Array, perRow: number): Float64Array => {
      const [totals, spans] = [runningTotals(losses, perRow), new Float64Array(stops.length)];
      stops.forEach(({ row, episode }, k) => (spans[k] = sign * (totals[row + 1] - totals[peaks[episode] + 1])));
      return spans;
    };
    const [scratch, columns] = [new Float64Array(scenarios.probabilities.length), new Map<number, Float64Array>()];
    const columnOf = (unknown: number): Float64Array => {
      let column = columns.get(unknown);
      if (column) return column;
      if (unknown < unknowns.columns) unknowns.fillLosses(unknown, scratch);
      column =
        unknown < unknowns.columns
          ? spanned(scratch, 0)
          : new Float64Array(stops.length).map((_, k) => sign * Number(first + stops[k].episode === unknown));
      columns.set(unknown, column);
      return column;
    };
    return {
      probabilities: Float64Array.from(stops, ({ row }) => scenarios.probabilities[Math.max(row, 0)]),
      lossesAt(point) {
        const losses = spanned(scenarios.lossesAt(point), drift);
        if (point) stops.forEach(({ episode }, k) => (losses[k] += sign * point[first + episode]));
        return losses;
      },
      fill(unknown, rows, out) {
        const column = columnOf(unknown);
        for (let k = 0; k < rows.length; k++) out[k] = column[rows[k]];
      },
      addTo(normal, rows, shares) {
        for (let unknown = 0; unknown < first + peaks.length; unknown++) {
          const column = columnOf(unknown);
          for (let k = 0; k < rows.length; k++) normal[unknown] += shares[k] * column[rows[k]];
        }
      },
      // A multiplier acts on every loss between its row and its peak.
      spread(multipliers) {
        const masses = new Float64Array(scratch.length);
        const changes = new Float64Array(masses.length + 1);
        stops.forEach(({ row, episode }, k) => {
          changes[row + 1] += sign * multipliers[k];
          changes[peaks[episode] + 1] -= sign * multipliers[k];
        });
        for (let s = masses.length - 1, later = 0; s >= 0; s--) {
          later += changes[s + 1];
          if (Math.abs(later) < 1e-15) later = 0;
          masses[s] = later;
        }
        return masses;
      },
    };
  }
}

/** With a 0 in front. */
function runningTotals(losses: Float64Array, drift: number): Float64Array {
  const totals = new Float64Array(losses.length + 1);
  for (let s = 0, total = 0; s < losses.length; s++) totals[s + 1] = total += losses[s] + drift;
  return totals;
}

function depthsOf(losses: Float64Array, drift: number): Float64Array {
  const depths = new Float64Array(losses.length);
  for (let s = 0, depth = 0; s < losses.length; s++) depths[s] = depth = Math.max(depth + losses[s] + drift, 0);
  return depths;
}
