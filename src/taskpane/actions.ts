import { formatAddress } from "../workbook/address";
import type { SheetContent } from "../workbook/content";
import { type Destination, findSpace } from "./cells/placement";
import { reenterFormulas } from "./cells/reenter";
import { messageOf } from "./cells/references";
import { areasRead, toArguments } from "./form/inputs";
import { COLUMN_WIDTHS, layOut } from "./formula/layout";
import type { Result } from "./preview/preview";
import { runTask } from "./run-task";
import type { Session } from "./session";

const CHANGED = "Nothing was written, because the data or the form changed meanwhile. Check the new preview first.";

/** What the buttons do to the workbook, one thing at a time. */
export class Actions {
  destination: Destination = "beside";
  /** Writing cannot be cancelled half way, so `cancel` is there only until it starts. */
  running?: { readonly label: string; readonly cancel?: () => void };

  constructor(private readonly session: Session) {}

  /** Whether there is a current result to insert or share. */
  get ready(): boolean {
    return this.session.previewer.preview.phase === "ready" && !this.running;
  }

  insert(live: boolean): Promise<void> {
    return this.withResult("Inserting", async ({ inputs, portfolio }, commit) => {
      const { form, host } = this.session;
      const home = inputs.data.areas[0] ?? { sheet: form.sheet, row: 0, column: 0 };
      const draft = layOut(inputs, portfolio, home, live).cells;
      const size = { rows: draft.length, columns: Math.max(...draft.map((row) => row.length)) };
      commit();
      const area = await findSpace(host.workbook, this.destination, size, home, areasRead(inputs));
      const { cells, resultRow } = layOut(inputs, portfolio, area, live);
      await host.workbook.write(area, cells);
      await host.workbook.widenColumns(area, COLUMN_WIDTHS);
      const place = { sheet: area.sheet, row: area.row + resultRow, column: area.column };
      if (live) await this.session.link(form, place);
      await host.workbook.select({ ...area, rows: 1, columns: COLUMN_WIDTHS.length });
      return `Inserted the ${live ? "formula" : "values"} at ${formatAddress(place)}.`;
    });
  }

  share(): Promise<void> {
    return this.withSheets(async (sheets) => {
      const { workbook } = this.session.host;
      const names: string[] = [];
      for (const sheet of sheets) names.push(await workbook.addSheet(sheet));
      await workbook.select({ sheet: names[0], row: 0, column: 0, rows: 1, columns: 1 });
      return `Added the sheets ${names.map((name) => `“${name}”`).join(" and ")}. They need no add-in.`;
    });
  }

  download(): Promise<void> {
    return this.withSheets(async (sheets) => {
      await this.session.host.download?.("portfolio.xlsx", sheets);
      return "Downloaded portfolio.xlsx, with the report and the audit.";
    });
  }

  reenter(): Promise<void> {
    return this.perform({ label: "Re-entering formulas" }, () => reenterFormulas(this.session.host.workbook));
  }

  private withSheets(use: (sheets: SheetContent[]) => Promise<string>): Promise<void> {
    return this.withResult("Preparing the report", async ({ inputs }, commit, signal) => {
      const sheets = await runTask(this.session.host, "share", toArguments(inputs), { signal });
      commit();
      return use(sheets);
    });
  }

  /** `act` calls `commit` before it writes, which throws if the result has gone stale or the user has cancelled. */
  private async withResult(
    label: string,
    act: (result: Result, commit: () => void, signal: AbortSignal) => Promise<string>,
  ): Promise<void> {
    const { session } = this;
    const { form, previewer } = session;
    const { result } = previewer.preview;
    if (!result || !this.ready) return;
    const work = new AbortController();
    const commit = (): void => {
      work.signal.throwIfAborted();
      if (session.form !== form) throw new Error(CHANGED);
      this.running = { label };
      session.changed();
    };
    await this.perform({ label, cancel: () => work.abort(new Error("Cancelled. Nothing was written.")) }, async () => {
      if (await previewer.stillHolds(form, result)) return act(result, commit, work.signal);
      session.recalculate();
      throw new Error(CHANGED);
    });
  }

  private async perform(running: Actions["running"], act: () => Promise<string>): Promise<void> {
    if (this.running) return;
    this.running = running;
    this.session.tell(undefined);
    const notice = await act().then(
      (text) => ({ tone: "success", text }) as const,
      (error) => ({ tone: "problem", text: messageOf(error) }) as const,
    );
    this.running = undefined;
    this.session.tell(notice);
  }
}
