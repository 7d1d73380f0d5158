import type { FUniver, Injector, Workbook } from "@univerjs/presets";
import type { Calculation } from "./calculation";

/** Univer, running one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: ReturnType<FUniver["createWorkbook"]>;
  readonly model: Workbook;
  readonly calculation: Calculation;
  /** After each change to the workbook itself, as opposed to a recalculation or a move of the selection. */
  onEdit(listener: () => void): void;
  /** Enters what the user is typing in a cell, if anything. */
  finishEditing(): Promise<void>;
}
