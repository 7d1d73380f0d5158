import { SolverClient } from "../../../worker/client";
import { createWorker } from "../../create-worker";
import { asCellError } from "../../../cells/cell-error";
import type { ErrorCell } from "../../../cells/cells";
import { requireDeliverable } from "../../../functions/sanitise";
import { signatures, type Signature } from "../../../functions/signatures";
import { readArguments } from "./arguments";

const client = new SolverClient(createWorker);

/** A call as Excel made it. */
export interface WatchedCall {
  readonly given: readonly unknown[];
  readonly addresses?: readonly string[];
}

/** Lets the installation check see what a function is given. */
export const callWatchers = new Set<(call: WatchedCall) => void>();

export function associateFunctions(): void {
  for (const signature of signatures) {
    CustomFunctions.associate(signature.id, (...given: unknown[]) => {
      const invocation = given.pop() as CustomFunctions.CancelableInvocation;
      for (const watch of callWatchers) watch({ given, addresses: invocation.parameterAddresses });
      return calculate(signature, given, invocation);
    });
  }
}

async function calculate(
  signature: Signature,
  given: unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const cancellation = new AbortController();
  invocation.onCanceled = () => cancellation.abort();
  try {
    const args = await readArguments(signature, given, invocation.parameterAddresses);
    // The worker's results have been through the sanitiser.
    const grid = await client.call(signature.name, args, { signal: cancellation.signal, transfer: true });
    requireDeliverable(grid);
    return grid.map((row) => row.map((cell) => (typeof cell === "object" ? excelError(cell) : cell)));
  } catch (error) {
    if (cancellation.signal.aborted) throw excelError({ code: "#N/A", message: "The calculation was cancelled." });
    const failure = asCellError(error);
    // Excel shows a message only on hover, if at all, so PORTOPT spills it beside the error.
    if (signature.name === "PORTOPT") return [[excelError(failure), failure.message]];
    throw excelError(failure);
  }
}

/** Office.js defines this class only after our script has run, and drops the message of any other error. */
function excelError({ code, message }: ErrorCell): CustomFunctions.Error {
  return new CustomFunctions.Error(code as CustomFunctions.ErrorCode, message);
}
