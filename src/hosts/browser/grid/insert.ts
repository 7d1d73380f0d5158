import {
  generateRandomId,
  ICommandService,
  IUndoRedoService,
  IUniverInstanceService,
  type ICellData,
  type Worksheet,
} from "@univerjs/presets";
import { SetRangeValuesCommand } from "@univerjs/preset-sheets-core";
import type { Block, CellContent, SheetContent, Span } from "../../../workbook/content";
import type { Insertion, Place, Target } from "../../../workbook/workbook";
import { attachmentMutation } from "./attachments";
import { cellOf } from "./cell-values";
import { attachmentsOf, extrasOf, type Attachments } from "./extras";
import { styleOf, toPixels } from "./formats";
import { covers, rangeOf } from "./ranges";
import { insertSheet, requireSheet } from "./sheets";
import { sheetData } from "./snapshot";
import { growToHold } from "./spills";
import type { Spreadsheet } from "./spreadsheet";

type Corner = Pick<Span, "row" | "column">;

/** Univer keeps what a change leaves out, and clears what it sets to null. */
function changeFor(cell: CellContent): ICellData {
  const s = styleOf(cell);
  const cleared = { f: null, si: null, p: null, v: null, ...(s && { s }) };
  if (cell.formula) return { ...cleared, f: cell.formula };
  return cell.value === undefined ? { s } : { ...cleared, ...cellOf(cell.value) };
}

/** Undefined leaves a cell as it is. */
function change(spreadsheet: Spreadsheet, sheet: Worksheet, corner: Corner, cells: (ICellData | undefined)[][]): void {
  const value: Record<number, Record<number, ICellData>> = {};
  let columns = 0;
  cells.forEach((line, down) => {
    columns = Math.max(columns, line.length);
    line.forEach((cell, across) => {
      if (cell) (value[corner.row + down] ??= {})[corner.column + across] = cell;
    });
  });
  if (Object.keys(value).length === 0) return;
  const range = rangeOf({ ...corner, rows: cells.length, columns });
  growToHold(spreadsheet, sheet, range);
  const target = { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId() };
  if (!spreadsheet.api.syncExecuteCommand(SetRangeValuesCommand.id, { ...target, range, value })) {
    throw new Error(`The cells on ${sheet.getName()} could not be written.`);
  }
}

export function writeCells(spreadsheet: Spreadsheet, sheet: Worksheet, corner: Corner, cells: Block): void {
  const changes = cells.map((line) => line.map((cell) => (cell ? changeFor(cell) : undefined)));
  change(spreadsheet, sheet, corner, changes);
}

function widenColumns(spreadsheet: Spreadsheet, sheet: Worksheet, first: number, widths: readonly number[]): void {
  growToHold(spreadsheet, sheet, rangeOf({ row: 0, column: first, rows: 1, columns: widths.length }));
  const view = spreadsheet.book.getSheetBySheetId(sheet.getSheetId())!;
  widths.map(toPixels).forEach((width, across) => {
    if (width > sheet.getColumnWidth(first + across)) view.setColumnWidth(first + across, width);
  });
}

/** As a step of the undo history. */
function swapAttachments({ injector, model }: Spreadsheet, removed: Attachments, added: Attachments): void {
  const swap = (from: Attachments, to: Attachments): ReturnType<typeof attachmentMutation> =>
    attachmentMutation({ put: { ...Object.fromEntries(Object.keys(from).map((key) => [key, null])), ...to } });
  const [redo, undo] = [swap(removed, added), swap(added, removed)];
  injector.get(ICommandService).syncExecuteCommand(redo.id, redo.params);
  injector
    .get(IUndoRedoService)
    .pushUndoRedo({ unitID: model.getUnitId(), redoMutations: [redo], undoMutations: [undo] });
}

function attachContent(spreadsheet: Spreadsheet, content: SheetContent, place: Place): void {
  const sheet = requireSheet(spreadsheet, place.sheet);
  const added = attachmentsOf(content, sheet.getSheetId(), place);
  for (const { over } of Object.values(added)) growToHold(spreadsheet, sheet, rangeOf(over));
  swapAttachments(spreadsheet, {}, added);
}

function empty(spreadsheet: Spreadsheet, sheet: Worksheet, span: Span): void {
  const nothing = { f: null, si: null, p: null, v: null, t: null, s: null };
  const cells = Array.from({ length: span.rows }, () => Array.from({ length: span.columns }, () => ({ ...nothing })));
  change(spreadsheet, sheet, span, cells);
  const within = Object.entries(extrasOf(spreadsheet.model).attachments).filter(
    ([, { kind, sheetId, over }]) => kind !== "binding" && sheetId === sheet.getSheetId() && covers(span, over),
  );
  swapAttachments(spreadsheet, Object.fromEntries(within), {});
}

/** Runs Univer's commands as one step of its history, and gives the way to undo that step while it is the last. */
async function asOneStep(spreadsheet: Spreadsheet, act: () => Place): Promise<Insertion> {
  await spreadsheet.finishEditing();
  const { injector, model, book } = spreadsheet;
  const history = injector.get(IUndoRedoService);
  const lastStep = (): unknown => {
    injector.get(IUniverInstanceService).focusUnit(model.getUnitId());
    return history.pitchTopUndoElement();
  };
  const group = history.beginUndoRedoGroup(model.getUnitId(), generateRandomId(), "append");
  try {
    const [place, step] = [act(), lastStep()];
    async function undo(): Promise<void> {
      await spreadsheet.finishEditing();
      if (lastStep() !== step) throw new Error("The workbook has changed since. Use Undo in the sheet's toolbar.");
      book.undo();
    }
    return { place, undo };
  } finally {
    group.dispose();
  }
}

export async function insertAsSheet(
  spreadsheet: Spreadsheet,
  content: SheetContent,
  deferred = false,
): Promise<Insertion> {
  const data = await sheetData(content, spreadsheet.model.getStyles(), deferred);
  return asOneStep(spreadsheet, () => {
    const place = { sheet: insertSheet(spreadsheet, data), row: 0, column: 0 };
    attachContent(spreadsheet, content, place);
    return place;
  });
}

export async function insertAt(spreadsheet: Spreadsheet, content: SheetContent, target: Target): Promise<Insertion> {
  const { replacing, ...place } = target;
  const sheet = requireSheet(spreadsheet, place.sheet);
  return asOneStep(spreadsheet, () => {
    if (replacing) empty(spreadsheet, requireSheet(spreadsheet, replacing.sheet), replacing);
    writeCells(spreadsheet, sheet, place, content.cells);
    widenColumns(spreadsheet, sheet, place.column, content.columnWidths ?? []);
    attachContent(spreadsheet, content, place);
    return place;
  });
}
