import type { Grid } from "../../cells/cells";
import type { DataSummary } from "../../functions/analysis";
import type { Comparison } from "../compare/comparison";
import type { Inputs } from "../form/inputs";
import type { Names } from "../tasks/names";
import type { Portfolio } from "../tasks/portfolio";
import type { OrderList } from "../tasks/positions";
import type { TaskResult } from "../tasks/run";
import type { FrontierPoint, Marks, Reach } from "../tasks/sweeps";
import type { Sweep } from "./sweeps";

export type ViewName = "setup" | "portfolio" | "frontier" | "backtest" | "outlook" | "compare";

export interface Result {
  readonly inputs: Inputs;
  readonly portfolio: Portfolio;
  /** What PORTOPT.TRADES spills, where there are holdings. */
  readonly trades?: Grid;
  /** In their place, where the holdings have quantities. */
  readonly orders?: OrderList;
}

export interface Failure {
  readonly message: string;
  /** The field of the form at fault. */
  readonly field?: string;
  /** A value of that field that would work. */
  readonly advised?: number;
  /** The options that the message names as remedies, each with its value if it gives one. */
  readonly remedies?: readonly { readonly name: string; readonly value?: string }[];
  /** Set where nothing is wrong, but something has yet to be given. */
  readonly isRequest?: boolean;
}

export interface Progress {
  readonly label: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}

/** Work that follows the solve. It outlives a change of the form, so that its controls stay, but is marked. */
export interface Extra<Value> {
  readonly value?: Value;
  readonly failure?: Failure;
  /** The arguments that it came from. */
  readonly key: string;
  readonly stale: boolean;
}

export interface Frontier {
  readonly sweep: Sweep;
  readonly points: readonly FrontierPoint[];
  readonly marks?: Marks;
}

export interface Preview {
  /** Only when "ready" does `result` answer the form as it stands. */
  readonly phase: "empty" | "working" | "ready" | "failed" | "cancelled";
  /** Set while any work goes on, which it does after "ready" too. */
  readonly progress?: Progress;
  readonly summary?: DataSummary;
  /** Kept when the solve fails, so that the sliders can show the way out. */
  readonly inputs?: Inputs;
  /** Missing where they could not be read. The solve then says why. */
  readonly names?: Names;
  readonly result?: Result;
  readonly failure?: Failure;
  readonly reaches: readonly (Extra<Reach & { readonly measure: string }> | undefined)[];
  readonly frontier?: Extra<Frontier>;
  readonly backtest?: Extra<TaskResult<"backtest">>;
  readonly ranges?: Extra<TaskResult<"ranges">>;
  readonly outlook?: Extra<TaskResult<"outlook">>;
  readonly comparison?: Extra<Comparison>;
}

export const NO_PREVIEW: Preview = { phase: "empty", reaches: [] };
