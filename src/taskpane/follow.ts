// Keeps the form in step with the workbook's selection and cells.
import { parseAddress } from "../workbook/address";
import { findFormula } from "./block/find";
import { type FoundData, noticeData } from "./cells/data";
import { outdatedReports } from "./cells/snapshot";
import { type Session, TYPING_PAUSE } from "./session";

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** `isLatest` turns false once the selection has moved on. */
async function followSelection(session: Session, isLatest: () => boolean): Promise<void> {
  const { host } = session;
  const selection = await host.workbook.selection();
  const isCell = selection.rows * selection.columns === 1;
  const found = isCell ? await findFormula(host.workbook, selection) : undefined;
  if (!isLatest()) return;
  const isNew = found && !isSame(found, session.source);
  session.offer = session.edited && isNew ? found : undefined;
  if (isNew && !session.edited) return session.load(found);
  session.changed();
  const { form, edited, previewer } = session;
  if (found || (edited && form.data)) return;

  // With no work to lose, the form takes up a table by itself: any at first, and later one selected on another sheet.
  const home = [form.sheet, previewer.preview.inputs?.data.areas[0]?.sheet];
  if (form.data && (isCell || home.includes(selection.sheet))) return;
  const table = await noticeData(host, selection, Boolean(form.data));
  if (table && session.form === form && isLatest()) session.adopt(table, !isCell);
}

/** The table that now lies where the data did. If their sheet is gone, it has likely just been renamed. */
async function findAgain({ host, form }: Session): Promise<FoundData | undefined> {
  const { sheet, row, column, rows, columns } = parseAddress(form.data, form.sheet)!;
  const middle = { row: row + (rows >> 1), column: column + (columns >> 1), rows: 1, columns: 1 };
  return noticeData(host, { ...middle, sheet }, false).catch(async () =>
    noticeData(host, { ...middle, sheet: (await host.workbook.selection()).sheet }, false),
  );
}

async function followReports(session: Session): Promise<void> {
  if (session.stored.reports.length === 0) return;
  await session.followBindings();
  const { reports } = session.stored;
  const outdated = await outdatedReports(session.host.workbook, reports);
  if (reports !== session.stored.reports) return;
  session.outdated = outdated;
  session.changed();
}

async function followCells(session: Session): Promise<void> {
  await session.followBindings();
  const { form, source, previewer } = session;
  if (!form.data) return;
  const isCurrent = await previewer.isCurrent(form).catch(() => false);
  if (!isCurrent && previewer.preview.phase !== "cancelled") session.recalculate(TYPING_PAUSE);
  // The other portfolios may read cells that the form does not.
  if (isCurrent && previewer.view === "compare") previewer.look("compare");

  if (!source) {
    const table = session.isBound || isCurrent ? null : await findAgain(session);
    if (table === null || session.form !== form || table?.data === form.data) return;
    return table ? session.adopt(table, false) : session.load(undefined);
  }
  // Its sheet may be gone.
  const found = await findFormula(session.host.workbook, source.place).catch(() => undefined);
  if (source !== session.source || isSame(found, source)) return;
  const isChanged = found ? !isSame(found.form, source.form) : !session.isBound;
  if (isChanged && !session.edited) return session.load(found);
  session.source = found;
  // Once its formula is deleted or moved, the form may be the only copy.
  session.edited ||= !found;
  session.changed();
}

export function followWorkbook(session: Session): void {
  const { workbook } = session.host;
  let selections = 0;
  // Excel refuses to be read while a cell is being edited, and the next event makes up for it.
  const attempt = (follow: () => Promise<void>): void => void (session.closed || follow().catch(() => {}));
  function onSelection(): void {
    const turn = ++selections;
    attempt(() => followSelection(session, () => turn === selections));
  }
  workbook.onSelectionChanged(onSelection);
  workbook.onCellsChanged(() => attempt(() => followCells(session)));
  const onReports = (): void => attempt(() => followReports(session));
  workbook.onCellsChanged(onReports);
  onSelection();
  onReports();
  session.changed();
}
