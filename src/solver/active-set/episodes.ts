import { Panel } from "../../algebra/panel";
import { weightedQuantile } from "../../algebra/quantile";
import { greatest, pick, rescale, sum } from "../../algebra/vectors";
import type { Arena } from "../interior-point/cones/arena";
import { CeilingCone } from "../interior-point/cones/ceiling";
import type { DrawdownCone } from "../interior-point/cones/drawdown";
import { HingeCone } from "../interior-point/cones/hinge";
import type { Block } from "../interior-point/program";
import { constantForm } from "../interior-point/program-builder";
import type { Source } from "../interior-point/sources";

/** Under a hinge, the deep rows are this many times its tail, and a few more. */
const TAILS = 2;
const SPARE_ROWS = 40;
/** Under a ceiling, they are those beyond this share of the greatest depth. */
const DEEP = 0.6;
/** A row may overtake a peak if it is within this share of a deep row's depth. */
const CLOSE = 0.3;

/** A row, seen from the peak of one episode. Row −1 is the start. */
interface Stop {
  readonly row: number;
  readonly episode: number;
}

/**
 * A condition on drawdowns, as it looks near one portfolio. Its deep rows fall into a few episodes, each below one
 * peak. With an unknown for how far each peak is overtaken, the depths are linear, and plain cones can hold them.
 */
export class Episodes {
  /** The row of each episode's peak. */
  private readonly peaks: number[] = [];
  private readonly deep: Stop[] = [];
  /** The rows that may overtake a peak, the peak's own among them. */
  private readonly rivals: Stop[] = [];
  private unfolded: Block[] = [];

  /** A `breadth` above 1 takes in more rows. */
  constructor(
    private readonly cone: DrawdownCone,
    private readonly block: Block,
    weights: Float64Array,
    breadth: number,
  ) {
    const { size, drift } = cone;
    const [losses, totals, depths] = [new Float64Array(size), new Float64Array(size + 1), new Float64Array(size)];
    block.source.map.multiply(weights, losses);
    for (let s = 0, depth = 0; s < size; s++) {
      const loss = losses[s] + block.source.constants[s] + drift;
      totals[s + 1] = totals[s] + loss;
      depths[s] = depth = Math.max(depth + loss, 0);
    }
    const usual = this.edgeOf(depths);
    const [edge, close] = [usual / Math.sqrt(breadth), CLOSE * usual];
    for (let row = 0, peak = -1, recovered = true; row < size && this.few; row++) {
      if (depths[row] === 0) peak = row;
      // A recovery to near the peak could become a peak of its own, so the rows after it are another episode.
      recovered ||= depths[row] <= close;
      if (depths[row] < edge) continue;
      if (recovered) {
        recovered = false;
        const episode = this.peaks.push(peak) - 1;
        for (let rival = -1; rival <= row; rival++) {
          if (totals[rival + 1] - totals[peak + 1] <= close) this.rivals.push({ row: rival, episode });
        }
      }
      this.deep.push({ row, episode: this.peaks.length - 1 });
    }
  }

  get count(): number {
    return this.peaks.length;
  }

  get rows(): number {
    return this.deep.length + this.rivals.length;
  }

  /** Whether this view is worth having. If not, it is also incomplete. */
  get few(): boolean {
    return this.count <= 200 && this.rows <= 2 * this.cone.size + 200;
  }

  /** The condition's own block on the deep rows, then the rivals'. The episodes' unknowns start at `first`. */
  unfold(arena: Arena, first: number): Block[] {
    const { block, deep, rivals } = this;
    const { inner } = this.cone;
    const rows = deep.map(({ row }) => row);
    const cone =
      inner instanceof HingeCone
        ? new HingeCone(arena, pick(inner.caps, rows), 1)
        : new CeilingCone(arena, rows.length);
    const forms = block.forms.map(() => constantForm(0));
    this.unfolded = [
      { ...block, cone, source: this.sourceOf(arena, deep, 1, first) },
      { ...block, cone: new CeilingCone(arena, rivals.length), source: this.sourceOf(arena, rivals, -1, first), forms },
    ];
    return this.unfolded;
  }

  /** Turns those blocks' multipliers into the condition's own: each acts on every loss between its row and its peak. */
  record(): void {
    const { multipliers, slopes } = this.cone;
    const [own, rivalry] = this.unfolded.map(({ cone }) => cone);
    const changes = new Float64Array(multipliers.length + 1);
    const add = ({ row, episode }: Stop, multiplier: number): void => {
      changes[row + 1] += multiplier;
      changes[this.peaks[episode] + 1] -= multiplier;
    };
    this.deep.forEach((stop, k) => add(stop, own.multipliers[k]));
    this.rivals.forEach((stop, k) => add(stop, -rivalry.multipliers[k]));
    for (let s = multipliers.length - 1, later = 0; s >= 0; s--) multipliers[s] = later += changes[s + 1];
    slopes.set(own.slopes);
  }

  /** The depth from which a row counts as deep. */
  private edgeOf(depths: Float64Array): number {
    const { inner, size } = this.cone;
    if (!(inner instanceof HingeCone)) return DEEP * greatest(depths);
    return -weightedQuantile(rescale(depths.slice(), -1), inner.caps, TAILS + (SPARE_ROWS * sum(inner.caps)) / size);
  }

  /** sign × (the losses from each stop's peak to its row, plus how far that peak is overtaken). */
  private sourceOf({ workspace }: Arena, stops: readonly Stop[], sign: 1 | -1, first: number): Source {
    const { cone, peaks } = this;
    const { source } = this.block;
    const table = source.map as Panel;
    const totals = new Float64Array(cone.size + 1);
    const gather = (losses: Float64Array, drift: number, out: Float64Array): Float64Array => {
      for (let s = 0, total = 0; s < losses.length; s++) totals[s + 1] = total += losses[s] + drift;
      stops.forEach(({ row, episode }, k) => (out[k] = sign * (totals[row + 1] - totals[peaks[episode] + 1])));
      return out;
    };
    const map = new Panel(workspace, stops.length, first + peaks.length);
    for (let j = 0; j < table.columns; j++) gather(table.column(j), 0, map.column(j));
    stops.forEach(({ episode }, k) => (map.column(first + episode)[k] = sign));
    return { size: stops.length, constants: gather(source.constants, cone.drift, new Float64Array(stops.length)), map };
  }
}
