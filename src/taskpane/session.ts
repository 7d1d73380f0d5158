import { formatAddress } from "../workbook/address";
import type { Place } from "../workbook/workbook";
import { messageOf } from "./cells/references";
import { findData, type findTable } from "./cells/table";
import { BLANK_FORM, type Form, suggestAgain } from "./form/form";
import { Saver } from "./form/saver";
import { loadFormula } from "./formula/load";
import type { Host } from "./host";
import { Previewer } from "./preview/previewer";

/** In milliseconds: long enough to let a keystroke's successor arrive. */
export const TYPING_PAUSE = 300;

export interface Notice {
  readonly tone: "success" | "problem";
  readonly text: string;
}

/** A formula in the workbook, and the form that it stands for. */
export interface Found {
  readonly place: Place;
  readonly form: Form;
}

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** The form, and how it follows the workbook: its selection, its formulas and its saved settings. */
export class Session {
  form = BLANK_FORM;
  /** The limit that the frontier varies. */
  charted = 0;
  notice?: Notice;
  /** The formula that the form was loaded from or inserted as. */
  source?: Found;
  /** A selected formula that waits to be loaded, because the form holds edits. */
  offer?: Found;
  edited = false;
  readonly previewer: Previewer;
  readonly saver: Saver;
  private closed = false;
  private selections = 0;

  constructor(
    readonly host: Host,
    readonly changed: () => void,
  ) {
    this.previewer = new Previewer(host, changed, (form) => this.setForm(form));
    this.saver = new Saver(host.workbook, (error) =>
      error ? this.tell({ tone: "problem", text: `The form was not saved. ${messageOf(error)}` }) : changed(),
    );
  }

  async open(): Promise<void> {
    const { workbook } = this.host;
    const saved = await this.saver.load();
    if (saved && !this.edited) this.replaceForm(saved.form, saved.edited);
    // Excel refuses to be read while a cell is being edited, and the next event makes up for it.
    const follow = (): void => void (this.closed || this.followSelection().catch(() => {}));
    workbook.onSelectionChanged(follow);
    workbook.onCellsChanged(() => void (this.closed || this.followCells().catch(() => {})));
    follow();
    this.changed();
  }

  close(): void {
    this.closed = true;
    this.previewer.cancel();
    this.saver.stop();
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  /** A change by the user. */
  edit(form: Form, delay = 0): void {
    this.edited = true;
    this.notice = undefined;
    this.setForm(form, delay);
  }

  setData(data: string, sheet: string): void {
    this.previewer.reset(true);
    this.source = undefined;
    this.edit(suggestAgain({ ...this.form, data, sheet }));
  }

  clear(): void {
    this.source = this.offer = this.notice = undefined;
    this.replaceForm(BLANK_FORM, false);
    this.save();
  }

  async activeSheet(): Promise<string> {
    return (await this.host.workbook.selection().catch(() => this.form)).sheet;
  }

  /** Hands the selection's address to `use`, or says why it cannot. */
  async useSelection(find: typeof findTable, use: (address: string, sheet: string) => void): Promise<void> {
    try {
      const area = await find(this.host.workbook, await this.host.workbook.selection());
      if (!area) throw new Error("The selected cells are empty. Select the cells to use, then try again.");
      use(formatAddress(area), area.sheet);
    } catch (error) {
      this.tell({ tone: "problem", text: messageOf(error) });
    }
  }

  chart(index: number): void {
    this.charted = index;
    this.recalculate();
  }

  recalculate(delay = 0): void {
    this.charted = Math.max(0, Math.min(this.charted, this.form.limits.length - 1));
    if (!this.closed) this.previewer.start(this.form, this.charted, delay);
  }

  load(found: Found): void {
    const discardsEdits = this.edited;
    this.source = found;
    this.offer = this.notice = undefined;
    this.replaceForm(found.form, false);
    if (discardsEdits) this.save();
  }

  dismissOffer(): void {
    this.offer = undefined;
    this.changed();
  }

  /** Notes that `form` now lives in the formula at `place`. */
  async link(form: Form, place: Place): Promise<void> {
    this.source = await this.formulaAt(place);
    if (this.form === form) this.edited = false;
    this.save();
  }

  private setForm(form: Form, delay = 0): void {
    this.form = form;
    if (this.edited) this.save();
    this.recalculate(delay);
  }

  private replaceForm(form: Form, edited: boolean): void {
    if (form.data !== this.form.data) this.previewer.reset(false);
    this.form = form;
    this.edited = edited;
    this.recalculate();
  }

  private save(): void {
    if (!this.closed) this.saver.save({ form: this.form, edited: this.edited });
  }

  private async formulaAt(place: Place): Promise<Found | undefined> {
    const placed = await this.host.workbook.formulaAt(place);
    const form = placed && (await loadFormula(this.host.workbook, placed));
    return form && { place: { sheet: placed.sheet, row: placed.row, column: placed.column }, form };
  }

  private async followSelection(): Promise<void> {
    const turn = ++this.selections;
    const selection = await this.host.workbook.selection();
    const isCell = selection.rows * selection.columns === 1;
    const found = isCell ? await this.formulaAt(selection) : undefined;
    if (turn !== this.selections) return;
    this.offer = this.edited ? found : undefined;
    if (found && !this.edited && !isSame(found, this.source)) return this.load(found);
    this.changed();
    if (found || (this.edited && this.form.data)) return;

    // With no work to lose, the form takes up a table by itself: any at first, and later one selected on another sheet.
    const { form } = this;
    if (
      form.data &&
      (isCell || [form.sheet, this.previewer.preview.inputs?.data.areas[0]?.sheet].includes(selection.sheet))
    )
      return;
    const table = await findData(this.host, selection, Boolean(form.data));
    if (!table || this.form !== form || turn !== this.selections) return;
    this.previewer.reset(true);
    this.source = undefined;
    this.setForm({ ...(this.edited ? form : BLANK_FORM), data: formatAddress(table), sheet: table.sheet });
  }

  private async followCells(): Promise<void> {
    this.previewer.data.forget();
    if (this.previewer.preview.phase !== "cancelled") this.recalculate(TYPING_PAUSE);
    const { source } = this;
    const found = source && (await this.formulaAt(source.place));
    if (source !== this.source || isSame(found, source)) return;
    if (found && !this.edited) return this.load(found);
    this.source = found;
    // Once its formula is deleted, the form is the only copy.
    this.edited ||= !found;
    this.changed();
  }
}
