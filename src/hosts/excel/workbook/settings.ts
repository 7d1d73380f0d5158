// Storing settings must not cost the user the undo history. Office.Settings.saveAsync is reported always to empty it,
// and Excel's own API does before 1.20. There they wait as a draft until PortOpt changes the workbook anyway.
import { keepsUndoHistory, patiently } from "../requests";

/** Saved in workbooks, so it can never change. */
const KEY = "PortOpt.settings";

interface Draft {
  readonly version: 1;
  readonly text: string;
  /** What the workbook held at the time. If it now holds something else, a co-author's settings are the newer. */
  readonly over?: string;
}

/** Settings saved this soon after a change have no history to lose, and may name the ranges that it bound. */
const SAME_MOMENT_MS = 2000;

let draft: Draft | undefined;
let changedAt = 0;

/** A draft outlasts the session on this computer, if the workbook has been saved and the browser allows storage. */
function withStorage<Result>(use: (key: string) => Result): Result | undefined {
  const { url } = Office.context.document;
  try {
    return /[/\\]/.test(url ?? "") ? use(`${KEY} ${url}`) : undefined;
  } catch {
    return undefined;
  }
}

function setDraft(next: Draft | undefined): void {
  draft = next;
  withStorage((key) => (next ? localStorage.setItem(key, JSON.stringify(next)) : localStorage.removeItem(key)));
}

function currentDraft(): Draft | undefined {
  draft ??= withStorage((key) => JSON.parse(localStorage.getItem(key) ?? "") as Draft);
  return draft?.version === 1 ? draft : undefined;
}

/** What the workbook holds now. Office.Settings, which the first release wrote through, knows only what it opened with. */
async function stored(): Promise<string | undefined> {
  const value: unknown = await patiently(async (context) => {
    const setting = context.workbook.settings.getItemOrNullObject(KEY);
    setting.load("value");
    await context.sync();
    return setting.isNullObject ? (Office.context.document.settings.get(KEY) ?? undefined) : setting.value;
  });
  // Anything but text is damaged, and the pane must see that something is there or it would save over it.
  return value === undefined || typeof value === "string" ? value : JSON.stringify(value);
}

export async function loadSettings(): Promise<string | undefined> {
  const [text, waiting] = [await stored(), currentDraft()];
  return waiting && waiting.over === text ? waiting.text : text;
}

export async function saveSettings(text: string): Promise<void> {
  const over = await stored();
  setDraft(text === over ? undefined : { version: 1, text, over });
  if (keepsUndoHistory() || Date.now() < changedAt + SAME_MOMENT_MS) await storeDraft();
}

/** Makes a change to the workbook, and takes the draft in with it. A draft that cannot be stored goes on waiting. */
export async function withSettings<Result>(change: () => Promise<Result>): Promise<Result> {
  await storeDraft().catch(() => {});
  const result = await change();
  changedAt = Date.now();
  return result;
}

async function storeDraft(): Promise<void> {
  const waiting = currentDraft();
  if (!waiting) return;
  if (waiting.over === (await stored())) {
    await patiently(async (context) => void context.workbook.settings.add(KEY, waiting.text));
  }
  if (draft === waiting) setDraft(undefined);
}
