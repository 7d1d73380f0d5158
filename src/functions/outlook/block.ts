// The option `block`.
import { badInput } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import { readChoice, readNumberOption } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { resamplingMessages } from "../messages/outlook";

/** With fewer blocks than this in the data, one draw is much like the next. */
export const FEWEST_BLOCKS = 3;

/** What left the scenarios with no order, as the user wrote it. */
function causeOfNoOrder(options: Options, hasHistory: boolean): string {
  if (!hasHistory) return `"input", "${readChoice(options, "input")}"`;
  return options.shrink_covariance ? "shrink_covariance" : "risk_model";
}

/** The rows that a block is taken from. Simulated rows have no order, and so no `count`. */
interface Ordered {
  readonly count?: number;
  readonly hasHistory: boolean;
}

/** Undefined if it is not given. Adds to `warnings`. */
export function readBlock(options: Options, { count, hasHistory }: Ordered, warnings: string[]): number | undefined {
  const block = readNumberOption(options, "block");
  if (!block || block === 1) return block;
  if (count === undefined)
    throw badInput("block", say(resamplingMessages.blockNeedsOrder, { cause: causeOfNoOrder(options, hasHistory) }));
  const words = { block, rows: counted(count, "row") };
  if (block > count) throw badInput("block", say(resamplingMessages.longBlock, words));
  if (block * FEWEST_BLOCKS > count) warnings.push(say(resamplingMessages.fewBlocks, words));
  return block;
}
