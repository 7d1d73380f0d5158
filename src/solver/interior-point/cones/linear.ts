import { Cone, MULTIPLIER_PORT, PORTS, ROOM_PORT, type Scale } from "./cone";
import { Pairs } from "./pairs";

/** room ≥ 0. The cones that bound an expectation by the room extend it, and pass in what they use of it. */
export class LinearCone extends Cone {
  /** The room left, and the multiplier κ. */
  protected readonly spare = new Pairs(this.arena, 1);
  readonly pairs: readonly Pairs[] = [this.spare];
  readonly multipliers: Float64Array = new Float64Array(0);
  private shortage = 0;

  protected get multiplier(): number {
    return this.spare.dual[0];
  }

  start(_: Float64Array, ports: Float64Array, scale: Scale): void {
    this.startRoom(ports[ROOM_PORT], scale);
  }

  linearise(_: Float64Array, ports: Float64Array): void {
    this.lineariseRoom(ports[ROOM_PORT], 0);
  }

  reduce(): void {
    this.portGradient[ROOM_PORT] = -this.multiplier;
    this.portGradient[MULTIPLIER_PORT] = this.shortage + this.spare.target[0] / this.multiplier;
  }

  expand(_: Float64Array, portSteps: Float64Array): void {
    const { slack, target, slackStep, dualStep } = this.spare;
    dualStep[0] = portSteps[MULTIPLIER_PORT];
    slackStep[0] = (target[0] - slack[0] * dualStep[0]) / this.multiplier;
  }

  /** A condition with much room to spare starts with a small multiplier. */
  protected startRoom(left: number, { reach, price }: Scale): void {
    const slack = Math.max(left, reach);
    this.spare.begin(0, slack, (price * reach) / slack);
  }

  protected lineariseRoom(left: number, compliance: number): void {
    this.shortage = this.spare.slack[0] - left;
    this.error = Math.abs(this.shortage) * this.multiplier;
    this.slopes[ROOM_PORT] = -this.multiplier;
    this.couple(ROOM_PORT, MULTIPLIER_PORT, -1);
    this.coupling[MULTIPLIER_PORT * (PORTS + 1)] = -compliance - this.spare.slack[0] / this.multiplier;
  }
}
