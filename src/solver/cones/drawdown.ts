import { addScaled, dot } from "../../algebra/vectors";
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
  private readonly links = new Pairs(this.size);
  /** dₛ, and its multiplier. */
  private readonly depths = new Pairs(this.size);
  readonly pairs: readonly Pairs[];
  readonly multipliers = this.links.dual;
  override readonly decay = new Float64Array(this.size);
  private readonly anchors = new Float64Array(this.size);
  /** 1 / the stiffness that holds each row, from its anchor and all earlier rows. */
  private readonly freedoms = new Float64Array(this.size);
  private readonly residuals = new Float64Array(this.size);
  private readonly stretches = new Float64Array(this.size);
  private readonly forces = new Float64Array(this.size);

  constructor(
    private readonly inner: Cone,
    private readonly drift: number,
  ) {
    super(inner.size);
    this.pairs = [this.links, this.depths, ...inner.pairs];
    inner.columns.forEach((_, port) => (this.columns[port] = new Float64Array(this.size)));
  }

  start(losses: Float64Array, ports: Float64Array, scale: Scale): void {
    const { size, links, depths, inner } = this;
    const path = this.stretches;
    for (let s = 0, depth = 0; s < size; s++) path[s] = depth = Math.max(depth + losses[s] + this.drift, 0);
    inner.start(path, ports, scale);
    const gaps = inner.pairs.find(({ dual }) => dual === inner.multipliers)!;
    for (let s = 0; s < size; s++) {
      const [slack, product] = [gaps.slack[s], gaps.weight[s]];
      depths.begin(s, path[s] + slack, product / (path[s] + slack));
      links.begin(s, slack / (2 * SPELL), inner.multipliers[s] * SPELL);
    }
  }

  linearise(losses: Float64Array, ports: Float64Array): void {
    const { size, yielding, inner, anchors, freedoms, decay, stiffness, residuals, drift } = this;
    const { slack: gap, dual: tension } = this.links;
    const { slack: depth, dual: support } = this.depths;
    inner.linearise(depth, ports);
    let error = inner.error;
    for (let s = 0, freedom = 0, before = 0; s < size; before = depth[s++]) {
      const looseness = freedom + gap[s] / tension[s] + yielding;
      anchors[s] = inner.stiffness[s] + support[s] / depth[s];
      decay[s] = 1 / (1 + anchors[s] * looseness);
      freedoms[s] = freedom = looseness * decay[s];
      stiffness[s] = anchors[s] * decay[s];
      residuals[s] = before + losses[s] + drift + gap[s] - depth[s];
      error += tension[s] * Math.abs(residuals[s]);
    }
    this.error = error;
    this.slopes.set(inner.slopes);
    this.coupling.set(inner.coupling);
    inner.columns.forEach((column, port) => {
      this.settle(this.stretches.fill(0), column!, this.columns[port]!);
      inner.columns.forEach((other, row) => (this.coupling[row * PORTS + port] += dot(other!, this.depths.slackStep)));
    });
  }

  reduce(): void {
    this.inner.reduce();
    this.load();
    this.settle(this.stretches, this.forces, this.pull);
    addScaled(this.pull, 1, this.multipliers);
    this.portPull.set(this.inner.portPull);
    this.inner.columns.forEach((column, port) => (this.portPull[port] += dot(column!, this.depths.slackStep)));
  }

  expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    const { size, inner, links, depths, stretches, forces } = this;
    addScaled(stretches, 1, lossSteps);
    inner.columns.forEach((column, port) => addScaled(forces, portSteps[port], column!));
    this.settle(stretches, forces, links.dualStep);
    for (let s = 0; s < size; s++) {
      links.slackStep[s] = (links.target[s] - links.slack[s] * links.dualStep[s]) / links.dual[s];
      depths.dualStep[s] = (depths.target[s] - depths.dual[s] * depths.slackStep[s]) / depths.slack[s];
    }
    inner.expand(depths.slackStep, portSteps);
  }

  /** The links' stretches and the rows' forces that stand for the residuals and targets. */
  private load(): void {
    const { size, links, depths, residuals, stretches, forces } = this;
    const { pull } = this.inner;
    for (let s = size - 1, later = 0; s >= 0; later = links.dual[s--]) {
      stretches[s] = residuals[s] + links.target[s] / links.dual[s];
      forces[s] = pull[s] - depths.dual[s] - depths.target[s] / depths.slack[s] - links.dual[s] + later;
    }
  }

  /** The chain's equilibrium: the links' tensions, and the rows' movements as the depths' steps. */
  private settle(stretches: Float64Array, forces: Float64Array, tensions: Float64Array): void {
    const { size, anchors, freedoms, decay } = this;
    const movements = this.depths.slackStep;
    for (let s = 0, moved = 0; s < size; s++) {
      const carried = moved + stretches[s];
      tensions[s] = anchors[s] * carried + forces[s];
      movements[s] = moved = decay[s] * carried - freedoms[s] * forces[s];
    }
    for (let s = size - 1, later = 0; s >= 0; s--) {
      movements[s] -= freedoms[s] * later;
      tensions[s] = later = decay[s] * (tensions[s] + later);
    }
  }
}
