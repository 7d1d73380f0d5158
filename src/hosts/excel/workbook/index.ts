import type { Area, Workbook } from "../../../workbook/workbook";
import { resolveName } from "../references";
import { ask, EDITING, errorCode, NO_ANSWER, send } from "../queue";
import { locationOf, rangeAt, usedArea } from "../requests";
import { bind, bindings } from "./bindings";
import { onCellsChanged, onSelectionChanged } from "./events";
import { addSheet, insert, write } from "./insert";
import { findFormulas, formulaAt, isEmpty, read } from "./read";
import { loadSettings, saveSettings } from "./settings";

type Action<Args extends unknown[], Result> = (...args: Args) => Promise<Result>;

const REMEDIES: Record<string, string> = {
  [NO_ANSWER]: "Excel did not answer. Wait until it has finished calculating, then try again.",
  [EDITING]: "Excel is still editing a cell. Press Enter or Esc in the sheet, then try again.",
  InvalidSelection: "Select one block of cells, rather than a chart or several blocks, then try again.",
  AccessDenied: "Excel would not make the change. Unprotect the sheet or workbook, or enable editing, then try again.",
  ItemNotFound: "Excel cannot find that sheet. If it was renamed or deleted, select the cells again.",
};

/** Gives each of Excel's failures a message that the pane can show. */
function explained<Args extends unknown[], Result>(action: Action<Args, Result>): Action<Args, Result> {
  return (...args) =>
    action(...args).catch((cause: Error) => {
      const code = errorCode(cause);
      throw code ? new Error(REMEDIES[code] ?? `Excel reported: ${cause.message} Try again.`, { cause }) : cause;
    });
}

function selection(): Promise<Area> {
  return ask(locationOf("selection", ({ workbook }) => workbook.getSelectedRange())) as Promise<Area>;
}

/** Never fails: the pane selects what it has just inserted, and that insertion has succeeded. */
function select(area: Area): Promise<void> {
  return send(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
  }).catch(() => {});
}

export const excelWorkbook = {
  selection: explained(selection),
  select,
  usedArea: explained((sheet) => usedArea(sheet)),
  resolveName: explained(resolveName),
  read: explained(read),
  formulaAt: explained(formulaAt),
  findFormulas: explained(findFormulas),
  isEmpty: explained(isEmpty),
  write: explained(write),
  addSheet: explained(addSheet),
  insert: explained(async (content, target) => {
    const { place, undo } = await insert(content, target);
    return { place, undo: explained(undo) };
  }),
  bind: explained(bind),
  bindings: explained(bindings),
  loadSettings: explained(loadSettings),
  saveSettings: explained(saveSettings),
  onSelectionChanged,
  onCellsChanged,
} satisfies Workbook;
