import { patiently, sheetNames } from "../requests";

/** Office.js sends a large write in slices, each with its own event, and the pane reads its data after each one. */
const QUIET_MS = 200;

export function onSelectionChanged(listener: () => void): void {
  Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, () => listener());
}

export function onCellsChanged(listener: () => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  async function changed(): Promise<void> {
    clearTimeout(timer);
    timer = setTimeout(listener, QUIET_MS);
  }
  void patiently(async ({ workbook: { worksheets } }) => {
    // A recalculation, such as new prices from STOCKHISTORY, is no change to Excel.
    worksheets.onCalculated.add(changed);
    worksheets.onChanged.add(changed);
    worksheets.onDeleted.add(changed);
  });
  onSheetRenamed(changed);
}

/** Excel API 1.12 has no such event, so the names are compared whenever the user comes to the pane. */
function onSheetRenamed(listener: () => void): void {
  let known: string[] = [];
  async function compare(): Promise<void> {
    const names = await sheetNames().catch(() => known);
    if (known.some((name) => !names.includes(name))) listener();
    known = names;
  }
  void compare();
  window.addEventListener("focus", compare);
  document.documentElement.addEventListener("pointerenter", compare);
}
