// After each edit the pane reads its data, its inputs and its block again, one read after another. These are nearly
// always the reads that it made after the edit before, so they are all sent at once, and each is answered from that.
import { ask, REQUEST_CELLS, sizeOf, type Question } from "./queue";

/** The pane has finished reading once it has asked nothing for this long. No answer is kept beyond that. */
const IDLE_MS = 100;

interface Refresh {
  /** Filled at the first read, so that a closed pane costs nothing. */
  answers?: Map<string, Promise<unknown>>;
  readonly asked: Map<string, Question>;
  /** How many of its reads have no answer yet. */
  pending: number;
  timer?: ReturnType<typeof setTimeout>;
}

let current: Refresh | undefined;
let previous: Question[] = [];

/** To be called just before the pane is told of an edit. */
export function startRefresh(): void {
  dropAnswers();
  current ??= { asked: new Map(), pending: 0 };
  endWhenIdle(current);
}

/** To be called whenever the workbook may have changed. The next read fetches them all again. */
export function dropAnswers(): void {
  if (current) current.answers = undefined;
}

function endWhenIdle(refresh: Refresh): void {
  clearTimeout(refresh.timer);
  refresh.timer = setTimeout(() => {
    if (refresh.pending > 0) return;
    if (refresh.asked.size > 0) previous = [...refresh.asked.values()];
    current = undefined;
  }, IDLE_MS);
}

function prefetch(): Map<string, Promise<unknown>> {
  const answers = new Map<string, Promise<unknown>>();
  let cells = 0;
  for (const question of [...previous].sort((first, second) => sizeOf(first) - sizeOf(second))) {
    cells += sizeOf(question);
    if (cells > REQUEST_CELLS) break;
    const answer = ask(question);
    // The pane may no longer want it, and its sheet may be gone.
    answer.catch(() => {});
    answers.set(question.key, answer);
  }
  return answers;
}

/** Like `ask`, for the pane's reads. */
export async function recall<Answer>(question: Question<Answer>): Promise<Answer> {
  const refresh = current;
  if (!refresh) return ask(question);
  refresh.answers ??= prefetch();
  refresh.asked.set(question.key, question);
  refresh.pending++;
  try {
    return await ((refresh.answers.get(question.key) as Promise<Answer> | undefined) ?? ask(question));
  } finally {
    refresh.pending--;
    endWhenIdle(refresh);
  }
}
