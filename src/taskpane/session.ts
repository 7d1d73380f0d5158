import { formatAddress } from "../workbook/address";
import type { Place } from "../workbook/workbook";
import { packRange } from "../worksheet/pack";
import { messageOf } from "./cells/references";
import { findTable } from "./cells/table";
import { BLANK_FORM, type Form, suggestAgain } from "./form/form";
import { decodeSettings, encodeSettings } from "./form/settings";
import { loadFormula } from "./formula/load";
import type { Host } from "./host";
import { Previewer } from "./preview/previewer";

/** In milliseconds: long enough to let a keystroke's successor arrive. */
export const TYPING_PAUSE = 300;

/** Enough of a table's top to tell whether it holds data. */
const SAMPLE_ROWS = 30;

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
  /** Why the settings in the workbook are left alone. */
  unsaved?: "newer" | "damaged" | "unread";
  readonly previewer: Previewer;
  private closed = false;
  private saveTimer?: ReturnType<typeof setTimeout>;
  private selections = 0;

  constructor(
    readonly host: Host,
    readonly changed: () => void,
  ) {
    this.previewer = new Previewer(host, changed, (form) => this.setForm(form));
  }

  async open(): Promise<void> {
    const { workbook } = this.host;
    const saved = await workbook.loadSettings().then(
      (text) => (text ? decodeSettings(text) : undefined),
      () => "unread" as const,
    );
    if (this.closed) return;
    this.unsaved = typeof saved === "string" ? saved : undefined;
    if (typeof saved === "object" && !this.edited) this.replaceForm(saved.form, saved.edited);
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
    clearTimeout(this.saveTimer);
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
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(async () => {
      if (this.unsaved) return;
      await this.host.workbook
        .saveSettings(encodeSettings({ form: this.form, edited: this.edited }))
        .catch((error) => this.tell({ tone: "problem", text: `The form was not saved. ${messageOf(error)}` }));
    }, TYPING_PAUSE);
  }

  private async formulaAt(place: Place): Promise<Found | undefined> {
    const placed = await this.host.workbook.formulaAt(place);
    const form = placed && (await loadFormula(this.host.workbook, placed));
    return form && { place: { sheet: placed.sheet, row: placed.row, column: placed.column }, form };
  }

  private async followSelection(): Promise<void> {
    const turn = ++this.selections;
    const selection = await this.host.workbook.selection();
    const found = selection.rows * selection.columns === 1 ? await this.formulaAt(selection) : undefined;
    if (turn !== this.selections) return;
    this.offer = this.edited ? found : undefined;
    if (found && !this.edited && !isSame(found, this.source)) return this.load(found);
    this.changed();
    if (found || this.form.data) return;

    // An empty form takes up the first table that is selected, without counting that as the user's work.
    const table = await findTable(this.host.workbook, selection);
    if (!table || table.rows < 3) return;
    const sample = await this.host.workbook.read({ ...table, rows: Math.min(table.rows, SAMPLE_ROWS) });
    const { names } = await this.host.client.run("describe", [packRange(sample, true)]);
    if (names.length < 2 || this.form.data || turn !== this.selections) return;
    this.previewer.reset(true);
    this.setForm({ ...this.form, data: formatAddress(table), sheet: table.sheet });
  }

  private async followCells(): Promise<void> {
    this.previewer.data.forget();
    if (this.previewer.preview.phase !== "cancelled") this.recalculate(TYPING_PAUSE);
    const { source } = this;
    const found = source && (await this.formulaAt(source.place));
    if (source !== this.source || isSame(found, source)) return;
    if (found && !this.edited) return this.load(found);
    this.source = found;
    this.changed();
  }
}
