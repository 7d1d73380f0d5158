import { formatAddress } from "../workbook/address";
import type { SheetContent } from "../workbook/content";
import { addLinkedSheets } from "../workbook/linked-sheets";
import type { Place, Target } from "../workbook/workbook";
import type { CallOptions } from "../worker/client";
import { areaToReplace, findFormula } from "./block/find";
import { layOut } from "./block/layout";
import { formulaRow, type Part } from "./block/parts";
import { type Plan, plan } from "./block/plan";
import type { Calculate } from "./block/tables";
import { type Destination, findSpace } from "./cells/placement";
import { reenterFormulas } from "./cells/reenter";
import { recordReport } from "./cells/snapshot";
import type { Comparison } from "./compare/comparison";
import { layOutComparison } from "./compare/layout";
import { areasCompared, reportRequest } from "./compare/report";
import { areasRead } from "./form/inputs";
import { valuesOf } from "./formula/calls";
import { DELETED } from "./formula/syntax";
import { failureOf } from "./preview/failure";
import type { Progress, Result } from "./preview/preview";
import { frontiersOf } from "./preview/sweeps";
import type { Notice, Session } from "./session";
import { packArguments } from "./tasks/pack";
import { runTask } from "./tasks/run";

const CHANGED = "Nothing was written, because the data or the form changed meanwhile. Check the new answer first.";
const UNDONE = "The insertion was undone.";
const NEW_SHEET: Place = { sheet: "", row: 0, column: 0 };

export interface Insert {
  readonly parts: readonly Part[];
  readonly live: boolean;
  /** "update" is over the block that the form came from. */
  readonly destination: Destination | "update";
}

type Done = Omit<Notice, "tone">;

const leftOut = (comparison?: Comparison): string =>
  comparison?.absent.length ? ` Left out: ${comparison.absent.join(", ")}. Compare says why.` : "";

/** What the buttons do to the workbook, one thing at a time. */
export class Actions {
  /** Writing cannot be cancelled half way, so `cancel` is there only until it starts. */
  running?: Progress & { readonly cancel?: () => void };

  constructor(private readonly session: Session) {}

  /** Whether there is a current result to insert or share. */
  get ready(): boolean {
    return this.session.previewer.preview.phase === "ready" && !this.running;
  }

  insert({ parts, live, destination }: Insert): Promise<void> {
    return this.withResult("Inserting", async (result, commit, options) => {
      const { form, host, previewer, saver } = this.session;
      const sweep = frontiersOf(result.inputs, previewer.periodsPerYear !== undefined)[previewer.charted];
      const planned = await plan(result, sweep, parts, this.calculator(result, options));
      const target = await this.targetOf(planned, destination);
      commit();
      const replaced = destination === "update" ? this.session.source?.place : undefined;
      const layout = layOut(planned, target ?? NEW_SHEET, live);
      // Saving binds the form's ranges too, and afterwards either could take the insertion out of Excel's undo history.
      await saver.save(live ? { edited: false } : {});
      const { place, undo } = await host.workbook.insert(layout, target);
      const solve = { ...place, row: place.row + formulaRow("report"), column: place.column + layout.reportColumn };
      if (live) await this.session.link(form, solve);
      await host.workbook.select({ ...place, rows: 1, columns: 1 });
      return {
        text: `${destination === "update" ? "Updated the block" : "Inserted"} at ${formatAddress(place)}.`,
        undo: () => this.undoInsertion(undo, replaced),
      };
    });
  }

  /** On a new sheet. */
  insertComparison(live: boolean): Promise<void> {
    return this.withResult("Inserting", async (result, commit, options) => {
      const { form, host, previewer, saver } = this.session;
      const comparison = await previewer.comparison(result, form, options.signal!);
      if (comparison.members.length < 2)
        throw new Error("Nothing was written, because there is only one portfolio. Keep another under Compare.");
      const layout = await layOutComparison(comparison, this.calculator(result, options), NEW_SHEET, live);
      commit();
      await saver.save();
      const { place, undo } = await host.workbook.insert(layout);
      await host.workbook.select({ ...place, rows: 1, columns: 1 });
      return {
        text: `Inserted at ${formatAddress(place)}.${leftOut(comparison)}`,
        undo: () => undo().then(() => UNDONE),
      };
    });
  }

  /** Takes back what the notice tells of. */
  async undo(): Promise<void> {
    const undo = this.session.notice?.undo;
    if (!undo) return;
    await this.perform({ label: "Undoing" }, async () => ({ text: await undo() }));
  }

  share(): Promise<void> {
    return this.withSheets(async (sheets) => {
      const { workbook } = this.session.host;
      const names = await addLinkedSheets(workbook, sheets);
      const place = { sheet: names[0], row: 0, column: 0 };
      await workbook.select({ ...place, rows: 1, columns: 1 });
      return {
        place,
        text: `Added the sheets ${names.map((name) => `“${name}”`).join(" and ")}. They need no add-in.`,
      };
    });
  }

  download(): Promise<void> {
    return this.withSheets(async (sheets) => {
      await this.session.host.download?.("portfolio.xlsx", sheets);
      return { text: "Downloaded portfolio.xlsx, with the report and the audit." };
    });
  }

  reenter(): Promise<void> {
    return this.perform({ label: "Re-entering formulas" }, async () => ({
      text: await reenterFormulas(this.session.host.workbook),
    }));
  }

  private calculator({ inputs }: Result, options: CallOptions): Calculate {
    return (call) => this.session.previewer.worker.run(call.name, inputs.data, valuesOf(call), options);
  }

  /** `replaced` is the formula of the block that was updated, whose form comes back with it. */
  private async undoInsertion(undo: () => Promise<void>, replaced?: Place): Promise<string> {
    const { session } = this;
    // Once a new block is gone, the form is the only copy.
    session.edited = true;
    await undo();
    const found = replaced && (await findFormula(session.host.workbook, replaced));
    if (found) session.load(found);
    return UNDONE;
  }

  /** Undefined for a new sheet. */
  private async targetOf(planned: Plan, destination: Insert["destination"]): Promise<Target | undefined> {
    const { form, host, source } = this.session;
    const { inputs } = planned.result;
    const home = inputs.data.areas[0] ?? { sheet: form.sheet, row: 0, column: 0 };
    const { size } = layOut(planned, home, true);
    if (destination !== "update") return findSpace(host.workbook, destination, size, home, areasRead(inputs));
    if (!source?.block) throw new Error("Nothing was written, because the block is gone. Insert a new one.");
    const { corner } = source.block;
    return { ...corner, replacing: await areaToReplace(host.workbook, corner, size, areasRead(inputs)) };
  }

  /** The report is on the portfolios compared while those are in view, and otherwise on the form's. */
  private withSheets(use: (sheets: SheetContent[]) => Promise<{ text: string; place?: Place }>): Promise<void> {
    return this.withResult("Preparing the report", async (result, commit, options) => {
      const { session } = this;
      const { form, previewer } = session;
      const comparison =
        previewer.view === "compare" ? await previewer.comparison(result, form, options.signal!) : undefined;
      const sheets = await runTask(session.host, "share", packArguments(reportRequest(result, comparison)), options);
      commit();
      const { text, place } = await use(sheets);
      const report = await recordReport(
        session.host.workbook,
        result.inputs,
        comparison ? areasCompared(comparison) : [],
        place,
      );
      // Of the downloads, only the last is followed.
      const earlier = session.stored.reports.filter((other) => other.place !== report.place && other.place !== DELETED);
      session.outdated = session.outdated.filter((other) => other.place !== report.place);
      session.store({ reports: [...earlier, report] });
      return { text: text + leftOut(comparison) };
    });
  }

  /** `act` calls `commit` before it writes, which throws if the result has gone stale or the user has cancelled. */
  private async withResult(
    label: string,
    act: (result: Result, commit: () => void, options: CallOptions) => Promise<Done>,
  ): Promise<void> {
    const { session } = this;
    const { form, previewer } = session;
    const { result } = previewer.preview;
    if (!result || !this.ready) return;
    const work = new AbortController();
    const cancel = (): void => work.abort(new Error("Cancelled. Nothing was written."));
    const report = (running: Actions["running"]): void => {
      this.running = running;
      session.changed();
    };
    const commit = (): void => {
      work.signal.throwIfAborted();
      if (session.form !== form || previewer.preview.result !== result) throw new Error(CHANGED);
      report({ label });
    };
    const onProgress = (done: number, total: number): void => report({ label, cancel, fraction: done / total });
    await this.perform({ label, cancel }, async () => {
      // The worker does one thing at a time, and a slider's range or a frontier can wait.
      previewer.cancel();
      if (await previewer.isCurrent(form)) return act(result, commit, { signal: work.signal, onProgress });
      session.recalculate();
      throw new Error(CHANGED);
    });
    previewer.look(previewer.view);
  }

  private async perform(running: Actions["running"], act: () => Promise<Done>): Promise<void> {
    if (this.running) return;
    this.running = running;
    this.session.tell(undefined);
    const notice = await act().then(
      (done) => ({ tone: "success", ...done }) as const,
      (error) => ({ tone: "problem", text: failureOf(error, this.session.form).message }) as const,
    );
    this.running = undefined;
    this.session.tell(notice);
  }
}
