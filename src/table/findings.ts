import type { MatrixInput } from "./types";

/** What the reader learns on its way. It outlasts a refusal, so that a form can offer the choices. */
export interface Findings {
  readonly notes: string[];
  readonly warnings: string[];
  /** The titles of stacked tables. */
  tables?: readonly string[];
  /** The quotes that a download has for each ticker. */
  fields?: readonly string[];
  matrix?: MatrixInput;
  /** The assets, before any is left out. */
  names?: readonly string[];
}
