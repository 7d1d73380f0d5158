import { type Footing, footingOf, type Forecast } from "../active-set/footing";
import type { Formulation } from "./formulation";
import type { Incumbent } from "../proof/incumbent";
import type { Scaling } from "./scaling";
import type { Task } from "../problem/task";
import { setAround, type WorkingSet } from "./working-set";

/** A warm solve of at most this many steps suggests that the next can start warmer still. */
const QUICK = 6;

/** Where one solve ended, for a neighbouring one in the same call to start from: the next level, or the next limit. */
export class WarmStart {
  scaling?: Scaling;
  /** Holds the last point, unless that was no good place to start. */
  formulation?: Formulation;
  /** The share of a cold start to mix in. Smooth problems want little, and those with kinks much. */
  cold = 0.01;
  /** Where the solve now under way is expected to end. */
  forecast?: Forecast;
  /** Where it has ended, if by following that forecast. */
  followed?: Footing;
  private arrived = false;
  private last?: { readonly formulation: Formulation; readonly incumbent: Incumbent };

  /** Begins the next task. */
  expect(forecast: Forecast | undefined): void {
    [this.forecast, this.followed, this.arrived] = [forecast, undefined, false];
  }

  /** Where this task's solve ended, if it ended well. */
  footing(): Footing | undefined {
    return this.arrived ? footingOf(this.last!.formulation, this.last!.incumbent) : this.followed;
  }

  /** `warmSteps` is how many steps the solve took, if it started from this warmStart. */
  arrive(formulation: Formulation, incumbent: Incumbent, warmSteps?: number): void {
    this.last = { formulation, incumbent };
    this.arrived = true;
    if (warmSteps) this.cold = warmSteps <= QUICK ? Math.max(this.cold / 10, 0.001) : Math.min(this.cold * 3, 0.05);
  }

  /** The working set around the last solution, if there was one. */
  nextSet(task: Task): WorkingSet | undefined {
    return this.last && setAround(task, this.last.formulation, this.last.incumbent.latest!);
  }
}
