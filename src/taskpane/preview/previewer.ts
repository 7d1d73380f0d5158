import type { DataSummary } from "../../functions/analysis";
import { findChoice } from "../../functions/arguments/vocabulary";
import { badInput, CellError } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { messageOf } from "../cells/references";
import { DataReader } from "../form/data-reader";
import { type Form, optionValue, withLimit, withOption } from "../form/form";
import { type Data, type Inputs, readInputs, toArguments } from "../form/inputs";
import type { Host } from "../host";
import { fieldText, notationOf } from "../numbers";
import { type ForLimit, NO_PREVIEW, type Preview, type Result } from "./preview";
import { stopAt, USUAL_DEPTH } from "./stops";
import { keyOf, WorkerCache } from "./worker-cache";

const NO_RANGE = "The pane found no range of values for this limit. Type one, or choose another measure.";

function sweepArguments(inputs: Inputs, index: number): Argument[] {
  const { measure, parameter } = inputs.limits[index];
  const others = inputs.limits.filter((_, position) => position !== index);
  return [measure.name, parameter?.value ?? null, ...toArguments({ ...inputs, limits: others })];
}

function marked<Value>(item: ForLimit<Value> | undefined, inputs: Inputs, index: number): ForLimit<Value> | undefined {
  if (!item || item.measure !== inputs.limits[index]?.measure.name) return undefined;
  return { ...item, stale: item.key !== keyOf(inputs.data, sweepArguments(inputs, index)) };
}

/** Works a form out step by step: data, portfolio, each limit's reach, frontier. A new form abandons the last. */
export class Previewer {
  preview: Preview = NO_PREVIEW;
  readonly data: DataReader;
  private readonly worker: WorkerCache;
  private work = new AbortController();
  /** While set, the next data read decides the `input` option, unless they are of the same kind as before. */
  private recognising?: { readonly before?: DataSummary["looksLike"] };

  /** `fillIn` takes the form back when the pane has filled in one of its fields. */
  constructor(
    private readonly host: Host,
    private readonly changed: () => void,
    private readonly fillIn: (form: Form) => void,
  ) {
    this.data = new DataReader(host.workbook);
    this.worker = new WorkerCache(host.client);
  }

  /** Drops all that was shown of other data. */
  reset(recognise: boolean): void {
    this.recognising = recognise ? (this.recognising ?? { before: this.preview.summary?.looksLike }) : undefined;
    this.data.forget();
    this.preview = NO_PREVIEW;
  }

  /** `charted` is the limit that the frontier varies. */
  start(form: Form, charted: number, delay = 0): void {
    this.work.abort();
    const { signal } = (this.work = new AbortController());
    if (!form.data.trim()) {
      this.reset(false);
      return this.changed();
    }
    this.show({ phase: "working", progress: { label: this.preview.result ? "Solving" : "Reading the data" } });
    setTimeout(async () => {
      if (signal.aborted) return;
      await this.run(form, charted, signal).catch((error) => signal.aborted || this.fail(error));
      if (!signal.aborted) this.show({ progress: undefined });
    }, delay);
  }

  cancel(): void {
    this.work.abort();
    const interrupted = this.preview.phase === "working";
    this.show({
      progress: undefined,
      ...(interrupted && { phase: "cancelled", result: undefined, failure: undefined }),
    });
  }

  /** Whether the cells, read afresh, still say what the result was solved from. A recalculation sends no event. */
  async stillHolds(form: Form, { inputs, portfolio }: Result): Promise<boolean> {
    this.data.forget();
    const now = await readInputs(this.host.workbook, form, await this.data.read(form), portfolio.names);
    return keyOf(now.data, toArguments(now)) === keyOf(inputs.data, toArguments(inputs));
  }

  private show(change: Partial<Preview>): void {
    this.preview = { ...this.preview, ...change };
    this.changed();
  }

  private fail(error: unknown): void {
    const failure = { message: messageOf(error), field: error instanceof CellError ? error.field : undefined };
    this.show({ phase: "failed", failure, result: undefined, frontier: undefined });
  }

  private async run(form: Form, charted: number, signal: AbortSignal): Promise<void> {
    const show = (change: Partial<Preview>): void => {
      signal.throwIfAborted();
      this.show(change);
    };
    const { data, summary } = await this.describe(form, signal).catch((error) => {
      show({ summary: undefined, inputs: undefined, reaches: [] });
      throw error;
    });
    show({ summary });
    const { recognising } = this;
    this.recognising = undefined;
    if (recognising && summary.looksLike && (recognising.before !== summary.looksLike || !optionValue(form, "input"))) {
      return this.fillIn(withOption(form, "input", summary.looksLike));
    }
    if (summary.names.length === 0 && summary.refusal) throw badInput("returns", summary.refusal.message);

    const inputs = await readInputs(this.host.workbook, form, data, summary.names);
    show({
      inputs,
      reaches: inputs.limits.map((_, index) => marked(this.preview.reaches[index], inputs, index)),
      frontier: marked(this.preview.frontier, inputs, charted),
      progress: { label: "Solving" },
    });

    const pending = inputs.limits.findIndex(({ bound }) => !bound);
    if (pending >= 0) return this.suggest(form, inputs, pending, signal);
    try {
      const portfolio = await this.worker.run("portfolio", data, toArguments(inputs), { signal });
      show({ phase: "ready", failure: undefined, result: { inputs, portfolio } });
    } catch (error) {
      signal.throwIfAborted();
      this.fail(error);
    }
    // A sweep that fails takes only its own slider or chart with it.
    await this.findReaches(inputs, signal);
    if (this.preview.result) await this.trace(inputs, charted, signal);
  }

  private async describe(form: Form, signal: AbortSignal): Promise<{ data: Data; summary: DataSummary }> {
    const data = await this.data.read(form);
    // What counts as a gap depends on what the numbers are: a price of 0 is one, a return of 0 is not.
    const input = findChoice("input", optionValue(form, "input"));
    const args = input && !this.recognising ? [data.packed, "input", input] : [data.packed];
    return { data, summary: await this.worker.run("describe", data, args, { signal }) };
  }

  private async suggest(form: Form, inputs: Inputs, index: number, signal: AbortSignal): Promise<void> {
    const reach = await this.worker.run("reach", inputs.data, sweepArguments(inputs, index), { signal });
    if (!reach) {
      // If the rest of the form has no solution either, the solver says why.
      await this.worker.run("portfolio", inputs.data, toArguments(inputs), { signal });
      throw badInput(`limit:${index}`, NO_RANGE);
    }
    const { measure } = inputs.limits[index];
    // A ratio weighs risk against return by itself, so whoever picks one expects its free optimum.
    const depth = inputs.objective.measure.units === "ratio" ? 0 : USUAL_DEPTH;
    const stop = stopAt(reach.stops, measure.kind === "risk", depth);
    this.fillIn(withLimit(form, index, { bound: fieldText(stop, notationOf(measure, reach.basis)) }));
  }

  private async findReaches(inputs: Inputs, signal: AbortSignal): Promise<void> {
    for (const [index, { measure }] of inputs.limits.entries()) {
      this.show({
        progress: { label: "Finding each limit's range", fraction: index / inputs.limits.length || undefined },
      });
      const args = sweepArguments(inputs, index);
      const value = await this.worker.run("reach", inputs.data, args, { signal }).catch(() => null);
      signal.throwIfAborted();
      const reaches = [...this.preview.reaches];
      reaches[index] = value
        ? { measure: measure.name, value, key: keyOf(inputs.data, args), stale: false }
        : undefined;
      this.show({ reaches });
    }
  }

  private async trace(inputs: Inputs, index: number, signal: AbortSignal): Promise<void> {
    const reach = this.preview.reaches[index];
    if (!reach || reach.value.stops.length < 2) return this.show({ frontier: undefined });
    const onProgress = (done: number, total: number): void =>
      this.show({ progress: { label: "Tracing the frontier", fraction: done / total } });
    onProgress(0, 1);
    const { stops } = reach.value;
    const args = [stops[0], stops.at(-1), ...sweepArguments(inputs, index)];
    const value = await this.worker.run("frontier", inputs.data, args, { signal, onProgress }).catch(() => []);
    signal.throwIfAborted();
    this.show({ frontier: { ...reach, value } });
  }
}
