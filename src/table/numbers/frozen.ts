// Warns of an asset that stands still, as a delisted or suspended one does when its last price is carried on.
import { brief, listed, say } from "../../cells/say";
import { SHORT_TABLE } from "../layout/sheet";
import { namesCash } from "../layout/titles";
import { warningMessages } from "../messages";
import type { Input, Period } from "../types";
import type { NumericTable } from "./numeric-table";
import type { Run } from "./zeros";

const FEWEST_ROWS: Record<Period, number> = { day: 10, week: 4, month: 3, quarter: 3, year: 3 };
/** At the end of the data, a shorter run may be the start of a long one. */
const FEWEST_LAST = 5;
const NEIGHBOURS = 60;
/** A run less likely than this, given how often the asset stands still around it, is no chance. */
const UNLIKELY = 1e-4;

/**
 * The longest run of the value `still` that is too long to be chance. Only every `stride`th row is probed, since any
 * run that is long enough includes one.
 */
function frozenRun(returns: Float64Array, still: number, fewest: number): Run | undefined {
  let longest: Run | undefined;
  const stride = Math.min(fewest, FEWEST_LAST);
  for (let at = stride - 1; at < returns.length; at += stride) {
    if (returns[at] !== still) continue;
    let [start, end] = [at, at + 1];
    while (start > 0 && returns[start - 1] === still) start--;
    while (end < returns.length && returns[end] === still) end++;
    at = end - 1;
    const length = end - start;
    if (length < (end === returns.length ? stride : fewest) || length <= (longest?.length ?? 0)) continue;
    // A price that is rounded or seldom traded stands still again and again.
    const around = [
      ...returns.subarray(Math.max(0, start - NEIGHBOURS), start),
      ...returns.subarray(end, end + NEIGHBOURS),
    ];
    const often = around.filter((value) => value === still).length / (around.length + 1);
    if (often < 0.25 ? often ** length < UNLIKELY : end === returns.length && length > NEIGHBOURS)
      longest = { start, length };
  }
  return longest;
}

/** Looks at the converted returns, whose rows are at `steps`. */
export function warnOfFrozen(
  numeric: NumericTable,
  input: Input,
  steps: readonly number[],
  period: Period | undefined,
): void {
  const { names, values, profiles, panel } = numeric;
  const count = steps.length;
  // Only a history is checked, since an asset may well have no move in several scenarios.
  const isHistory = input === "prices" || numeric.dates !== undefined;
  if (!isHistory || input === "pnl" || count < SHORT_TABLE) return;
  const frozen = names.flatMap((name, asset) => {
    const { zeros, gaps } = profiles[asset];
    // Gaps that were filled have a warning of their own.
    const returns = values.subarray(asset * count, (asset + 1) * count);
    if ((gaps && !returns.includes(NaN)) || (zeros === 0 && input !== "prices" && input !== "gross")) return [];
    const run = frozenRun(returns, input === "gross" ? 1 : 0, period ? FEWEST_ROWS[period] : SHORT_TABLE);
    const isRiskless = run && (namesCash(name) || (run.length === count && !panel.hasHeader));
    return run && !isRiskless ? [{ asset, ...run }] : [];
  });
  const [worst, ...others] = frozen.sort((a, b) => b.length - a.length);
  if (!worst) return;
  const more = others.length
    ? ` So ${others.length > 1 ? "do" : "does"} ${listed(others.map(({ asset }) => brief(names[asset])))}.`
    : "";
  numeric.warnings.push(
    say(warningMessages.frozen, { ...numeric.place(worst.asset, steps[worst.start]), count: worst.length, more }),
  );
}
