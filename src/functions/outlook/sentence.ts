// An outlook in one plain sentence.
import { counted } from "../../cells/say";
import type { WealthPlan, WealthYear } from "../../outlook/wealth";

/** Rounded down, so that no chance of success is overstated and none is called certain. */
function odds(share: number): string {
  const hundredths = Math.floor(100 * share + 1e-9);
  if (share > 0.99) return "more than 99 of 100";
  if (hundredths === 0) return "fewer than 1 of 100";
  return hundredths % 10 === 0 ? `${hundredths / 10} of 10` : `${hundredths} of 100`;
}

const money = (amount: number, digits: number): string =>
  amount.toLocaleString("en", { maximumSignificantDigits: digits });

export function outlookSentence({ cashFlows, goal }: WealthPlan, last: WealthYear): string {
  const years = counted(last.year, "year");
  const reaches = goal !== undefined && `${money(goal, 12)} or more`;
  if (cashFlows.some((flow) => flow < 0)) {
    const ending = reaches ? `, and in ${odds(last.aboveGoal!)} it ends at ${reaches}` : "";
    return `In ${odds(1 - last.ruin)} futures the money lasts ${years}${ending}.`;
  }
  if (reaches) return `In ${odds(last.aboveGoal!)} futures the money is worth ${reaches} after ${years}.`;
  return `In 9 of 10 futures the money is worth from ${money(last.p5, 3)} to ${money(last.p95, 3)} after ${years}.`;
}
