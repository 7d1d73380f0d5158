// Storing settings must not disturb the user's undo history. Before Excel API 1.20 it would empty the history, and from
// 1.20 it would add a step that Ctrl+Z undoes unseen. So they wait as a draft until PortOpt changes the workbook anyway.
import { ask, inTurn, keepsUndoHistory, patiently, type Question, type Runner } from "../queue";
import { hasJustChanged, unseenChanges } from "./change";

/** Saved in workbooks, so it can never change. */
const KEY = "PortOpt.settings";

interface Draft {
  readonly version: 1;
  readonly text: string;
  /** What the workbook held at the time. If it now holds something else, a co-author's settings are the newer. */
  readonly over?: string;
}

let draft: Draft | undefined;

/** A draft outlasts the session on this computer, if the workbook has been saved and the browser allows storage. */
function withStorage<Result>(use: (key: string) => Result): Result | undefined {
  const { url } = Office.context.document;
  try {
    return /[/\\]/.test(url ?? "") ? use(`${KEY} ${url}`) : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the draft will outlast the session. */
function setDraft(next: Draft | undefined): boolean {
  draft = next;
  const keep = (key: string): boolean => {
    if (next) localStorage.setItem(key, JSON.stringify(next));
    else localStorage.removeItem(key);
    return true;
  };
  return withStorage(keep) ?? false;
}

function currentDraft(): Draft | undefined {
  draft ??= withStorage((key) => JSON.parse(localStorage.getItem(key) ?? "") as Draft);
  return draft?.version === 1 ? draft : undefined;
}

/** What the workbook holds now. Office.Settings, which the first release wrote through, knows only what it opened with. */
const STORED: Question<string | undefined> = {
  key: KEY,
  prepare({ workbook }) {
    const setting = workbook.settings.getItemOrNullObject(KEY).load("value");
    return () => {
      const value: unknown = setting.isNullObject
        ? (Office.context.document.settings.get(KEY) ?? undefined)
        : setting.value;
      // Anything but text is damaged, and the pane must see that something is there or it would save over it.
      return value === undefined || typeof value === "string" ? value : JSON.stringify(value);
    };
  },
};

export async function loadSettings(): Promise<string | undefined> {
  const [text, waiting] = [await patiently(() => ask(STORED)), currentDraft()];
  return waiting && waiting.over === text ? waiting.text : text;
}

export async function saveSettings(text: string): Promise<void> {
  const over = await patiently(() => ask(STORED));
  const isKept = setDraft(text === over ? undefined : { version: 1, text, over });
  // An unseen step is better than a lost form. And just after a change, an older Excel has no history left to lose.
  if (keepsUndoHistory() ? !isKept : hasJustChanged()) await patiently(() => inTurn(storeDraft));
}

/** Once the pane is closed no change may follow, so the draft is stored wherever that keeps the undo history. */
export function storeOnClosing(): void {
  if (keepsUndoHistory()) patiently(() => inTurn(storeDraft)).catch(() => {});
}

async function storeDraft(run: Runner): Promise<void> {
  const waiting = currentDraft();
  if (!waiting) return;
  if (waiting.over === (await ask(STORED))) {
    await run(async (context) => void context.workbook.settings.add(KEY, waiting.text));
    // A draft that was saved meanwhile must not take these settings for a co-author's.
    if (draft && draft !== waiting) setDraft({ ...draft, over: waiting.text });
  }
  if (draft === waiting) setDraft(undefined);
}

unseenChanges.add(storeDraft);
