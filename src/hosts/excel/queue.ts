// Every request to Excel goes through this queue. Office holds at most 50 requests and refuses the rest, and on the
// web each one is a round trip. So reads that are waiting go out together, and changes go out one at a time.

/** About 1.5 MB of numbers. Excel on the web refuses a request or a reply over 5 MB. */
export const REQUEST_CELLS = 50_000;
/** What naming a range adds to a request, counted in cells. */
const OVERHEAD_CELLS = 100;
/** Reads made while Excel calculates are reported to hang. After this long a read is sent again, once. */
const OVERDUE_MS = 15_000;
/** Overdue reads still count against Office's 50. */
const MOST_UNANSWERED = 20;
const EDITING_POLL_MS = 500;

export const EDITING = "InvalidOperationInCellEditMode";
export const NO_ANSWER = "NoAnswer";
/** Failures that asking again would not change. */
const FINAL = /^(ItemNotFound|InvalidArgument|InvalidSelection|\w+PayloadSizeLimitExceeded)$/;

/** A read that takes one round trip. */
export interface Question<Answer = unknown> {
  /** Questions with one key share an answer, which their askers must not change. */
  readonly key: string;
  /** How many cells it reads. */
  readonly cells?: number;
  /** Queues its loads, and returns what gives the answer once they have arrived. */
  prepare(context: Excel.RequestContext): () => Answer;
}

export type Asker = <Answer>(question: Question<Answer>) => Promise<Answer>;

/** Sends the calls that `batch` queues. */
export type Runner = <Result>(batch: (context: Excel.RequestContext) => Promise<Result>) => Promise<Result>;

interface Read {
  readonly question: Question;
  readonly answer: Promise<unknown>;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

const waiting = new Map<string, Read>();
let isReading = false;
let unanswered = 0;
let lastChange: Promise<unknown> = Promise.resolve();

export function errorCode(error: unknown): string | undefined {
  return (error as Partial<OfficeExtension.Error> | undefined)?.code;
}

export const sizeOf = ({ cells = 0 }: Question): number => cells + OVERHEAD_CELLS;

/** Shares only a read that has not been sent yet: one that has may predate an edit. */
export function ask<Answer>(question: Question<Answer>): Promise<Answer> {
  if (!waiting.has(question.key)) {
    let settlers!: Pick<Read, "resolve" | "reject">;
    const answer = new Promise((resolve, reject) => (settlers = { resolve, reject }));
    waiting.set(question.key, { question, answer, ...settlers });
    queueMicrotask(sendReads);
  }
  return waiting.get(question.key)!.answer as Promise<Answer>;
}

async function sendReads(): Promise<void> {
  if (isReading) return;
  isReading = true;
  while (waiting.size > 0) await settle(takeReads(REQUEST_CELLS));
  isReading = false;
}

/** Takes from the front of the queue as many reads as fit, and at least one. */
function takeReads(cells: number): Read[] {
  const taken: Read[] = [];
  for (const [key, read] of waiting) {
    cells -= sizeOf(read.question);
    if (cells < 0 && taken.length > 0) break;
    taken.push(read);
    waiting.delete(key);
  }
  return taken;
}

/** One bad read fails its whole request, so a request that fails is halved until that read stands alone. */
async function settle(reads: Read[], isRetry = false): Promise<void> {
  try {
    await request(reads);
  } catch (error) {
    const code = errorCode(error) ?? "";
    if (code !== EDITING && !FINAL.test(code) && !isRetry) return settle(reads, true);
    if (code !== EDITING && code !== NO_ANSWER && reads.length > 1) {
      await settle(reads.slice(0, reads.length >> 1), true);
      return settle(reads.slice(reads.length >> 1), true);
    }
    // Were Excel silent, each read behind these would wait as long again.
    const behind = code === NO_ANSWER ? takeReads(Infinity) : [];
    for (const read of [...reads, ...behind]) read.reject(error);
  }
}

const noAnswer = (): Error => Object.assign(new Error("Excel did not answer."), { code: NO_ANSWER });

/** Rejects once the request is overdue. */
export function inTime<Result>(sent: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(noAnswer()), OVERDUE_MS);
    void sent.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function request(reads: readonly Read[]): Promise<void> {
  if (unanswered >= MOST_UNANSWERED) throw noAnswer();
  unanswered++;
  const sent = Excel.run(async (context) => {
    const answers = reads.map(({ question }) => question.prepare(context));
    await context.sync();
    reads.forEach((read, index) => read.resolve(answers[index]()));
  });
  await inTime(sent.finally(() => unanswered--));
}

/**
 * Gives `work` a turn in which no other change is sent, so `work` must not wait for one. With `mergeUndoGroup`, all
 * that it sends is one step of the undo history.
 */
export function inTurn<Result>(work: (run: Runner) => Promise<Result>, mergeUndoGroup = false): Promise<Result> {
  const start = (): Promise<Result> =>
    mergeUndoGroup
      ? Excel.run({ mergeUndoGroup }, (context) =>
          work(async (batch) => {
            const result = await batch(context);
            await context.sync();
            return result;
          }),
        )
      : work((batch) => Excel.run(batch));
  const turn = lastChange.then(start);
  lastChange = turn.catch(() => {});
  return turn;
}

/** Sends one batch that Office.js flags as a write. */
export const send: Runner = (batch) => inTurn((run) => run(batch));

/**
 * Repeats an attempt for as long as a cell is being edited. Office's own delayForCellEdit would hold up the queue, and
 * could not be told from a request that hangs.
 */
export async function patiently<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (errorCode(error) !== EDITING) throw error;
      await new Promise((resolve) => setTimeout(resolve, EDITING_POLL_MS));
    }
  }
}

/** Before Excel API 1.20, any request that is flagged as a write empties the user's undo history. */
export const keepsUndoHistory = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.20");
