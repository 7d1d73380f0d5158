import { addScaled, dot } from "../../../../algebra/vectors";
import { Cone, COUPLING_COUNT, type Scale } from "./cone";
import { Pairs } from "./pairs";

/** A drawdown lasts some rows, so a link starts with the multipliers of about this many depths. */
const SPELL = 15;

/**
 * Applies another cone to the depths d, where dₛ ≥ 0 and dₛ ≥ dₛ₋₁ + Lₛ + drift. The depths' equations are
 * tridiagonal, and are eliminated through the inverses of their pivots, so that no two large numbers are subtracted.
 */
export class DrawdownCone extends Cone {
  /** dₛ − dₛ₋₁ − Lₛ − drift, and V. */
  private readonly links = new Pairs(this.arena, this.size);
  /** dₛ, and its multiplier. */
  private readonly depths = new Pairs(this.arena, this.size);
  readonly pairs: readonly Pairs[];
  override readonly linear: boolean;
  readonly multipliers = this.links.dual;
  override readonly decay = this.vector();
  private readonly diagonal = this.vector();
  private readonly inversePivots = this.vector();
  private readonly residuals = this.vector();
  private readonly linkTerms = this.vector();
  private readonly depthTerms = this.vector();

  constructor(
    readonly inner: Cone,
    readonly drift: number,
  ) {
    super(inner.arena, inner.size);
    this.pairs = [this.links, this.depths, ...inner.pairs];
    this.linear = inner.linear;
    inner.columns.forEach((_, variable) => (this.columns[variable] = this.vector()));
  }

  start(losses: Float64Array, couplingVariables: Float64Array, scale: Scale): void {
    const { size, links, depths, inner } = this;
    const path = this.linkTerms;
    for (let s = 0, depth = 0; s < size; s++) path[s] = depth = Math.max(depth + losses[s] + this.drift, 0);
    inner.start(path, couplingVariables, scale);
    const gaps = inner.pairs.find(({ dual }) => dual === inner.multipliers)!;
    for (let s = 0; s < size; s++) {
      const depth = path[s] + gaps.slack[s];
      depths.begin(s, depth, gaps.weight[s] / depth);
      // A gain beyond the peak is slack that the link already has.
      const gained = path[s] - (s > 0 ? path[s - 1] : 0) - losses[s] - this.drift;
      const gap = gaps.slack[s] / (2 * SPELL) + Math.max(gained, 0);
      links.begin(s, gap, gaps.weight[s] / (2 * gap));
    }
  }

  linearise(losses: Float64Array, couplingVariables: Float64Array): void {
    const { arena, size, inner, links, depths, coupling } = this;
    inner.linearise(depths.slack, couplingVariables);
    // prettier-ignore
    this.error = inner.error + arena.loops.lineariseChain(
      size, this.drift, this.regularisation, losses, links.slack, links.dual, depths.slack, depths.dual, inner.hessian,
      this.diagonal, this.inversePivots, this.decay, this.hessian, this.residuals,
    );
    this.slopes.set(inner.slopes);
    coupling.set(inner.coupling);
    inner.columns.forEach((column, variable) => {
      this.solve(this.linkTerms.fill(0), column, this.columns[variable]);
      inner.columns.forEach(
        (other, row) => (coupling[row * COUPLING_COUNT + variable] += dot(other, depths.slackStep)),
      );
    });
  }

  reduce(): void {
    const { arena, size, inner, links, depths, linkTerms, depthTerms, gradient, couplingGradient } = this;
    inner.reduce();
    // prettier-ignore
    arena.loops.loadChain(
      size, links.dual, links.target, depths.slack, depths.dual, depths.target, inner.gradient, this.residuals,
      linkTerms, depthTerms,
    );
    this.solve(linkTerms, depthTerms, gradient);
    addScaled(gradient, 1, links.dual);
    couplingGradient.set(inner.couplingGradient);
    inner.columns.forEach((column, variable) => (couplingGradient[variable] += dot(column, depths.slackStep)));
  }

  expand(lossSteps: Float64Array, couplingSteps: Float64Array): void {
    const { arena, size, inner, links, depths, linkTerms, depthTerms } = this;
    addScaled(linkTerms, 1, lossSteps);
    inner.columns.forEach((column, variable) => addScaled(depthTerms, couplingSteps[variable], column));
    this.solve(linkTerms, depthTerms, links.dualStep);
    arena.loops.completePairs(size, links.target, links.dual, links.dualStep, links.slack, links.slackStep);
    arena.loops.completePairs(size, depths.target, depths.slack, depths.slackStep, depths.dual, depths.dualStep);
    inner.expand(depths.slackStep, couplingSteps);
  }

  override advance(primalLength: number, dualLength: number): void {
    for (const pairs of [this.links, this.depths]) pairs.advance(primalLength, dualLength);
    this.inner.advance(primalLength, dualLength);
  }

  override retire(): void {
    for (const own of [this.links, this.depths, this.inner]) own.retire();
  }

  override blend(earlier: this, cold: number): void {
    this.links.blend(earlier.links, cold);
    this.depths.blend(earlier.depths, cold);
    this.inner.blend(earlier.inner, cold);
  }

  /** Leaves the depths' steps in their pairs. */
  private solve(linkTerms: Float64Array, depthTerms: Float64Array, linkDuals: Float64Array): void {
    const { arena, size, diagonal, inversePivots, decay, depths } = this;
    arena.loops.solveChain(size, diagonal, inversePivots, decay, linkTerms, depthTerms, linkDuals, depths.slackStep);
  }
}
