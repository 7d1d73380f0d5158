import { Panel } from "../../../algebra/panel";
import { addScaled, pick, rescale } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import type { ScenarioMatrix } from "../../problem/scenario-matrix";
import { meanOffset } from "../../problem/origins";
import type { Term } from "../../problem/term";
import type { AssetChoice } from "./asset-choice";
import type { Source } from "./sources";

/** The scenarios' losses, from the data's centre and in its unit. Terms that see every scenario share one matrix. */
export class ScenarioSources {
  /** By what is taken from their returns. */
  private readonly whole = new Map<Term["offset"], Source>();

  /** With costs, the unknown after the weights adds to every loss. */
  constructor(
    private readonly data: ScenarioMatrix,
    private readonly choice: AssetChoice,
    private readonly withCosts: boolean,
    private readonly workspace: Workspace,
  ) {}

  /** `rows` is undefined for all. */
  of(rows: Int32Array | undefined, term: Term): Source {
    const { offset } = term;
    if (!rows && this.whole.has(offset)) return this.whole.get(offset)!;
    const { centre, count, values, unit } = this.data;
    const [size, factor] = [rows?.length ?? count, 1 / unit];
    const fill = (asset: number, out: Float64Array, position: number): void => {
      const first = asset * count;
      if (rows) for (let s = 0; s < size; s++) out[position + s] = (centre - values[first + rows[s]]) * factor;
      else for (let s = 0; s < size; s++) out[position + s] = (centre - values[first + s]) * factor;
    };
    const { assets, nonbasic } = this.choice;
    const [constants, column] = [new Float64Array(size), new Float64Array(size)];
    nonbasic.forEach((weight, asset) => {
      if (weight === 0) return;
      fill(asset, column, 0);
      addScaled(constants, weight, column);
    });
    if (offset) addScaled(constants, factor, rescale(rows ? pick(offset, rows) : offset.slice(), 1, -meanOffset(term)));
    const shared = rows ? undefined : [...this.whole.values()][0]?.map;
    const map =
      shared ??
      new Panel(this.workspace, size, assets.length + Number(this.withCosts), (j, heap, position) =>
        j < assets.length ? fill(assets[j], heap, position) : heap.fill(1, position, position + size),
      );
    const source = { size, constants, map };
    if (!rows) this.whole.set(offset, source);
    return source;
  }
}
