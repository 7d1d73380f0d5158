// Microsoft warns against asking Excel anything while it calculates, and such requests are reported to hang. So a
// function asks only what could change its answer, and never waits long.
import type { Area } from "../../../workbook/workbook";

const TIME_LIMIT_MS = 5000;
const EXTRA_MS_PER_CELL = 0.01;
/** How long nothing more is asked while a question is overdue. */
const SILENCE_MS = 60_000;

let silentUntil = 0;

/** The answer to a question about so many cells, or undefined if Excel refuses or is late. */
export function inTime<Answer>(
  question: (deadline: number) => Promise<Answer>,
  cells = 0,
): Promise<Answer | undefined> {
  if (Date.now() < silentUntil) return Promise.resolve(undefined);
  const limit = TIME_LIMIT_MS + cells * EXTRA_MS_PER_CELL;
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      silentUntil = Date.now() + SILENCE_MS;
      resolve(undefined);
    }, limit);
    void question(Date.now() + limit)
      .catch(() => undefined)
      .then((answer) => {
        clearTimeout(timer);
        silentUntil = 0;
        resolve(answer);
      });
  });
}

/** Calls in one batch see the same cells and share an answer. A later call may follow an edit, and asks again. */
export function inquiry<Answer>(
  question: (area: Area, deadline: number) => Promise<Answer>,
): (area: Area) => Promise<Answer | undefined> {
  const answers = new Map<string, Promise<Answer | undefined>>();
  return (area) => {
    const key = JSON.stringify(area);
    if (!answers.has(key)) {
      answers.set(
        key,
        inTime((deadline) => question(area, deadline), area.rows * area.columns),
      );
      queueMicrotask(() => answers.delete(key));
    }
    return answers.get(key)!;
  };
}
