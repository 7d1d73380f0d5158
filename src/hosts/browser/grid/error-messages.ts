import { CellAlertManagerService } from "@univerjs/preset-sheets-core";
import type { ErrorCell } from "../../../cells/cells";
import { cellReader } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

/** Univer's errors have no text, so ours travels in the cell's custom data. */
export interface ErrorNote {
  readonly error?: ErrorCell;
}

const BLOCKED: ErrorCell = {
  code: "#SPILL!",
  message: "The result needs more empty cells below or to the right. Clear them, or move the formula.",
};

/** Puts the cause of an error in the box that Univer shows beside the selected cell. */
export function explainErrors(spreadsheet: Spreadsheet): void {
  const alerts = spreadsheet.injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col } = alert.location;
    const error = errorAt(spreadsheet, subUnitId, row, col);
    show(error?.message && !alert.action ? { ...alert, title: error.code, message: error.message } : alert);
  };
}

function errorAt(spreadsheet: Spreadsheet, sheetId: string, row: number, column: number): ErrorCell | undefined {
  const sheet = spreadsheet.model.getSheetBySheetId(sheetId)!;
  const cell = cellReader(spreadsheet, sheet)(row, column);
  if (cell?.v === BLOCKED.code) return BLOCKED;
  const { error } = (cell?.custom ?? {}) as ErrorNote;
  // Univer keeps a cell's custom data when its formula or result changes.
  const stale = error?.code !== cell?.v || (cell?.f && !/PORTOPT/i.test(cell.f));
  return stale ? undefined : error;
}
