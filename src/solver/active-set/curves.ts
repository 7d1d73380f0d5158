import { dot } from "../../algebra/vectors";
import type { PowerCone } from "../interior-point/cones/power";
import type { Block, Program } from "../interior-point/program";
import { NewtonSystem } from "../interior-point/newton-system";
import { addForm, type Constraint, NEAR } from "./constraint";

/** A broken curve with no multiplier yet is given this share of a cold start's, or it would look straight. */
const FIRST_PRICE = 0.1;
/**
 * The point aims this far outside a curve, and anywhere about there will do. Near a limit's tightest, chasing the last
 * digit would keep the multiplier from settling, and stopping a digit inside would cost more than the tolerance.
 */
const RIM = 4e-14;

/** A program's power cones. Each has a constraint, which stands for its tangent. */
export class Curves {
  private readonly system: NewtonSystem;

  constructor(
    private readonly program: Program,
    readonly tangents: ReadonlyMap<Block, Constraint>,
  ) {
    this.system = new NewtonSystem({ ...program, blocks: [...tangents.keys()] });
  }

  /** Lays the tangents at the point, which none may be held at. Returns false if it is outside a curve's domain. */
  touch(point: Float64Array): boolean {
    const { unknowns } = this.program;
    unknowns.set(point.subarray(0, unknowns.length));
    let total = 0;
    this.system.visit((block, losses, ports) => {
      const { cone, source, forms } = block;
      const excess = (cone as PowerCone).touch(losses, ports);
      const normal = this.tangents.get(block)!.normal.fill(0);
      source.map.addTransposed(cone.pull, normal);
      forms.forEach((form, port) => addForm(normal, cone.portPull[port], form));
      normal[normal.length - 1] = 0;
      normal[normal.length - 1] = (Math.abs(excess - RIM) < RIM / 2 ? 0 : excess - RIM) - dot(normal, point);
      total += normal[normal.length - 1];
    });
    return Number.isFinite(total);
  }

  /** The Lagrangian's second derivatives in the program's unknowns, at the point last touched. */
  curvature(point: Float64Array): Float64Array {
    for (const [{ cone, scale }, { multiplier, normal }] of this.tangents) {
      const unpriced = multiplier <= NEAR && dot(normal, point) > NEAR;
      (cone as PowerCone).bend(unpriced ? FIRST_PRICE * scale.price : Math.max(multiplier, 0));
    }
    return this.system.assemble();
  }
}
