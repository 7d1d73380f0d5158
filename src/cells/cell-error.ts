import { generalMessages } from "./messages";
import { say } from "./say";

export type ErrorCode = "#VALUE!" | "#N/A";

/** Excel for Mac cuts a longer message short. */
export const LONGEST_MESSAGE = 249;

/** Bad input (#VALUE!) or a problem with no solution (#N/A). */
export class CellError extends Error {
  override readonly name = "CellError";
  readonly code: ErrorCode;
  /** The argument or option at fault: "returns", "objective_param", "limit:0", "max_weight" and so on. */
  readonly field?: string;
  /** A value of that field that would work. */
  readonly advised?: number;

  constructor(code: ErrorCode, message: string, field?: string, advised?: number) {
    super(message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message);
    this.code = code;
    this.field = field;
    this.advised = advised;
  }
}

export const badInput = (field: string | undefined, message: string): CellError =>
  new CellError("#VALUE!", message, field);

/** A fault in the table of returns or prices. */
export const badData = (message: string): CellError => badInput("returns", message);

/** Anything that was thrown, as a cell can show it. */
export function asCellError(error: unknown): CellError {
  if (error instanceof CellError) return error;
  const failure = new CellError("#VALUE!", say(generalMessages.fault, { reason: String(error).slice(0, 150) }));
  failure.cause = error;
  return failure;
}
