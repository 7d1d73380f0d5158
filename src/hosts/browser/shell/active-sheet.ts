import { findSheet } from "../grid/sheets";
import type { Spreadsheet } from "../grid/spreadsheet";

const PARAMETER = "sheet";

/** Keeps the sheet in view in the page's address, where a reload finds it. Looking at a sheet changes no workbook. */
export function rememberActiveSheet(spreadsheet: Spreadsheet): void {
  const { book, model } = spreadsheet;
  const sheet = findSheet(spreadsheet, new URLSearchParams(location.hash.slice(1)).get(PARAMETER) ?? "");
  if (sheet && !sheet.isSheetHidden()) book.setActiveSheet(sheet.getSheetId());
  const note = (): void => {
    const hash = `#${new URLSearchParams({ [PARAMETER]: model.getActiveSheet(true)?.getName() ?? "" })}`;
    if (hash !== location.hash) history.replaceState(null, "", hash);
  };
  model.activeSheet$.subscribe(note);
  // For a change of name.
  spreadsheet.onEdit(note);
}
