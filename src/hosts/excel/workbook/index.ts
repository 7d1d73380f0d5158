import type { Area, Workbook } from "../../../workbook/workbook";
import { resolveName } from "../references";
import { errorCode, locate, rangeAt, usedArea } from "../requests";
import { bind, bindings } from "./bindings";
import { onCellsChanged, onSelectionChanged } from "./events";
import { addSheet, insert } from "./insert";
import { findFormulas, formulaAt, isEmpty, read } from "./read";
import { loadSettings, saveSettings, withSettings } from "./settings";
import { write } from "./write";

type Action<Args extends unknown[], Result> = (...args: Args) => Promise<Result>;

const REMEDIES: Record<string, string> = {
  InvalidOperationInCellEditMode: "Excel is still editing a cell. Press Enter or Esc in the sheet, then try again.",
  InvalidSelection: "Select one block of cells, rather than a chart or several blocks, then try again.",
  AccessDenied: "Excel would not make the change. Unprotect the sheet or workbook, or enable editing, then try again.",
  ItemNotFound: "Excel cannot find that sheet. If it was renamed or deleted, select the cells again.",
};

/** Gives each of Excel's failures a message that the pane can show. */
function explained<Args extends unknown[], Result>(action: Action<Args, Result>): Action<Args, Result> {
  return (...args) =>
    action(...args).catch((cause: Error) => {
      const code = errorCode(cause);
      throw code ? new Error(REMEDIES[code] ?? `Excel reported: ${cause.message}`, { cause }) : cause;
    });
}

function changing<Args extends unknown[], Result>(action: Action<Args, Result>): Action<Args, Result> {
  return (...args) => withSettings(() => action(...args));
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

export const excelWorkbook = {
  selection: explained(selection),
  select: explained(select),
  usedArea: explained((sheet) => usedArea(sheet)),
  resolveName: explained(resolveName),
  read: explained(read),
  formulaAt: explained(formulaAt),
  findFormulas: explained(findFormulas),
  isEmpty: explained(isEmpty),
  write: explained(changing((place, cells) => write(place, cells))),
  addSheet: explained(changing(addSheet)),
  insert: explained(
    changing(async (content, target) => {
      const { place, undo } = await insert(content, target);
      return { place, undo: explained(undo) };
    }),
  ),
  bind: explained(changing(bind)),
  bindings: explained(bindings),
  loadSettings: explained(loadSettings),
  saveSettings: explained(saveSettings),
  onSelectionChanged,
  onCellsChanged,
} satisfies Workbook;
