import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import type { DataSummary } from "../../functions/analysis";
import { compare, type Comparison } from "../compare/comparison";
import type { Portfolios } from "../compare/members";
import { DataReader } from "../form/data-reader";
import { type Form, optionValue } from "../form/form";
import { GOALS } from "../form/goals";
import {
  type Data,
  DEFAULT_YEARS,
  defaultWindow,
  findOption,
  ignoresOthers,
  type Inputs,
  optionsOf,
  readInputs,
  readOptions,
} from "../form/inputs";
import { declarationOf } from "../form/options";
import { quantityIn } from "../form/terms";
import { backtestCall, callOn, outlookCall, solveCall, solvedTerm, tradesCall, valuesOf } from "../formula/calls";
import type { Host } from "../host";
import type { TaskName, TaskResult } from "../tasks/run";
import { failureOf } from "./failure";
import { type Extra, NO_PREVIEW, type Preview, type Result, type ViewName } from "./preview";
import { recognise } from "./recognise";
import { frontiersOf, limitSweep, sweepArguments } from "./sweeps";
import { keyOf, WorkerCache } from "./worker-cache";

/** Equal for inputs that give the same results. */
const keyOfAll = (inputs: Inputs): string =>
  keyOf(inputs.data, [...valuesOf(solveCall(inputs)), ...inputs.options.map(({ value }) => value), inputs.data.goesOn]);

/** Works a form out step by step: the data, the portfolio, then what the view in front shows. A new form abandons the last. */
export class Previewer {
  preview: Preview = NO_PREVIEW;
  view: ViewName = "setup";
  /** Which of the frontiers on offer is drawn. */
  charted = 0;
  /** Whether the ranges of the weights are shown, and so worked out. */
  showsRanges = false;
  /** Set until new data have been read for the first time. */
  recognising = false;
  /** As the last solve found, so that the fields of orders stay while the form is at fault. */
  hasQuantities = false;
  readonly worker: WorkerCache;
  private readonly data: DataReader;
  /** For kept portfolios whose data are not the form's, by their address. */
  private readonly otherData = new Map<string, DataReader>();
  private work = new AbortController();
  /** The form that the preview's inputs were read from. */
  private read?: Form;

  /** `fillIn` takes the form back when the pane has filled in some of its fields. */
  constructor(
    private readonly host: Host,
    private readonly changed: () => void,
    private readonly fillIn: (form: Form) => void,
    private readonly portfolios: () => Portfolios = () => ({ kept: [], typed: [] }),
  ) {
    this.data = new DataReader(host.workbook);
    this.worker = new WorkerCache(host);
  }

  get periodsPerYear(): number | undefined {
    const given = this.preview.inputs && findOption(this.preview.inputs, "periods_per_year")?.value;
    return typeof given === "number" ? given : this.preview.summary?.periodsPerYear;
  }

  /** Drops all that was shown of other data. */
  reset(recognising: boolean): void {
    this.recognising = recognising;
    this.hasQuantities = this.showsRanges = false;
    this.data.forget();
    this.preview = NO_PREVIEW;
  }

  start(form: Form, delay = 0): void {
    this.work.abort();
    this.read = undefined;
    if (!form.data.trim()) {
      this.reset(false);
      return this.changed();
    }
    this.show({ phase: "working", progress: { label: this.preview.summary ? "Solving" : "Reading the data" } });
    this.perform(delay, async (signal) => {
      await this.solve(form, signal).catch((error) => {
        signal.throwIfAborted();
        const failure = failureOf(error, form, this.read && this.preview.inputs);
        this.show({ phase: "failed", failure, result: undefined });
      });
      await this.explore(signal);
    });
  }

  /** A solve that is under way carries on, and works for the new view when it ends. */
  look(view: ViewName, charted = this.charted): void {
    [this.view, this.charted] = [view, charted];
    if (!["ready", "failed"].includes(this.preview.phase)) return this.changed();
    this.show({ progress: { label: "Working" } });
    this.perform(0, (signal) => this.explore(signal));
  }

  cancel(): void {
    this.work.abort();
    const interrupted = this.preview.phase === "working";
    this.show({
      progress: undefined,
      ...(interrupted && { phase: "cancelled", result: undefined, failure: undefined }),
    });
  }

  /** Whether the cells, read afresh, still say what the preview was made from. */
  async isCurrent(form: Form): Promise<boolean> {
    const { inputs, summary } = this.preview;
    this.data.forget();
    if (!inputs || !summary || this.read !== form) return false;
    return keyOfAll(await this.readInputs(form, await this.data.read(form), summary)) === keyOfAll(inputs);
  }

  /** The form's result beside the other portfolios, whose cells are read afresh. */
  comparison(basis: Result, form: Form, signal: AbortSignal): Promise<Comparison> {
    const { workbook } = this.host;
    const run = <Name extends TaskName>(task: Name, data: Data, args: Argument[]): Promise<TaskResult<Name>> =>
      this.run(task, data, args, "Comparing", signal);
    const dataOf = async (kept: Form): Promise<Data> => {
      if (kept.data === form.data) return basis.inputs.data;
      const reader = this.otherData.get(kept.data) ?? new DataReader(workbook);
      this.otherData.set(kept.data, reader);
      reader.forget();
      return reader.read(kept);
    };
    return compare(basis, this.portfolios(), {
      ...{ workbook, form, sheet: form.sheet, signal, run },
      inputsOf: async (kept) => readInputs(workbook, kept, await dataOf(kept)),
      solve: async (inputs) => ({
        inputs,
        portfolio: await run("portfolio", inputs.data, valuesOf(solveCall(inputs))),
      }),
    });
  }

  private show(change: Partial<Preview>): void {
    this.preview = { ...this.preview, ...change };
    this.changed();
  }

  private perform(delay: number, steps: (signal: AbortSignal) => Promise<void>): void {
    this.work.abort();
    const { signal } = (this.work = new AbortController());
    setTimeout(async () => {
      if (signal.aborted) return;
      await steps(signal).catch((error) => signal.aborted || Promise.reject(error));
      if (!signal.aborted) this.show({ progress: undefined });
    }, delay);
  }

  private run<Name extends TaskName>(
    task: Name,
    data: Data,
    args: Argument[],
    label: string,
    signal: AbortSignal,
  ): Promise<TaskResult<Name>> {
    signal.throwIfAborted();
    this.show({ progress: { label } });
    const onProgress = (done: number, total: number): void =>
      this.show({ progress: { label, fraction: done / total } });
    return this.worker.run(task, data, args, { signal, onProgress });
  }

  private async readInputs(form: Form, data: Data, summary: DataSummary): Promise<Inputs> {
    const inputs = await readInputs(this.host.workbook, form, data);
    const given = findOption(inputs, "periods_per_year")?.value;
    const window = defaultWindow(summary, typeof given === "number" ? given : summary.periodsPerYear);
    const defaults = Object.entries({ window, years: DEFAULT_YEARS })
      .filter(([name]) => !findOption(inputs, name))
      .map(([name, value]) => ({ name, value, isDefault: true }));
    return { ...inputs, options: [...inputs.options, ...defaults] };
  }

  /** Reads the names that rules may use, and from them the unit of each rule. */
  private async withNames(inputs: Inputs, form: Form, signal: AbortSignal): Promise<Inputs> {
    const options = inputs.options.filter(({ name }) => name !== "views");
    const args = valuesOf(callOn("PORTOPT.ASSETS", { ...inputs, options }));
    const names = await this.run("names", inputs.data, args, "Reading the data", signal).catch(() => undefined);
    signal.throwIfAborted();
    this.show({ names });
    return { ...inputs, ruleUnits: form.rules.map(({ terms }) => quantityIn(terms, names?.quantities)?.unit) };
  }

  private async solve(form: Form, signal: AbortSignal): Promise<void> {
    const data = await this.data.read(form);
    const choosing = await readOptions(this.host.workbook, form, (name) => declarationOf(name)?.topic === "data");
    const described = [data.packed, ...choosing.flatMap(({ name, value }) => [name, value])];
    const summary = await this.run("describe", data, described, "Reading the data", signal);
    this.show({ summary });
    if (this.recognising) {
      this.recognising = false;
      return this.fillIn(recognise(form, summary));
    }
    if (summary.allNames.length === 0 && summary.refusal) {
      throw badInput(summary.refusal.field ?? "returns", summary.refusal.message);
    }

    const inputs = await this.withNames(await this.readInputs(form, data, summary), form, signal);
    const { needs } = GOALS[form.goal];
    if (needs && !needs.options.some((name) => optionValue(form, name))) {
      const failure = { message: needs.request, field: needs.options[0], isRequest: true };
      return this.show({ phase: "failed", failure, result: undefined });
    }
    this.read = form;
    this.show({ inputs });
    const portfolio = await this.run("portfolio", data, valuesOf(solveCall(inputs)), "Solving", signal);
    this.hasQuantities = portfolio.hasQuantities;
    const result = { inputs, portfolio };
    try {
      this.show({ phase: "ready", failure: undefined, result: await this.withTrades(result, signal) });
    } catch (error) {
      signal.throwIfAborted();
      this.show({ phase: "ready", failure: failureOf(error, form, inputs), result });
    }
  }

  private async withTrades(result: Result, signal: AbortSignal): Promise<Result> {
    const { inputs, portfolio } = result;
    const { holdings, names, report, weights } = portfolio;
    if (!holdings) return result;
    if (portfolio.hasQuantities) {
      const call = solveCall(inputs);
      const options = [...call.options, ...optionsOf(inputs, "orders")];
      const args = [[[...weights]], ...valuesOf({ ...call, options })];
      return { ...result, orders: await this.run("orders", inputs.data, args, "Solving", signal) };
    }
    const args = valuesOf(tradesCall(inputs, report));
    // PORTOPT.TRADES would sell the positions that are to be ignored, so it is given the rest.
    if (ignoresOthers(inputs)) args[1] = names.map((name, asset) => [name, holdings[asset]]);
    return { ...result, trades: await this.run("PORTOPT.TRADES", inputs.data, args, "Solving", signal) };
  }

  /** Work that fails takes only its own slider or chart with it. */
  private async explore(signal: AbortSignal): Promise<void> {
    const { view, read } = this;
    const { inputs, result } = this.preview;
    signal.throwIfAborted();
    if (!inputs || !read)
      return this.show({
        frontier: undefined,
        backtest: undefined,
        ranges: undefined,
        outlook: undefined,
        comparison: undefined,
      });
    const { data } = inputs;
    const sweeps = inputs.limits.map((_, index) => sweepArguments(inputs, limitSweep(inputs, index)));
    const frontiers = frontiersOf(inputs, this.periodsPerYear !== undefined);
    this.charted = Math.min(this.charted, frontiers.length - 1);
    const sweep = frontiers[this.charted];
    const [tracing, testing] = [sweepArguments(inputs, sweep), valuesOf(backtestCall(inputs))];

    // The frontier is drawn with the portfolio on it.
    const drawn = [...tracing, ...valuesOf(solveCall(inputs))];
    const redrawing = valuesOf(solveCall(inputs, "PORTOPT.RANGES"));
    const projecting = result ? valuesOf(outlookCall(inputs, solvedTerm(inputs, result.portfolio.report))) : [];
    const compared = [...testing, ...projecting, JSON.stringify(this.portfolios())];

    const marked = <Value>(item: Extra<Value> | undefined, args: Argument[]): Extra<Value> | undefined =>
      item && { ...item, stale: item.key !== keyOf(data, args) };
    async function extra<Value>(args: Argument[], work: Promise<Value | undefined>): Promise<Extra<Value>> {
      const outcome = await work.then(
        (value) => ({ value }),
        (error) => ({ failure: failureOf(error, read!, inputs) }),
      );
      signal.throwIfAborted();
      return { ...outcome, key: keyOf(data, args), stale: false };
    }
    const { reaches, frontier, backtest, ranges, outlook, comparison } = this.preview;
    this.show({
      reaches: sweeps.map((args, index) => marked(reaches[index], args)),
      frontier: marked(frontier, drawn),
      backtest: marked(backtest, testing),
      ranges: result && marked(ranges, redrawing),
      outlook: result && marked(outlook, projecting),
      comparison: result && marked(comparison, compared),
    });

    if (view === "backtest") {
      this.show({ backtest: await extra(testing, this.run("backtest", data, testing, "Backtesting", signal)) });
    }
    if (view === "portfolio" && result && this.showsRanges) {
      const work = this.run("ranges", data, redrawing, "Redrawing the history", signal);
      this.show({ ranges: await extra(redrawing, work) });
    }
    if (view === "outlook" && result) {
      this.show({ outlook: await extra(projecting, this.run("outlook", data, projecting, "Simulating", signal)) });
    }
    if (view === "compare" && result) {
      this.show({ comparison: await extra(compared, this.comparison(result, read, signal)) });
    }
    if (view === "frontier") {
      const label = "Tracing the frontier";
      const traced = this.run("frontier", data, tracing, label, signal).then(async (points) => {
        const weights = result && [[...result.portfolio.weights]];
        return {
          sweep,
          points,
          marks: weights && (await this.run("marks", data, [weights, ...tracing], label, signal)),
        };
      });
      this.show({ frontier: await extra(drawn, traced) });
    }
    for (const [index, args] of sweeps.entries()) {
      const measure = read.limits[index].measure;
      const found = this.run("reach", data, args, "Finding each limit's range", signal);
      const reach = await extra(
        args,
        found.then((value) => (value ? { ...value, measure } : undefined)),
      );
      this.show({ reaches: this.preview.reaches.map((other, position) => (position === index ? reach : other)) });
    }
  }
}
