// How PortOpt changes a workbook: the cells whole or not at all, their formatting as far as Excel allows, and where
// Excel can, all of it as one step of the undo history.
import { dropAnswers } from "../prefetch";
import { EDITING, errorCode, inTurn, keepsUndoHistory, patiently, type Runner } from "../queue";

/** Something that the result can do without: a look, a width, a chart. It must be safe to repeat. */
export type Formatting = (context: Excel.RequestContext) => void | Promise<void>;

/** Changes what must be changed, and returns the formatting that is to follow. It must be safe to repeat. */
export type Change = (run: Runner) => Promise<readonly Formatting[] | void>;

/** Changes that nobody sees, such as storing the form. They go in with the next change, and may fail and wait again. */
export const unseenChanges = new Set<(run: Runner) => Promise<void>>();

/** Called after each change. */
export const changeListeners = new Set<() => void>();

const SAME_MOMENT_MS = 2000;
const HALF_WRITTEN =
  "Excel stopped part of the way, and would not take back what it had written. Do not rely on those cells: press " +
  "Ctrl+Z in the sheet or clear them, then try again.";

let changedAt = 0;

export const hasJustChanged = (): boolean => Date.now() < changedAt + SAME_MOMENT_MS;

/** Makes formatting that adds something safe to repeat. */
export function once(formatting: Formatting): Formatting {
  let isDone = false;
  return async (context) => {
    if (isDone) return;
    // What was queued before goes first, so that its refusal is not taken for this one's.
    await context.sync();
    await formatting(context);
    await context.sync();
    isDone = true;
  };
}

/** Sends the parts together or, if Excel refuses that, one by one. Returns the parts that it refused. */
async function format(run: Runner, parts: readonly Formatting[] | void): Promise<Formatting[]> {
  const succeeds = (some: readonly Formatting[]): Promise<boolean> =>
    run(async (context) => {
      for (const part of some) await part(context);
    }).then(
      () => true,
      () => false,
    );
  const refused: Formatting[] = [];
  if (!parts || (await succeeds(parts))) return refused;
  for (const part of parts) if (!(await succeeds([part]))) refused.push(part);
  return refused;
}

/**
 * `takeBack` puts back what `change` may have written before it failed. A change that fails is tried once more, and
 * outside any undo group, since groups are reported to fail on the web with several different errors.
 */
export function makeChange(change: Change, takeBack?: Change, grouped = keepsUndoHistory()): Promise<void> {
  return attempt(change, takeBack, grouped).catch((error: Error) => {
    if (isBarred(error) || error.message === HALF_WRITTEN) throw error;
    return attempt(change, takeBack, false);
  });
}

/** Whether Excel takes no change at all until the user does something. */
const isBarred = (error: unknown): boolean => errorCode(error) === EDITING || errorCode(error) === "AccessDenied";

async function attempt(change: Change, takeBack: Change | undefined, grouped: boolean): Promise<void> {
  let [isStarted, isWritten] = [false, false];
  let refused: Formatting[] = [];
  try {
    await inTurn(async (run) => {
      for (const unseen of unseenChanges) await unseen(run).catch(() => {});
      const formatting = await change(async (batch) => {
        const result = await run(batch);
        isStarted = true;
        return result;
      });
      isWritten = true;
      refused = await format(run, formatting);
    }, grouped);
  } catch (error) {
    if (!isWritten) {
      if (takeBack && (isStarted || !isBarred(error))) await restore(takeBack);
      throw error;
    }
  } finally {
    dropAnswers();
  }
  // Excel refuses some calls only inside an undo group.
  if (grouped && refused.length > 0) await inTurn((run) => format(run, refused));
  changedAt = Date.now();
  for (const listener of changeListeners) listener();
}

/** Half a report could be taken for a whole one, so a failure here must be told. */
async function restore(takeBack: Change): Promise<void> {
  await patiently(() => inTurn(async (run) => format(run, await takeBack(run)))).catch((cause: unknown) => {
    throw new Error(HALF_WRITTEN, { cause });
  });
}
