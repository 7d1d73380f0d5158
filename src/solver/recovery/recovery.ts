import type { Incumbent } from "../incumbent";
import type { StandardForm } from "../problem/standard-form";

/** A cheap way to close a gap that a method has left open. It offers what it finds to the incumbent, like any method. */
export interface Recovery {
  readonly name: string;
  applies(incumbent: Incumbent): boolean;
  /** `solve` makes a first attempt at another problem. */
  run(incumbent: Incumbent, solve: (problem: StandardForm) => Incumbent): void;
}
