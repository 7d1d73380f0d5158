// Stands in for the native side of Excel for Windows, which Office.js reaches through window.external.
import { parseAddress } from "../../../../src/workbook/address";
import { runBatch } from "./batches";
import { Calculation, type Answer } from "./calculation";
import { Book, type Value } from "./model";
import { workbook } from "./objects";

const EVENTS = { selection: 2, message: 33 };
/** A message's category, type and target. */
const CELLS_CHANGED = [65536, 10, "Workbook"];
const VISIBILITY_CHANGED = [65536, 65539, ""];
const BATCH_METHOD = 93;
const DELAY_FOR_CELL_EDIT = 64;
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
}

type Handler = (id: number, payload: unknown) => void;
type Done = (reply: unknown) => void;

const safeArray = (items: unknown[]) => ({ toArray: () => items, dimensions: () => 1 });

class Host {
  readonly book = new Book();
  readonly calculation = new Calculation(this.book, (type, texts) => this.emit([1, type, ""], ...texts));
  ready = false;
  /** While a cell is being edited, workbook requests fail or, if they ask to, wait. */
  editing = false;
  /** Excel on the web's limit. */
  payloadLimit = 5_000_000;
  /** The text of each workbook request, and how many were too large. */
  readonly requests: string[] = [];
  oversized = 0;
  private readonly handlers = new Map<number, Handler>();

  constructor(readonly options: HostOptions) {
    this.book.onSelection = () => setTimeout(() => this.handlers.get(EVENTS.selection)?.(EVENTS.selection, undefined));
    this.book.onEntry = (sheet, keys) =>
      setTimeout(() => {
        this.emit(CELLS_CHANGED, "{}");
        this.calculation.recalculate(sheet, keys);
      });
  }

  area = (address: string) => parseAddress(address, "Sheet1")!;
  enter = (address: string, entries: (Value | null)[][]) => this.book.enter(this.area(address), entries);
  select = (address: string) => this.book.select(this.area(address));
  cells = (address: string) => this.book.sheet(this.area(address).sheet).map(this.area(address), (cell) => cell);
  showPane = (shown: boolean) =>
    this.emit(VISIBILITY_CHANGED, JSON.stringify({ visibility: shown ? "Visible" : "Hidden" }));

  /** Names and JSON texts. They outlast a reload, as they would in the document. */
  get settings(): [string[], string[]] {
    return JSON.parse(localStorage.getItem("stand-in settings") ?? "[[],[]]");
  }
  set settings(settings) {
    localStorage.setItem("stand-in settings", JSON.stringify(settings));
  }

  private emit(kind: (number | string)[], ...texts: string[]): void {
    const entries = texts.map((text) => safeArray([...kind, text, "", false]));
    this.handlers.get(EVENTS.message)?.(EVENTS.message, safeArray(entries));
  }

  private readonly service = {
    SetInvocationArrayResults: (rows: Answer[]) => rows.forEach((row) => this.calculation.receive(row)),
    _GetEnabledFeatures: () => [1, 2, 4],
    NotifyActionHandlerReady() {},
    _SetOsfControlContainerReadyForCustomFunctions: () => {
      void fetch("functions.json").then(async (response) => {
        this.calculation.metadata = await response.json();
        this.ready = true;
      });
    },
  };

  private async execute(request: unknown[]): Promise<unknown[]> {
    const text = request[4] as string;
    if (!/CustomFunctions|AppRuntime|NotifyActionHandlerReady/.test(text)) {
      this.requests.push(text);
      if (this.editing && !((request[6] as number) & DELAY_FOR_CELL_EDIT)) return [STATUS.editing];
      while (this.editing) await new Promise((resolve) => setTimeout(resolve, 20));
    }
    if (text.length > this.payloadLimit) return this.refuse(STATUS.requestTooLarge);
    const reply = JSON.stringify(runBatch(JSON.parse(text), { ...workbook(this.book), ...this.service }, this.service));
    if (reply.length > this.payloadLimit) return this.refuse(STATUS.responseTooLarge);
    return [0, safeArray([200, safeArray([]), reply])];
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
      GetDocUrl: () => "",
      GetAppCapabilities: () => 0,
      GetActivationMode: () => 2,
      GetControlIntegrationLevel: () => 1,
      GetSolutionToken: () => "",
      GetSupportedMatrix: () => JSON.stringify(SETS),
      GetInitialDisplayMode: () => (this.options.hidden ? 1 : 2),
      GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: this.options.dark ? 0x262626 : 0xe6e6e6 }),
      GetSettings: () => ({
        Read: (names: string[], texts: string[]) => {
          names.push(...this.settings[0]);
          texts.push(...this.settings[1]);
        },
        Write: (names: string[], texts: string[]) => (this.settings = [names, texts]),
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
