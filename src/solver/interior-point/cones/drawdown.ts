import { Cone, PORTS, type Scale } from "./cone";
import { Pairs } from "./pairs";

/** A drawdown lasts some rows, so a link starts with the multipliers of about this many depths. */
const SPELL = 15;

/**
 * Applies another cone to the depths d, where dₛ ≥ 0 and dₛ ≥ dₛ₋₁ + Lₛ + drift. The depths' equations are
 * tridiagonal: a chain of springs, each link joining two rows, each row also anchored to the ground.
 * Combining the springs in series solves it without ever subtracting two large stiffnesses.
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
  private readonly anchors = this.vector();
  /** 1 / the stiffness that holds each row, from its anchor and all earlier rows. */
  private readonly freedoms = this.vector();
  private readonly residuals = this.vector();
  private readonly stretches = this.vector();
  private readonly forces = this.vector();

  constructor(
    readonly inner: Cone,
    readonly drift: number,
  ) {
    super(inner.arena, inner.size);
    this.pairs = [this.links, this.depths, ...inner.pairs];
    this.linear = inner.linear;
    inner.columns.forEach((_, port) => (this.columns[port] = this.vector()));
  }

  start(losses: Float64Array, ports: Float64Array, scale: Scale): void {
    const { size, links, depths, inner } = this;
    const path = this.stretches;
    for (let s = 0, depth = 0; s < size; s++) path[s] = depth = Math.max(depth + losses[s] + this.drift, 0);
    inner.start(path, ports, scale);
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

  linearise(losses: Float64Array, ports: Float64Array): void {
    const { arena, size, inner, links, depths, coupling } = this;
    inner.linearise(depths.slack, ports);
    // prettier-ignore
    this.error = inner.error + arena.loops.lineariseChain(
      size, this.drift, this.yielding, losses, links.slack, links.dual, depths.slack, depths.dual, inner.stiffness,
      this.anchors, this.freedoms, this.decay, this.stiffness, this.residuals,
    );
    this.slopes.set(inner.slopes);
    coupling.set(inner.coupling);
    inner.columns.forEach((column, port) => {
      this.settle(this.stretches.fill(0), column, this.columns[port]);
      inner.columns.forEach((other, row) => (coupling[row * PORTS + port] += arena.dot(other, depths.slackStep)));
    });
  }

  reduce(): void {
    const { arena, size, inner, links, depths, stretches, forces, pull, portPull } = this;
    inner.reduce();
    // prettier-ignore
    arena.loops.loadChain(
      size, links.dual, links.target, depths.slack, depths.dual, depths.target, inner.pull, this.residuals,
      stretches, forces,
    );
    this.settle(stretches, forces, pull);
    arena.add(pull, 1, links.dual);
    portPull.set(inner.portPull);
    inner.columns.forEach((column, port) => (portPull[port] += arena.dot(column, depths.slackStep)));
  }

  expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    const { arena, size, inner, links, depths, stretches, forces } = this;
    arena.add(stretches, 1, lossSteps);
    inner.columns.forEach((column, port) => arena.add(forces, portSteps[port], column));
    this.settle(stretches, forces, links.dualStep);
    arena.loops.completePairs(size, links.target, links.dual, links.dualStep, links.slack, links.slackStep);
    arena.loops.completePairs(size, depths.target, depths.slack, depths.slackStep, depths.dual, depths.dualStep);
    inner.expand(depths.slackStep, portSteps);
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

  /** Leaves the rows' movements as the depths' steps. */
  private settle(stretches: Float64Array, forces: Float64Array, tensions: Float64Array): void {
    const { arena, size, anchors, freedoms, decay, depths } = this;
    arena.loops.settleChain(size, anchors, freedoms, decay, stretches, forces, tensions, depths.slackStep);
  }
}
