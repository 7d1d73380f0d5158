import type { Area, Workbook } from "../../../workbook/workbook";
import { resolveName } from "../references";
import { errorCode, locate, rangeAt, usedArea } from "../requests";
import { findFormulas, formulaAt, isEmpty, read } from "./read";
import { loadSettings, saveSettings } from "./settings";
import { addSheet, widenColumns, write } from "./write";

/** Office.js sends a large write in slices, each with its own event, and the pane reads its data after each one. */
const QUIET_MS = 200;

const REMEDIES: Record<string, string> = {
  InvalidOperationInCellEditMode: "Excel is still editing a cell. Press Enter or Esc in the sheet, then try again.",
  InvalidSelection: "Select one block of cells, rather than a chart or several blocks, then try again.",
  AccessDenied: "Excel would not make the change. Unprotect the sheet or workbook, or enable editing, then try again.",
  ItemNotFound: "Excel cannot find that sheet. If it was renamed or deleted, select the cells again.",
};

/** Gives each failure a message that the pane can show. */
function explained<Args extends unknown[], Result>(
  action: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return (...args) =>
    action(...args).catch((cause: Error) => {
      throw new Error(REMEDIES[errorCode(cause) ?? ""] ?? `Excel reported: ${cause.message}`, { cause });
    });
}

function selection(): Promise<Area> {
  return Excel.run((context) => locate(context.workbook.getSelectedRange()) as Promise<Area>);
}

function select(area: Area): Promise<void> {
  return Excel.run(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
  });
}

export const excelWorkbook: Workbook = {
  selection: explained(selection),
  select: explained(select),
  usedArea: explained((sheet) => usedArea(sheet)),
  resolveName: explained(resolveName),
  read: explained(read),
  formulaAt: explained(formulaAt),
  findFormulas: explained(findFormulas),
  isEmpty: explained(isEmpty),
  write: explained(write),
  widenColumns: explained(widenColumns),
  addSheet: explained(addSheet),
  loadSettings: explained(loadSettings),
  saveSettings: explained(saveSettings),
  onSelectionChanged(listener) {
    Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, () => listener());
  },
  onCellsChanged(listener) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    void Excel.run({ delayForCellEdit: true }, async (context) => {
      context.workbook.worksheets.onChanged.add(async () => {
        clearTimeout(timer);
        timer = setTimeout(listener, QUIET_MS);
      });
    });
  },
};
