import type { DataSummary } from "../../functions/analysis";
import type { Inputs } from "../form/inputs";
import type { CurvePoint, Reach } from "../tasks";
import type { Portfolio } from "./portfolio";

export interface Result {
  readonly inputs: Inputs;
  readonly portfolio: Portfolio;
}

export interface Failure {
  readonly message: string;
  readonly field?: string;
}

export interface Progress {
  readonly label: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

/** Something worked out for one limit. It outlives a change of the form, so that its controls stay, but is marked. */
export interface ForLimit<Value> {
  readonly measure: string;
  readonly value: Value;
  /** The arguments that it came from. */
  readonly key: string;
  readonly stale: boolean;
}

export interface Preview {
  /** Only when "ready" does `result` answer the form as it stands. */
  readonly phase: "empty" | "working" | "ready" | "failed" | "cancelled";
  /** Set while any work goes on, which it does after "ready" too: the sliders and the frontier come later. */
  readonly progress?: Progress;
  readonly summary?: DataSummary;
  /** Kept when the solve fails, so that the sliders can show the way out. */
  readonly inputs?: Inputs;
  readonly result?: Result;
  readonly failure?: Failure;
  readonly reaches: readonly (ForLimit<Reach> | undefined)[];
  readonly frontier?: ForLimit<readonly CurvePoint[]>;
}

export const NO_PREVIEW: Preview = { phase: "empty", reaches: [] };
