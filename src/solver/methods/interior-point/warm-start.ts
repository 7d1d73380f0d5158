import type { StandardForm } from "../../problem/standard-form";
import type { Incumbent } from "../../incumbent";
import type { Formulation } from "./formulation";
import type { Scaling } from "./scaling";
import { setAround } from "./revision";
import type { WorkingSet } from "./working-set";

/** A warm solve of at most this many steps suggests that the next can start warmer still. */
const QUICK = 6;

/** Where one solve ended, for a neighbouring one in the same call to start from: the next level, or the next limit. */
export class WarmStart {
  scaling?: Scaling;
  /** Holds the last point, unless that was no good place to start. */
  formulation?: Formulation;
  /** The share of a cold start to mix in. Smooth problems want little, and those with kinks much. */
  cold = 0.01;
  private last?: { readonly formulation: Formulation; readonly incumbent: Incumbent };

  /** `warmSteps` is how many steps the solve took, if it started from here. */
  arrive(formulation: Formulation, incumbent: Incumbent, warmSteps?: number): void {
    this.last = { formulation, incumbent };
    if (warmSteps) this.cold = warmSteps <= QUICK ? Math.max(this.cold / 10, 0.001) : Math.min(this.cold * 3, 0.05);
  }

  /** The working set around the last solution, if there was one. */
  nextSet(problem: StandardForm): WorkingSet | undefined {
    return this.last && setAround(problem, this.last.formulation, this.last.incumbent.latest!);
  }
}
