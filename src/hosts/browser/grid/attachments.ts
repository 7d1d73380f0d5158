// Makes attachments take part in Univer's edits and its undo history.
import { CommandType, ICommandService, type ICommandInfo, type IMutationInfo, type IRange } from "@univerjs/presets";
import {
  EffectRefRangId as Edit,
  handleDefaultRangeChangeWithEffectRefCommands as moveRange,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import type { Span } from "../../../workbook/content";
import { attach, DELETED, extrasOf, moveSpans, type Attachment } from "./extras";
import { rangeOf, spanOf } from "./ranges";
import type { Spreadsheet } from "./spreadsheet";

const MUTATION = "sheet.mutation.portopt-attachments";

interface Change {
  readonly put?: Readonly<Record<string, Attachment | null>>;
  /** Moves a sheet's attachments as this edit moves cells, except those whose earlier place is `known`. */
  readonly follow?: { readonly sheetId: string; readonly edit: ICommandInfo; readonly known?: Change["put"] };
}

interface EditParameters {
  readonly subUnitId?: string;
  readonly fromSubUnitId?: string;
  readonly toSubUnitId?: string;
  readonly fromRange?: IRange;
  readonly toRange?: IRange;
}

/** Each edit that moves cells, with the one that takes it back. */
const OPPOSITES = new Map<string, string>(
  [
    [Edit.InsertRowCommandId, Edit.RemoveRowCommandId],
    [Edit.InsertColCommandId, Edit.RemoveColCommandId],
    [Edit.InsertRangeMoveDownCommandId, Edit.DeleteRangeMoveUpCommandId],
    [Edit.InsertRangeMoveRightCommandId, Edit.DeleteRangeMoveLeftCommandId],
    ...[Edit.MoveRangeCommandId, Edit.MoveRowsCommandId, Edit.MoveColsCommandId].map((id) => [id, id]),
  ].flatMap(([one, other]) => [[one, other] as const, [other, one] as const]),
);

export const attachmentMutation = (change: Change): IMutationInfo => ({ id: MUTATION, params: change });

function moved(item: Attachment, edit: ICommandInfo): Attachment {
  return moveSpans(item, (span): Span => {
    const range = span.rows > 0 && moveRange(rangeOf(span), edit);
    return range ? spanOf(range) : DELETED;
  });
}

export function followEdits({ injector, model }: Spreadsheet): void {
  const onSheet = (sheetId: string): [string, Attachment][] =>
    Object.entries(extrasOf(model).attachments).filter(([, item]) => item.sheetId === sheetId);

  injector.get(ICommandService).registerCommand({
    id: MUTATION,
    type: CommandType.MUTATION,
    handler(_, { put = {}, follow }: Change = {}) {
      const followed = follow
        ? onSheet(follow.sheetId).map(([key, item]) => [key, follow.known?.[key] ?? moved(item, follow.edit)])
        : [];
      attach(model, { ...put, ...Object.fromEntries(followed) });
      return true;
    },
  });

  injector.get(SheetInterceptorService).interceptCommand({
    getMutations(edit) {
      const params: EditParameters = edit.params ?? {};
      const opposite = OPPOSITES.get(edit.id);
      // Cells that are cut to another sheet leave their attachments behind.
      if (!opposite || params.fromSubUnitId !== params.toSubUnitId) return { redos: [], undos: [] };
      const sheetId = params.subUnitId ?? params.fromSubUnitId ?? model.getActiveSheet().getSheetId();
      // Binding is no step of the history, so an undo may meet ranges that were bound after the edit.
      const back = { id: opposite, params: { ...params, fromRange: params.toRange, toRange: params.fromRange } };
      const known = Object.fromEntries(onSheet(sheetId));
      return {
        redos: [attachmentMutation({ follow: { sheetId, edit } })],
        undos: [attachmentMutation({ follow: { sheetId, edit: back, known } })],
      };
    },
  });
}
