import type { CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";

export type ProgressListener = (done: number, total: number) => void;

/** A worker has one request at a time, so replies need no identifier. */
export interface TaskRequest {
  readonly task: string;
  readonly args: Argument[];
}

/** Cloning an Error keeps only its message, so a failure crosses as plain data. */
export type Failure = Pick<CellError, "code" | "message" | "field" | "advised">;

export type Reply =
  | { readonly kind: "ready" }
  | { readonly kind: "progress"; readonly done: number; readonly total: number }
  | { readonly kind: "result"; readonly value: unknown }
  | ({ readonly kind: "failure" } & Failure);
