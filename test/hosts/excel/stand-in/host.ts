// Stands in for the native side of Excel for Windows, which Office.js reaches through window.external.
import { parseAddress } from "../../../../src/workbook/address";
import { runBatch } from "./batches";
import { Calculation, type Answer } from "./calculation";
import { Book, HostError, type Value } from "./model";
import { workbook } from "./objects";
import { UndoHistory } from "./undo";

const EVENTS = { selection: 2, message: 33 };
/** A message's category, type and target. */
const CELLS_CHANGED = [65536, 10, "Workbook"];
const SHEET_DELETED = [65536, 15, "Workbook"];
const CALCULATED = [65536, 16, "Workbook"];
const VISIBILITY_CHANGED = [65536, 65539, ""];
const BATCH_METHOD = 93;
const WRITE = 1;
const DELAY_FOR_CELL_EDIT = 64;
/** Office refuses a request while this many are waiting. */
const MOST_WAITING = 50;
const STATUS = { editing: 5004, requestTooLarge: 5103, responseTooLarge: 5104 };
const SETS = {
  ExcelApi: "1.12",
  CustomFunctions: "1.9",
  CustomFunctionsRuntime: "1.3",
  SharedRuntime: "1.1",
  DelayForCellEdit: "1.1",
};

export interface HostOptions {
  /** Started by a formula, with the pane closed. */
  hidden?: boolean;
  dark?: boolean;
  /** The newest Excel API that it has; by default the oldest that the manifest admits. */
  api?: string;
  /** Says that it is Excel on the web, though Office.js's files for Windows still run. */
  web?: boolean;
  date1904?: boolean;
  /** Refuses each request that is flagged as a write. */
  readOnly?: boolean;
  /** Where the workbook is saved; by default nowhere. */
  url?: string;
}

type Handler = (id: number, payload: unknown) => void;
type Done = (reply: unknown) => void;

const failure = (Code: string) => [
  0,
  safeArray([200, safeArray([]), JSON.stringify({ Error: { Code, Message: `${Code}.` } })]),
];
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const safeArray = (items: unknown[]) => ({ toArray: () => items, dimensions: () => 1 });

class Host {
  readonly book = new Book();
  readonly calculation = new Calculation(this.book, (type, texts) => this.emit([1, type, ""], ...texts));
  ready = false;
  /** While a cell is being edited, workbook requests fail or, if they ask to, wait. */
  editing = false;
  /** Workbook requests get no answer until this is unset. */
  hung = false;
  /** The error code with which a change is refused, by its name in `runBatch`. */
  readonly refusals: Record<string, string | undefined> = {};
  /** The changes that were refused so. */
  readonly refused: string[] = [];
  readonly undo: UndoHistory;
  /** Excel on the web's limit. */
  payloadLimit = 5_000_000;
  /** The text of each workbook request, and how many were too large. */
  readonly requests: string[] = [];
  oversized = 0;
  /** How many workbook requests are waiting now, and the most that ever were. */
  waiting = 0;
  mostWaiting = 0;
  /** Refuses one request or, given a delay, holds it back. `at` is its index in `requests`. */
  fault?: { at: number; delayMs?: number };
  /** How long each workbook request takes. */
  latencyMs = 0;
  private readonly handlers = new Map<number, Handler>();

  constructor(readonly options: HostOptions) {
    this.undo = new UndoHistory(options.api === "1.20");
    this.book.date1904 = options.date1904 ?? false;
    this.book.onSheetDeleted = () => setTimeout(() => this.emit(SHEET_DELETED, "{}"));
    this.calculation.onCalculated = this.calculated;
    this.book.onSelection = () => setTimeout(() => this.handlers.get(EVENTS.selection)?.(EVENTS.selection, undefined));
    this.book.onEntry = (sheet, keys) =>
      setTimeout(() => {
        this.emit(CELLS_CHANGED, "{}");
        this.calculation.recalculate(sheet, keys);
      });
  }

  area = (address: string) => parseAddress(address, "Sheet1")!;
  enter = (address: string, entries: (Value | null)[][]) => {
    this.undo.steps.push("user");
    this.book.enter(this.area(address), entries);
  };
  /** Gives cells new values as a recalculation does, which to Excel is no change. */
  recalculate = (address: string, values: Value[][]) => {
    this.cells(address)
      .flat()
      .forEach((cell, index) => (cell.value = values.flat()[index]));
    this.calculated();
  };
  private readonly calculated = () => this.book.reportsCalculation && this.emit(CALCULATED, "{}");
  /** Makes cells of the Stocks data type. */
  enterStocks = (address: string, names: string[][]) => {
    this.enter(
      address,
      names.map((row) => row.map(() => "#VALUE!")),
    );
    this.cells(address)
      .flat()
      .forEach((cell, index) => (cell.entity = names.flat()[index]));
  };
  select = (address: string) => this.book.select(this.area(address));
  cells = (address: string) => this.book.sheet(this.area(address).sheet).map(this.area(address), (cell) => cell);
  showPane = (shown: boolean) =>
    this.emit(VISIBILITY_CHANGED, JSON.stringify({ visibility: shown ? "Visible" : "Hidden" }));

  private emit(kind: (number | string)[], ...texts: string[]): void {
    const entries = texts.map((text) => safeArray([...kind, text, "", false]));
    this.handlers.get(EVENTS.message)?.(EVENTS.message, safeArray(entries));
  }

  private readonly service = {
    SetInvocationArrayResults: (rows: Answer[]) => rows.forEach((row) => this.calculation.receive(row)),
    _GetEnabledFeatures: () => [1, 2, 4],
    NotifyActionHandlerReady() {},
    _SetOsfControlContainerReadyForCustomFunctions: () => {
      this.undo.watch(Excel);
      void fetch("functions.json").then(async (response) => {
        this.calculation.metadata = await response.json();
        if (this.options.web) {
          const context = Object.create(Office.context, { platform: { value: "OfficeOnline" } });
          Object.assign(window, { Office: Object.create(Office, { context: { value: context } }) });
        }
        this.ready = true;
      });
    },
  };

  private async execute(request: unknown[]): Promise<unknown[]> {
    const text = request[4] as string;
    const flags = request[6] as number;
    const isForWorkbook = !/CustomFunctions|AppRuntime|NotifyActionHandlerReady/.test(text);
    const refusal = isForWorkbook && (await this.admit(text, flags));
    if (refusal) return refusal;
    if (text.length > this.payloadLimit) return this.refuse(STATUS.requestTooLarge);
    const changes: string[] = [];
    const root = { ...workbook(this.book), ...this.service };
    const reply = JSON.stringify(
      runBatch(JSON.parse(text), root, this.service, (call) => {
        const code = this.refusals[call] ?? (this.undo.group === undefined ? undefined : this.undo.groupFailure);
        if (code && (code !== "UndoNotSupported" || this.undo.group !== undefined)) {
          this.refused.push(call);
          throw new HostError(code);
        }
        changes.push(call);
      }),
    );
    this.undo.record(changes, isForWorkbook && Boolean(flags & WRITE));
    if (reply.length > this.payloadLimit) return this.refuse(STATUS.responseTooLarge);
    return [0, safeArray([200, safeArray([]), reply])];
  }

  /** Waits until a workbook request can run, or gives the reply that refuses it. */
  private async admit(text: string, flags: number): Promise<unknown[] | undefined> {
    const fault = this.requests.push(text) - 1 === this.fault?.at ? this.fault : undefined;
    if (this.editing && !(flags & DELAY_FOR_CELL_EDIT)) return [STATUS.editing];
    if (this.options.readOnly && flags & WRITE) return failure("AccessDenied");
    if (this.waiting >= MOST_WAITING || (fault && !fault.delayMs)) return failure("GeneralException");
    this.mostWaiting = Math.max(this.mostWaiting, ++this.waiting);
    const delay = fault?.delayMs ?? this.latencyMs;
    if (delay) await pause(delay);
    while (this.editing || this.hung) await pause(20);
    this.waiting--;
  }

  private refuse(status: number): number[] {
    this.oversized++;
    return [status];
  }

  readonly external = {
    // The last field asks for a shared runtime with custom functions; the one before turns telemetry off.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => ({
      GetAppType: () => 1,
      GetSolutionRef: () => "stand-in",
      GetAppVersionMajor: () => 16,
      GetAppVersionMinor: () => 1,
      GetAppUILocale: () => "en-US",
      GetAppDataLocale: () => "en-US",
      GetDocUrl: () => this.options.url ?? "",
      GetAppCapabilities: () => 0,
      GetActivationMode: () => 2,
      GetControlIntegrationLevel: () => 1,
      GetSolutionToken: () => "",
      GetSupportedMatrix: () => JSON.stringify({ ...SETS, ExcelApi: this.options.api ?? SETS.ExcelApi }),
      GetInitialDisplayMode: () => (this.options.hidden ? 1 : 2),
      GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: this.options.dark ? 0x262626 : 0xe6e6e6 }),
      GetSettings: () => ({
        Read: (names: string[], texts: string[]) => {
          names.push(...Object.keys(this.book.settings));
          texts.push(...Object.values(this.book.settings));
        },
        Write: (names: string[], texts: string[]) => {
          this.book.settings = Object.fromEntries(names.map((name, index) => [name, texts[index]]));
          this.undo.steps = [];
        },
      }),
    }),
    RegisterEvent: (id: number, _target: string, handler: Handler, done: Done) => {
      this.handlers.set(id, handler);
      setTimeout(() => done(safeArray([0])));
    },
    Execute: (id: number, parameters: unknown[][], done: Done) =>
      setTimeout(async () => done(safeArray(id === BATCH_METHOD ? await this.execute(parameters[0]) : [0]))),
  };
}

declare global {
  const host: Host;
  const hostOptions: HostOptions;
}

const standIn = new Host(hostOptions);
Object.assign(window, { host: standIn, external: standIn.external });
