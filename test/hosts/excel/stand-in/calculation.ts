// Calculates formulas that are one call of a custom function, passing arguments as functions.json declares them.
import { formatAddress, parseAddress } from "../../../../src/workbook/address";
import type { Signature } from "../../../../src/functions/signatures";
import type { Book, Sheet, Value } from "./model";

const MESSAGES = { call: 1000, cancel: 1001 };
const FLAGS = { cancelable: 1, errors: 4, richData: 8 };
const FAILURES: Record<number, string> = { 1: "#N/A", 7: "#VALUE!" };
const ARGUMENT = /((?:"[^"]*"|'[^']*'|\{(?:"[^"]*"|[^}])*\}|[^,])*),/g;

export interface Result {
  /** False when the function threw. */
  succeeded: boolean;
  grid: Value[][];
}

interface Metadata {
  allowErrorForDataTypeAny?: boolean;
  allowCustomDataForDataTypeAny?: boolean;
  functions: (Signature & { options?: Record<string, boolean> })[];
}

interface Given {
  cells?: unknown[][];
  address?: string;
}

export type Answer =
  [id: number, succeeded: true, grid: Value[][]] | [id: number, succeeded: false, message: string, code: number];

interface Call {
  id: number;
  result: Promise<Result>;
}

function constant(text: string): Value {
  if (text.startsWith('"')) return text.slice(1, -1).replaceAll('""', '"');
  return /^(TRUE|FALSE)$/.test(text) ? text === "TRUE" : Number(text);
}

export class Calculation {
  metadata!: Metadata;
  /** What a blank cell arrives as: 0 on the desktop, null on the web. */
  blank: 0 | null = 0;
  /** The web is reported to send 0 all the same in optional and repeating arguments. */
  zeroInOptional = false;
  /** Lets a test lay the addresses out otherwise, since Microsoft does not say how options' addresses come. */
  arrangeAddresses = (fixed: string[], options: string[]): unknown => [...fixed, ...options];
  /** What a skipped argument arrives as. Microsoft documents only omitted ones, at the end. */
  skipped: unknown[][] | null = null;
  /** Lets a test say what a cell shows in place of calling its function, or of the function's result. */
  beforeCall = (args: unknown[]): Value | undefined => void args;
  afterCall = (grid: Value[][]): Value[][] => grid;
  onCalculated = () => {};
  readonly pending = new Map<number, (result: Result) => void>();
  private nextId = 1;
  private readonly latest = new WeakMap<object, { id: number; inputs: string }>();

  constructor(
    private readonly book: Book,
    private readonly send: (type: number, texts: string[]) => void,
  ) {}

  /** Makes the calls in one batch. */
  start(formulas: string[], sheet = "Sheet1") {
    return this.invoke(formulas.map((formula) => this.prepare(formula, sheet)));
  }

  invoke(messages: unknown[][]): Call[] {
    const { calls, send } = this.batch(messages);
    send();
    return calls;
  }

  /** Written out and ready to send. */
  batch(messages: unknown[][]): { calls: Call[]; send(): void } {
    const calls = messages.map(() => {
      const id = this.nextId++;
      return { id, result: new Promise<Result>((resolve) => this.pending.set(id, resolve)) };
    });
    const texts = messages.map((message, index) => JSON.stringify([calls[index].id, ...message]));
    return { calls, send: () => this.send(MESSAGES.call, texts) };
  }

  cancel(invocationId: number): void {
    if (this.pending.has(invocationId)) this.send(MESSAGES.cancel, [JSON.stringify({ invocationId })]);
  }

  receive([id, succeeded, value, code]: Answer): void {
    const cell = (item: Value) => (item instanceof Object ? { code: item.code, message: item.message } : item);
    const grid = succeeded
      ? value.map((row) => row.map(cell))
      : [[{ code: FAILURES[code] ?? `${code}`, message: value }]];
    this.pending.get(id)?.({ succeeded, grid });
    this.pending.delete(id);
  }

  /** Calls each function that was just entered or whose inputs changed. */
  recalculate(edited: Sheet, keys: number[]): void {
    for (const key of keys) this.latest.delete(edited.cell(key));
    for (const sheet of this.book.sheets) {
      for (const [key, cell] of sheet.cells) {
        if (!cell.formula?.startsWith("=PORTOPT")) continue;
        const call = this.prepare(cell.formula, sheet.name);
        const [before, inputs] = [this.latest.get(cell), JSON.stringify(call)];
        if (before && (before.inputs === inputs || this.book.calculationMode === "Manual")) continue;
        const refusal = this.beforeCall(call[1] as unknown[]);
        sheet.spill(key, [[refusal ?? { code: "#BUSY!" }]]);
        if (refusal) continue;
        const [{ id, result }] = this.invoke([call]);
        this.latest.set(cell, { id, inputs });
        if (before) this.cancel(before.id);
        void result.then(({ grid }) => {
          if (this.latest.get(cell)?.id !== id || !cell.formula) return;
          sheet.spill(key, this.afterCall(grid));
          this.onCalculated();
          this.recalculate(sheet, []);
        });
      }
    }
  }

  /** The message for a formula, less its id. */
  prepare(formula: string, sheet: string): unknown[] {
    const [, name, list] = /^=([\w.]+)\((.*)\)$/s.exec(formula)!;
    const { id, parameters, options } = this.metadata.functions.find((other) => other.name === name)!;
    const isRequired = (index: number) => parameters[index] && !parameters[index].optional;
    const blankIn = (index: number) => (this.zeroInOptional && !isRequired(index) ? 0 : this.blank);
    const given = list
      ? [...`${list},`.matchAll(ARGUMENT)].map(([, text], index) => this.argument(text.trim(), sheet, blankIn(index)))
      : [];
    const repeats = parameters.at(-1)?.repeating;
    const fixed = parameters.slice(0, repeats ? -1 : undefined).map((_, index) => given[index] ?? {});
    const rest = given.slice(fixed.length);
    const values = (items: Given[]) => items.map(({ cells = null }) => cells);
    const addresses = (items: Given[]) => items.map(({ address = "" }) => address);
    const flags =
      (options?.cancelable ? FLAGS.cancelable : 0) |
      (this.metadata.allowErrorForDataTypeAny ? FLAGS.errors : 0) |
      (this.metadata.allowCustomDataForDataTypeAny ? FLAGS.richData : 0);
    const where = options?.requiresParameterAddresses ? this.arrangeAddresses(addresses(fixed), addresses(rest)) : null;
    return [id, repeats ? [...values(fixed), values(rest)] : values(fixed), null, flags, where];
  }

  private argument(text: string, from: string, blank: 0 | null): Given {
    if (text === "") return { cells: this.skipped ?? undefined };
    if (text.startsWith("{")) {
      const rows = text.slice(1, -1).match(/(?:"[^"]*"|[^;])+/g)!;
      return { cells: rows.map((row) => row.match(/(?:"[^"]*"|[^,])+/g)!.map((item) => constant(item.trim()))) };
    }
    const named = parseAddress(text.replace(/#$/, ""), from);
    if (!named) return { cells: [[constant(text)]] };
    const spill = text.endsWith("#") && this.book.sheet(named.sheet).map(named, ({ spill }) => spill)[0][0];
    const area = spill || named;
    const cells = this.book
      .sheet(area.sheet)
      .map(area, ({ value }) =>
        typeof value === "object" ? { type: "CustomFunctionError", code: value.code } : (value ?? blank),
      );
    return { cells, address: formatAddress(area) };
  }
}
