import { dropAnswers, startRefresh } from "../prefetch";
import { ask, keepsUndoHistory, patiently, send } from "../queue";
import { namesIn } from "../requests";
import { changeListeners, hasJustChanged } from "./change";

/** Office.js sends a large write in slices, each with its own event, and the pane reads its data after each one. */
const QUIET_MS = 200;

/** To Excel a recalculation, such as new prices from STOCKHISTORY, is no change. */
const EVENTS = ["onChanged", "onDeleted", "onCalculated"] as const;

const listeners = new Set<() => void>();
/** The events that have a handler, or are about to. */
const subscribed = new Set<(typeof EVENTS)[number]>();
let timer: ReturnType<typeof setTimeout> | undefined;
let sheets: string[] = [];

export function onSelectionChanged(listener: () => void): void {
  Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, () => listener());
}

export function onCellsChanged(listener: () => void): void {
  if (listeners.add(listener).size > 1) return;
  subscribe();
  void noticeRenaming();
  changeListeners.add(subscribe);
  window.addEventListener("focus", catchUp);
  document.documentElement.addEventListener("pointerenter", catchUp);
}

async function changed(): Promise<void> {
  dropAnswers();
  clearTimeout(timer);
  timer = setTimeout(() => {
    startRefresh();
    for (const listener of listeners) listener();
  }, QUIET_MS);
}

/** Each event is asked for apart, so that a refusal of one, as in a read-only workbook, leaves the others. */
function subscribe(): void {
  // Office.js flags a subscription to onCalculated as a write, so an older Excel gets it only once its history is empty.
  const mayWrite = keepsUndoHistory() || hasJustChanged();
  for (const event of EVENTS) {
    if (subscribed.has(event) || (event === "onCalculated" && !mayWrite)) continue;
    subscribed.add(event);
    patiently(() => send(async ({ workbook }) => void workbook.worksheets[event].add(changed))).catch(() =>
      subscribed.delete(event),
    );
  }
}

/** When the user comes to the pane, makes up for the events that it does not get. */
function catchUp(): void {
  if (subscribed.size < EVENTS.length) void changed();
  subscribe();
  void noticeRenaming();
}

/** Excel API 1.12 has no event for a renamed sheet. */
async function noticeRenaming(): Promise<void> {
  const names = await ask(namesIn("worksheets")).catch(() => sheets);
  if (sheets.some((name) => !names.includes(name))) void changed();
  sheets = names;
}
