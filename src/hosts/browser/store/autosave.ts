import { IResourceManagerService } from "@univerjs/presets";
import type { Spreadsheet } from "../grid/spreadsheet";
import { Conflict, encode, newId, saveRecord } from "./records";
import { addressOf, type Session } from "./session";

const DELAY_MS = 150;

export type SaveState = "unchanged" | "saving" | "saved" | "failed";

export interface SaveListener {
  onState(state: SaveState): void;
  onNotice(text: string): void;
}

/** Stores the workbook in this browser after every edit. */
export class Autosave {
  id: string;
  state: SaveState;
  /** Why the last save failed. */
  failure = "";
  listener?: SaveListener;
  private revision: number;
  private edits = 0;
  private savedEdits = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private queue = Promise.resolve();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    session: Session,
  ) {
    this.id = session.id;
    this.revision = session.revision;
    this.state = session.snapshot ? "saved" : "unchanged";
    if (session.snapshot) history.replaceState(null, "", addressOf(this.id) + location.hash);
    spreadsheet.onEdit(() => this.touch());
    addEventListener("beforeunload", (event) => {
      if (this.savedEdits === this.edits) return;
      void this.flush();
      event.preventDefault();
    });
  }

  touch(): void {
    this.edits++;
    if (this.state !== "failed") this.report("saving");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** Saves now, and tells whether every edit is stored. */
  async flush(): Promise<boolean> {
    await (this.queue = this.queue.then(() => this.save()));
    return this.state !== "failed";
  }

  private async save(): Promise<void> {
    const { model, injector } = this.spreadsheet;
    try {
      while (this.savedEdits !== this.edits) {
        const edits = this.edits;
        const resources = injector.get(IResourceManagerService).getResources(model.getUnitId(), model.type);
        const content = await encode({ ...model.getSnapshot(), resources });
        if (edits !== this.edits) continue;
        await this.store(content);
        this.savedEdits = edits;
        history.replaceState(null, "", addressOf(this.id) + location.hash);
        if (edits === this.edits) this.report("saved");
      }
    } catch (error) {
      this.failure = String(error);
      this.report("failed");
    }
  }

  /** Where another tab has saved meanwhile, both versions are kept. */
  private async store(content: Blob): Promise<void> {
    const { model } = this.spreadsheet;
    try {
      this.revision = await saveRecord(this.id, this.revision, model.name, content);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      const [id, name] = [newId(), `${model.name} (copy)`];
      this.revision = await saveRecord(id, 0, name, content);
      this.id = id;
      model.setName(name);
      this.listener?.onNotice(
        `Another tab has changed this workbook, so this tab's version is now kept as "${name}". Both are under Workbooks.`,
      );
    }
  }

  private report(state: SaveState): void {
    this.state = state;
    this.listener?.onState(state);
  }
}
