import { intersect, parseAddress } from "../workbook/address";
import type { Area, Place, Workbook } from "../workbook/workbook";
import { type Found, findFormula } from "./block/find";
import type { FoundData } from "./cells/data";
import { messageOf } from "./cells/references";
import { Bindings } from "./form/bindings";
import { BLANK_FORM, type Form, withOptions } from "./form/form";
import { withSharedRate } from "./form/goals";
import { Saver } from "./form/saver";
import type { Work } from "./form/work";
import type { Host } from "./host";
import { Previewer } from "./preview/previewer";
import { withoutTableOptions } from "./preview/recognise";

/** In milliseconds: long enough to let a keystroke's successor arrive. */
export const TYPING_PAUSE = 300;

export interface Notice {
  readonly tone: "success" | "problem";
  readonly text: string;
  /** Takes back what the notice tells of, and says so. */
  readonly undo?: () => Promise<string>;
}

function overlaps(first: string, second: string): boolean {
  const [one, other] = [first, second].map((text) => parseAddress(text, ""));
  return one && other ? one.sheet === other.sheet && Boolean(intersect(one, other)) : first === second;
}

/** The same table, grown or cut, keeps what was said of it. */
function withData(form: Form, { data, sheet, options = {} }: FoundData): Form {
  return withOptions({ ...(overlaps(form.data, data) ? form : withoutTableOptions(form)), data, sheet }, options);
}

/** The form, and what keeps it: its bindings and its saved settings. */
export class Session {
  form = BLANK_FORM;
  /** What is kept beside the form, and outlasts it. */
  stored: Omit<Work, "form"> = { kept: [], typed: [], reports: [] };
  /** The reports whose cells have changed since they were written. */
  outdated: Work["reports"] = [];
  notice?: Notice;
  /** The formula that the form was loaded from or inserted as. */
  source?: Found;
  /** A selected formula that waits to be loaded, because the form holds edits. */
  offer?: Found;
  edited = false;
  /**
   * Whether the form's ranges are bound. Binding can cost Excel's undo history, so a form that the pane took up by
   * itself is not, and is found again when the cells change.
   */
  isBound = false;
  closed = false;
  readonly previewer: Previewer;
  readonly saver: Saver;
  private readonly bindings: Bindings;
  private edits = 0;

  constructor(
    readonly host: Host,
    readonly changed: () => void,
  ) {
    this.previewer = new Previewer(
      host,
      changed,
      (form) => this.setForm(form),
      () => ({ kept: this.stored.kept, typed: this.stored.typed }),
    );
    this.bindings = new Bindings(host.workbook);
    this.saver = new Saver(
      host.workbook,
      async () => {
        await this.bindings.bind(this.work);
        this.isBound = true;
        return { bindings: await this.bindings.settle(), ...this.work, edited: this.edited };
      },
      (error) =>
        error ? this.tell({ tone: "problem", text: `The form was not saved. ${messageOf(error)}` }) : changed(),
    );
  }

  private get work(): Work {
    return { ...this.stored, form: this.form };
  }

  async open(): Promise<void> {
    const saved = await this.saver.load();
    if (!saved) return;
    const { bindings, edited, ...rest } = saved;
    let work: Work = rest;
    this.bindings.restore(bindings);
    await this.bindings.follow((move) => (work = move(work)));
    const { form, ...stored } = work;
    this.stored = stored;
    if (this.edited) return;
    this.isBound = true;
    this.setForm(form);
    this.edited = edited;
  }

  close(): void {
    this.closed = true;
    this.previewer.cancel();
    this.saver.flush();
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  /** A change by the user. */
  edit(form: Form, delay = 0): void {
    this.edited = this.isBound = true;
    this.notice = undefined;
    this.setForm(withSharedRate(form), delay);
  }

  /** A change by the user to what is kept beside the form. */
  store(change: Partial<Session["stored"]>, delay = 0): void {
    this.stored = { ...this.stored, ...change };
    this.isBound = true;
    this.notice = undefined;
    this.saver.saveSoon();
    this.setForm(this.form, delay);
  }

  setData(found: FoundData): void {
    this.previewer.reset(true);
    const { data } = this.form;
    // Kept portfolios go with the form when their table grows or is cut, as when new prices are added.
    const kept = this.stored.kept.map(({ name, form }) => ({
      name,
      form: form.data === data && overlaps(data, found.data) ? withData(form, found) : form,
    }));
    this.stored = { ...this.stored, kept };
    this.edit(withData(this.form, found));
  }

  clear(): void {
    this.load(undefined);
    this.saver.saveSoon();
  }

  async activeSheet(): Promise<string> {
    return (await this.host.workbook.selection().catch(() => this.form)).sheet;
  }

  /** Hands what `find` makes of the selection to `use`, or says why it cannot. */
  async useSelection<Cells>(
    find: (workbook: Workbook, selection: Area) => Promise<Cells | undefined>,
    use: (cells: Cells) => void,
  ): Promise<void> {
    try {
      const found = await find(this.host.workbook, await this.host.workbook.selection());
      if (!found) throw new Error("The selected cells are empty. Select the cells to use, then try again.");
      use(found);
    } catch (error) {
      this.tell({ tone: "problem", text: messageOf(error) });
    }
  }

  recalculate(delay = 0): void {
    if (!this.closed) this.previewer.start(this.form, delay);
  }

  /** Without a formula, the form is emptied. */
  load(found: Found | undefined): void {
    const form = found?.form ?? BLANK_FORM;
    if (this.edited) this.saver.saveSoon();
    this.source = found;
    this.offer = this.notice = undefined;
    this.edited = this.isBound = false;
    if (form.data !== this.form.data) this.previewer.reset(false);
    this.setForm(form);
  }

  /** Takes up a table that the user did not name. */
  adopt(found: FoundData, isBound: boolean): void {
    this.previewer.reset(true);
    this.source = undefined;
    this.isBound = isBound || this.edited;
    this.setForm(withData(this.edited ? this.form : BLANK_FORM, found));
  }

  /** Brings every address up to date. */
  followBindings(): Promise<void> {
    return this.bindings.follow((move) => {
      const { form, ...stored } = move(this.work);
      [this.form, this.stored] = [form, stored];
    });
  }

  /** The form stays, and the offered block becomes the one that it can update. */
  keepEdits(): void {
    [this.source, this.offer] = [this.offer, undefined];
    this.changed();
  }

  /** Notes that `form` now lives in the formula at `place`. */
  async link(form: Form, place: Place): Promise<void> {
    this.source = await findFormula(this.host.workbook, place);
    this.offer = undefined;
    if (this.form === form) this.edited = false;
  }

  private setForm(form: Form, delay = 0): void {
    this.form = form;
    if (this.edited) this.saver.saveSoon();
    this.recalculate(delay);
    // Half an address is another range, so what is being typed is not bound yet.
    const turn = ++this.edits;
    setTimeout(() => turn === this.edits && this.isBound && !this.closed && this.bindings.bind(this.work), delay);
  }
}
